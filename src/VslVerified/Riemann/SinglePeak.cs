using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Riemann;

/// <summary>Shows that a flux first rises and then falls, which gives demand and supply their meaning.</summary>
internal static class SinglePeak
{
    private const int MaxSteps = 20_000;

    /// <summary>What is shown of f up to some density.</summary>
    private enum Phase
    {
        Rising,

        /// <summary>It rises, and then is concave or has just turned down at a corner.</summary>
        Turning,
        Falling,
    }

    /// <summary>Covers [0, ρmax] from the left. An undefined enclosure shows nothing, since NaN compares as false.</summary>
    public static bool IsShown(RoadSection section)
    {
        Phase phase = Phase.Rising;
        var open = new Stack<Interval>([new Interval(0, section.MaxDensityBounds.Hi)]);
        for (int step = 0; open.TryPop(out Interval part); step++)
        {
            if (step > MaxSteps || part.Width < 1e-14 * section.MaxDensityBounds.Hi)
                return false;
            if (After(phase, section.Flux, part) is { } next)
            {
                phase = next;
                continue;
            }

            open.Push(new Interval(part.Midpoint, part.Hi));
            open.Push(new Interval(part.Lo, part.Midpoint));
        }

        return true;
    }

    private static Phase? After(Phase phase, Flux flux, Interval part)
    {
        if (!flux.At(part).IsFinite)
            return null;
        Jet<Interval> f = flux.At(part, derivatives: 2);
        bool isConcave = f.Curvature.Hi <= 0;
        Interval slope = f.Slope;
        if (isConcave || f.Curvature.Lo >= 0)
            slope = slope.Within(Interval.Hull(SlopeAt(part.Lo), SlopeAt(part.Hi)));
        if (phase == Phase.Rising && slope.Lo >= 0)
            return Phase.Rising;
        if (phase != Phase.Falling && (isConcave || TurnsAtCorner(flux, part)))
            return Phase.Turning;
        return slope.Hi <= 0 ? Phase.Falling : null;

        Interval SlopeAt(Interval density) => flux.At(density, derivatives: 1).Slope;
    }

    private static bool TurnsAtCorner(Flux flux, Interval part)
    {
        (int first, int last) = flux.BranchesOn(part);
        return last == first + 1 && SlopeOn(flux.Branches[first]).Lo > 0 && SlopeOn(flux.Branches[last]).Hi < 0;

        Interval SlopeOn(FluxBranch branch) => branch.Formula.At(1, part.Within(branch.Densities)).Slope;
    }
}
