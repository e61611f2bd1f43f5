using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The rows of a solution that is saved as arrays.</summary>
internal static class ArraySolution
{
    public static IEnumerable<Sample> Samples(TableFile file, TableOptions options)
    {
        if (file.Arrays.Length == 0)
            return [];
        if (options.Columns is { } columns && file.Arrays.All(array => array.IsField))
        {
            columns = columns.Fit(file.Arrays.Length, options.Log);
            options.Log.Describe($"as {file.Format}: {columns.Describe("field", [.. file.Arrays.Select(array => array.Name)])}");
            return LongTable.Samples(columns, field => file.Arrays[field].Usable().Values, options);
        }

        var arrays = new NamedArrays(file.Arrays);
        NumberArray density = Find(options.Naming.Density)
            ?? arrays.Use(options.Columns is null ? "rho" : "the table", arrays.Sole ?? throw NoDensity(arrays));
        NumberArray? time = options.Columns is null ? Find(options.Naming.Time) : null;
        NumberArray? position = options.Columns is null ? Find(options.Naming.Position) : null;
        NumberArray? control = options.Columns is null ? Find(options.Naming.Control) : null;
        if (options.Rows is null && options.Columns is null && RowsAreTimes(file.Arrays, density) is { } mark)
        {
            arrays.Use("the order of the axes", mark);
            options = options with { Rows = RowKind.Times };
        }

        options.Log.Describe($"as {file.Format}: {arrays.Describe()}");
        if (density.Count == 0)
            return [];
        if (options.Columns is { } given)
            return LongTable.Samples(density, given, LongTable.IsTurned(density, given, options, isText: false), options);
        time = Either(time, options.Times, "t");
        position = Either(position, options.Positions, "x");
        IEnumerable<Reading>? controls = control is null ? null : Controls(control, density);
        return time?.Count == density.Count || position?.Count == density.Count
            ? AtEachElement(density, time, position, controls, options)
            : Matrix(density, time, position, controls, options);

        NumberArray? Find(QuantityNames quantity) => arrays.Find(quantity, $"choose with --names {quantity.Symbol}=NAME");
    }

    /// <summary>The mark by which a file says what the rows of a square matrix are, or null.</summary>
    private static NumberArray? RowsAreTimes(NumberArray[] arrays, NumberArray density) => density.Rows == density.Width
        ? arrays.FirstOrDefault(array => array is { Name: ArrayWriter.RowsAreTimes, Count: 1 } && array.Values.First().Value == 1)
        : null;

    private static DataException NoDensity(NamedArrays arrays) =>
        new($"no array is named rho; the file holds {arrays.Names}, so say which with --names rho=NAME{arrays.Obstacle}");

    /// <summary>The array or the list of a flag. Where there are both, they must agree.</summary>
    private static NumberArray? Either(NumberArray? array, Reading[]? list, string symbol)
    {
        if (list is null)
            return array;
        if (array is not null && !(array.Count == list.Length && MatrixLayout.Agree(list, array.Values)))
            throw array.Fault($"its values are not those of --{symbol}; leave that out, or add --names {symbol}=- to use it");
        return NumberArray.Of("--" + symbol, list);
    }

    private static IEnumerable<Reading> Controls(NumberArray control, NumberArray density) =>
        ElementByElement(control, density) ?? throw control.Fault(
            $"it has {control.Size}, and {density.Label} has {density.Size}; name another, or none, as in --names u=-");

    private static IEnumerable<Sample> Matrix(
        NumberArray density, NumberArray? time, NumberArray? position, IEnumerable<Reading>? controls, TableOptions options)
    {
        if (time is null && position is null && options.Rows is null)
        {
            throw new DataException($"{density.Label} has {density.Size}, and nothing names x and rho; name its columns, "
                + "as in --columns t,x,rho, or give the axes of a matrix with --t and --x");
        }

        return MatrixLayout.Of(density, header: null, Axis(time, "t"), Axis(position, "x"), options).Samples(density, controls);

        NumberArray? Axis(NumberArray? axis, string symbol) =>
            axis is null or { IsVector: true } ? axis : throw Misfit(axis, density, symbol);
    }

    /// <summary>Each element of the density has its own t or x, as in a list of points or after meshgrid.</summary>
    private static IEnumerable<Sample> AtEachElement(
        NumberArray density, NumberArray? time, NumberArray? position, IEnumerable<Reading>? controls, TableOptions options)
    {
        time ??= NumberArray.Of("--time", [options.Time ?? throw Absent("t", "--time or --t")]);
        IEnumerable<Reading>[] quantities =
        [
            Spread(time, "t", RowKind.Times),
            Spread(position ?? throw Absent("x", "--x"), "x", RowKind.Positions),
            density.Values,
            controls ?? [],
        ];
        return LongTable.Samples(new Columns(0, 1, 2, controls is null ? -1 : 3, 4), column => quantities[column], options);

        IEnumerable<Reading> Spread(NumberArray axis, string symbol, RowKind kind)
        {
            if (ElementByElement(axis, density) is { } values)
                return values;
            if (!axis.IsVector || (axis.Count != 1 && axis.Count != density.Rows && axis.Count != density.Width))
                throw Misfit(axis, density, symbol);
            bool isAlongRows = axis.Count == density.Rows;
            if (axis.Count > 1 && density.Rows == density.Width)
                isAlongRows = kind == (options.Rows ?? throw MatrixLayout.Square());
            return Repeated(axis.Hold(axis.Values, axis.Count), isAlongRows, density);
        }
    }

    private static DataException Absent(string symbol, string flags) =>
        new($"no array is named {symbol}; say which with --names {symbol}=NAME, or give its values with {flags}");

    private static DataException Misfit(NumberArray axis, NumberArray density, string symbol) => axis.Fault(
        $"it has {axis.Size}, and {density.Label} has {density.Size}; give one {symbol} for each density (a cell's centre, "
        + $"not its edges), or name another array with --names {symbol}=NAME, or none with {symbol}=-");

    /// <summary>The values of an array with the shape of the density, or with its transpose, in the density's order.</summary>
    private static IEnumerable<Reading>? ElementByElement(NumberArray array, NumberArray density)
    {
        NumberArray upright = array.Rows == density.Rows ? array : array.Transposed();
        return upright.Rows == density.Rows && upright.Width == density.Width ? upright.InOrderOf(density) : null;
    }

    private static IEnumerable<Reading> Repeated(Reading[] axis, bool isAlongRows, NumberArray density)
    {
        for (long index = 0; index < density.Count; index++)
        {
            (long row, long column) = density.Locate(index);
            yield return axis[(isAlongRows ? row : column) % axis.Length];
        }
    }
}
