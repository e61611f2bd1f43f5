using System.Numerics;
using System.Runtime.CompilerServices;
using VslVerified.Intervals;
using Doubles = System.Numerics.Vector<double>;

namespace VslVerified.Formats;

/// <summary>
/// Writes enclosures as three arrays, like the three columns of CSV: the middle and both bounds. NaN stands for an empty cell,
/// by the rules of <see cref="DecimalText"/>.
/// </summary>
internal sealed class BoundColumns(ArrayWriter file, int capacity)
{
    private readonly IntervalArray bounds = new(capacity);
    private readonly double[] middles = new double[capacity + IntervalLanes.Count];

    public static string[] Names(string quantity) => [quantity, quantity + "_lo", quantity + "_hi"];

    /// <summary>Appends the first of these values.</summary>
    public void Append(string quantity, IntervalArray values, int count)
    {
        for (int i = 0; i < count; i += IntervalLanes.Count)
            Take(i, values.Load(i));
        foreach ((string name, double[] column) in Names(quantity).Zip([middles, bounds.Lo, bounds.Hi]))
            file.Append(name, column.AsSpan(0, count));
    }

    /// <summary>Appends a matrix that is stored row after row, column after column.</summary>
    public void AppendTurned(string quantity, IntervalArray values, int rows, int width)
    {
        for (int column = 0; column < width; column++)
        {
            for (int row = 0; row < rows; row++)
                bounds[(column * rows) + row] = values[(row * width) + column];
        }

        Append(quantity, bounds, rows * width);
    }

    /// <summary>The middle is <see cref="Interval.Midpoint"/>. Adding zero turns −0 into 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Take(int start, IntervalLanes value)
    {
        var none = new Doubles(double.NaN);
        var infinity = new Doubles(double.PositiveInfinity);
        Doubles lo = value.Lo + Doubles.Zero;
        Doubles hi = value.Hi + Doubles.Zero;
        Vector<long> exists = Vector.LessThanOrEqual(lo, hi) & Vector.LessThan(lo, infinity) & Vector.GreaterThan(hi, -infinity);
        Vector<long> isBounded = exists & Vector.GreaterThan(lo, -infinity) & Vector.LessThan(hi, infinity);
        Doubles middle = Vector.ConditionalSelect(Vector.Equals(lo, hi), lo, (0.5 * lo) + (0.5 * hi)) + Doubles.Zero;
        Vector.ConditionalSelect(isBounded, middle, none).CopyTo(middles, start);
        bounds.Store(start, new(Vector.ConditionalSelect(exists, lo, none), Vector.ConditionalSelect(exists, hi, none)));
    }
}
