using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// The ratio l of (8): the smallest l ≥ 0 with F(ρ, l) = flow. Roots are excluded from the left for the lower bound, and a
/// change of sign gives the upper one. The search goes on to l = 2, so that a demand above u = 1 shows as l above 1.
/// </summary>
internal sealed class SpeedLimitRatio
{
    private const double Furthest = 2;

    private readonly Differentiable flux;
    private readonly Interval density;
    private readonly Interval flow;
    private int budget = 600;

    private SpeedLimitRatio(Differentiable flux, Interval density, Interval flow) =>
        (this.flux, this.density, this.flow) = (flux, density, flow);

    /// <summary>
    /// Undefined unless a root is shown to exist. <paramref name="attainable"/> says that flow ≤ F(ρ, 1) is known, which
    /// intervals cannot show where the two are equal.
    /// </summary>
    public static Interval Enclose(Differentiable flux, Interval density, Interval flow, bool attainable)
    {
        if (!density.IsFinite || !flow.IsFinite)
            return Interval.Undefined;
        var search = new SpeedLimitRatio(flux, density, flow);
        Interval? first = search.FirstCandidate(new(0, 1)) ?? search.FirstCandidate(new(1, Furthest));
        return first is { } candidate ? search.Confirm(candidate, attainable) : Interval.Undefined;
    }

    /// <summary>A box with no root to its left, or null if the whole box has none.</summary>
    private Interval? FirstCandidate(Interval box)
    {
        Jet<Interval> jet = flux.At(1, density, box);
        Interval excess = (jet.Value - flow).Within(Excess(box.Midpoint) + (jet.Slope * (box - box.Midpoint)));
        if (excess.Lo > 0 || excess.Hi < 0)
            return null;
        if (--budget < 0 || box.Width < 1e-15)
            return box;
        if (jet.Value.IsDefined && (jet.Slope.Lo > 0 || jet.Slope.Hi < 0))
        {
            // The interval Newton step keeps every root in the box.
            Interval narrowed = box.Within(box.Midpoint - (Excess(box.Midpoint) / jet.Slope));
            if (!narrowed.IsDefined)
                return null;
            if (narrowed.Width < 0.75 * box.Width)
                return FirstCandidate(narrowed);
            if (jet.Slope.Width < 0.1 * jet.Slope.Magnitude)
                return narrowed;
        }

        return FirstCandidate(new(box.Lo, box.Midpoint)) ?? FirstCandidate(new(box.Midpoint, box.Hi));
    }

    /// <summary>The intermediate value theorem, between a point below the flow and one that reaches it.</summary>
    private Interval Confirm(Interval candidate, bool attainable)
    {
        double below = candidate.Lo > 0 ? candidate.Lo : 1e-12, above = candidate.Hi;
        for (double step = Math.Max(candidate.Width, below * 1e-9); below > 0 && !(Excess(below).Hi < 0); step *= 8)
            below = Math.Max(0, below - step);
        for (double step = Math.Max(candidate.Width, above * 1e-15); above <= Furthest && !(Excess(above).Lo >= 0); step *= 2)
            above += step;
        if (attainable)
            above = Math.Min(above, 1);
        bool crosses = above <= Furthest && Excess(below).Hi < 0 && Excess(Interval.Hull(below, above)).IsDefined;
        return crosses ? new(candidate.Lo, Math.Max(below, above)) : Interval.Undefined;
    }

    private Interval Excess(Interval ratio) => flux.Tape(0).Evaluate(density, ratio) - flow;
}
