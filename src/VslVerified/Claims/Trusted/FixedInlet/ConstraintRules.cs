using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The rules by which a box of times and places is clear. On a clear box the constraint holds, or the loop cannot pass there from
/// keeping it to breaking it. So a constraint that holds at t = 0 holds on every range of times that clear boxes cover. The
/// arguments are in spec/verdicts.md.
/// </summary>
/// <param name="road">The road.</param>
/// <param name="law">The gains.</param>
/// <param name="fluxIsPositive">Whether f is already known to be positive at every density that the loop reaches.</param>
internal sealed class ConstraintRules(RoadFacts road, FixedInletLaw law, bool fluxIsPositive)
{
    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval gamma = law.Gamma.Enclose();
    private readonly Interval drag = ((law.Sigma + (law.Gamma * road.Scenario.Length)) / 2).Enclose();

    /// <summary>The caller has shown that the constraint holds at t = 0, and at the inlet at all times.</summary>
    public bool IsClear(Constraint constraint, in SlackOnBox box, in NormalizedState state, Stretch stretch)
    {
        if (constraint == Constraint.PositiveFlow)
            return box.Slack.OnBox.Lo > 0;
        bool holds = box.Slack.OnBox.Lo >= 0 || (stretch.StartsAtInlet && box.Slope.Lo >= 0);
        if (constraint == Constraint.MaxDensity)
            return holds || DrainsAboveMaxDensity(box.State);

        // μ ≥ 0 means u ≤ 1 only where f > 0.
        if (!(fluxIsPositive || box.State.Flux.Value.Lo > 0))
            return false;
        if (holds || PushesBack(box.State, stretch.StartsAtInlet))
            return true;
        return stretch.StartsAtInlet && (RisesFromInlet(box.State) || CurvesUpFromInlet(box.State, state, stretch));
    }

    /// <summary>By (35), ρ falls wherever it is above ρmax if γx·‖ρ − ρ*‖∞ ≤ σ(ρmax − ρ*).</summary>
    private bool DrainsAboveMaxDensity(in LocalState state) =>
        (gamma * state.Position * state.Norm).Hi <= (sigma * state.Section.Room).Lo;

    /// <summary>
    /// <c>pushed_back</c> of <c>barrier_holds_at_position</c>, at every x &gt; 0 and for both slopes at a corner of f. Divided by
    /// x and by the norm, it reads σD/(x·norm) + γ(f′ − (σ + γL)x/2) &gt; 0. A surplus of the section only adds to D.
    /// </summary>
    private bool PushesBack(in LocalState state, bool startsAtInlet)
    {
        // Beside an inlet without a gap, p/x is a value of the slope of p.
        Interval shapePerLength = startsAtInlet && !road.Inlet.HasGap ? state.Slope : state.Shape / state.Position;
        FluxDifferences f = state.Differences;
        Interval gap = Enclosure.Sharpest(
            f.TangentGap / (state.Norm * state.Position), f.GapPerSquare * state.Norm * state.Position * shapePerLength.Square());
        if (f.GapPerSquare.Lo >= 0)
            gap = Interval.NonNegative.Within(gap);
        Interval push = (sigma * gap) + (gamma * (state.Flux.Slope - (drag * state.Position)));
        return push.Lo > 0 && state.Section.Surplus.Lo >= 0;
    }

    /// <summary>If p rises from p(0) ≥ 0, its integral is at most x·p, so the slack is at least p·(secant − σx).</summary>
    private bool RisesFromInlet(in LocalState state) =>
        road.Inlet.Gap.Lo >= 0 && state.Slope.Lo >= 0 && state.Differences.Secant.Lo >= (sigma * state.Position).Hi;

    /// <summary>
    /// Without a gap the slack is 0 at the inlet, and its slope there is f′(ρ*)·∂p/∂x. If that is not negative, as where
    /// f′(ρ*) = 0, a second derivative that is not negative will do. It is f″·norm·p′² + f′p″ − σp′ + γ.
    /// </summary>
    private bool CurvesUpFromInlet(in LocalState local, in NormalizedState state, Stretch stretch)
    {
        Interval slopeAtInlet = road.First.Expansion.Slope * ((state.Weight * road.Inlet.Slope) + state.Tilt);
        Interval ofSupply = (local.Flux.Curvature * local.Norm * local.Slope.Square())
            + (local.Flux.Slope * state.Weight * stretch.Initial.Density.Curvature);
        Interval curvature = ofSupply - (sigma * local.Slope) + gamma;
        return !road.Inlet.HasGap && slopeAtInlet.Lo >= 0 && curvature.Lo >= 0;
    }
}
