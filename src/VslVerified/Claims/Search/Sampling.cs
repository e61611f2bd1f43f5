using VslVerified.Claims.Trusted;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Search;

/// <summary>The times and places at which the searches look.</summary>
internal static class Sampling
{
    /// <summary>The work of enclosing the loop at one time and place.</summary>
    public static long CostOfSample(RoadFacts road) =>
        120 + road.Sections.Max(section => section.Flux.Cost * (2 + (section.Flux.Branches.Count / 4)));

    /// <summary>0, and then times that grow by a factor until both the deviation and the shape have settled.</summary>
    public static IEnumerable<double> Times(FixedInletLaw law, RoadFacts road, double factor)
    {
        double growth = (law.Gamma * road.Scenario.Length).Approximate();
        double rate = (law.Sigma - (law.Gamma * road.Scenario.Length)).Approximate();
        yield return 0;
        for (double time = 0.01 / law.Sigma.Approximate(); time < 40 / Math.Min(growth, rate); time *= factor)
            yield return time;
    }

    /// <summary>
    /// This many evenly spaced places, some ever closer to the inlet, and both sides of some corners and jumps.
    /// </summary>
    internal static IEnumerable<ProfileSample<Interval>> Places(RoadFacts road, int count)
    {
        int stride = count < 8 ? 4 : 1;
        IEnumerable<Rational> nearInlet = Enumerable.Range(1, 8 / stride).Select(i => new Rational(1, count << (2 * i * stride)));
        IEnumerable<Rational> evenly = Enumerable.Range(1, count).Select(i => new Rational(i, count));
        IEnumerable<Rational> positions = nearInlet.Concat(evenly).Select(share => share * road.Scenario.Length);
        return positions.Concat(BesideBreaks(road.InitialProfile.Pieces).Take(count / 2)).Select(road.At);
    }

    private static IEnumerable<Rational> BesideBreaks(Pieces pieces)
    {
        for (int piece = 1; piece < pieces.Count; piece++)
        {
            if (pieces[piece].Join == Join.Smooth)
                continue;
            yield return pieces[piece].From.Exact ?? Rational.FromDouble(pieces.Position(piece, (Interval)1e-6).Midpoint);
            if (pieces[piece].Join != Join.Corner)
                yield return Rational.FromDouble(pieces.Position(piece - 1, (Interval)0.9999).Midpoint);
        }
    }
}
