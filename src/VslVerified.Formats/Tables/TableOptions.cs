using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>What the flags say about a solution's file. The messages of the readers name those flags.</summary>
internal sealed record TableOptions
{
    /// <summary>--columns, which overrides a header.</summary>
    public Columns? Columns { get; init; }

    /// <summary>--time: the time of rows that have none, or the one to pick from rows that do.</summary>
    public Reading? Time { get; init; }

    /// <summary>The axes, for a file that is a matrix of densities.</summary>
    public MatrixAxes? Matrix { get; init; }

    /// <summary>Gives the columns of a table with no header and this many of them, where a protocol fixes them.</summary>
    public Func<int, Columns?>? Headerless { get; init; }

    /// <summary>Hears what a user should know of how the file was read. It may hear the same more than once.</summary>
    public Action<string> Note { get; init; } = _ => { };

    public static DataException NoTime() => new("there is no column t; give the time of the rows with --time");

    /// <summary>The columns that were asked for, once they are checked against the file's width.</summary>
    public Columns Fit(Columns columns, int width)
    {
        if (columns.Position < 0)
            throw new DataException("there is no column x; name it in --columns, or give the positions with --x");
        if (columns.Count > width)
            throw new DataException($"--columns names {columns.Count} columns, but the rows have {width}; correct the list");
        if (columns.Count < width)
            Note($"--columns names {columns.Count} of the {width} columns, so the last {width - columns.Count} went unread.");
        return columns with { Count = width };
    }

    /// <summary>
    /// The rows at <see cref="Time"/>, up to the rounding of a sum of steps. Rows with a bad time stay, to be reported.
    /// </summary>
    public IEnumerable<Sample> Pick(IEnumerable<Sample> samples) => Time is { } time ? Pick(samples, time) : samples;

    private static IEnumerable<Sample> Pick(IEnumerable<Sample> samples, Reading time)
    {
        (bool found, Reading? nearest) = (false, null);
        foreach (Sample sample in samples)
        {
            double distance = Math.Abs(sample.Time.Value - time.Value);
            nearest = Math.Abs(nearest?.Value - time.Value ?? double.PositiveInfinity) <= distance ? nearest : sample.Time;
            if (distance > 1e-9 * time.Value && sample.Time.IsFinite)
                continue;
            found = true;
            yield return sample;
        }

        if (!found && nearest is not null)
            throw new DataException($"no row has t = {time}; the nearest is t = {nearest}, so change --time or leave it out");
    }
}

/// <summary>The axes of a matrix of densities.</summary>
/// <param name="Times">--t.</param>
/// <param name="Positions">--x.</param>
/// <param name="RowsAreTimes">--rows, if it was given.</param>
internal sealed record MatrixAxes(Reading[] Times, Reading[] Positions, bool? RowsAreTimes)
{
    /// <summary>Whether each row is a time, and how many rows there must be, for rows of this width.</summary>
    public (bool ByTime, int Rows) Orient(long width)
    {
        bool byTime = width == Positions.Length && RowsAreTimes != false;
        bool byPosition = width == Times.Length && RowsAreTimes != true;
        if (byTime && byPosition && width > 1)
            throw new DataException("the matrix is square, so its rows could be times or positions; add --rows t or --rows x");
        return byTime ? (true, Times.Length) : byPosition ? (false, Positions.Length) : throw Mismatch($"has {width} columns");
    }

    public DataException Mismatch(string found) =>
        new($"the matrix {found}, but --t has {Times.Length} values and --x has {Positions.Length}; correct the lists");

    public Sample Sample(long line, bool byTime, long row, long column, Reading density) =>
        new(line, Times[byTime ? row : column], Positions[byTime ? column : row], density);
}
