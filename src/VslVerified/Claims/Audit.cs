using System.Collections.Immutable;
using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims;

/// <summary>The paper's hypotheses and conclusions, decided for one scenario, with its constants. See spec/check.md.</summary>
public sealed class Audit
{
    internal Audit(Scenario scenario, Rational distance, IProofSearch search)
    {
        var road = new RoadFacts(scenario, search);
        var list = new ClaimList(road, distance);
        Scenario = scenario;
        Distance = distance;
        GuaranteedRate = list.GuaranteedRate;
        Claims = [.. list.Claims()];
        Constants = [.. list.Constants()];
        ControlLimits = road.ControlLimits.InSections;
        Notes = [.. RoadNotes.For(road)];
    }

    /// <summary>The scenario that was checked.</summary>
    public Scenario Scenario { get; }

    /// <summary>The distance from ρ* that the settling times refer to.</summary>
    public Rational Distance { get; }

    /// <summary>The claims that apply to the scenario's law and road, hypotheses first.</summary>
    public ImmutableArray<Claim> Claims { get; }

    /// <summary>The paper's constants, the rates and the settling times.</summary>
    public ImmutableArray<Quantity> Constants { get; }

    /// <summary>The value that u tends to in each section, from the inlet on.</summary>
    public ImmutableArray<ControlLimit> ControlLimits { get; }

    /// <summary>c of (17): the rate that follows (30) under (16), and σ − γL under (20).</summary>
    public Interval GuaranteedRate { get; }

    /// <summary>Of the conclusions alone: it fails if one fails, and holds if all hold.</summary>
    public ClaimVerdict Verdict
    {
        get
        {
            ClaimVerdict[] verdicts =
                [.. Claims.Where(claim => claim.Kind == ClaimKind.Conclusion).Select(claim => claim.Verdict)];
            if (verdicts.Contains(ClaimVerdict.Fails))
                return ClaimVerdict.Fails;
            return verdicts.Contains(ClaimVerdict.Undecided) ? ClaimVerdict.Undecided : ClaimVerdict.Holds;
        }
    }

    /// <summary>Sentences on how the road goes beyond the paper. There are none for a road of the paper's kind.</summary>
    internal ImmutableArray<string> Notes { get; }

    /// <summary>The claim with this id.</summary>
    /// <exception cref="KeyNotFoundException">No such claim applies to the scenario.</exception>
    public Claim this[string id] =>
        Claims.FirstOrDefault(claim => claim.Id == id) ?? throw new KeyNotFoundException(
            $"No claim '{id}' applies to this scenario.");

    /// <summary>Decides every claim. The work is bounded, so it always returns.</summary>
    /// <param name="scenario">The closed loop.</param>
    /// <param name="distance">The distance from ρ* for the settling times, above 0. The default is the least ρ*/100.</param>
    public static Audit Of(Scenario scenario, Rational? distance = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return new(scenario, DistanceFor(scenario, distance), new ProofSearch());
    }

    internal static Rational DistanceFor(Scenario scenario, Rational? distance)
    {
        if (distance is { Sign: <= 0 })
            throw new ArgumentOutOfRangeException(nameof(distance), "The distance must be above 0.");
        return distance ?? (scenario.Layout.Min(section => section.SetPoint) / 100);
    }
}
