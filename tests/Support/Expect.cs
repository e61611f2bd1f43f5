using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Support;

/// <summary>Assertions about enclosures, and seeded properties.</summary>
internal static class Expect
{
    /// <summary>Runs a property on a fixed seed. A failure is shrunk, and printed with the seed.</summary>
    public static void ForAll<T>(Arbitrary<T> values, Action<T> property, int cases = 100, ulong seed = 2019) =>
        Prop.ForAll(values, property).Check(
            Config.QuickThrowOnFailure.WithReplay(seed, 3).WithMaxTest(cases).WithQuietOnSuccess(true));

    public static void Encloses(Interval bounds, Rational truth, double width = double.PositiveInfinity)
    {
        Assert.True(bounds.Contains(truth), $"{bounds} misses {truth}");
        Assert.True(bounds.Width <= width, $"{bounds} is wider than {width}");
    }

    /// <summary>Two enclosures of one quantity must overlap, and it means little unless both are narrow.</summary>
    public static void Agree(Interval first, Interval second, double width)
    {
        Assert.True(first.Overlaps(second), $"{first} and {second} are apart");
        Assert.True(Interval.Hull(first, second).Width <= width, $"{first} and {second} span more than {width}");
    }

    /// <summary>Evenly spaced values from 0 to the end, both included.</summary>
    public static Rational[] Spread(Rational end, int steps) => [.. Enumerable.Range(0, steps + 1).Select(i => end * i / steps)];
}
