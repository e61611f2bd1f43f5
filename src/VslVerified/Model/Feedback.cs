using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A scenario's law applied to one profile: u = K(ρ, x) of (10). It involves no time and no closed form.</summary>
public sealed class Feedback
{
    private readonly Scenario scenario;
    private readonly Curve curve;

    internal Feedback(Scenario scenario, Curve curve)
    {
        this.scenario = scenario;
        this.curve = curve;
        RoadSection inlet = curve.Sections[0];
        Bottleneck = scenario.Law is FreeInletLaw law ? LeastWeightedFlow(law) : inlet.Flux.At(inlet.SetPointBounds);
    }

    /// <summary>The flow that the law admits at the inlet: P of (22) under (16), and f(ρ*) under (20).</summary>
    public Interval Bottleneck { get; }

    /// <summary>‖ρ − ρ*‖∞.</summary>
    public Interval SupNorm => curve.SupNorm;

    /// <summary>The profile's density, and what the law asks for, at a position from 0 to L, both included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is off the road.</exception>
    public PointState At(Rational position)
    {
        Site<Interval> site = curve.At(scenario.OnRoad(position));
        Interval flow = scenario.Law.Flow(Bottleneck, site.Position, site.Excess, SupNorm);
        bool isInletAtSetPoint = position.Sign == 0 && curve.Pieces.ExactDensity(0, 0) == site.Section.SetPoint;
        return PointState.Of(scenario, site.Section.Flux, site.Density.Value, flow, isInletAtSetPoint);
    }

    /// <summary>P of (22): the minimum of f(ρ)·M over the road.</summary>
    private Interval LeastWeightedFlow(FreeInletLaw law)
    {
        Interval gain = law.Gain.Enclose();
        long cost = curve.Pieces.Cost + curve.Sections.Max(section => section.Flux.Cost);
        return Interval.NonNegative.Within(Extremum.Minimum(WeightedFlow, curve.Pieces.Count, cost: cost).Value);

        (Interval, Interval) WeightedFlow(int piece, Interval part)
        {
            Site<Interval> site = curve.Over(piece, part);
            Jet<Interval> f = site.Section.Flux.At(site.Density.Value, derivatives: 1);
            Interval inverseWeight = law.InverseWeight(site.Excess);
            Interval value = f.Value / inverseWeight;
            Interval deviation = site.Density.Value - site.Section.SetPointBounds;
            Interval slope = ((f.Slope * site.Density.Slope) - (value * gain * deviation)) / inverseWeight;
            return (value, slope * curve.Pieces.Width(piece));
        }
    }
}
