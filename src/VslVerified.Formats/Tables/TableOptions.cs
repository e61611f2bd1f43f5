using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>What --rows says that the rows of a file are.</summary>
internal enum RowKind
{
    /// <summary>Of a matrix of densities.</summary>
    Times,

    /// <summary>Of a matrix of densities.</summary>
    Positions,

    /// <summary>Of a table with a column for each quantity.</summary>
    Points,

    /// <summary>Of a table with a column for each point.</summary>
    Quantities,
}

/// <summary>What the flags say about a solution's file. The messages of the readers name those flags.</summary>
internal sealed record TableOptions
{
    /// <summary>--columns, which overrides a header.</summary>
    public Columns? Columns { get; init; }

    /// <summary>--names.</summary>
    public Naming Naming { get; init; } = Naming.Usual;

    /// <summary>--time: the time of rows that have none, or the one to pick from rows that do.</summary>
    public Reading? Time { get; init; }

    /// <summary>--t: the times of a matrix, or of the blocks of a table.</summary>
    public Reading[]? Times { get; init; }

    /// <summary>--x: the positions of a matrix.</summary>
    public Reading[]? Positions { get; init; }

    /// <summary>--rows.</summary>
    public RowKind? Rows { get; init; }

    /// <summary>--skip: the number of lines before the table. With it, a first row 0,1,2 is data.</summary>
    public int? Skip { get; init; }

    /// <summary>--sheet.</summary>
    public string? Sheet { get; init; }

    /// <summary>Gives the columns of a table with no header and this many of them, where a protocol fixes them.</summary>
    public Func<int, Columns?>? Headerless { get; init; }

    public ReadingLog Log { get; init; } = new();

    /// <summary>Whether --t, --x or --rows is given.</summary>
    public bool DescribesMatrix => Times is not null || Positions is not null || Rows is not null;

    /// <summary>Whether two times are the same up to the rounding of a sum of steps, or in single precision.</summary>
    public static bool IsSameTime(double first, double second) =>
        Math.Abs(first - second) <= 1e-9 * second || (float)first == (float)second;

    /// <summary>The rows at <see cref="Time"/>. Rows with a bad time stay, to be reported.</summary>
    public IEnumerable<Sample> Pick(IEnumerable<Sample> samples) => Time is { } time ? Pick(samples, time) : samples;

    private IEnumerable<Sample> Pick(IEnumerable<Sample> samples, Reading time)
    {
        bool found = false;
        long skipped = 0;
        double nearest = double.PositiveInfinity;
        foreach (Sample sample in samples)
        {
            if (!sample.Time.IsFinite || IsSameTime(sample.Time.Value, time.Value))
            {
                found = true;
                yield return sample;
                continue;
            }

            skipped++;
            if (Math.Abs(sample.Time.Value - time.Value) < Math.Abs(nearest - time.Value))
                nearest = sample.Time.Value;
        }

        if (skipped > 0 && !found)
        {
            throw new DataException($"no row has t = {time}; the nearest is t = {Reading.Of(nearest)}, so change --time or "
                + "leave it out (if what the file calls t is something else, add --names t=-)");
        }

        if (skipped > 0)
            Log.Describe($"skipped: {ReadingLog.Counted(skipped, "row")} at other times than --time");
    }
}
