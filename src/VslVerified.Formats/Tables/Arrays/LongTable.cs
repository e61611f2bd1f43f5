using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// A table with one point in each row, or turned so that each quantity is a row, as in <c>array([t, x, rho])</c>.
/// </summary>
internal static class LongTable
{
    /// <summary>A table of points may well have this many more columns than --columns names.</summary>
    private const int SpareColumns = 2;

    private const int MaxColumns = 64;

    /// <summary>Whether each quantity is a row. In text, a square table has a point on each line, as solvers print it.</summary>
    /// <exception cref="DataException">Both readings fit.</exception>
    public static bool IsTurned(NumberArray table, Columns columns, TableOptions options, bool isText)
    {
        if (options.Rows is { } kind)
            return kind == RowKind.Quantities;
        if (table.Width < columns.Count)
            return !isText && table.Rows == columns.Count;
        if (table.Rows == columns.Count && table.Width > columns.Count + SpareColumns)
            return true;
        bool isSquare = table.Rows == columns.Count && table.Width == columns.Count;
        bool isWide = table.Rows >= columns.Count && table.Rows < table.Width;
        if (isWide || (isSquare && !isText))
        {
            throw new DataException($"with {table.Rows} rows of {table.Width} and {columns.Count} names in --columns, "
                + "a row could be a point or a quantity; add --rows points or --rows quantities");
        }

        return false;
    }

    public static IEnumerable<Sample> Samples(NumberArray table, Columns columns, bool isTurned, TableOptions options)
    {
        NumberArray upright = isTurned ? table.Transposed() : table;
        if (upright.Width > MaxColumns)
        {
            throw new DataException(
                $"the table has {upright.Width} columns; for a matrix, use --t and --x in place of --columns");
        }

        columns = columns.Fit(upright.Width, options.Log);
        options.Log.Describe(columns.Describe(isTurned ? "row" : "column"));
        IEnumerable<Sample> samples = Samples(columns, column => upright.Column(column), options);
        return isTurned ? samples : samples.Select((sample, row) => sample with { Line = table.LineOf(row) });
    }

    /// <summary>Goes through the columns side by side.</summary>
    public static IEnumerable<Sample> Samples(Columns columns, Func<int, IEnumerable<Reading>> column, TableOptions options)
    {
        using IEnumerator<Reading>? times = Open(columns.Time);
        using IEnumerator<Reading>? controls = Open(columns.Control);
        using IEnumerator<Reading> positions = column(columns.Position).GetEnumerator();
        BlockTimes? blocks = BlockTimes.For(columns, options);
        foreach (Reading density in column(columns.Density))
        {
            Reading position = Next(positions);
            Reading time = blocks?.Next(position, line: 0) ?? Next(times!);
            yield return new Sample(0, time, position, density, controls is null ? null : Next(controls));
        }

        blocks?.Finish();

        IEnumerator<Reading>? Open(int index) => index < 0 ? null : column(index).GetEnumerator();
    }

    public static Reading Next(IEnumerator<Reading> values) => values.MoveNext() ? values.Current : throw Unpacking.Damaged();
}
