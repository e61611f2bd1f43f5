using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The limit of u in each section, and with it (18). As ρ tends to ρ*, the flow tends to the least f(ρ*) of all sections under
/// (16), and to that of the first section under (20). u tends to that flow divided by the section's own f(ρ*).
/// </summary>
internal sealed class ControlLimits
{
    private readonly RoadFacts road;

    public ControlLimits(RoadFacts road)
    {
        this.road = road;
        Interval least = road.Sections.Select(section => section.Expansion.Flow).Aggregate(Enclosure.Min);
        SectionFacts weakest = road.Sections.MinBy(section => section.Expansion.Flow.Midpoint)!;
        bool isWeakest = road.Sections.All(
            section => section.Expansion.Flow.Lo >= weakest.Expansion.Flow.Hi || section.CarriesFlowOf(weakest));
        InSections = [.. road.Sections.Select(section => new ControlLimit(section.Model.From, section.Model.To, Limit(section)))];

        Interval Limit(SectionFacts section)
        {
            if (road.Scenario.Law is FixedInletLaw)
                return section.IsBalanced ? 1 : road.First.Expansion.Flow / section.Expansion.Flow;
            return isWeakest && section.CarriesFlowOf(weakest) ? 1 : Interval.UnitRange.Within(least / section.Expansion.Flow);
        }
    }

    public ImmutableArray<ControlLimit> InSections { get; }

    /// <summary>(18) for any gains under which ρ tends to ρ*.</summary>
    public Finding AllAreOne => Equation18(Finding.Proved());

    /// <summary>(18), given the finding that ρ tends to ρ* and u to these limits.</summary>
    public Finding Equation18(Finding converges)
    {
        if (!converges.Holds)
            return converges;
        ControlLimit? furthest = InSections
            .Where(limit => Enclosure.Sign(limit.Value - 1) != 0)
            .MaxBy(limit => Math.Abs(limit.Value.Midpoint - 1));
        if (furthest is not null)
            return Refute(furthest) with { Theorems = converges.Theorems };
        if (road.Sections.Any(MayJumpAtSetPoint))
            return Finding.Undecided("Two formulas of f meet at ρ*, and are not shown to agree there.");
        if (!road.Sections.All(section => section.IsBalanced))
            return Finding.Undecided(
                "The sections' flows at their set points agree to within rounding, but are not shown to be equal.");
        return converges.Adding(road.IsUniform ? "" : "All sections carry the same flow at their set points.");
    }

    private static bool MayJumpAtSetPoint(SectionFacts section) =>
        section.Flux.BranchesOn(section.SetPoint).Skip(1).Any(
            branch => section.Flux.Branches[branch].Join > Formulas.Join.Corner);

    private static Finding Refute(ControlLimit limit)
    {
        string effect = limit.Value.Hi < 1 ? "a speed limit stays on for good" : "the law ends up asking for u above 1";
        string ground = $"The sections carry different flows at their set points, so {effect}: from x = {limit.From} to "
            + $"{limit.To}, u tends to about {DecimalText.Rough(limit.Value.Midpoint, 4)}. No gains can change that, but set "
            + "points with equal flows would.";
        return Finding.Refuted(ground, new("lim u", limit.Value) { Position = limit.From });
    }
}
