using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>An inequality that the fixed-inlet loop must keep. Each has a slack that must not be negative.</summary>
internal enum Constraint
{
    /// <summary>ρ ≤ ρmax. The slack is ρmax − ρ.</summary>
    MaxDensity,

    /// <summary>u &gt; 0. The slack is the flow u·f(ρ), and must be positive.</summary>
    PositiveFlow,

    /// <summary>u ≤ 1. The slack is μ of (42), divided by <see cref="LocalState.ScaleOfSlack"/>.</summary>
    ControlAtMostOne,
}

/// <summary>The road on a box, with p = (ρ − ρ*)/‖ρ − ρ*‖∞.</summary>
/// <param name="Section">The section.</param>
/// <param name="Position">x.</param>
/// <param name="Norm">‖ρ − ρ*‖∞.</param>
/// <param name="Shape">p.</param>
/// <param name="Slope">∂p/∂x. It is undefined if p may jump on the box.</param>
/// <param name="Excess">The integral of p from the inlet.</param>
/// <param name="Density">ρ.</param>
/// <param name="Differences">f there.</param>
internal readonly record struct LocalState(
    SectionFacts Section, Interval Position, Interval Norm, Interval Shape, Interval Slope, Interval Excess, Interval Density,
    FluxDifferences Differences)
{
    /// <summary>f, f′ and f″ at ρ.</summary>
    public Jet<Interval> Flux => Differences.Flux;

    /// <summary>
    /// In a section that carries the inlet's flow at its set point, μ fades with the norm, and is divided by it.
    /// </summary>
    public Interval ScaleOfSlack => Section.IsBalanced ? Norm : 1;
}

/// <summary>A slack on a box.</summary>
/// <param name="State">The road on the box.</param>
/// <param name="Centre">The road at the central position.</param>
/// <param name="Slack">The slack on the box and at the central position.</param>
/// <param name="Slope">Its derivative in x.</param>
internal readonly record struct SlackOnBox(LocalState State, LocalState Centre, StretchBounds Slack, Interval Slope);

/// <summary>The closed form (36) under one pair of gains, and the slack of each <see cref="Constraint"/> on it.</summary>
internal sealed class FixedInletSlack(RoadFacts road, FixedInletLaw law)
{
    /// <summary>A ratio above this is still above 1 once its bounds are printed.</summary>
    public const double VisiblyAboveOne = 1 + 1e-15;

    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval gamma = law.Gamma.Enclose();

    public RoadFacts Road => road;

    public FixedInletLaw Law => law;

    public Func<Interval, NormalizedState> During => field ??= road.Trajectory.Under(law);

    /// <summary>(f(ρ) − f(ρ*))/‖ρ − ρ*‖∞.</summary>
    public static Interval Supply(in LocalState state) =>
        Enclosure.Sharpest(state.Differences.Rise / state.Norm, state.Differences.Secant * state.Shape);

    /// <summary>The bracket of (20) less the inlet's f(ρ*), divided by ‖ρ − ρ*‖∞.</summary>
    public Interval Demand(in LocalState state) => (sigma * state.Excess) - (0.5 * gamma * state.Position.Square());

    /// <summary>The times from the start until this one, which may be infinite.</summary>
    public TimeRange<NormalizedState> Until(double time) => new(new(0, time), During, 1 / sigma.Hi);

    public LocalState At(in NormalizedState state, in ProfileSample<Interval> sample) => At(state, sample, Interval.Undefined);

    public Interval Slack(Constraint constraint, in LocalState state)
    {
        if (constraint == Constraint.MaxDensity)
            return state.Section.Room - (state.Norm * state.Shape);
        if (constraint == Constraint.PositiveFlow)
            return road.First.Expansion.Flow + (state.Norm * Demand(state));
        Interval perNorm = Supply(state) - Demand(state);
        return state.Section.IsBalanced ? perNorm : state.Section.Surplus + (state.Norm * perNorm);
    }

    /// <summary>
    /// The slack on a stretch, sharpened by the mean value theorem about its centre.
    /// NaN: across a jump the slopes are undefined, and the theorem then narrows nothing.
    /// </summary>
    public SlackOnBox On(Constraint constraint, in NormalizedState state, Stretch stretch)
    {
        LocalState centre = At(state, stretch.Centre);
        Interval offset = stretch.Initial.Position - centre.Position;
        LocalState whole = At(state, stretch.Initial, centre.Shape + (SlopeOfShape(state, stretch.Initial) * offset));
        Interval slope = SlopeOfSlack(constraint, whole);
        Interval atCentre = Slack(constraint, centre);
        return new(whole, centre, new(Slack(constraint, whole).Within(atCentre + (slope * offset)), atCentre), slope);
    }

    /// <summary>A counterexample at this time and place, if the constraint is certainly broken there.</summary>
    public Witness? Refute(Constraint constraint, TimeAndPlace point)
    {
        Interval time = point.Time.Enclose();
        bool isOnRoad = point.Position.Sign >= 0 && point.Position <= road.Scenario.Length;
        if (point.Time.Sign < 0 || !time.IsFinite || !isOnRoad)
            return null;
        LocalState state = At(During(time), road.At(point.Position));
        Interval slack = Slack(constraint, state);
        bool hasControl = constraint == Constraint.MaxDensity || state.Flux.Value.Lo > 0;
        return slack.Hi < 0 && hasControl
            ? ValueThatRefutes(constraint, state, slack) with { Time = point.Time, Position = point.Position }
            : null;
    }

    private static Interval SlopeOfShape(in NormalizedState state, in ProfileSample<Interval> sample) =>
        (state.Weight * sample.Density.Slope) + state.Tilt;

    /// <summary>ρ or u, unless the violation is too small to show in them.</summary>
    private static Witness ValueThatRefutes(Constraint constraint, in LocalState state, Interval slack)
    {
        if (constraint == Constraint.MaxDensity)
            return state.Density.Lo > state.Section.MaxDensity.Hi * VisiblyAboveOne
                ? new("rho", state.Density)
                : new("rho - rho_max", -slack);
        if (constraint == Constraint.PositiveFlow)
            return new("u", slack / state.Flux.Value);
        Interval control = 1 - (state.ScaleOfSlack * slack / state.Flux.Value);
        if (control.Lo > VisiblyAboveOne)
            return new("u", control);
        return new(state.Section.IsBalanced ? "(u - 1)*f(rho)/sup_norm" : "(u - 1)*f(rho)", -slack);
    }

    private Interval SlopeOfSlack(Constraint constraint, in LocalState state)
    {
        if (constraint == Constraint.MaxDensity)
            return -state.Norm * state.Slope;
        Interval slopeOfDemand = (sigma * state.Shape) - (gamma * state.Position);
        if (constraint == Constraint.PositiveFlow)
            return state.Norm * slopeOfDemand;
        Interval perNorm = (state.Flux.Slope * state.Slope) - slopeOfDemand;
        return state.Section.IsBalanced ? perNorm : state.Norm * perNorm;
    }

    private LocalState At(in NormalizedState state, in ProfileSample<Interval> sample, Interval knownShape)
    {
        road.Meter.Charge(120);
        SectionFacts section = road.SectionOf(sample);
        Interval x = sample.Position;
        Interval unit = new(-1, 1);
        Interval shape =
            unit.Within((state.Weight * (sample.Density.Value - section.SetPoint)) + (state.Tilt * x)).Within(knownShape);
        Interval excess = (unit * x).Within((state.Weight * sample.Excess) + (0.5 * state.Tilt * x.Square()));
        Interval deviation = state.Norm * shape;

        // ρ is at least a weighted mean of ρ0 and ρ*, since y ≥ 0.
        Interval possible = new(Math.Min(section.Lowest.Lo, section.SetPoint.Lo), double.PositiveInfinity);
        Interval density = (section.SetPoint + deviation).Within(possible);
        return new(
            section, x, state.Norm, shape, SlopeOfShape(
                state, sample), excess, density, section.Expansion.At(density, deviation));
    }
}
