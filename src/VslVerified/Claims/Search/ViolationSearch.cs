using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims.Search;

/// <summary>
/// Looks for the place where a bound is broken most clearly, by sampling and then climbing. No verdict relies on it.
/// </summary>
internal static class ViolationSearch
{
    /// <summary>A <see cref="Suspects"/>. From a known witness at t = 0 it stays at t = 0.</summary>
    public static IEnumerable<(Rational Time, Rational Position)> Suspects(FixedLoop loop, Bound bound, Witness? known)
    {
        Road road = loop.Road;
        bool atStart = known?.Time == 0;
        double length = road.Length.Lo;
        (double Score, double Time, double Position) best = known is { Time: { } t, Position: { } x }
            ? Try(t.Approximate(), x.Approximate())
            : (0, 0, 0);
        Site<Interval>[] sites = Places(road, 48);
        foreach (double time in atStart ? [0] : Times(loop.Law, road, 1.5))
        {
            Moment moment = State(time);
            foreach (Site<Interval> site in sites)
                best = Better(best, (Score(loop, bound, moment, site), time, Math.Min(length, site.Position.Midpoint)));
        }

        if (best.Score == 0)
            yield break;
        for (double step = 0.25, rounds = 0; step > 1e-4 && rounds < 100; rounds++)
        {
            var before = best;
            foreach (double factor in (double[])[1 + step, 1 / (1 + step)])
            {
                best = Better(best, Try(best.Time * factor, best.Position));
                best = Better(best, Try(best.Time, Math.Min(length, best.Position * factor)));
            }

            step *= best == before ? 0.5 : 1;
        }

        // Short decimals are preferred, unless they lose much of the violation.
        for (int digits = 3; digits <= 17; digits++)
        {
            Rational time = Rational.Rounded(best.Time, digits);
            Rational position = new[] { Rational.Rounded(best.Position, digits), road.Scenario.Length }.Min();
            if (Try(time.Approximate(), position.Approximate()).Score >= 0.9 * best.Score)
                yield return (time, position);
        }

        Moment State(double time) => time == 0 ? Start(road) : loop.During(time);

        (double Score, double Time, double Position) Try(double time, double position) =>
            (Score(loop, bound, State(time), road.Curve.At(Rational.FromDouble(Math.Min(position, length)))), time, position);
    }

    /// <summary>The road at t = 0, which takes no solution.</summary>
    public static Moment Start(Road road) => new(1 / road.Curve.SupNorm, 0, road.Curve.SupNorm);

    /// <summary>0, and then times that grow by a factor until both the deviation and the shape have settled.</summary>
    public static IEnumerable<double> Times(FixedInletLaw law, Road road, double factor)
    {
        double growth = (law.Gamma * road.Scenario.Length).Approximate();
        double rate = (law.Sigma - (law.Gamma * road.Scenario.Length)).Approximate();
        yield return 0;
        for (double time = 0.01 / law.Sigma.Approximate(); time < 40 / Math.Min(growth, rate); time *= factor)
            yield return time;
    }

    /// <summary>Evenly spaced places up to the outlet, and some ever closer to the inlet.</summary>
    public static Site<Interval>[] Places(Road road, int count) =>
    [
        .. Enumerable.Range(1, 8).Select(i => new Rational(1, count << (2 * i)))
            .Concat(Enumerable.Range(1, count).Select(i => new Rational(i, count)))
            .Select(share => road.Curve.At(share * road.Scenario.Length)),
    ];

    private static (double Score, double Time, double Position) Better(
        (double Score, double, double) a, (double Score, double, double) b) =>
        b.Score > a.Score ? b : a;

    /// <summary>The size of the violation, or 0. One that has decayed beyond doubles still counts.</summary>
    private static double Score(FixedLoop loop, Bound bound, in Moment moment, in Site<Interval> site)
    {
        Spot spot = loop.At(moment, site);
        double excess = -loop.Slack(bound, spot).Value.Hi, flux = spot.Chord.Flux.Value.Lo;
        if (!(excess > 0) || (bound != Bound.Density && !(flux > 0)))
            return 0;

        // Beside a zero of f, u is unbounded, and a modest witness is easier to check.
        return bound == Bound.Density
            ? excess
            : Math.Min(1, excess / flux * (bound == Bound.Flow ? 1 : Math.Max(spot.Norm.Lo, 1e-100)));
    }
}
