using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The performance under (16).</summary>
/// <param name="road">The road.</param>
/// <param name="scenario">The scenario of that road, with any gain.</param>
/// <param name="share">The share of the usual budget that its solution gets.</param>
internal sealed class FreeInletPerformance(RoadFacts road, Scenario scenario, double share) : Performance(road)
{
    private readonly Interval gain = ((FreeInletLaw)scenario.Law).Gain.Enclose();

    public override Interval GuaranteedRate { get; } = road.FreeRate.For((FreeInletLaw)scenario.Law);

    public override Interval LowestControl
    {
        get
        {
            if (Road.IsAtRest && Road.Sections.All(section => section.IsBalanced))
                return 1;
            double timeScale = 1 / (gain * Road.First.Expansion.Flow).Hi;
            var always = new TimeRange<RoadState>(Interval.NonNegative, During, timeScale);
            return Interval.UnitRange.Within(Infimum.Of(Road, always, Control, Tolerance));
        }
    }

    public override Interval Headroom => Interval.NonNegative.Within(
        Road.Sections.Select(section => section.MaxDensity - Interval.Max(section.Highest, section.SetPoint)).Aggregate(
            Enclosure.Min));

    private Solution Solution => field ??= Solution.Of(scenario, 1e-6, share);

    public override Interval ObservedRate(Rational time) => Road.InitialProfile.SupNorm.Lo > 0
        ? Solution.During(time.Enclose()).Terms.Progress / time.Enclose()
        : Interval.Undefined;

    protected override Interval SupNorm(double time) => Solution.During(time).SupNorm;

    private RoadState During(Interval time)
    {
        Road.Meter.Charge(2000);
        return Solution.During(time);
    }

    /// <summary>u by the mean value theorem, with ∂u/∂x = (kP(ρ − ρ*) − u·f′·∂ρ/∂x)/f from (23).</summary>
    private StretchBounds Control(RoadState state, Stretch stretch)
    {
        ProfileSample<Interval> sample = stretch.Initial;
        SectionFacts section = Road.SectionOf(sample);
        Interval occurring = Road.InitialProfile.DensitiesThatOccur(sample.Section);
        Interval density = state.Density(sample).Within(occurring);
        Jet<Interval> f = section.Flux.On(density);
        Interval onBox = Interval.UnitRange.Within(state.Flow(sample) / f.Value);

        Interval centralFlux = section.Flux.On(state.Density(stretch.Centre).Within(occurring)).Value;
        Interval atCentre = Interval.UnitRange.Within(state.Flow(stretch.Centre) / centralFlux);

        // NaN: across a jump the profile's slope is undefined, and the mean value theorem then narrows nothing.
        Interval flowSlope = gain * state.Bottleneck * (density - section.SetPoint);
        Interval slope = (flowSlope - (onBox * f.Slope * state.Terms.Decay * sample.Density.Slope)) / f.Value;
        return new(onBox.Within(atCentre + (slope * (sample.Position - stretch.Centre.Position))), atCentre);
    }
}
