using FsCheck.Fluent;
using VslVerified.ClosedForm;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Windows are proved when a time asks for them, and no result shows when that was.</summary>
public class OrderOfCallsTests
{
    private const double Tolerance = 1e-7;

    /// <summary>Solutions that have all their windows before any time is asked for.</summary>
    private static readonly Lazy<Solution[]> Whole = new(() => [.. Trap.Roads.Select(SolvedWhole)]);

    [Fact]
    public void Windows_beyond_the_horizon_wait_until_they_are_needed()
    {
        Solution solution = Solution.Of(Paper.Road(Paper.FreeLaw).With(horizon: 40));
        int atHorizon = solution.WindowsSoFar;
        solution.At(40);
        Assert.Equal(atHorizon, solution.WindowsSoFar);
        solution.At(100);
        int later = solution.WindowsSoFar;
        BanachTrace trace = solution.Trace();
        Assert.Equal(trace.Windows.Count(window => window.Start.Lo <= 40), atHorizon);
        Assert.Equal(trace.Windows.Count(window => window.Start.Lo <= 100), later);
        Assert.True(atHorizon < later && later < trace.Windows.Length);
    }

    /// <summary>Each step multiplies the time by 1.5, so some times lie just after the road has come to rest.</summary>
    [Fact]
    public void A_road_at_rest_needs_no_window_and_has_the_same_bits()
    {
        Solution far = Solution.Of(Paper.Road(Paper.FreeLaw).With(horizon: 40_000_000));
        Expect.Encloses(far.At(40_000_000, 0.5m).Density, 0.7m, 1e-15);
        Assert.Equal(0, far.WindowsSoFar);
        foreach (Solution whole in Whole.Value)
        {
            for (double time = 1; time < 1e12; time *= 1.5)
                Assert.Equal(Bits(whole, time), Bits(whole, whole.At(Rational.FromDouble(time))));
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Any_order_of_times_gives_the_same_bits(int threads) => Expect.ForAll(
        Gen.Choose(0, int.MaxValue - 1).ToArbitrary(),
        seed =>
        {
            var random = new Random(seed);
            Solution whole = Whole.Value[random.Next(Whole.Value.Length)];
            Interval[] times = [.. Enumerable.Range(0, 24).Select(_ => TimeNearAnEnd(whole, random))];
            if (random.Next(2) == 0)
                times = [.. times.OrderBy(time => time.Hi)];
            Solution growing = Solution.Of(whole.Scenario.With(horizon: 1e-9m), Tolerance);
            long[][] found = new long[times.Length][];
            Task.WaitAll(Enumerable.Range(0, threads).Select(first => Task.Factory.StartNew(
                () =>
                {
                    for (int i = first; i < times.Length; i += threads)
                        found[i] = Bits(growing, times[i]);
                },
                TaskCreationOptions.LongRunning)));
            Assert.Equal(times.Select(time => Bits(whole, time)), found);
            Assert.Equal(Distances(whole), Distances(growing));
        },
        cases: 30);

    /// <summary>The hard times are those that may lie in either of two windows, or beyond the last.</summary>
    private static Interval TimeNearAnEnd(Solution whole, Random random)
    {
        Interval end = whole.Windows.IsEmpty ? 1 : whole.Windows[random.Next(whole.Windows.Length)].End.Time;
        return random.Next(6) switch
        {
            0 => end.Lo,
            1 => Math.BitDecrement(end.Lo),
            2 => end.Hi,
            3 => end.Midpoint,
            4 => new Interval(random.NextDouble() * end.Lo, end.Lo),
            _ => 1.5 * random.NextDouble() * end.Hi,
        };
    }

    private static Solution SolvedWhole(Scenario road)
    {
        Solution solution = Solution.Of(road, Tolerance);
        solution.Trace();
        return solution;
    }

    private static long[] Bits(Solution solution, Interval time) => Bits(solution, solution.During(time));

    private static long[] Bits(Solution solution, RoadState road)
    {
        PointState point = road.At(0.77m * solution.Scenario.Length);
        Interval[] bounds = [road.SupNorm, road.Bottleneck, point.Density, point.Control];
        return [.. bounds.SelectMany(each => new[] { each.Lo, each.Hi }).Select(BitConverter.DoubleToInt64Bits)];
    }

    private static double[] Distances(Solution solution) => [.. solution.Trace().Windows.SelectMany(window => window.Distances)];
}
