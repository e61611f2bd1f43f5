using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>Looks for what Coq needs to prove facts about (36) for all time. The facts share one chain of windows.</summary>
internal sealed class FixedInletSearch
{
    /// <summary>The share by which a window's ratio is widened. A miss much nearer than this is not decided.</summary>
    private const double Margin = 1e-10;

    /// <summary>Coq takes up to a second for a window.</summary>
    private const int MaxWindows = 80;

    private readonly DensityRanges ranges;
    private readonly bool hasHeadroom;
    private readonly ConstrainedRoad road;
    private readonly WindowSearch windows;
    private readonly Dictionary<Fact, bool> answers = [];

    /// <summary>The windows that the proved facts use. A search that fails may have added more.</summary>
    private int windowsUsed;

    public FixedInletSearch(Scenario scenario, StatedRoad stated, DensityRanges ranges, WorkBudget budget)
    {
        this.ranges = ranges;
        hasHeadroom = ranges.LeaveHeadroom(scenario);
        ImmutableArray<Panel> panels = PanelLayout.Of(scenario, stated, accuracy: Margin / 32, budget);
        road = new ConstrainedRoad(scenario, stated, ranges, panels, budget);
        windows = new WindowSearch(Proposals(scenario), new WindowChain(scenario, ranges.DeviationBound), panels, Margin, budget);
    }

    public Evidence Evidence { get; private set; } = new();

    public Hints Hints => new(
        ranges.Sections, [.. road.Panels.Select(panel => panel.Hint)], [.. windows.Hints.Take(windowsUsed)], Evidence.Density);

    /// <summary>Whether Coq will accept the fact, given the hints and the evidence as they stand after the last call.</summary>
    public bool Proves(Fact fact)
    {
        if (!answers.TryGetValue(fact, out bool isProved))
            answers[fact] = isProved = Search(fact);
        return isProved;
    }

    /// <summary>
    /// y does not depend on σ, but a solution stops once the deviation is lost in rounding. With σ close to γL, it goes on until
    /// the shape of the profile has settled.
    /// </summary>
    private static IEnumerable<WindowProposal> Proposals(Scenario scenario)
    {
        Rational gamma = ((FixedInletLaw)scenario.Law).Gamma;
        Scenario slow = scenario.With(law: new FixedInletLaw(1.25m * gamma * scenario.Length, gamma));
        foreach (WindowProposal proposal in WindowProposal.Of(Solution.Of(slow, 256 * Margin, share: 0.5)).Take(MaxWindows))
            yield return proposal;
    }

    private bool Search(Fact fact) => fact switch
    {
        Fact.InRange => hasHeadroom || Covers(CoveredConstraint.BelowTop, cover => Evidence with { Density = cover }),
        Fact.FlowPositive => Covers(CoveredConstraint.Flowing, cover => Evidence with { Flow = cover }),
        Fact.StartsInside => road.IsAtRest() || CoversStart(),
        Fact.StaysInside => road.IsAtRest() || CoversMargin(),
        _ => Refutes((Fact.Violation)fact),
    };

    private bool Covers(CoveredConstraint constraint, Func<LifetimeCover, Evidence> recorded)
    {
        if (LifetimeSearch.Run(road, windows, constraint) is not { } cover)
            return false;
        Evidence = recorded(cover);
        windowsUsed = Math.Max(windowsUsed, cover.Phases.Length - 1);
        return true;
    }

    private bool CoversStart()
    {
        Rational peak = road.Panels.Select(PeakOn).MaxBy(position => Math.Abs(road.OffsetAt(position).Middle));
        var start = new Phase.Steady(road.StartState(peak));
        if (new RuleCoverSearch(road, CoveredConstraint.WithinFlux, start, LifetimeSearch.MaxBoxes).Run() is not { } cover)
            return false;
        Evidence = Evidence with { Peak = peak, Start = cover };
        return true;
    }

    /// <summary>A position near the panel's greatest deviation. It stays short of the end, where the profile may jump.</summary>
    private Rational PeakOn(Panel panel)
    {
        double Depth(double place) => -Math.Abs(Polynomial.Estimate(panel.Densities, place) - panel.Law.SetPoint.Middle);

        double lastPlace = panel == road.Panels[^1] ? 1 : 1 - 1e-11;
        double deepest = LocalMinimum.Within(Depth, new(-1, lastPlace));
        return panel.Start + (Rational.Rounded((deepest + 1) / 2, 13) * (panel.Hint.End - panel.Start));
    }

    private bool CoversMargin()
    {
        if (!Proves(new Fact.StartsInside()))
            return false;
        if (road.Descent() is { } slope)
            return CoversDescent(slope);
        bool usesBarrier = Proves(new Fact.InRange());
        CoveredConstraint constraint = usesBarrier ? CoveredConstraint.WithinFluxOrPushedBack : CoveredConstraint.WithinFlux;
        return Covers(constraint, cover => Evidence with { UsesBarrier = usesBarrier, Margin = cover });
    }

    private bool CoversDescent(Rational slope)
    {
        var descent = new Phase.Descent(PaddedInterval.Of(slope) * road.TermsOn(road.Panels[0]).Length);
        if (new RuleCoverSearch(road, CoveredConstraint.WithinFlux, descent, LifetimeSearch.MaxBoxes).Run() is not { } cover)
            return false;
        Evidence = Evidence with { Descent = slope, Margin = new([cover]) };
        return true;
    }

    private bool Refutes(Fact.Violation violation)
    {
        var test = new ViolationTest(road, violation);
        if (test.ShowsAtStart())
            return true;
        PaddedInterval time = PaddedInterval.Of(violation.Time);
        while (!windows.Chain.Passes(time))
        {
            if (!windows.TryAdd())
                return false;
        }

        if (!test.ShowsOn(windows.Chain))
            return false;
        windowsUsed = windows.Chain.Windows.Count;
        return true;
    }
}
