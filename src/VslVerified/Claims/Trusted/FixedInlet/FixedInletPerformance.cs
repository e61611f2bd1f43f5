using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The performance under (20).</summary>
internal sealed class FixedInletPerformance(FixedInletSlack loop) : Performance(loop.Road)
{
    /// <summary>σ − γL.</summary>
    public Rational ExactRate => loop.Law.Sigma - (loop.Law.Gamma * Road.Scenario.Length);

    public override Interval GuaranteedRate => ExactRate.Enclose();

    public override Interval LowestControl =>
        IsAtEquilibrium ? 1 : Infimum.Of(Road, loop.Until(double.PositiveInfinity), Control, Tolerance);

    public override Interval Headroom =>
        Interval.NonNegative.Within(Infimum.Of(Road, loop.Until(double.PositiveInfinity), Room, Tolerance));

    private bool IsAtEquilibrium => Road.IsAtRest && Road.Sections.All(section => section.IsBalanced);

    /// <summary>
    /// The infimum of 1 − u up to a time, without the first tenth of the road. At the inlet it is always about 0.
    /// </summary>
    public Interval LeastSpare(Rational time)
    {
        if (IsAtEquilibrium)
            return 0;
        return Interval.NonNegative.Within(
            Infimum.Of(Road, loop.Until(time.Enclose().Hi), Spare, 20 * Tolerance, Road.Length / 10));
    }

    public override Interval ObservedRate(Rational time)
    {
        Interval span = time.Enclose();
        Interval start = Road.InitialProfile.SupNorm;
        Interval sigma = loop.Law.Sigma.Enclose();
        if (!(start.Lo > 0))
            return Interval.Undefined;

        // By (17) and (41) the rate is within γL of σ. The norm underflows in the end, and the weight takes over.
        NormalizedState state = loop.During(span);
        Interval possible = Interval.Hull(GuaranteedRate, (2 * sigma) - GuaranteedRate);
        Interval byNorm = -Logarithm.Log(state.Norm / start) / span;
        Interval byWeight = state.Tilt.Lo > 0 ? sigma + (Logarithm.Log(state.Weight * start) / span) : Interval.Undefined;
        return possible.Within(byNorm).Within(byWeight);
    }

    protected override Interval SupNorm(double time) => loop.During(time).Norm;

    private StretchBounds Room(NormalizedState state, Stretch stretch) => loop.On(Constraint.MaxDensity, state, stretch).Slack;

    private StretchBounds Control(NormalizedState state, Stretch stretch)
    {
        StretchBounds spare = Spare(state, stretch);
        return new(1 - spare.OnBox, 1 - spare.AtCentre);
    }

    /// <summary>1 − u = μ/f, by the mean value theorem with the derivative (μ′ − (1 − u)·f′·∂ρ/∂x)/f.</summary>
    private StretchBounds Spare(NormalizedState state, Stretch stretch)
    {
        SlackOnBox box = loop.On(Constraint.ControlAtMostOne, state, stretch);
        LocalState whole = box.State;
        Interval onBox = whole.ScaleOfSlack * box.Slack.OnBox / whole.Flux.Value;
        Interval atCentre = box.Centre.ScaleOfSlack * box.Slack.AtCentre / box.Centre.Flux.Value;
        Interval slope =
            ((whole.ScaleOfSlack * box.Slope) - (onBox * whole.Flux.Slope * whole.Norm * whole.Slope)) / whole.Flux.Value;
        return new(onBox.Within(atCentre + (slope * (whole.Position - box.Centre.Position))), atCentre);
    }
}
