using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The rows in a NumPy array, read in blocks whichever way it is stored.</summary>
internal static class NpyReader
{
    private const int MaxColumns = 64;

    public static IEnumerable<Sample> Samples(Stream stream, TableOptions options)
    {
        var array = new NpyArray(stream);
        return array.Rows * array.Columns == 0 ? [] : options.Matrix is { } axes ? Matrix(array, axes) : Long(array, options);
    }

    private static IEnumerable<Sample> Matrix(NpyArray array, MatrixAxes axes)
    {
        (bool byTime, int rows) = axes.Orient(array.Columns);
        if (rows != array.Rows)
            throw axes.Mismatch($"has {array.Rows} rows of {array.Columns}");
        var values = new Reading[NpyArray.BlockLength];
        for (long index = 0, total = rows * array.Columns; index < total; index++)
        {
            if (index % values.Length == 0)
                array.Read(index, values.AsSpan(0, (int)Math.Min(values.Length, total - index)));
            (long row, long column) = array.IsByColumn ? (index % rows, index / rows) : Math.DivRem(index, array.Columns);
            yield return axes.Sample(0, byTime, row, column, values[index % values.Length]);
        }
    }

    /// <summary>
    /// The quantities are the columns, or the rows where only that fits, as in <c>numpy.array([t, x, rho])</c>.
    /// </summary>
    private static IEnumerable<Sample> Long(NpyArray array, TableOptions options)
    {
        Columns columns = options.Columns
            ?? (array.Names is { } names && Columns.IsHeader(names) ? Columns.Named(names) : null)
            ?? throw new DataException($"the array of {array.Rows} by {array.Columns} does not name x and rho; name its columns, "
                + "as in --columns t,x,rho, or give the axes of a matrix with --t and --x");
        bool isTurned = array.Names is null && array.Columns != columns.Count && array.Rows == columns.Count;
        (long count, long wide) = isTurned ? (array.Columns, array.Rows) : (array.Rows, array.Columns);
        int width = wide <= MaxColumns
            ? (int)wide
            : throw new DataException($"the array has {wide} columns; for a matrix, use --t and --x");
        columns = options.Fit(columns, width);
        Reading time = columns.Time >= 0 ? default : options.Time ?? throw TableOptions.NoTime();
        bool isByQuantity = array.IsByColumn != isTurned;
        int span = NpyArray.BlockLength / width, row = 0;
        var values = new Reading[span * width];
        Func<int, Reading> cell = column => values[isByQuantity ? (column * span) + row : (row * width) + column];
        for (long first = 0; first < count; first += span)
        {
            int rows = (int)Math.Min(span, count - first);
            for (int column = 0; isByQuantity && column < width; column++)
                array.Read((column * count) + first, values.AsSpan(column * span, rows));
            if (!isByQuantity)
                array.Read(first * width, values.AsSpan(0, rows * width));
            for (row = 0; row < rows; row++)
                yield return columns.Sample(0, cell, time);
        }
    }
}
