using System.Collections.Immutable;
using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims;

/// <summary>How a scenario behaves under some gains. Each interval contains the true value.</summary>
/// <param name="Law">The gains.</param>
/// <param name="GuaranteedRate">c of (17).</param>
/// <param name="SettlingTime">The time at which the solution comes within the distance of ρ*.</param>
/// <param name="LowestControl">The infimum of u over all times and places.</param>
public sealed record GainTrial(Law Law, Interval GuaranteedRate, Interval SettlingTime, Interval LowestControl);

/// <summary>Gains for a scenario's law, road and profile. See spec/check.md.</summary>
public sealed class GainAdvice
{
    private readonly Road road;

    private GainAdvice(Scenario scenario, Rational distance, Rational? lowestControl)
    {
        (road, Distance) = (new Road(scenario), distance);
        if (scenario.Law is FixedInletLaw own)
        {
            (Floor, Recommended) = (lowestControl ?? 0, FastestPair(own, lowestControl ?? 0));
            return;
        }

        IEnumerable<Rational> gains = new Rational[] { 0.05m, 0.1m, 0.25m, 0.5m, 0.75m, 0.9m, 0.99m }
            .Select(share => Rational.Rounded((share * Audit.GainLimit(scenario)).Approximate(), 3))
            .Append(((FreeInletLaw)scenario.Law).Gain);
        Trials = [.. gains.Distinct().Order().Select(gain => Try(new FreeInletLaw(gain))).OfType<GainTrial>()];
        Floor = lowestControl ?? Numbers.Below(0.5 * Trials.Max(trial => trial.LowestControl.Lo), 2);
        Recommended = LargestGain(refine: lowestControl is not null);
    }

    /// <summary>The fastest gains found for which every conclusion holds. Null if none were found.</summary>
    public GainTrial? Recommended { get; }

    /// <summary>Under (16), gains across the admissible range, in rising order. Empty under (20).</summary>
    public ImmutableArray<GainTrial> Trials { get; } = [];

    internal Scenario Scenario => road.Scenario;

    internal Rational Distance { get; }

    /// <summary>The recommendation keeps u at or above this.</summary>
    internal Rational Floor { get; }

    /// <summary>Searches for gains. The work is bounded, so it always returns.</summary>
    /// <param name="scenario">The closed loop. Its own gains are only one candidate.</param>
    /// <param name="distance">The distance from ρ* for the settling times, above 0. The default is ρ*/100.</param>
    /// <param name="lowestControl">
    /// The least u to allow, from 0 to below 1. Under (16) the default is half of the best among <see
    /// cref="Trials"/>, and under (20) it is 0.
    /// </param>
    public static GainAdvice For(Scenario scenario, Rational? distance = null, Rational? lowestControl = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return lowestControl is { } floor && (floor.Sign < 0 || floor >= 1)
            ? throw new ArgumentOutOfRangeException(nameof(lowestControl), "The least u must be from 0 to below 1.")
            : new(scenario, Audit.DistanceFor(scenario, distance), lowestControl);
    }

    /// <summary>The limits on σ from (31) and from the barrier condition, and those on γ for σ across that range.</summary>
    internal (Interval Paper, Interval Barrier, GainRegion[] Rows) Regions()
    {
        Interval limit = GainRegion.BarrierSigmaLimit(road);
        IEnumerable<Rational> across = Enumerable.Range(1, limit.Lo > 0 ? 9 : 0)
            .Select(i => Rational.Rounded(limit.Lo * i / 10.5, 2));
        IEnumerable<Rational> sigmas = across.Append(((FixedInletLaw)Scenario.Law).Sigma).Distinct().Order();
        return (GainConditions.SigmaLimit(road), limit, [.. sigmas.Select(sigma => GainRegion.At(road, sigma))]);
    }

    private bool KeepsFloor(GainTrial? trial, Rational floor) =>
        trial is not null && (floor == 0 || trial.LowestControl.Lo >= floor.Enclose().Hi) && road.ProfileInRange.Holds;

    /// <summary>Null for gains that are past the limits of a scenario.</summary>
    private GainTrial? Try(Law law)
    {
        if (Variants.Of(Scenario, law: law) is not { } variant)
            return null;
        Response response = law is FixedInletLaw pair
            ? new Response.FixedInlet(new(road, pair))
            : new Response.FreeInlet(road, variant);
        return new(
            law, response.GuaranteedRate, response.SettlingTime(Distance), Interval.UnitRange.Within(response.LowestControl));
    }

    /// <summary>Every admissible k is safe, and c grows with k. Only the floor on u holds it back.</summary>
    private GainTrial? LargestGain(bool refine)
    {
        GainTrial? best = Trials.LastOrDefault(trial => KeepsFloor(trial, Floor));
        GainTrial? beyond = best is null || !refine ? null : Trials.SkipWhile(trial => trial != best).Skip(1).FirstOrDefault();
        for (int step = 0; step < 5 && best is not null && beyond is not null; step++)
        {
            Rational sum = ((FreeInletLaw)best.Law).Gain + ((FreeInletLaw)beyond.Law).Gain;
            GainTrial? middle = Try(new FreeInletLaw(Rational.Rounded((sum / 2).Approximate(), 3)));
            (best, beyond) = KeepsFloor(middle, Floor) ? (middle, beyond) : (best, middle);
        }

        return best;
    }

    /// <summary>Proposals grow more cautious until one is proved, and each witness against one informs the next.</summary>
    private GainTrial? FastestPair(FixedInletLaw own, Rational floor)
    {
        var search = new PairSearch(road, floor.Approximate());
        GainTrial? found = null;
        int undecided = 0;
        foreach (double caution in road.IsAtRest ? [] : (double[])[0.002, 0.004, 0.008, 0.02, 0.05, 0.1, 0.2, 0.4])
        {
            if (undecided == 2 || search.Fastest(caution) is not { } law || (found = Proved(law)) is not null)
                break;
        }

        return found?.GuaranteedRate.Lo > (own.Sigma - (own.Gamma * Scenario.Length)).Enclose().Hi ? found : Proved(own) ?? found;

        // This is the very proof that Audit runs, so the pair passes it.
        GainTrial? Proved(FixedInletLaw law)
        {
            if (Variants.Of(Scenario, law: law) is not { } variant)
                return null;
            var proof = new FixedInletProof(new Road(variant), law, ViolationSearch.Suspects);
            if ((proof.Invariance.Witness ?? proof.ControlRange.Witness)?.Position is { } position)
                search.Watch(position);
            undecided += proof.IsSafe || proof.Invariance.Fails || proof.ControlRange.Fails ? 0 : 1;
            return proof.IsSafe && Try(law) is var trial && KeepsFloor(trial, floor) ? trial : null;
        }
    }
}
