using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// The flows f(ρ*) of the sections, which decide the limits of u. It follows <c>proofs/Verdicts/Limits.v</c>, and
/// <c>has_limit</c> of <c>proofs/Verdicts/FixedInlet.v</c>.
/// </summary>
internal sealed class FinalFlows
{
    private readonly WorkBudget budget = new(100_000_000);
    private readonly Term[] flows;

    /// <summary>Each formula once, in the place of its last use, as Coq's <c>nodup</c> leaves them.</summary>
    private readonly Term[] distinct;

    /// <summary>The final flow is the least of these.</summary>
    private readonly Term[] deciding;

    private readonly bool hasLimit;

    public FinalFlows(Scenario scenario, StatedRoad road, DensityRanges ranges)
    {
        flows = [.. road.Sections.Select(section => section.SetPointFlow)];
        distinct = [.. flows.Where((flow, i) => !flows.Skip(i + 1).Any(flow.IsSameAs))];
        deciding = scenario.Law is FixedInletLaw ? [flows[0]] : distinct;
        hasLimit = scenario.Law is not FixedInletLaw || scenario.Layout.All(HoldsSetPointInside);

        // For a classical solution, Coq takes the flux from half the lowest density up to ρmax.
        bool HoldsSetPointInside(RoadSection section) => ranges.Kind == SolutionKind.Classical
            ? section.SetPoint < section.MaxDensity
            : ranges.Sections[section.Index].Lo < section.SetPoint && section.SetPoint < ranges.Sections[section.Index].Hi;
    }

    public bool Agree() => hasLimit && distinct.Skip(1).All(other => SignsOf(other - distinct[0]).AlwaysZero);

    public bool Differ() => hasLimit && distinct.Skip(1).Any(other => SignsOf(other - distinct[0]).NeverZero);

    public bool HasLimitIn(int section, FractionRange range) =>
        hasLimit
        && deciding.All(final => IsShareAtMost(range.Lo, flows[section], final))
        && deciding.Any(final => IsShareAtLeast(range.Hi, flows[section], final));

    private bool IsShareAtMost(Rational factor, Term own, Term other) =>
        own.IsSameAs(other) ? factor <= 1 : SignsOf(other - (Term.Constant(factor) * own)).NeverBelow;

    private bool IsShareAtLeast(Rational factor, Term own, Term other) =>
        own.IsSameAs(other) ? factor >= 1 : SignsOf(other - (Term.Constant(factor) * own)).NeverAbove;

    private Signs SignsOf(Term constant) => Signs.At(constant, 0, budget);
}
