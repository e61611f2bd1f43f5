using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims.Search;

/// <summary>
/// Proposes fixed-inlet gains with a large σ − γL, from samples. Scaling σ and γ together only changes the clock, so the loop
/// visits the same profiles, and u is linear in the scale. For each ratio γL/σ, one sweep thus gives the range of safe σ.
/// </summary>
internal sealed class PairSearch(Road road, double lowestControl)
{
    private readonly List<Site<Interval>> sites =
        [.. ViolationSearch.Places(road, Math.Clamp(road.Budget(96, perPiece: 0), 12, 96))];
    private readonly Dictionary<double, (double Least, double Most, int Sites)> swept = [];
    private readonly Rational reference = ((FixedInletLaw)road.Scenario.Law).Sigma;

    /// <summary>Samples this place too from now on.</summary>
    public void Watch(Rational position) => sites.Add(road.Curve.At(position));

    /// <summary>
    /// The fastest pair that keeps this relative distance from both ends of its range of σ. Null if there is none.
    /// </summary>
    public FixedInletLaw? Fastest(double caution)
    {
        // The ratio is 1/(1 + exp(−odds)). The grid runs from a ratio of 0.001 to 0.998, and is then refined around the best.
        double best = Enumerable.Range(-14, 27).Select(i => 0.5 * i).MaxBy(Merit);
        for (double step = 0.25; step > 0.002; step /= 2)
            best = new[] { best, Math.Max(-7, best - step), best + step }.MaxBy(Merit);
        if (!(Merit(best) > 0))
            return null;

        // Where γL is close to σ, the rate is a small difference, so σ gets more digits.
        (double ratio, double aim) = (Ratio(best), Sweep(best).Most * (1 - caution));
        Rational gamma = Rational.Rounded(ratio * aim / road.Length.Midpoint, 4);
        double sum = (gamma * road.Scenario.Length).Approximate() + ((1 - ratio) * aim);
        Rational sigma = Numbers.Below(sum, ratio < 0.5 ? 4 : ratio < 0.95 ? 5 : 7);
        return gamma * road.Scenario.Length < sigma ? new(sigma, gamma) : null;

        // The rate, less a little so that ties go to small gains. Negative if the range is empty, by how far it is.
        double Merit(double odds)
        {
            (double least, double most) = Sweep(odds);
            (least, most) = (least * (1 + caution), most * (1 - caution));
            return least < most ? (1 - Ratio(odds)) * most * (1 - (0.002 * Ratio(odds)))
                : most > 0 ? -least / most : double.NegativeInfinity;
        }
    }

    private static double Ratio(double odds) => 1 / (1 + Exponential.Approximate(-odds));

    private (double Least, double Most) Sweep(double odds)
    {
        double sigma = reference.Approximate();
        (double least, double most, int done) = swept.GetValueOrDefault(odds, (0, 1e49, 0));
        if (done == sites.Count)
            return (least, most);
        var loop = new FixedLoop(road, new(reference, Rational.Rounded(Ratio(odds), 8) * reference / road.Scenario.Length));
        foreach (double time in ViolationSearch.Times(loop.Law, road, 1.35))
        {
            Moment moment = loop.During(time);
            foreach (Site<Interval> site in sites.Skip(done))
            {
                Spot spot = loop.At(moment, site);
                double demand = (loop.Demand(spot) / sigma).Midpoint;
                Require(FixedLoop.Supply(spot).Hi, -demand);
                Require((road.Secants.SetPointFlow - (lowestControl * spot.Chord.Flux.Value)).Hi, spot.Norm.Midpoint * demand);
                Require(loop.Slack(Bound.Density, spot).Value.Hi, 0);
            }
        }

        swept[odds] = (least, most, sites.Count);
        return (least, most);

        // constant + σ·slope ≥ 0.
        void Require(double constant, double slope)
        {
            if (constant < 0 && slope > 0)
                least = Math.Max(least, -constant / slope);
            else if (constant < 0 || (slope < 0 && constant >= 0))
                most = Math.Min(most, constant < 0 ? 0 : -constant / slope);
        }
    }
}
