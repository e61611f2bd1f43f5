using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The exact solution of a closed loop, (25) or (36)–(37), for all t ≥ 0. Every interval that it gives contains the true
/// value, whether or not the tolerance was reached.
/// </summary>
/// <remarks>
/// Some of the work, such as that for times beyond the horizon, is done when a call first needs it. No result depends on the
/// order of the calls, and any number of threads may make them.
/// </remarks>
public sealed class Solution
{
    private readonly ScalarLoop loop;
    private readonly GrowingChain chain;
    private readonly WindowEnd start;
    private readonly double restTime;

    /// <summary>The search may propose anything. The bounds come from the checker alone.</summary>
    internal Solution(Scenario scenario, double tolerance, Func<WindowChecker, IEnumerable<BanachRun>> search)
    {
        Scenario = scenario;
        Tolerance = tolerance;
        loop = ScalarLoop.Of(scenario);
        var checker = new WindowChecker(loop);
        start = checker.End;
        restTime = loop.RestTime;
        chain = new GrowingChain(checker, search(checker));
        Interval horizon = scenario.Horizon.Enclose();
        if (!IsAtRest(horizon))
            chain.Past(horizon.Hi);
    }

    /// <summary>The scenario that was solved.</summary>
    public Scenario Scenario { get; }

    /// <summary>The width that was aimed at, for u and for ρ/ρmax.</summary>
    public double Tolerance { get; }

    /// <summary>All the proved windows, in order.</summary>
    internal ImmutableArray<Window> Windows => chain.Whole.Windows;

    /// <summary>How many of <see cref="Windows"/> have been needed so far.</summary>
    internal int WindowsSoFar => chain.Length;

    /// <summary>
    /// Runs the Banach iteration of (27) or (38) and checks its residual. The work is bounded, so it always returns.
    /// </summary>
    /// <param name="scenario">The closed loop.</param>
    /// <param name="tolerance">The width to aim at, above 0. <see cref="MeetsTolerance"/> tells whether a result has it.</param>
    public static Solution Of(Scenario scenario, double tolerance = 1e-9)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return tolerance > 0
            ? Of(scenario, tolerance, share: 1)
            : throw new ArgumentOutOfRangeException(nameof(tolerance), "The tolerance must be above 0.");
    }

    /// <summary>The road at a time from 0 on, also beyond the horizon.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative.</exception>
    public RoadState At(Rational time)
    {
        if (time.Sign < 0)
            throw new ArgumentOutOfRangeException(nameof(time), $"t = {time} is before the start.");
        Interval bounds = time.Enclose();
        return IsAtRest(bounds) ? loop.StateBeyond(start, bounds) : During(bounds);
    }

    /// <summary>The traffic at one time and place.</summary>
    /// <exception cref="ArgumentOutOfRangeException">The time is negative or the position is off the road.</exception>
    public PointState At(Rational time, Rational position) => At(time).At(position);

    /// <summary>
    /// The traffic at each time and each position, with time outermost. Points are computed a block at a time, on all cores,
    /// as they are read.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A time is negative or a position is off the road.</exception>
    public IEnumerable<(Rational Time, Rational Position, PointState State)> Grid(
        IEnumerable<Rational> times, IEnumerable<Rational> positions)
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(positions);
        List<Place> places = [];
        foreach (Rational position in positions)
            places.Add(new(position, SampleAt(position)));
        return Visits().InBlocks(visit => (visit.Time, visit.Place.Position, visit.Road.At(visit.Place.Sample)));

        IEnumerable<Visit> Visits()
        {
            foreach (Rational time in times)
            {
                RoadState road = At(time);
                foreach (Place place in places)
                    yield return new(time, road, place);
            }
        }
    }

    /// <summary>
    /// The bounds on ρ and u that <see cref="Grid"/> gives, all at once and much faster, for up to 100,000,000 points. Each
    /// point takes 32 bytes.
    /// </summary>
    /// <exception cref="ArgumentOutOfRangeException">A time or position is out of range, or there are too many
    /// points.</exception>
    public SolutionTable Tabulate(IReadOnlyCollection<Rational> times, IReadOnlyCollection<Rational> positions)
    {
        ArgumentNullException.ThrowIfNull(times);
        ArgumentNullException.ThrowIfNull(positions);
        ArgumentOutOfRangeException.ThrowIfGreaterThan((long)times.Count * positions.Count, 100_000_000, nameof(times));
        return new(Scenario, [.. times.Select(time => At(time))], [.. positions.Select(SampleAt)]);
    }

    /// <summary>
    /// Whether the widths of u and of ρ/ρmax are within <see cref="Tolerance"/>, also once printed as decimals.
    /// </summary>
    public bool MeetsTolerance(PointState state) => Width(state) < Tolerance;

    /// <summary>The record of the Banach iteration: windows, iterates, distances and contraction constants.</summary>
    public BanachTrace Trace() => new(loop, Windows, chain.Whole.Runs);

    /// <summary>Solves with a share of the usual budget, for a caller that needs several solutions.</summary>
    internal static Solution Of(Scenario scenario, double tolerance, double share) =>
        new(scenario, tolerance, checker => WindowPlanner.Run(checker, tolerance, share));

    internal ProfileSample<Interval> SampleAt(Rational position) => Scenario.InitialProfile.At(Scenario.OnRoad(position));

    /// <summary>At least the larger of the printed widths of u and of ρ/ρmax. NaN if one is undefined.</summary>
    internal double Width(PointState state) =>
        Math.Max(
            Rounding.DivideUp(DecimalText.PrintedWidth(state.Density), Scenario.MaxDensityBounds.Lo),
            DecimalText.PrintedWidth(state.Control));

    /// <summary>
    /// Encloses the road at all these times. The loop is then in one of the windows or beyond them, so take each that fits.
    /// </summary>
    internal RoadState During(Interval time)
    {
        (ImmutableArray<Window> windows, WindowEnd end, _, _) = chain.Past(time.Hi);
        RoadState? road = time.Hi >= end.Time.Lo ? loop.StateBeyond(end, time) : null;
        for (int i = FirstWindowReaching(windows, time.Lo); i < windows.Length && windows[i].Start.Lo <= time.Hi; i++)
        {
            if (windows[i].At(time) is not var (progress, speed))
                continue;
            RoadState inside = loop.State(time, progress, speed);
            road = road is null ? inside : RoadState.Hull(road, inside);
        }

        return road ?? throw new InvalidOperationException("The windows and what lies beyond them cover all times.");
    }

    /// <summary>Whether a time is so late that ρ and u need no window.</summary>
    private bool IsAtRest(Interval time) => time.Lo > restTime;

    /// <summary>The number of windows that certainly end before this time.</summary>
    private static int FirstWindowReaching(ImmutableArray<Window> windows, double time)
    {
        int first = 0;
        for (int last = windows.Length; first < last;)
        {
            int middle = (first + last) / 2;
            if (windows[middle].End.Time.Hi < time)
                first = middle + 1;
            else
                last = middle;
        }

        return first;
    }

    private sealed record Place(Rational Position, ProfileSample<Interval> Sample);

    private readonly record struct Visit(Rational Time, RoadState Road, Place Place);
}
