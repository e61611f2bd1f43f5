using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The closed loop of (1) and (16). With y = k∫g, (25) reads ρ = ρ* + exp(−y)(ρ0 − ρ*), and (26) reads
/// y′ = k·min f(ρ)/(1 + k·exp(−y)·E). In our extension to sections, f and ρ* are those of the place.
/// </summary>
internal sealed class FreeInletLoop : ScalarLoop
{
    private static readonly ImmutableArray<Competitor> OnlyBranch = [Competitor.OfBranch(0)];
    private static readonly ImmutableArray<Competitor> WholeFlux = [Competitor.WholeFlux];

    private readonly FreeInletLaw law;
    private readonly Interval length;

    /// <summary>For each section, contains f on all densities that occur. It is needed only where plain intervals fail.</summary>
    private readonly Lazy<Interval>[] flowsThatOccur;

    public FreeInletLoop(Scenario scenario, FreeInletLaw law)
        : base(scenario)
    {
        this.law = law;
        length = scenario.Length.Enclose();
        flowsThatOccur = [.. scenario.Layout.Select(section => new Lazy<Interval>(() => FlowsThatOccur(section)))];
        Gain = law.Gain.Enclose();
        LeastInverseWeight = (1 - (law.Gain * scenario.Road.VehiclesAtSetPoint)).Enclose();

        // Shifting the branches by at most the mismatch δ gives a continuous flux with the same slopes. The cover's argument
        // then holds for that flux with H ≥ −kδ, and so for f with H ≥ −2kδ.
        double mismatch = scenario.Layout.Max(section => section.Flux.Mismatch);
        CoverShortfall = (2 * Gain * mismatch / LeastInverseWeight).Hi;
    }

    public Interval Gain { get; }

    /// <summary>1 − k∫ρ*, a lower bound on 1/M.</summary>
    public Interval LeastInverseWeight { get; }

    public override int Orientation => 1;

    public override WindowEnd Start => new(0, 0, SpeedFrom(0));

    public override double CoverShortfall { get; }

    /// <summary>From then on y is above 750, where exp(−y) is below the smallest double.</summary>
    public override double RestTime => (750 / Start.Speed).Hi;

    /// <summary>(25). The first form is a sum of positive terms, which stays accurate on an almost empty road.</summary>
    public static T Density<T>(in ProgressTerms<T> terms, in ProfileSample<T> sample)
        where T : struct, IArithmetic<T>
    {
        T initial = sample.Density.Value;
        T setPoint = T.From(sample.Section.SetPointBounds);
        T asMixture = (terms.Decay * initial) + (terms.Complement * setPoint);
        T asInThePaper = setPoint + (terms.Decay * (initial - setPoint));
        return T.Sharper(asMixture, asInThePaper);
    }

    public override ImmutableArray<Competitor> CompetitorsOn(RoadSection section) =>
        section.Flux.Branches.Length == 1 ? OnlyBranch : WholeFlux;

    public override bool IsSmoothCompetitor(Competitor competitor, RoadSection section) => competitor.Kind switch
    {
        CompetitorKind.Branch => competitor.Branch >= 0 && competitor.Branch < section.Flux.Branches.Length,
        CompetitorKind.Corner => competitor.Branch >= 1 && competitor.Branch < section.Flux.Branches.Length,
        _ => false,
    };

    public override ProgressTerms<T> TermsAt<T>(T progress)
    {
        if (progress.Estimate < 0.25)
        {
            T complement = -T.ExpMinusOne(-progress);
            return new(progress, T.From(1) - complement, complement);
        }

        T decay = T.Exp(-progress);
        return new(progress, decay, T.From(1) - decay);
    }

    public override Quotient<T> QuotientAt<T>(
        in ProgressTerms<T> terms, in ProfileSample<T> sample, Competitor competitor, int derivatives)
    {
        Flux flux = sample.Section.Flux;
        Jet<T> f = competitor.IsCorner
            ? new(T.From(flux.At(competitor.Densities(flux))), T.From(0), T.From(0))
            : flux.Branches[competitor.Branch].Formula.At(derivatives, Density(terms, sample));
        return WeightedFlow(terms, sample, f, derivatives);
    }

    public override Quotient<Interval> QuotientOn(
        in ProgressTerms<Interval> terms, in ProfileSample<Interval> sample, Competitor competitor, int derivatives) =>
        competitor == Competitor.WholeFlux
            ? WeightedFlow(terms, sample, sample.Section.Flux.At(Density(terms, sample), derivatives), derivatives)
            : QuotientAt(terms, sample, competitor, derivatives);

    public override RoadState State(Interval time, Interval progress, Interval speed)
    {
        ProgressTerms<Interval> terms = TermsAt(progress);
        return new RoadState(Scenario, terms, tilt: 0, inletFlow: speed / Gain, supNorm: terms.Decay * InitialProfile.SupNorm);
    }

    /// <summary>From here on y grows at a rate within <see cref="SpeedFrom"/>.</summary>
    public override RoadState StateBeyond(WindowEnd end, Interval time)
    {
        Interval since = (time - end.Time).Within(Interval.NonNegative);
        Interval progress = end.Progress + (SpeedFrom(end.Progress) * since);
        return State(time, progress, SpeedFrom(progress.Lo));
    }

    /// <summary>
    /// Contains Φ at this progress and all later ones, by the argument of (30) on the densities still possible.
    /// </summary>
    public Interval SpeedFrom(double progress)
    {
        var decay = new Interval(0, Exponential.Exp(-progress).Hi);
        Interval leastFlow = FlowsOn(InitialProfile.Sections[0], decay);
        foreach (RoadSection section in InitialProfile.Sections.AsSpan()[1..])
            leastFlow = -Interval.Max(-leastFlow, -FlowsOn(section, decay));
        Interval inverseWeight = law.InverseWeight(length * (decay * InitialProfile.Deviations));
        return Gain * leastFlow / inverseWeight.Within(new(LeastInverseWeight.Lo, double.PositiveInfinity));
    }

    /// <summary>
    /// Contains f throughout a section for these values of exp(−y). The scenario has shown that it is positive.
    /// </summary>
    private Interval FlowsOn(RoadSection section, Interval decay)
    {
        Interval deviation = decay * (InitialProfile.RangeOn(section) - section.SetPointBounds);
        Interval densities = (section.SetPointBounds + deviation).Within(InitialProfile.DensitiesThatOccur(section));
        Interval flows = section.Flux.At(densities);
        return flows.Lo > 0 ? flows : flowsThatOccur[section.Index].Value;
    }

    private Interval FlowsThatOccur(RoadSection section)
    {
        Interval flows = section.Flux.RangeOn(InitialProfile.DensitiesThatOccur(section), tolerance: 0.01);
        return Interval.NonNegative.Within(flows);
    }

    /// <summary>k·f(ρ)·M of (15) and (22) on the profile (25), given f and its derivatives in ρ.</summary>
    private Quotient<T> WeightedFlow<T>(in ProgressTerms<T> terms, in ProfileSample<T> sample, in Jet<T> f, int derivatives)
        where T : struct, IArithmetic<T>
    {
        T k = T.From(Gain);
        Jet<T> initial = sample.Density;
        Jet<T> numerator = new(k * f.Value, default, default);
        Jet<T> denominator = new(law.InverseWeight(terms.Decay * sample.Excess), default, default);
        if (derivatives >= 1)
        {
            numerator = numerator with { Slope = k * f.Slope * initial.Slope };
            denominator = denominator with { Slope = k * (initial.Value - T.From(sample.Section.SetPointBounds)) };
        }

        if (derivatives >= 2)
        {
            T bend = (terms.Decay * f.Curvature * T.IntegerPower(initial.Slope, 2)) + (f.Slope * initial.Curvature);
            numerator = numerator with { Curvature = k * bend };
            denominator = denominator with { Curvature = k * initial.Slope };
        }

        return new(numerator, denominator, terms.Decay);
    }
}
