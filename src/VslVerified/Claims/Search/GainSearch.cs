using System.Collections.Immutable;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Search;

/// <summary>
/// Proposes gains. Under (20) it looks for a large σ − γL, from samples. Scaling σ and γ together only changes the clock, so the
/// loop visits the same profiles, and u is linear in the scale. For each ratio γL/σ, one sweep thus gives the range of safe σ.
/// </summary>
internal sealed class GainSearch
{
    /// <summary>About this many samples are taken at each place, over all ratios and times.</summary>
    private const int SamplesPerPlace = 2500;

    private static readonly ImmutableArray<double> Cautions = [0.002, 0.004, 0.008, 0.02, 0.05, 0.1, 0.2, 0.4];

    private readonly RoadFacts road;
    private readonly double lowestControl;
    private readonly Budget budget;
    private readonly List<ProfileSample<Interval>> samples;
    private readonly Dictionary<double, SigmaRange> swept = [];

    /// <summary>The times of a sweep grow by this factor.</summary>
    private readonly double timeFactor;

    public GainSearch(RoadFacts road, double lowestControl)
    {
        this.road = road;
        this.lowestControl = lowestControl;
        budget = road.Meter.Allow(Budget.Large / 2);
        long affordable = Budget.Large / 2 / (SamplesPerPlace * Sampling.CostOfSample(road));
        samples = [.. Sampling.Places(road, (int)Math.Clamp(affordable, 4, 96))];
        timeFactor = affordable < 8 ? 4 : 1.35;
    }

    /// <summary>Values of k from 5% to 99% of its limit.</summary>
    public static IEnumerable<Rational> AcrossRange(Rational limit) =>
        new Rational[] { 0.05m, 0.1m, 0.25m, 0.5m, 0.75m, 0.9m, 0.99m }.Select(
            share => Rational.Rounded((share * limit).Approximate(), 3));

    /// <summary>A short decimal between two gains.</summary>
    public static Rational Between(Rational low, Rational high) => Rational.Rounded(((low + high) / 2).Approximate(), 3);

    /// <summary>Nine values of σ below a limit, or none if it is not positive.</summary>
    public static IEnumerable<Rational> SigmasBelow(double limit) =>
        Enumerable.Range(1, limit > 0 ? 9 : 0).Select(i => Rational.Rounded(limit * i / 10.5, 2));

    /// <summary>Samples this place too from now on.</summary>
    public void Watch(Rational position) => samples.Add(road.At(position));

    /// <summary>Ever more cautious pairs. Each takes into account the places that were added before it is asked for.</summary>
    public IEnumerable<FixedInletLaw> Pairs() =>
        road.IsAtRest ? [Moderate()] : Cautions.Select(Fastest).TakeWhile(law => law is not null).OfType<FixedInletLaw>();

    /// <summary>γL/σ.</summary>
    private static double Ratio(double logOdds) => 1 / (1 + Exponential.Approximate(-logOdds));

    /// <summary>For a road at rest, where no pair is fastest: σL is half the wave speed, and γL half of σ.</summary>
    private FixedInletLaw Moderate()
    {
        double speed = road.First.Expansion.Slope.Lo > 0
            ? road.First.Expansion.Slope.Lo
            : (road.First.Expansion.Flow / road.First.SetPoint).Lo;
        double sigma = 0.5 * speed / road.Length.Midpoint;
        return new(Rational.Rounded(sigma, 2), Rational.Rounded(0.5 * sigma / road.Length.Midpoint, 2));
    }

    /// <summary>
    /// The fastest pair that keeps this relative distance from both ends of its range of σ. Null if there is none.
    /// </summary>
    private FixedInletLaw? Fastest(double caution)
    {
        // The grid runs from a ratio of 0.001 to 0.998, middle first in case the budget ends. It is then refined around the best.
        IEnumerable<double> grid = Enumerable.Range(-14, 27).OrderBy(Math.Abs).Select(i => 0.5 * i);
        double best = grid.MaxBy(logOdds => Merit(logOdds, caution));
        for (double step = 0.25; step > 0.002; step /= 2)
            best = new[] { best, Math.Max(-7, best - step), best + step }.MaxBy(logOdds => Merit(logOdds, caution));
        if (!(Merit(best, caution) > 0))
            return null;

        double ratio = Ratio(best);
        double aim = Sweep(best).Most * (1 - caution);
        Rational gamma = Rational.Rounded(ratio * aim / road.Length.Midpoint, 4);
        Rational growth = gamma * road.Scenario.Length;

        // Where γL is close to σ, the rate is a small difference, so σ gets more digits.
        int digits = ratio switch
        {
            < 0.5 => 4,
            < 0.95 => 5,
            _ => 7,
        };
        Rational sigma = Decimals.Below(growth.Approximate() + ((1 - ratio) * aim), digits);
        return growth < sigma ? new(sigma, gamma) : null;
    }

    /// <summary>
    /// The rate, less a little so that ties go to small gains. Negative if the range is empty, by how far it is.
    /// </summary>
    private double Merit(double logOdds, double caution)
    {
        SigmaRange range = Sweep(logOdds);
        double least = range.Least * (1 + caution);
        double most = range.Most * (1 - caution);
        if (least < most)
            return (1 - Ratio(logOdds)) * most * (1 - (0.002 * Ratio(logOdds)));
        return most > 0 ? -least / most : double.NegativeInfinity;
    }

    /// <summary>The σ that the samples allow for one ratio. The loop is run with σ = 1.</summary>
    private SigmaRange Sweep(double logOdds)
    {
        if (!swept.TryGetValue(logOdds, out SigmaRange range))
            range = budget.IsSpent ? new(0, 0, samples.Count) : new(0, 1e49, 0);
        if (range.SitesSeen == samples.Count || budget.IsSpent)
            return range;

        var loop = new FixedInletSlack(road, new(1, Rational.Rounded(Ratio(logOdds), 8) / road.Scenario.Length));
        foreach (double time in Sampling.Times(loop.Law, road, timeFactor))
        {
            NormalizedState state = loop.During(time);
            foreach (ProfileSample<Interval> sample in samples.Skip(range.SitesSeen))
                range = Narrowed(range, loop, loop.At(state, sample));
        }

        return swept[logOdds] = range with { SitesSeen = samples.Count };
    }

    /// <summary>What u ≤ 1, the floor on u and ρ ≤ ρmax ask of σ at one sample.</summary>
    private SigmaRange Narrowed(SigmaRange range, FixedInletSlack loop, in LocalState state)
    {
        double demand = loop.Demand(state).Midpoint;
        double norm = state.Norm.Midpoint;
        Interval supply = FixedInletSlack.Supply(state);
        range = state.Section.IsBalanced
            ? range.Requiring(supply.Hi, -demand)
            : range.Requiring((state.Section.Surplus + (state.Norm * supply)).Hi, -norm * demand);
        range = range.Requiring((road.First.Expansion.Flow - (lowestControl * state.Flux.Value)).Hi, norm * demand);
        return range.Requiring(loop.Slack(Constraint.MaxDensity, state).Hi, 0);
    }

    private readonly record struct SigmaRange(double Least, double Most, int SitesSeen)
    {
        /// <summary>The part with constant + σ·slope ≥ 0. A sample that is NaN asks nothing.</summary>
        public SigmaRange Requiring(double constant, double slope)
        {
            if (constant < 0)
                return slope > 0 ? this with { Least = Math.Max(Least, -constant / slope) } : this with { Most = 0 };
            return constant >= 0 && slope < 0 ? this with { Most = Math.Min(Most, -constant / slope) } : this;
        }
    }
}
