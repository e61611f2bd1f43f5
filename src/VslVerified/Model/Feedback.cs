using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A scenario's law applied to one profile: u = K(ρ, x) of (10). It involves no time and no closed form.</summary>
public sealed class Feedback
{
    private readonly Scenario scenario;
    private readonly Curve curve;

    internal Feedback(Scenario scenario, Curve curve)
    {
        (this.scenario, this.curve) = (scenario, curve);
        Bottleneck = scenario.Law is FreeInletLaw law ? LeastWeightedFlow(law) : scenario.FluxModel.At(curve.SetPoint);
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
        return PointState.Of(scenario, site.Density.Value, scenario.Law.Flow(Bottleneck, site.Position, site.Excess, SupNorm));
    }

    /// <summary>P of (22): the minimum of f(ρ)·M over the road.</summary>
    private Interval LeastWeightedFlow(FreeInletLaw law)
    {
        Interval gain = law.Gain.Enclose();
        return Interval.NonNegative.Within(Extremum.Minimum(WeightedFlow, curve.Pieces.Count).Value);

        (Interval, Interval) WeightedFlow(int piece, Interval part)
        {
            Site<Interval> site = curve.Over(piece, part);
            Jet<Interval> f = scenario.FluxModel.Unlimited.At(1, site.Density.Value);
            Interval inverse = law.InverseWeight(site.Excess), value = f.Value / inverse;
            Interval slope = ((f.Slope * site.Density.Slope) - (value * gain * (site.Density.Value - curve.SetPoint))) / inverse;
            return (value, slope * curve.Pieces.Width(piece));
        }
    }
}
