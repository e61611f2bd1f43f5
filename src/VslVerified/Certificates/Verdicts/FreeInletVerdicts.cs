using System.Collections.Immutable;
using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// The verdicts under (16), as <c>proofs/Verdicts/FreeInlet.v</c> checks them. Only the rate of (17) takes a search.
/// </summary>
internal static class FreeInletVerdicts
{
    private const int RateDigits = 6;

    /// <summary>The audit's rate may be the best there is, so the stated one is lower by at least this share.</summary>
    private const double RateMargin = 1e-7;

    /// <exception cref="NotCertifiedException">Coq would not accept that there is a solution.</exception>
    public static VerdictCertificate Certify(Audit audit, StatedRoad road, WorkBudget budget)
    {
        var ranges = DensityRanges.Of(audit.Scenario, road, budget);
        ImmutableArray<Panel> panels = PanelLayout.Of(audit.Scenario, road, accuracy: RateMargin / 1000, budget);
        double guaranteed = audit.GuaranteedRate.Lo;
        Rational rate = guaranteed > 0 ? Decimals.Below(guaranteed * (1 - RateMargin), RateDigits) : 0;
        ImmutableArray<ProofTree>? covers = rate.Sign > 0 ? CoversOf(rate, panels, budget) : null;

        var verdicts = new VerdictList(audit);
        verdicts.Add(VerdictList.DensityRange, () => true);
        verdicts.Add(VerdictList.ControlRange, () => true);
        verdicts.AddDecay(rate, () => covers is not null);
        verdicts.AddLimits(new FinalFlows(audit.Scenario, road, ranges));

        var hints = new Hints(ranges.Sections, [.. panels.Select(panel => panel.Hint)], Windows: [], LifetimeCover.None);
        return new(road, ranges.Kind, verdicts, hints, new VerdictArgument.RateCovers(rate, covers ?? []));
    }

    private static ImmutableArray<ProofTree>? CoversOf(Rational rate, ImmutableArray<Panel> panels, WorkBudget budget)
    {
        var decays = WindowModel.OfEveryDecay(PaddedInterval.Of(rate).Hi, budget);
        List<ProofTree> covers = [];
        foreach (Panel panel in panels)
        {
            if (new CoverSearch(decays, panel.Law.Bounding[0], panel, () => budget.IsSpent).Run() is not { } cover)
                return null;
            covers.Add(cover);
        }

        return [.. covers];
    }
}
