using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>Whether fixed-inlet gains keep every profile of X inside X.</summary>
internal static class InvarianceProof
{
    /// <summary>The verdict, and the scenario whose profile refutes the claim if it fails.</summary>
    /// <param name="road">The road, with the gains to be judged.</param>
    /// <param name="profiles">Formulas to try, before the scenario's own profile. Nothing is assumed about them.</param>
    public static (Finding Finding, Scenario? Counterexample) Decide(RoadFacts road, IEnumerable<string> profiles)
    {
        var law = (FixedInletLaw)road.Scenario.Law;
        if (KeepsEveryProfile(road, law))
        {
            string reason = road.IsPapersKind && road.First.Shape is { IsPositive: true, IsDifferentiable: true }
                ? "fixed_inlet_well_posed and barrier_holds_onward apply"
                : "the barrier argument applies at each position";
            return (Finding.Proved($"The barrier condition holds for every deviation, so {reason}."), null);
        }

        // Each profile makes a new scenario, which checks every flux again.
        long costOfVariant = Budget.Small + (2000 * road.Sections.Sum(section => section.Flux.Cost));
        Budget budget = road.Meter.Allow(Budget.Large);
        foreach (string profile in profiles)
        {
            road.Meter.Charge(costOfVariant);
            if (budget.IsSpent)
                break;
            if (Variants.Of(road.Scenario, initial: new FormulaProfile(profile)) is not { } variant)
                continue;
            var candidate = new RoadFacts(variant, road.Search);
            Finding? leaves = LeavesStateSpace(candidate, law);
            road.Meter.Charge(candidate.Meter.Spent);
            if (leaves is not null)
                return (leaves, variant);
        }

        return LeavesStateSpace(road, law) is { } own
            ? (own, road.Scenario)
            : (Finding.Undecided("No profile was found that leaves X."), null);
    }

    /// <summary>f must be continuous, which the barrier condition shows: its slope is unbounded wherever it may jump.</summary>
    private static bool KeepsEveryProfile(RoadFacts road, FixedInletLaw law)
    {
        var barrier = new BarrierCondition(road, law);
        SectionFacts section = road.First;
        return road.IsUniform
            && barrier.KeepsDensityInRange(BarrierCondition.AnyDeviation(road).Hi)
            && barrier.Decide(BarrierCondition.AnyDeviation(road), section.Allow(Budget.Small)).Holds
            && (section.Shape.IsPositive || section.Shape.IsPositiveBelowJamDensity);
    }

    /// <summary>Null unless the profile is shown to be in X and to leave it.</summary>
    private static Finding? LeavesStateSpace(RoadFacts road, FixedInletLaw law)
    {
        var proof = new FixedInletProof(road, law, thrift: 8);
        bool isInside = !road.Inlet.HasGap && road.ProfileInRange.Holds && proof.Equation19.Holds;
        return isInside && proof.Invariance.Fails ? proof.Invariance : null;
    }
}
