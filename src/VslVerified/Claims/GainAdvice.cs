using System.Collections.Immutable;
using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims;

/// <summary>How a scenario behaves under some gains. Each interval contains the true value.</summary>
/// <param name="Law">The gains.</param>
/// <param name="GuaranteedRate">c of (17).</param>
/// <param name="SettlingTime">The time at which the solution comes within the distance of ρ*.</param>
/// <param name="LowestControl">The infimum of u over all times and places.</param>
public sealed record GainTrial(Law Law, Interval GuaranteedRate, Interval SettlingTime, Interval LowestControl);

/// <summary>Which fixed-inlet gains meet the sufficient conditions.</summary>
/// <param name="Paper">(31) needs σ below this.</param>
/// <param name="Barrier">The barrier condition needs σ below this.</param>
/// <param name="Rows">The limits on γ, for each of several σ.</param>
internal sealed record GainRegions(Interval Paper, Interval Barrier, GainRegion[] Rows);

/// <summary>Gains for a scenario's law, road and profile. See spec/check.md.</summary>
public sealed class GainAdvice
{
    private readonly RoadFacts road;
    private readonly GainCheck check;

    /// <summary>Null if the scenario's gains only stand in for missing ones.</summary>
    private readonly Law? ownLaw;

    private GainAdvice(Scenario scenario, Rational distance, Rational? lowestControl, bool hasGains)
    {
        ownLaw = hasGains ? scenario.Law : null;
        road = new RoadFacts(scenario, new ProofSearch());
        check = new GainCheck(road, distance);
        Distance = distance;
        if (scenario.Law is FixedInletLaw)
        {
            Floor = lowestControl ?? 0;
            Recommended = FastestPair();
            return;
        }

        IEnumerable<Rational> gains = GainSearch.AcrossRange(GainLimit);
        if (ownLaw is FreeInletLaw own)
            gains = gains.Append(own.Gain);
        Trials = [.. gains.Distinct().Order().Select(gain => check.Judge(new FreeInletLaw(gain)).Trial).OfType<GainTrial>()];
        Floor = lowestControl ?? Decimals.Below(0.5 * Trials.Max(trial => trial.LowestControl.Lo), 2);
        Recommended = LargestGain(refines: lowestControl is not null);
    }

    /// <summary>
    /// The fastest gains found for which every conclusion holds. Null if none were found. Where sections carry different flows
    /// at their set points, (18) fails for all gains and is left out.
    /// </summary>
    public GainTrial? Recommended { get; }

    /// <summary>Under (16), gains across the admissible range, in rising order. Empty under (20).</summary>
    public ImmutableArray<GainTrial> Trials { get; } = [];

    internal Scenario Scenario => road.Scenario;

    internal Rational Distance { get; }

    /// <summary>The recommendation keeps u at or above this.</summary>
    internal Rational Floor { get; }

    /// <summary>Under (16), k must be below this.</summary>
    internal Rational GainLimit => FreeInletProof.GainLimit(road);

    internal string GainLimitName => FreeInletProof.LimitName(road);

    /// <summary>Whether (18) holds for all safe gains. Otherwise it holds for none, or is undecided.</summary>
    internal bool LiftsSpeedLimits => road.ControlLimits.AllAreOne.Holds;

    /// <summary>Whether, under (20), u is certainly above 1 at the inlet or in the end, whatever the gains.</summary>
    internal bool RulesOutAllGains =>
        road.Inlet.RefuteControlRange() is not null || road.ControlLimits.InSections.Any(limit => limit.Value.Lo > 1);

    /// <summary>What no gains can change: (18) on sections with different flows, and a gap at the inlet.</summary>
    internal IEnumerable<string> Obstacles
    {
        get
        {
            if (!LiftsSpeedLimits)
                yield return road.ControlLimits.AllAreOne.Ground;
            if (road.Inlet.RefuteControlRange() is { } byGap)
                yield return byGap.Ground;
        }
    }

    /// <summary>Searches for gains. The work is bounded, so it always returns.</summary>
    /// <param name="scenario">The closed loop. Its own gains are only one candidate.</param>
    /// <param name="distance">The distance from ρ* for the settling times, above 0. The default is the least ρ*/100.</param>
    /// <param name="lowestControl">
    /// The least u to allow, from 0 to below 1. Under (16) the default is half of the best among <see
    /// cref="Trials"/>, and under (20) it is 0.
    /// </param>
    public static GainAdvice For(Scenario scenario, Rational? distance = null, Rational? lowestControl = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        if (lowestControl is { } floor && (floor.Sign < 0 || floor >= 1))
            throw new ArgumentOutOfRangeException(nameof(lowestControl), "The least u must be from 0 to below 1.");
        return new(scenario, Audit.DistanceFor(scenario, distance), lowestControl, hasGains: true);
    }

    /// <summary>The same for a road without gains. The scenario's law must come from <see cref="StandIn"/>.</summary>
    internal static GainAdvice WithoutGains(Scenario scenario, Rational? distance, Rational? lowestControl) =>
        new(scenario, Audit.DistanceFor(scenario, distance), lowestControl, hasGains: false);

    /// <summary>Gains that a scenario admits on this road, to stand in for missing ones.</summary>
    internal static Law StandIn(Road road, bool fixedInlet)
    {
        if (fixedInlet)
            return new FixedInletLaw(2, 1 / road.Length);

        // A road without a set point holds no vehicles at it, and a scenario then refuses the road.
        return new FreeInletLaw(road.VehiclesAtSetPoint.Sign > 0 ? 1 / (2 * road.VehiclesAtSetPoint) : 1);
    }

    /// <summary>Under (20), the limits on σ, and those on γ for σ across that range. It works them out anew.</summary>
    internal GainRegions Regions()
    {
        Interval barrier = GainRegion.BarrierSigmaLimit(road);
        IEnumerable<Rational> sigmas = GainSearch.SigmasBelow(barrier.Lo);
        if ((ownLaw ?? Recommended?.Law) is FixedInletLaw pair)
            sigmas = sigmas.Append(pair.Sigma);
        GainRegion[] rows = [.. sigmas.Distinct().Order().Select(sigma => GainRegion.At(road, sigma))];
        return road.IsUniform
            ? new(GainConditions.SigmaLimit(road), barrier, rows)
            : new(Interval.Undefined, Interval.Undefined, rows);
    }

    private static Rational GainOf(GainTrial trial) => ((FreeInletLaw)trial.Law).Gain;

    /// <summary>Every admissible k is safe, and c grows with k. Only the floor on u holds it back.</summary>
    private GainTrial? LargestGain(bool refines)
    {
        GainTrial? best = Trials.LastOrDefault(trial => check.Admits(trial, Floor));
        if (best is null || !refines)
            return best;
        GainTrial? tooLarge = Trials.FirstOrDefault(trial => GainOf(trial) > GainOf(best));
        for (int step = 0; step < 5 && tooLarge is not null; step++)
        {
            GainTrial? middle = check.Judge(new FreeInletLaw(GainSearch.Between(GainOf(best), GainOf(tooLarge)))).Trial;
            if (check.Admits(middle, Floor))
                best = middle!;
            else
                tooLarge = middle;
        }

        return best;
    }

    /// <summary>The scenario's own gains are kept if they are safe and no slower than what the search finds.</summary>
    private GainTrial? FastestPair()
    {
        GainTrial? found = SearchForPair();
        if (ownLaw is not FixedInletLaw own)
            return found;
        Interval ownRate = (own.Sigma - (own.Gamma * Scenario.Length)).Enclose();
        if (found?.GuaranteedRate.Lo > ownRate.Hi)
            return found;
        GainTrial? kept = check.Judge(own).Trial;
        return check.Admits(kept, Floor) ? kept : found;
    }

    /// <summary>Proposals grow more cautious until one is proved, and each counterexample to one informs the next.</summary>
    private GainTrial? SearchForPair()
    {
        // On a road at rest all gains are as good as the scenario's own.
        if (RulesOutAllGains || (road.IsAtRest && ownLaw is not null))
            return null;
        var search = new GainSearch(road, Floor.Approximate());
        Budget budget = road.Meter.Allow(Budget.Large);
        foreach (FixedInletLaw law in search.Pairs().TakeWhile(_ => !budget.IsSpent))
        {
            GainVerdict verdict = check.Judge(law);
            if (check.Admits(verdict.Trial, Floor))
                return verdict.Trial;
            if (verdict.BrokenAt is { } position)
                search.Watch(position);
        }

        return null;
    }
}
