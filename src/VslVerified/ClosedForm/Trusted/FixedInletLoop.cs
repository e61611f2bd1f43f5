using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.ClosedForm;

/// <summary>
/// The closed loop of (1) and (20). With e = ρ0 − ρ* and y = γ∫exp(σs)g, (36) reads ρ = ρ* + exp(−σt)(e + xy), and (37) reads
/// y′ = γ·max |e + xy|. The two signs inside the absolute value are the competitors. Neither equation needs (14).
/// </summary>
internal sealed class FixedInletLoop : ScalarLoop
{
    private static readonly ImmutableArray<Competitor> Signs = [new(CompetitorKind.Above), new(CompetitorKind.Below)];

    private readonly Interval decayRate;
    private readonly Interval inletFlow;
    private readonly double outletThreshold;

    public FixedInletLoop(Scenario scenario, FixedInletLaw law)
        : base(scenario)
    {
        RoadSection inlet = scenario.Layout[0];
        inletFlow = inlet.Flux.At(inlet.SetPointBounds);
        decayRate = (law.Sigma - (law.Gamma * scenario.Length)).Enclose();
        Sigma = law.Sigma.Enclose();
        Gamma = law.Gamma.Enclose();
        Growth = (law.Gamma * scenario.Length).Enclose();
        outletThreshold = OutletThreshold();
    }

    public Interval Sigma { get; }

    public Interval Gamma { get; }

    /// <summary>γL, a Lipschitz constant of Φ.</summary>
    public Interval Growth { get; }

    public override int Orientation => -1;

    public override WindowEnd Start => new(0, 0, Gamma * InitialProfile.SupNorm);

    /// <summary>Whether |e + xy| has its maximum at the outlet, where e + xy ≥ 0. If so, that holds for all larger y.</summary>
    public bool PeaksAtOutlet(double progress) => progress >= outletThreshold;

    public override ImmutableArray<Competitor> CompetitorsOn(RoadSection section) => Signs;

    public override bool IsSmoothCompetitor(Competitor competitor, RoadSection section) => Signs.Contains(competitor);

    public override ProgressTerms<T> TermsAt<T>(T progress) => new(progress, default, default);

    /// <summary>The expression inside the maximum of (37), times ∓γ.</summary>
    public override Quotient<T> QuotientAt<T>(
        in ProgressTerms<T> terms, in ProfileSample<T> sample, Competitor competitor, int derivatives)
    {
        T factor = T.From(competitor.Kind == CompetitorKind.Above ? -Gamma : Gamma);
        T deviation = sample.Density.Value - T.From(sample.Section.SetPointBounds);
        Jet<T> numerator = new(
            factor * (deviation + (sample.Position * terms.Progress)),
            derivatives >= 1 ? factor * (sample.Density.Slope + terms.Progress) : default,
            derivatives >= 2 ? factor * sample.Density.Curvature : default);
        T zero = T.From(0);
        T one = T.From(1);
        return new(numerator, new(one, zero, zero), one);
    }

    public override Quotient<Interval> QuotientOn(
        in ProgressTerms<Interval> terms, in ProfileSample<Interval> sample, Competitor competitor, int derivatives) =>
        QuotientAt(terms, sample, competitor, derivatives);

    public override RoadState State(Interval time, Interval progress, Interval speed)
    {
        Interval decay = Exp(-Sigma * time);
        return Scaled(time, decay * progress, decay * speed);
    }

    /// <summary>
    /// After a further time d, Φ lies between Φ0·exp(−γLd) and Φ0·exp(γLd), as in (40) and (41). It equals the upper bound
    /// once the maximum is at the outlet. Everything is scaled by exp(−σt), so that nothing overflows.
    /// </summary>
    public override RoadState StateBeyond(WindowEnd end, Interval time)
    {
        Interval since = (time - end.Time).Within(Interval.NonNegative);
        Interval decay = Exp(-Sigma * time);
        Interval share = -ExpMinusOne(-Growth * since) / Growth;

        // The scaled speed, and the scaled advance of y, both as multiples of Φ0.
        Interval speed = Exp(-(decayRate * time) - (Growth * end.Time));
        Interval advance = speed * share;
        if (!PeaksAtOutlet(end.Progress))
        {
            speed = Interval.Hull(speed, decay * Exp(-Growth * since));
            advance = Interval.Hull(advance, decay * share);
        }

        return Scaled(time, (decay * end.Progress) + (end.Speed * advance), end.Speed * speed);
    }

    /// <summary>
    /// A value of y from which on the maximum is at the outlet. Let a be the place of the last jump, or 0. From the steepest
    /// descent on, e + xy rises on [a, L]. Before a it is at most max e + ay, and everywhere it is at least min e.
    /// </summary>
    private double OutletThreshold()
    {
        int firstAfterJump = InitialProfile.Pieces.Count - 1;
        while (firstAfterJump > 0 && InitialProfile.Pieces[firstAfterJump].Join <= Join.Corner)
            firstAfterJump--;
        Interval threshold = InitialProfile.SteepestDescentInPieces;
        if (firstAfterJump == 0 && Scenario.InletGap is null)
            return threshold.Hi;

        ProfileSample<Interval> outlet = InitialProfile.At(Scenario.Length);
        Interval atOutlet = outlet.Density.Value - outlet.Section.SetPointBounds;
        Interval lowest = firstAfterJump == 0 ? Scenario.InletGap!.Value : InitialProfile.LowestDeviation;
        threshold = Interval.Max(threshold, (-lowest - atOutlet) / outlet.Position);
        if (firstAfterJump > 0)
        {
            Interval beyondJump = outlet.Position - InitialProfile.Pieces[firstAfterJump].From.Bounds;
            threshold = Interval.Max(threshold, (InitialProfile.HighestDeviation - atOutlet) / beyondJump);
        }

        // If this is NaN, no progress compares as reaching it.
        return threshold.Hi;
    }

    private RoadState Scaled(Interval time, Interval tilt, Interval speed)
    {
        var terms = new ProgressTerms<Interval>(default, Exp(-Sigma * time), -ExpMinusOne(-Sigma * time));
        return new RoadState(Scenario, terms, tilt, inletFlow, speed / Gamma);
    }
}
