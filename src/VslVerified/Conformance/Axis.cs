namespace VslVerified.Conformance;

/// <summary>The times, or the positions, that occur in a solution. They are listed unless there are too many.</summary>
internal sealed class Axis
{
    public const int MaxValues = 1 << 19;

    private HashSet<double>? seen = [];
    private double last = double.NaN;

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public Precision Precision { get; private set; } = Precision.None;

    /// <summary>
    /// The distinct values in order, once the axis is closed. Null when there are over <see cref="MaxValues"/>.
    /// </summary>
    public double[]? Values { get; private set; }

    /// <summary>The closest of some values, which are in rising order.</summary>
    public static double Nearest(ReadOnlySpan<double> values, double value)
    {
        int found = values.BinarySearch(value);
        int above = Math.Min(found >= 0 ? found : ~found, values.Length - 1);
        bool isCloserBelow = above > 0 && value - values[above - 1] < values[above] - value;
        return values[isCloserBelow ? above - 1 : above];
    }

    public void Add(Reading reading)
    {
        Precision = Precision.Or(reading.Precision);
        if (reading.Value == last)
            return;
        last = reading.Value;
        Min = Math.Min(Min, last);
        Max = Math.Max(Max, last);
        if (seen is not null && seen.Add(last) && seen.Count > MaxValues)
            seen = null;
    }

    public void Close()
    {
        Values = seen?.ToArray();
        seen = null;
        Values.AsSpan().Sort();
    }

    /// <summary>The index of a value, or a negative number. Rows of a grid mostly have the last index or the next.</summary>
    public int IndexOf(double value, int previous)
    {
        if (Values is not { } values)
            return -1;
        for (int guess = Math.Max(previous, 0); guess <= previous + 1 && guess < values.Length; guess++)
        {
            if (values[guess] == value)
                return guess;
        }

        return values.AsSpan().BinarySearch(value);
    }
}
