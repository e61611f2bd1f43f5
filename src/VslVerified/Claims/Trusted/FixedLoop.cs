using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>An inequality that the fixed-inlet loop must keep. Each is a slack that must not be negative.</summary>
internal enum Bound
{
    /// <summary>ρ ≤ ρmax. The slack is ρmax − ρ.</summary>
    Density,

    /// <summary>u &gt; 0. The slack is the flow u·f(ρ), and must be positive.</summary>
    Flow,

    /// <summary>u ≤ 1. The slack is μ of (42), divided by the sup norm.</summary>
    Control,
}

/// <summary>The road on a box, with p = (ρ − ρ*)/‖ρ − ρ*‖∞.</summary>
/// <param name="Position">x.</param>
/// <param name="Norm">‖ρ − ρ*‖∞.</param>
/// <param name="Shape">p.</param>
/// <param name="Slope">∂p/∂x.</param>
/// <param name="Excess">The integral of p from the inlet.</param>
/// <param name="Density">ρ.</param>
/// <param name="Chord">f there.</param>
internal readonly record struct Spot(
    Interval Position, Interval Norm, Interval Shape, Interval Slope, Interval Excess, Interval Density, Chord Chord);

/// <summary>The closed form (36) under one pair of gains, and the slack of each <see cref="Bound"/> on it.</summary>
internal sealed class FixedLoop(Road road, FixedInletLaw law)
{
    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval gamma = law.Gamma.Enclose();
    private readonly Interval drag = ((law.Sigma + (law.Gamma * road.Scenario.Length)) / 2).Enclose();

    /// <summary>ρ is at least a weighted mean of ρ0 and ρ*, since y ≥ 0.</summary>
    private readonly Interval possible = new(Math.Min(road.Curve.Lowest.Lo, road.SetPoint.Lo), double.PositiveInfinity);

    public Road Road => road;

    public FixedInletLaw Law => law;

    public Func<Interval, Moment> During => field ??= road.Trajectory.Under(law);

    /// <summary>The whole road from the start until this time, which may be infinite.</summary>
    public Patch<Moment> Until(double time) => new(new(new(0, time), During, 1 / sigma.Hi), road.Whole);

    public Spot At(in Moment moment, in Site<Interval> site) => At(moment, site, Interval.Undefined);

    /// <summary>The road on a cell, and at its centre.</summary>
    public (Spot Whole, Spot Line) On(in Moment moment, Cell cell)
    {
        Spot line = At(moment, cell.Centre.Site);
        Interval slope = (moment.Weight * cell.Site.Density.Slope) + moment.Tilt;
        return (At(moment, cell.Site, line.Shape + (slope * (cell.Site.Position - line.Position))), line);
    }

    /// <summary>The slack, and its derivative in x.</summary>
    public (Interval Value, Interval Slope) Slack(Bound bound, in Spot spot)
    {
        if (bound == Bound.Density)
            return (road.Room - (spot.Norm * spot.Shape), -spot.Norm * spot.Slope);

        Interval demand = Demand(spot), change = (sigma * spot.Shape) - (gamma * spot.Position);
        return bound == Bound.Flow ? (road.Secants.SetPointFlow + (spot.Norm * demand), spot.Norm * change)
            : (Supply(spot) - demand, (spot.Chord.Flux.Slope * spot.Slope) - change);
    }

    /// <summary>The slack on a cell by the mean value theorem, its derivative there, and the slack at the centre.</summary>
    public (Interval Value, Interval Slope, Interval Line) Slack(Bound bound, in Spot whole, in Spot line)
    {
        (Interval value, Interval slope) = Slack(bound, whole);
        Interval centre = Slack(bound, line).Value;
        return (value.Within(centre + (slope * (whole.Position - line.Position))), slope, centre);
    }

    /// <summary>The bracket of (20) less f(ρ*), divided by ‖ρ − ρ*‖∞.</summary>
    public Interval Demand(in Spot spot) => (sigma * spot.Excess) - (0.5 * gamma * spot.Position.Square());

    /// <summary>(f(ρ) − f(ρ*))/‖ρ − ρ*‖∞.</summary>
    public static Interval Supply(in Spot spot) => Numbers.Sharpest(spot.Chord.Rise / spot.Norm, spot.Chord.Secant * spot.Shape);

    /// <summary>True only if (35) makes ρ fall wherever on the box it is above ρmax.</summary>
    public bool DrainsAboveMax(in Spot spot) => (gamma * spot.Position * spot.Norm).Hi <= (sigma * road.Room).Lo;

    /// <summary>
    /// True only if <c>pushed_back</c> of <c>barrier_holds_at_position</c> holds on the box, at every x &gt; 0.
    /// Divided by x and by the norm, it reads σD/(x·norm) + γ(f′ − (σ + γL)x/2) &gt; 0. Beside the inlet, p/x is a value of
    /// the slope of p.
    /// </summary>
    public bool PushesBack(in Spot spot, bool atInlet)
    {
        Interval perLength = atInlet ? spot.Slope : spot.Shape / spot.Position;
        Interval gap = Numbers.Sharpest(
            spot.Chord.Gap / (spot.Norm * spot.Position), spot.Chord.Bend * spot.Norm * spot.Position * perLength.Square());
        return ((sigma * gap) + (gamma * (spot.Chord.Flux.Slope - (drag * spot.Position)))).Lo > 0;
    }

    /// <summary>A witness at this time and place, if the bound is certainly broken there.</summary>
    public Witness? Refute(Bound bound, Rational time, Rational position)
    {
        if (time.Sign < 0 || position.Sign <= 0 || position > road.Scenario.Length)
            return null;
        Spot spot = At(During(time.Enclose()), road.Curve.At(position));
        Interval slack = Slack(bound, spot).Value, flux = spot.Chord.Flux.Value, control = 1 - (spot.Norm * slack / flux);
        Witness? witness = !(slack.Hi < 0) || (bound != Bound.Density && !(flux.Lo > 0)) ? null : bound switch
        {
            Bound.Density when spot.Density.Lo > road.Scenario.MaxDensityBounds.Hi * (1 + 1e-15) => new("rho", spot.Density),
            Bound.Density => new("rho - rho_max", -slack),
            Bound.Flow => new("u", slack / flux),
            _ => control.Lo > 1 + 1e-15 ? new("u", control) : new("(u - 1)*f(rho)/sup_norm", -slack),
        };
        return witness is null ? null : witness with { Time = time, Position = position };
    }

    private Spot At(in Moment moment, in Site<Interval> site, Interval knownShape)
    {
        Interval x = site.Position, unit = new(-1, 1);
        Interval shape = unit.Within((moment.Weight * (site.Density.Value - road.SetPoint)) + (moment.Tilt * x))
            .Within(knownShape);
        Interval excess = (unit * x).Within((moment.Weight * site.Excess) + (0.5 * moment.Tilt * x.Square()));
        Interval deviation = moment.Norm * shape, density = (road.SetPoint + deviation).Within(possible);
        Interval slope = (moment.Weight * site.Density.Slope) + moment.Tilt;
        return new(x, moment.Norm, shape, slope, excess, density, road.Secants.At(density, deviation));
    }
}
