using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A scenario's law applied to one profile: u = K(ρ, x) of (10). It involves no time and no closed form.</summary>
public sealed class Feedback
{
    private readonly Scenario scenario;
    private readonly EnclosedProfile profile;

    internal Feedback(Scenario scenario, EnclosedProfile profile)
    {
        this.scenario = scenario;
        this.profile = profile;
        RoadSection inlet = profile.Sections[0];
        Bottleneck = scenario.Law is FreeInletLaw law ? LeastWeightedFlow(law) : inlet.Flux.At(inlet.SetPointBounds);
    }

    /// <summary>The flow that the law admits at the inlet: P of (22) under (16), and f(ρ*) under (20).</summary>
    public Interval Bottleneck { get; }

    /// <summary>‖ρ − ρ*‖∞.</summary>
    public Interval SupNorm => profile.SupNorm;

    /// <summary>The profile's density, and what the law asks for, at a position from 0 to L, both included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is off the road.</exception>
    public PointState At(Rational position)
    {
        ProfileSample<Interval> sample = profile.At(scenario.OnRoad(position));
        Interval flow = scenario.Law.Flow(Bottleneck, sample.Position, sample.Excess, SupNorm);
        bool isInletAtSetPoint = position.Sign == 0 && profile.Pieces.ExactDensity(0, 0) == sample.Section.SetPoint;
        return PointState.Of(scenario, sample.Section.Flux, sample.Density.Value, flow, isInletAtSetPoint);
    }

    /// <summary>P of (22): the minimum of f(ρ)·M over the road.</summary>
    private Interval LeastWeightedFlow(FreeInletLaw law)
    {
        Interval gain = law.Gain.Enclose();
        long cost = profile.Pieces.Cost + profile.Sections.Max(section => section.Flux.Cost);
        return Interval.NonNegative.Within(Extremum.Minimum(WeightedFlow, profile.Pieces.Count, cost: cost).Value);

        (Interval, Interval) WeightedFlow(int piece, Interval part)
        {
            ProfileSample<Interval> sample = profile.Over(piece, part);
            Jet<Interval> f = sample.Section.Flux.At(sample.Density.Value, derivatives: 1);
            Interval inverseWeight = law.InverseWeight(sample.Excess);
            Interval value = f.Value / inverseWeight;
            Interval deviation = sample.Density.Value - sample.Section.SetPointBounds;
            Interval slope = ((f.Slope * sample.Density.Slope) - (value * gain * deviation)) / inverseWeight;
            return (value, slope * profile.Pieces.Width(piece));
        }
    }
}
