using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The times and places at which a solution is drawn.</summary>
internal sealed class Sampling
{
    /// <summary>More curves than this could not be told apart.</summary>
    public const int MostInstants = 12;

    private const int TimeSteps = 80;

    /// <param name="solution">What is drawn.</param>
    /// <param name="labels">The labels of its axes.</param>
    /// <param name="times">The times of the curves along the road. Without any, they are chosen here.</param>
    /// <param name="marked">Positions that those curves must pass through.</param>
    public Sampling(Solution solution, Labels labels, IEnumerable<Rational> times, IEnumerable<Rational> marked)
    {
        Solution = solution;
        Labels = labels;
        Features = new RoadFeatures(Scenario);
        Rational[] given = [.. times.Distinct().Order()];
        if (given is [.., { Sign: > 0 } last])
        {
            End = last;
        }
        else
        {
            End = LastTimeOfInterest();
            EndsOnceSettled = End < Scenario.Horizon;
        }

        int[] fortieths = [0, 1, 5, 10, 20, 40];
        Instants = given.Length > 0 ? given : [.. fortieths.Select(share => End * share / 40)];
        History = [.. Even(End, TimeSteps).Select(time => (time, solution.At(time)))];
        Places = new CurvePlaces(Scenario, marked);
    }

    public Solution Solution { get; }

    public Scenario Scenario => Solution.Scenario;

    public Labels Labels { get; }

    public RoadFeatures Features { get; }

    /// <summary>The last time that the figures show.</summary>
    public Rational End { get; }

    /// <summary>Whether the figures stop short of the horizon because the deviation has fallen to a millionth.</summary>
    public bool EndsOnceSettled { get; }

    /// <summary>The times of the curves along the road, in order.</summary>
    public Rational[] Instants { get; }

    /// <summary>The road at even times from 0 to <see cref="End"/>.</summary>
    public (Rational Time, RoadState Road)[] History { get; }

    public CurvePlaces Places { get; }

    /// <summary>The columns of a map. A map is smoothed between them, so a jump needs more to look sharp.</summary>
    public int MapColumns => Scenario.InitialProfile.Pieces.WeakestJoin == Formulas.Join.Jump ? 321 : 129;

    /// <summary>Whether the initial deviation cannot be told from zero.</summary>
    public bool AtRest => !(Scenario.InitialProfile.SupNorm.Lo > 0);

    public Scale RoadAxis => new(Labels.Position, (0, Scenario.Length.Approximate()));

    public Scale TimeAxis => new(Labels.Time, (0, End.Approximate()));

    public static IEnumerable<Rational> Even(Rational end, int steps) =>
        Enumerable.Range(0, steps + 1).Select(i => end * i / steps);

    /// <summary>The midpoint, or NaN for an enclosure so wide that its midpoint would mislead.</summary>
    public static double Drawn(Interval value, double scale = 0) =>
        DecimalText.Middle(value) is { } middle && value.Width <= 0.01 * Math.Max(scale, value.Magnitude) ? middle : double.NaN;

    public double DrawnDensity(Interval density) => Drawn(density, Scenario.InitialProfile.Highest.Hi);

    /// <summary>u, without the search for l that a <see cref="PointState"/> makes.</summary>
    public Interval Control(RoadState road, ProfileSample<Interval> sample) =>
        Scenario.Law.Control(road.Flow(sample), sample.Section.Flux.At(road.Density(sample)));

    /// <summary>One of the <see cref="Instants"/> has the same colour in every figure.</summary>
    public string ColourOf(Rational instant) => Ink.InOrder(Math.Max(Array.IndexOf(Instants, instant), 0), Instants.Length);

    public Plot AlongRoad(string? label, string colour, Stroke stroke, Func<ProfileSample<Interval>, double> value) =>
        new(label, colour, stroke, [.. Places.Samples.Select(sample => (sample.Position.Midpoint, value(sample)))]);

    public Plot OverTime(string? label, string colour, Stroke stroke, Func<RoadState, double> value) =>
        new(label, colour, stroke, [.. History.Select(each => (each.Time.Approximate(), value(each.Road)))]);

    /// <summary>A chart whose horizontal axis is the road, with the borders of its sections.</summary>
    public Chart RoadChart(Scale vertical, IEnumerable<Plot> plots) =>
        new(RoadAxis, vertical, [.. plots]) { Lines = [Features.BorderLines] };

    /// <summary>8, 4, 2 and 1 times each power of ten, in falling order from below a time.</summary>
    private static IEnumerable<Rational> RoundTimesBefore(Rational end)
    {
        int[] digits = [8, 4, 2, 1];
        for (int exponent = (int)Math.Log10(end.Approximate()); exponent > -300; exponent--)
        {
            Rational power = ((Rational)10).Pow(exponent);
            foreach (Rational time in digits.Select(digit => digit * power).Where(time => time < end))
                yield return time;
        }
    }

    /// <summary>The horizon, or an earlier round time by which the deviation has fallen to a millionth.</summary>
    private Rational LastTimeOfInterest()
    {
        if (AtRest)
            return Scenario.Horizon;
        double small = 1e-6 * Scenario.InitialProfile.SupNorm.Lo;
        return RoundTimesBefore(Scenario.Horizon)
            .TakeWhile(time => Solution.At(time).SupNorm.Hi <= small)
            .LastOrDefault(Scenario.Horizon);
    }
}
