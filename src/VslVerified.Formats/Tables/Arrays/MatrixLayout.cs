using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The line of names above a matrix in text.</summary>
/// <param name="Values">The number in each name, or a blank.</param>
/// <param name="RowsAreTimes">What the names say of the rows, if anything.</param>
/// <param name="HasLabelColumn">Whether the first name is empty, as above an index.</param>
internal sealed record MatrixHeader(Reading[] Values, bool? RowsAreTimes, bool HasLabelColumn);

/// <summary>
/// How a matrix of densities lies in an array. Its first row and its first column may each be an axis, or number the others.
/// Every such layout is tried against the shapes and the axes alone, and exactly one must fit.
/// </summary>
/// <param name="RowsAreTimes">Otherwise they are positions.</param>
/// <param name="Top">1 if the first row holds no densities, and otherwise 0.</param>
/// <param name="Left">The same for the first column.</param>
/// <param name="RowAxis">The time or position of each row of densities.</param>
/// <param name="ColumnAxis">The same for each column.</param>
internal sealed record MatrixLayout(bool RowsAreTimes, int Top, int Left, MatrixAxis RowAxis, MatrixAxis ColumnAxis)
{
    public static DataException Square() =>
        new("the matrix is square, so its rows could be times or positions; add --rows t or --rows x");

    /// <summary>Whether a file's own axis is the list, up to its printed digits or single precision.</summary>
    public static bool Agree(Reading[] list, IEnumerable<Reading> own)
    {
        double slack = 4e-6 * list.Max(value => Math.Abs(value.Value));
        return list.Zip(own).All(pair => Math.Abs(pair.First.Value - pair.Second.Value) is var miss
            && (miss <= slack || miss <= 1.001 * pair.Second.Rounding));
    }

    /// <exception cref="DataException">No layout fits, or several do.</exception>
    public static MatrixLayout Of(
        NumberArray matrix, MatrixHeader? header, NumberArray? times, NumberArray? positions, TableOptions options)
    {
        var search = new MatrixSearch(matrix, header, options.Rows);
        MatrixLayout[] fits = [];
        if (times is null && options.Time is { } time)
            fits = search.Fits(NumberArray.Of("--time", [time]), positions);
        if (fits.Length == 0)
            fits = search.Fits(times, positions);
        if (fits.Length == 0)
            throw Mismatch(matrix, times, positions);
        if (fits.Length > 1 && fits[0].RowAxis.Values.Length * fits[0].ColumnAxis.Values.Length != 1)
        {
            throw fits[0].RowAxis.Values.Length == fits[0].ColumnAxis.Values.Length ? Square() : new DataException(
                "the rows of the matrix could be times or positions; add --rows t or --rows x, or give both --t and --x");
        }

        options.Log.Describe(fits[0].Describe());
        return fits[0];
    }

    /// <param name="matrix">The array that this is the layout of.</param>
    /// <param name="controls">u for each of its elements, in the order that they are stored.</param>
    public IEnumerable<Sample> Samples(NumberArray matrix, IEnumerable<Reading>? controls)
    {
        using IEnumerator<Reading>? control = controls?.GetEnumerator();
        long index = 0;
        foreach (Reading density in matrix.Values)
        {
            (long row, long column) = index < matrix.Count ? matrix.Locate(index++) : throw Unpacking.Damaged();
            Reading? u = control is null ? null : LongTable.Next(control);
            if (row < Top || column < Left)
                continue;
            Reading ofRow = RowAxis.Values[row - Top];
            Reading ofColumn = ColumnAxis.Values[column - Left];
            long line = matrix.LineOf(row);
            yield return RowsAreTimes
                ? new Sample(line, ofRow, ofColumn, density, u)
                : new Sample(line, ofColumn, ofRow, density, u);
        }
    }

    private static DataException Mismatch(NumberArray matrix, NumberArray? times, NumberArray? positions)
    {
        string shape = $"the matrix has {ReadingLog.Counted(matrix.Rows, "row")} of {matrix.Width}";
        if (times is null || positions is null)
        {
            string flags = (times, positions) switch { (null, null) => "--t and --x", (null, _) => "--t or --time", _ => "--x" };
            string known = (times ?? positions) is { } one ? $", {Name(one)} has {one.Size}," : ",";
            return new($"{shape}{known} and its first row and column do not give the rest of the axes; add {flags}");
        }

        long spare = matrix.Rows + matrix.Width - times.Count - positions.Count;
        string remedy = spare switch
        {
            _ when matrix.IsVector && matrix.Count == times.Count * positions.Count => "reshape the values into a matrix",
            1 or 2 => "if its first row or column is an axis, that differs from the list, so correct the list or leave it out",
            -1 => "correct the lists, and give the centres of cells, not their edges",
            _ => "correct the lists, or --rows if it is given",
        };
        return new($"{shape}, but {Name(times)} has {times.Size} and {Name(positions)} has {positions.Count}; {remedy}");

        static string Name(NumberArray axis) => axis.Name.StartsWith("--", StringComparison.Ordinal) ? axis.Name : axis.Label;
    }

    private string Describe()
    {
        MatrixAxis time = RowsAreTimes ? RowAxis : ColumnAxis;
        MatrixAxis position = RowsAreTimes ? ColumnAxis : RowAxis;
        return $"a matrix with a row for each {(RowsAreTimes ? "time" : "position")}; t is {time.Source}; x is {position.Source}";
    }
}

/// <summary>The times or the positions of a matrix, and where they come from.</summary>
internal sealed record MatrixAxis(Reading[] Values, string Source);
