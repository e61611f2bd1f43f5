using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>What became of proposed gains.</summary>
/// <param name="Trial">
/// Their performance. Null if a scenario would refuse them, or if under (20) they are not shown to be safe.
/// </param>
/// <param name="BrokenAt">A position at which they certainly break a constraint, if one was found.</param>
internal readonly record struct GainVerdict(GainTrial? Trial, Rational? BrokenAt = null);

/// <summary>Judges gains that a search proposes, and assumes nothing about them.</summary>
/// <param name="road">The road.</param>
/// <param name="distance">The distance from ρ* for the settling time.</param>
internal sealed class GainCheck(RoadFacts road, Rational distance)
{
    /// <summary>The proof is that of <see cref="Audit"/> with less work, so gains that are safe here pass it.</summary>
    public GainVerdict Judge(Law law)
    {
        if (law.GetType() != road.Scenario.Law.GetType() || Variants.Of(road.Scenario, law: law) is not { } variant)
            return new(null);
        if (law is not FixedInletLaw pair)
            return new(Measure(law, new FreeInletPerformance(road, variant, share: 0.05)));

        var proof = new FixedInletProof(road, pair, thrift: 3);
        if (proof.IsSafe)
            return new(Measure(law, new FixedInletPerformance(proof.Loop)));
        return new(null, (proof.Invariance.Counterexample ?? proof.ControlRange.Counterexample)?.Position);
    }

    /// <summary>
    /// Whether the gains of a trial may be recommended: the density stays in range, and u at or above the floor.
    /// </summary>
    public bool Admits(GainTrial? trial, Rational floor) =>
        trial is not null && road.ProfileInRange.Holds && (floor == 0 || trial.LowestControl.Lo >= floor.Enclose().Hi);

    private GainTrial Measure(Law law, Performance performance) => new(
        law, performance.GuaranteedRate, performance.SettlingTime(distance), Interval.UnitRange.Within(
            performance.LowestControl));
}
