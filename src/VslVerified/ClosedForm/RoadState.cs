using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>The whole road at one time. Each interval contains the true value.</summary>
/// <remarks>Both (25) and (36) have the form ρ − ρ* = decay·(ρ0 − ρ*) + tilt·x, with no tilt in (25).</remarks>
public sealed class RoadState
{
    private readonly Scenario scenario;

    internal RoadState(Scenario scenario, ProgressTerms<Interval> terms, Interval tilt, Interval inletFlow, Interval supNorm)
    {
        this.scenario = scenario;
        Terms = terms;
        Tilt = tilt;
        Bottleneck = inletFlow;
        SupNorm = supNorm;
    }

    /// <summary>
    /// The flow that the law admits at the inlet: the bottleneck value P of (22) under (16), and f(ρ*) under (20).
    /// </summary>
    public Interval Bottleneck { get; }

    /// <summary>‖ρ[t] − ρ*‖∞.</summary>
    public Interval SupNorm { get; }

    internal ProgressTerms<Interval> Terms { get; }

    internal Interval Tilt { get; }

    private bool IsTilted => scenario.Law is FixedInletLaw;

    /// <summary>The traffic at a position from 0 to L, both included.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The position is off the road.</exception>
    public PointState At(Rational position) => At(scenario.InitialProfile.At(scenario.OnRoad(position)));

    /// <summary>The mean density of the cell between two positions.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The cell is empty or leaves the road.</exception>
    public Interval CellAverage(Rational from, Rational to)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(scenario.OnRoad(from), scenario.OnRoad(to));
        return Average(CellSample.Of(scenario, from, to));
    }

    /// <summary>A state that contains whatever either of two states contains.</summary>
    internal static RoadState Hull(RoadState a, RoadState b) => new(
        a.scenario,
        new(
            Interval.Hull(a.Terms.Progress, b.Terms.Progress), Interval.Hull(a.Terms.Decay, b.Terms.Decay),
            Interval.Hull(a.Terms.Complement, b.Terms.Complement)),
        Interval.Hull(a.Tilt, b.Tilt),
        Interval.Hull(a.Bottleneck, b.Bottleneck),
        Interval.Hull(a.SupNorm, b.SupNorm));

    internal PointState At(in ProfileSample<Interval> sample)
    {
        bool isInletAtSetPoint = IsTilted && sample.Position == 0 && scenario.InletGap is null;
        return PointState.Of(scenario, sample.Section.Flux, Density(sample), Flow(sample), isInletAtSetPoint);
    }

    internal Interval Average(in CellSample cell) => cell.SetPoint + ((Terms.Decay * cell.Deviation) + (Tilt * cell.Centre));

    /// <summary>(25) and (36). <c>Equations</c> has both as the paper writes them.</summary>
    internal T Density<T>(in ProfileSample<T> sample)
        where T : struct, IArithmetic<T>
    {
        var terms = new ProgressTerms<T>(default, T.From(Terms.Decay), T.From(Terms.Complement));
        T density = FreeInletLoop.Density(terms, sample);
        return IsTilted ? density + (T.From(Tilt) * sample.Position) : density;
    }

    /// <summary>The law, on the integral of (25) or (36).</summary>
    internal T Flow<T>(in ProfileSample<T> sample)
        where T : struct, IArithmetic<T>
    {
        T excess = T.From(Terms.Decay) * sample.Excess;
        if (IsTilted)
            excess += T.From(0.5) * T.From(Tilt) * T.IntegerPower(sample.Position, 2);
        return scenario.Law.Flow(Bottleneck, sample.Position, excess, SupNorm);
    }
}
