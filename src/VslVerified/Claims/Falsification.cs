using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Model;

namespace VslVerified.Claims;

/// <summary>Whether a road and its fixed-inlet gains keep every profile of X inside X. See spec/check.md.</summary>
public sealed class Falsification
{
    private readonly Finding finding;

    private Falsification(Finding finding, Scenario? counterexample)
    {
        this.finding = finding;
        Counterexample = counterexample;
    }

    /// <summary>Of the claim that X is invariant. It is undecided if there is neither a proof nor a counterexample.</summary>
    public ClaimVerdict Verdict => finding.Verdict;

    /// <summary>The scenario with a profile that is shown to be in X and to leave it. Null unless the claim fails.</summary>
    public Scenario? Counterexample { get; }

    /// <summary>Where that profile is outside X.</summary>
    public Witness? Witness => finding.Counterexample;

    /// <summary>The reason for the verdict.</summary>
    internal string Ground => finding.Ground;

    /// <summary>
    /// Searches for a profile that leaves X. The scenario's own profile is tried only if the search finds none.
    /// </summary>
    /// <exception cref="ArgumentException">The law is (16), which has no such set.</exception>
    public static Falsification Of(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        if (scenario.Law is not FixedInletLaw law)
            throw new ArgumentException("Only the fixed-inlet law has a state space X.", nameof(scenario));
        var road = new RoadFacts(scenario, new ProofSearch());
        (Finding finding, Scenario? counterexample) = InvarianceProof.Decide(road, ProfileSearch.Proposals(scenario, law));
        return new(finding, counterexample);
    }
}
