using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Model;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims;

/// <summary>Whether a road and its fixed-inlet gains keep every profile of X inside X. See spec/check.md.</summary>
public sealed class Falsification
{
    private Falsification(ClaimVerdict verdict, Scenario? counterexample = null, Witness? witness = null) =>
        (Verdict, Counterexample, Witness) = (verdict, counterexample, witness);

    /// <summary>Of the claim that X is invariant. It is undecided if there is neither a proof nor a counterexample.</summary>
    public ClaimVerdict Verdict { get; }

    /// <summary>The scenario with a profile that is shown to be in X and to leave it. Null unless the claim fails.</summary>
    public Scenario? Counterexample { get; }

    /// <summary>Where that profile is outside X.</summary>
    public Witness? Witness { get; }

    /// <summary>
    /// Searches for a profile that leaves X. The scenario's own profile is tried only if the search finds none.
    /// </summary>
    /// <exception cref="ArgumentException">The law is (16), which has no such set.</exception>
    public static Falsification Of(Scenario scenario)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        if (scenario.Law is not FixedInletLaw law)
            throw new ArgumentException("Only the fixed-inlet law has a state space X.", nameof(scenario));
        var road = new Road(scenario);
        if (GainRegion.KeepsEveryProfile(road, law))
            return new(ClaimVerdict.Holds);
        IEnumerable<Scenario?> proposals = new ProfileSearch(road, law).Proposals()
            .Select(text => Variants.Of(scenario, initial: new FormulaProfile(text)));
        foreach (Scenario candidate in proposals.Append(scenario).OfType<Scenario>())
        {
            var proof = new FixedInletProof(new Road(candidate), law, ViolationSearch.Suspects, budget: 20_000);
            if (proof.Loop.Road.ProfileInRange.Holds && proof.Equation19.Holds && proof.Invariance.Witness is { } witness)
                return new(ClaimVerdict.Fails, candidate, witness);
        }

        return new(ClaimVerdict.Undecided);
    }
}
