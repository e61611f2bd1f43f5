using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>The errors of one quantity. Each interval contains the value for the exact numbers of the rows.</summary>
/// <param name="L1">The mean of the absolute errors.</param>
/// <param name="L2">The root of the mean of their squares.</param>
/// <param name="Max">The largest.</param>
/// <param name="Worst">A row whose error is the largest, as far as the bounds can tell.</param>
internal sealed record Errors(Interval L1, Interval L2, Interval Max, Match Worst)
{
    public Interval In(Norm norm) => norm switch { Norm.L1 => L1, Norm.L2 => L2, _ => Max };
}

internal enum Norm
{
    L1,
    L2,
    Max,
}

/// <summary>Adds up errors, row by row.</summary>
internal sealed class ErrorSum
{
    private Interval sum;
    private Interval squares;
    private Interval max;
    private Match worst;
    private long count;

    /// <summary>Null when there was no row.</summary>
    public Errors? Total
    {
        get
        {
            if (count == 0)
                return null;
            Interval mean = squares / count;
            Interval root = new(Rounding.SqrtDown(Math.Max(mean.Lo, 0)), Rounding.SqrtUp(mean.Hi));
            Interval range = new(0, max.Hi);
            return new Errors((sum / count).Within(range), root.Within(range), max, worst);
        }
    }

    public void Add(in Match match, Interval error)
    {
        Interval size = error.IsDefined ? error.Abs() : Interval.NonNegative;
        if (count++ == 0 || size.Lo > max.Lo || (max.Lo == 0 && size.Hi > max.Hi))
            worst = match;
        sum += size;
        squares += size * size;
        if (size.Lo > max.Lo || size.Hi > max.Hi)
            max = Interval.Max(max, size);
    }
}
