using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Riemann;

/// <summary>
/// The entropy solution of (1) with u ≡ 1 from two constant states, on one section or across two. The states go on beyond both
/// ends of the road, so waves leave it freely. This is our extension: the paper does not treat shocks.
/// </summary>
internal sealed class RiemannSolution
{
    private readonly Wave upstream;
    private readonly Wave downstream;

    /// <exception cref="ScenarioException">The road is no Riemann problem, or not one that can be solved with bounds.</exception>
    public RiemannSolution(Road road)
    {
        Road = road;
        List<ConstantState> states = ConstantState.AllOf(road);
        Left = states[0];
        Right = states[^1];
        RequireContinuous(Left.Section);
        RequireContinuous(Right.Section);
        if (Left.HasFluxOf(Right))
            RequireDefined(Left.Section, Interval.Hull(Left.Density, Right.Density));
        else
            Junction = new Junction(Left, Right);
        upstream = Junction?.Upstream ?? new Wave(Left.Section.Flux, Left.Density, Right.Density);
        downstream = Junction?.Downstream ?? upstream;
    }

    public Road Road { get; }

    public ConstantState Left { get; }

    public ConstantState Right { get; }

    /// <summary>Null where both states have the same flux.</summary>
    public Junction? Junction { get; }

    /// <summary>Contains every density of the solution, since it is monotone on either side of the jump.</summary>
    public Interval Range =>
        new[] { Left.Density, Right.Density, upstream.At(0).Density, downstream.At(0).Density }.Aggregate(Interval.Hull);

    private Knot Jump => Right.From;

    /// <summary>The traffic at a point. A border, or the jump at t = 0, belongs to what starts there.</summary>
    public PointState At(Rational time, Rational position) => AtOffset(time.Enclose(), Offset(position));

    /// <summary>Holds at all these times, from 0 on, and all these positions.</summary>
    public PointState Over(Interval time, Interval position) => AtOffset(time, position - Jump.Bounds);

    /// <summary>The mean density between two positions.</summary>
    public Interval CellAverage(Rational time, Rational from, Rational to) =>
        Vehicles(time.Enclose(), Offset(from), Offset(to)) / (to - from).Enclose();

    /// <summary>The same, for a time and edges that are only enclosed.</summary>
    public Interval MeanOver(Interval time, Interval from, Interval to) =>
        Vehicles(time, from - Jump.Bounds, to - Jump.Bounds) / (to - from);

    private static void RequireContinuous(RoadSection section)
    {
        if (section.Flux.Branches.All(branch => branch.Join != Join.Close))
            return;
        const string Remedy = "write it as min(…, …) of the branches, which then meet exactly";
        throw new ScenarioException(section.Field("flux"), $"its branches are not shown to meet, so it may jump; {Remedy}");
    }

    private static void RequireDefined(RoadSection section, Interval densities)
    {
        if (section.Flux.At(densities).IsFinite || section.Flux.RangeOn(densities, tolerance: 0.1).IsFinite)
            return;
        const string Remedy = "move the states away from where it divides by zero or takes a root or log of zero";
        throw new ScenarioException(section.Field("flux"), $"f is not shown to be defined between the two states; {Remedy}");
    }

    private static Interval Before(Interval offset) => -Interval.Max(-offset, 0);

    private static Interval After(Interval offset) => Interval.Max(offset, 0);

    private static PointState StateOn(Wave wave, ConstantState initial, Interval time, Interval offset)
    {
        if (time.Hi == 0)
            return PointState.Unlimited(initial.Density, initial.Section.Flux.At(initial.Density));
        Ray ray = wave.At(offset / time);
        return PointState.Unlimited(ray.Density, ray.Flow);
    }

    private Interval Offset(Rational position) => (position - Jump.Exact)?.Enclose() ?? position.Enclose() - Jump.Bounds;

    private PointState AtOffset(Interval time, Interval offset)
    {
        if (offset.Lo >= 0)
            return StateOn(downstream, Right, time, offset);
        PointState before = StateOn(upstream, Left, time, Before(offset));
        if (offset.Hi < 0)
            return before;
        PointState after = StateOn(downstream, Right, time, After(offset));
        return PointState.Unlimited(Interval.Hull(before.Density, after.Density), Interval.Hull(before.Flow, after.Flow));
    }

    private Interval Vehicles(Interval time, Interval from, Interval to)
    {
        if (time.Hi == 0)
            return (Left.Density * (Before(to) - Before(from))) + (Right.Density * (After(to) - After(from)));
        Interval before = from.Lo < 0 ? upstream.Vehicles(time, Before(from), Before(to)) : 0;
        Interval after = to.Hi > 0 ? downstream.Vehicles(time, After(from), After(to)) : 0;
        return before + after;
    }
}
