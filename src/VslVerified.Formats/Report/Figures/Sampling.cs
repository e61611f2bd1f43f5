using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The times and places at which a solution is drawn.</summary>
internal sealed class Sampling
{
    public const int TimeSteps = 80, MapSteps = 128;

    private const int CurveSteps = 200, MostKnots = 400, MostRefinements = 400;

    public Sampling(Solution solution, Rational? place)
    {
        (Solution, Scenario) = (solution, solution.Scenario);
        End = LastTime();
        int[] fortieths = [0, 1, 5, 10, 20, 40];
        Instants = [.. fortieths.Select(share => End * share / 40)];
        History = [.. Even(End, TimeSteps).Select(time => (time.Approximate(), solution.At(time)))];
        Places = [.. Positions(place).Select(Scenario.InitialCurve.At)];
    }

    public Solution Solution { get; }

    public Scenario Scenario { get; }

    /// <summary>The horizon, or an earlier round time by which the deviation has fallen to a millionth.</summary>
    public Rational End { get; }

    /// <summary>The times of the profiles, closer together at the start.</summary>
    public Rational[] Instants { get; }

    /// <summary>The road at even times from 0 to <see cref="End"/>.</summary>
    public (double Time, RoadState Road)[] History { get; }

    /// <summary>The places of the curves, in order.</summary>
    public Site<Interval>[] Places { get; }

    /// <summary>Whether the initial deviation cannot be told from zero.</summary>
    public bool AtRest => !(Scenario.InitialCurve.SupNorm.Lo > 0);

    public static IEnumerable<Rational> Even(Rational end, int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => end * i / steps);

    /// <summary>The midpoint, or NaN for an enclosure so wide that its midpoint would mislead.</summary>
    public static double Drawn(Interval value, double scale = 0) =>
        DecimalText.Middle(value) is { } middle && value.Width <= 0.01 * Math.Max(scale, value.Magnitude) ? middle : double.NaN;

    /// <summary>u, without the search for l that a <see cref="PointState"/> makes.</summary>
    public Interval Control(RoadState road, in Site<Interval> site) =>
        Scenario.Law.Control(road.Flow(site), Scenario.FluxModel.At(road.Density(site)));

    private Rational LastTime()
    {
        Rational end = Scenario.Horizon;
        double small = 1e-6 * Scenario.InitialCurve.SupNorm.Lo;
        for (int exponent = (int)Math.Log10(end.Approximate()); !AtRest && exponent > -300; exponent--)
        {
            foreach (Rational time in Enumerable.Range(0, 4).Select(i => (8 >> i) * ((Rational)10).Pow(exponent)))
            {
                if (time >= end)
                    continue;
                if (!(Solution.At(time).SupNorm.Hi <= small))
                    return end;
                end = time;
            }
        }

        return end;
    }

    /// <summary>
    /// An even grid and a short table's points, with more where a chord misses the initial profile or its peaks.
    /// </summary>
    private SortedSet<Rational> Positions(Rational? place)
    {
        Curve curve = Scenario.InitialCurve;
        Pieces pieces = curve.Pieces;
        SortedSet<Rational> positions =
            [.. Even(Scenario.Length, CurveSteps), place ?? 0, .. pieces.Count <= MostKnots ? pieces.Knots : []];
        double visible = Math.Max(1e-3 * curve.Range.Width, 1e-9 * curve.Highest.Hi);
        PiecewiseFunction density = pieces.Derivative(0);
        Extremum[] peaks = [Extremum.Minimum(density, pieces.Count, 1e-5), Extremum.Maximum(density, pieces.Count, 1e-5)];
        foreach (Extremum peak in peaks)
        {
            (Rational start, Rational end) = (pieces.Knots[peak.Piece], pieces.Knots[peak.Piece + 1]);
            Rational x = start + ((end - start) * Rational.FromDouble(peak.Place));
            if (!positions.Contains(x) && Misses(positions.Last(each => each < x), x, positions.First(each => each > x)))
                positions.Add(x);
        }

        var open = new Queue<(Rational From, Rational To)>(positions.Zip(positions.Skip(1)));
        for (int added = 0; added < MostRefinements && open.TryDequeue(out var chord);)
        {
            Rational middle = (chord.From + chord.To) / 2;
            if (!Misses(chord.From, middle, chord.To))
                continue;
            added++;
            positions.Add(middle);
            open.Enqueue((chord.From, middle));
            open.Enqueue((middle, chord.To));
        }

        return positions;

        double At(Rational x) => curve.At(x).Density.Value.Midpoint;

        bool Misses(Rational from, Rational x, Rational to) =>
            Math.Abs(At(x) - double.Lerp(At(from), At(to), ((x - from) / (to - from)).Approximate())) > visible;
    }
}
