using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The times and positions of a solution's arrays.</summary>
/// <param name="Times">One for each row.</param>
/// <param name="Positions">One for each column.</param>
/// <param name="HasRatio">Whether l is wanted, beside ρ, u and the flow.</param>
internal sealed record GridAxes(Rational[] Times, Rational[] Positions, bool HasRatio);

/// <summary>Consecutive indexes along one axis.</summary>
internal readonly record struct IndexRange(int Start, int Count)
{
    /// <summary>Splits an axis into ranges of at most this size.</summary>
    public static IEnumerable<IndexRange> Split(int length, int size)
    {
        for (int start = 0; start < length; start += size)
            yield return new(start, Math.Min(size, length - start));
    }
}

/// <summary>The bounds on a rectangle of a grid, with time outermost. Its memory is used again for later rectangles.</summary>
internal sealed class GridBlock(int capacity, bool hasRatio)
{
    public IndexRange Times { get; set; }

    public IndexRange Positions { get; set; }

    public int Count => Times.Count * Positions.Count;

    public IntervalArray Density { get; } = new(capacity);

    public IntervalArray Control { get; } = new(capacity);

    public IntervalArray Flow { get; } = new(capacity);

    /// <summary>Empty unless l is wanted.</summary>
    public IntervalArray Ratio { get; } = new(hasRatio ? capacity : 0);

    /// <summary>The index of a point's time in the whole grid.</summary>
    public int TimeOf(int point) => Times.Start + (point / Positions.Count);

    /// <summary>The index of a point's position in the whole grid.</summary>
    public int PositionOf(int point) => Positions.Start + (point % Positions.Count);

    /// <summary>Where l is not wanted, all that is said of it is that it is not negative.</summary>
    public PointState StateOf(int point) =>
        PointState.From(Density[point], Control[point], Flow[point], hasRatio ? Ratio[point] : Interval.NonNegative);

    public void Store(int point, PointState state)
    {
        Density[point] = state.Density;
        Control[point] = state.Control;
        Flow[point] = state.Flow;
        if (hasRatio)
            Ratio[point] = state.SpeedLimitRatio;
    }
}
