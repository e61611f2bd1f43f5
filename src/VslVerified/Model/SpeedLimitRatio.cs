using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// The ratio l of (8): the smallest l &gt; 0 with F(ρ, l) = flow. As our extension of (8), the search goes on to l = 2, so that
/// a demand above u = 1 shows as l above 1.
/// </summary>
/// <remarks>
/// <para>Fix the true ρ and flow, and let g(l) = F(ρ, l) − flow. Nothing is assumed of their signs or of the shape of F, since
/// under (20) the density may pass ρmax and the jam density. The result [a, b] rests on two facts.</para>
/// <para>1. g has no root in (0, a). <see cref="FirstCandidate"/> discards a box of ratios only if an enclosure of g on it
/// misses 0, or if the interval Newton step, which keeps every root, leaves it out.</para>
/// <para>2. g has a root in (0, b]. <see cref="RootAtOrBelow"/> finds c &lt; b such that g is continuous on [c, b] and
/// g(c) &lt; 0 ≤ g(b). The intermediate value theorem gives a root in (c, b]. So no ratio is claimed where F only falls to the
/// flow, as it must for a negative flow, which no sign can ask for.</para>
/// <para>The choice of boxes and of trial points affects only the width. Every comparison with an undefined interval is false,
/// so such an interval neither discards a box nor shows a sign.</para>
/// </remarks>
internal sealed class SpeedLimitRatio
{
    private const double Furthest = 2;
    private const double NarrowestBox = 1e-15;
    private const double ShortestStep = 2e-16;
    private const long Work = 1_000_000;
    private const int FewestBoxes = 60;
    private const int MostBoxes = 600;

    private readonly LimitedFlux flux;
    private readonly Interval density;
    private readonly Interval flow;
    private readonly bool attainable;
    private int boxesLeft;

    private SpeedLimitRatio(LimitedFlux flux, Interval density, Interval flow, bool attainable)
    {
        this.flux = flux;
        this.density = density;
        this.flow = flow;
        this.attainable = attainable;
        boxesLeft = (int)Math.Clamp(Work / Math.Max(1, flux.Cost), FewestBoxes, MostBoxes);
    }

    /// <summary>Undefined unless a root is shown to exist.</summary>
    /// <param name="flux">F.</param>
    /// <param name="density">Contains ρ.</param>
    /// <param name="flow">Contains u·f(ρ).</param>
    /// <param name="attainable">
    /// The caller has proved flow ≤ f(ρ), which intervals cannot show where the two are equal. It does not follow from u ≤ 1,
    /// since f(ρ) may be negative.
    /// </param>
    public static Interval Enclose(LimitedFlux flux, Interval density, Interval flow, bool attainable)
    {
        if (!density.IsFinite || !flow.IsFinite)
            return Interval.Undefined;
        var search = new SpeedLimitRatio(flux, density, flow, attainable);
        Interval? first = search.FirstCandidate(new(0, 1)) ?? search.FirstCandidate(new(1, Furthest));
        if (first is { } candidate && search.RootAtOrBelow(candidate) is { } upper)
            return new(candidate.Lo, upper);
        return Interval.Undefined;
    }

    /// <summary>Points ever further left of a candidate, and then one inside it, for an F that is undefined at l = 0.</summary>
    private static IEnumerable<double> Leftwards(Interval candidate)
    {
        for (double step = Math.Max(candidate.Width, ShortestStep); step < candidate.Lo; step *= 8)
            yield return candidate.Lo - step;
        yield return 0;
        yield return candidate.Hi / 2;
    }

    /// <summary>Points ever further right of a candidate, in order. They do not pass over 1.</summary>
    private static IEnumerable<double> Rightwards(Interval candidate)
    {
        double point = candidate.Hi;
        for (double step = Math.Max(candidate.Width, ShortestStep); point < Furthest; step *= 2)
        {
            yield return point;
            point = Math.Min(point + step, point < 1 ? 1 : Furthest);
        }

        yield return Furthest;
    }

    /// <summary>Fact 1: a part of the box with no root of the box to its left, or null if the whole box has no root.</summary>
    private Interval? FirstCandidate(Interval box)
    {
        BoxBounds bounds = flux.On(density, box);
        Interval slope = DifferenceQuotients(bounds);
        Interval atMiddle = Excess(box.Midpoint);
        Interval meanValueForm = atMiddle + (slope * (box - box.Midpoint));
        if (MissesZero((bounds.Value - flow).Within(meanValueForm)))
            return null;
        if (box.Lo == 0 && !bounds.Value.IsDefined && MissesZero(flux.ValueUpTo(density, box.Hi) - flow))
            return null;
        if (--boxesLeft < 0 || box.Width < NarrowestBox)
            return box;
        if (MissesZero(slope))
        {
            Interval newtonStep = box.Midpoint - (atMiddle / slope);
            if (newtonStep.IsDefined && !newtonStep.Overlaps(box))
                return null;
            Interval narrowed = box.Within(newtonStep);
            if (narrowed.Width < 0.75 * box.Width)
                return FirstCandidate(narrowed);
            if (slope.Width < 0.1 * slope.Magnitude)
                return narrowed;
        }

        return FirstCandidate(new(box.Lo, box.Midpoint)) ?? FirstCandidate(new(box.Midpoint, box.Hi));
    }

    /// <summary>Fact 2: a ratio b with a root in (0, b], or null if none is found.</summary>
    private double? RootAtOrBelow(Interval candidate)
    {
        foreach (double left in Leftwards(candidate))
        {
            if (Excess(left).Hi < 0)
                return EndOfRise(left, Rightwards(candidate));
        }

        return null;
    }

    /// <summary>The first of the points at which g ≥ 0, given that g &lt; 0 at <paramref name="left"/>.</summary>
    private double? EndOfRise(double left, IEnumerable<double> points)
    {
        foreach (double right in points)
        {
            if (right <= left)
                continue;
            Interval excess = Excess(right);
            if (excess.Hi < 0)
                left = right;
            else if (excess.Lo >= 0 || ReachesFlow(right))
                return flux.On(density, new(left, right)).IsContinuous ? right : null;
        }

        return null;
    }

    /// <summary>Whether g(l) ≥ 0 follows from g(1) ≥ 0, because F does not rise between l and 1.</summary>
    /// <remarks>This makes the bounds tight at u = 1 where a mild limit has no effect, so that g = 0 on a whole range.</remarks>
    private bool ReachesFlow(double ratio)
    {
        if (!attainable || ratio > 1)
            return false;
        return ratio == 1 || DifferenceQuotients(flux.On(density, new(ratio, 1))).Hi <= 0;
    }

    /// <summary>g at one ratio.</summary>
    private Interval Excess(double ratio) => flux.Value(density, ratio) - flow;

    /// <summary>The slopes of F bound these across a corner too, but not across a jump.</summary>
    private static Interval DifferenceQuotients(BoxBounds bounds) => bounds.IsContinuous ? bounds.Slope : Interval.Undefined;

    private static bool MissesZero(Interval values) => values.Lo > 0 || values.Hi < 0;
}
