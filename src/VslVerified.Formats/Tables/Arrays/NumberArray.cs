using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>A vector or a matrix in a file. It is read from front to back each time, so it need not fit in memory.</summary>
/// <param name="Name">Empty if the file gives none. A field of a structure is "structure.field".</param>
/// <param name="Rows">The number of rows.</param>
/// <param name="Width">The number of columns.</param>
/// <param name="IsByColumn">Whether it is stored column after column, as in Fortran and MATLAB.</param>
/// <param name="Values">In the order that they are stored.</param>
internal sealed record NumberArray(string Name, long Rows, long Width, bool IsByColumn, IEnumerable<Reading> Values)
{
    public const string IsComplex = "its numbers are complex; save their real part";

    /// <summary>The most numbers of an axis, which is held in memory.</summary>
    private const int MaxHeld = 5_000_000;

    /// <summary>An array in the wrong order is turned in blocks of this many numbers.</summary>
    private const int BlockLength = 2_500_000;

    private const int MaxPasses = 16;

    /// <summary>Why it cannot be used, with the remedy, or null.</summary>
    public string? Problem { get; init; }

    /// <summary>Whether it is a field of NumPy records, and so a column of a table.</summary>
    public bool IsField { get; init; }

    /// <summary>The line of a row, where the file is text.</summary>
    public Func<long, long> LineOf { get; init; } = _ => 0;

    public long Count => Rows * Width;

    public bool IsVector => Rows == 1 || Width == 1;

    public string Label => Name.Length > 0 ? ReadingLog.Quote(Name) : "the array";

    public string Size => IsVector ? ReadingLog.Counted(Count, "value") : $"{Rows} rows of {Width}";

    /// <summary>Axes of length 1 beyond the second are dropped.</summary>
    public static NumberArray Of(string name, long[] shape, bool isByColumn, IEnumerable<Reading> values)
    {
        long[] axes = shape.Length > 2 ? [.. shape.Where(length => length != 1)] : shape;
        return axes switch
        {
            [] => new(name, 1, 1, isByColumn, values),
            [long rows] => new(name, rows, 1, isByColumn, values),
            [long rows, long width] => new(name, rows, width, isByColumn, values),
            _ => Unreadable(name, $"it has {axes.Length} axes longer than 1; save the density alone, by time and position"),
        };
    }

    /// <summary>The list of a flag.</summary>
    public static NumberArray Of(string flag, Reading[] values) => new(flag, values.Length, 1, false, values);

    public static NumberArray Unreadable(string name, string problem) => new(name, 0, 0, false, []) { Problem = problem };

    /// <exception cref="DataException">It has a <see cref="Problem"/>.</exception>
    public NumberArray Usable() => Problem is null ? this : throw Fault(Problem);

    public DataException Fault(string problem) => new(Name.Length > 0 ? $"{Label}: {problem}" : problem);

    public NumberArray Transposed() => this with { Rows = Width, Width = Rows, IsByColumn = !IsByColumn, LineOf = _ => 0 };

    /// <summary>The row and the column of a place in <see cref="Values"/>.</summary>
    public (long Row, long Column) Locate(long index) => IsByColumn ? (index % Rows, index / Rows) : Math.DivRem(index, Width);

    public IEnumerable<Reading> Row(long row) => Transposed().Column(row);

    public IEnumerable<Reading> Column(long column) => IsByColumn ? Slice(column * Rows, 1, Rows) : Slice(column, Width, Rows);

    /// <summary>The values in the order that another array of the same shape is stored.</summary>
    public IEnumerable<Reading> InOrderOf(NumberArray other) => IsVector || IsByColumn == other.IsByColumn ? Values : Reordered();

    /// <summary>Some of the values, held in memory.</summary>
    public Reading[] Hold(IEnumerable<Reading> values, long count)
    {
        if (count > MaxHeld)
            throw Fault($"an axis has more than {MaxHeld} values; save t, x and rho as arrays of one shape");
        var held = new Reading[count];
        foreach ((int i, Reading value) in values.Take(held.Length).Index())
            held[i] = value;
        return held;
    }

    private IEnumerable<Reading> Slice(long start, long step, long count)
    {
        using IEnumerator<Reading> values = Values.GetEnumerator();
        for (long index = 0, next = start; count > 0 && values.MoveNext(); index++)
        {
            if (index != next)
                continue;
            next += step;
            count--;
            yield return values.Current;
        }
    }

    /// <summary>Each block of the other order takes one pass over the array.</summary>
    private IEnumerable<Reading> Reordered()
    {
        if (Count > (long)MaxPasses * BlockLength)
            throw Fault("it is stored in another order than the density, and is too large to turn; save both in one order");
        double[] block = new double[Math.Min(Count, BlockLength)];
        Precision precision = Precision.None;
        for (long first = 0; first < Count; first += block.Length)
        {
            foreach ((int index, Reading value) in Values.Take((int)Count).Index())
            {
                (long row, long column) = Locate(index);
                long place = (IsByColumn ? (row * Width) + column : (column * Rows) + row) - first;
                if (place >= 0 && place < block.Length)
                    block[place] = value.Value;
                precision = precision.Or(value.Precision);
            }

            for (int i = 0; i < Math.Min(block.Length, Count - first); i++)
                yield return new Reading(block[i], precision);
        }
    }
}
