using System.CommandLine;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using static VslVerified.Cli.Commands.Judging;

namespace VslVerified.Cli.Commands;

/// <summary>The flags of <c>vsl compare</c> that say how to read a file.</summary>
internal sealed class ReadingFlags
{
    private const long MaxMatrix = 10_000_000_000;

    private readonly Option<string> time =
        Flag("--time", "T", "The time of a file without t, or the time to pick from one with several.");
    private readonly Option<string> columns =
        Flag("--columns", "NAMES", "The columns in order, as in t,x,rho,u. Write - to pass over one.");
    private readonly Option<string> names =
        Flag("--names", "PAIRS", "What the file calls t, x, rho or u, as in rho=R,x=xc. With u=- it has no u.");
    private readonly Option<string> times =
        Flag("--t", "LIST", "The times of a matrix or of blocks, as 0,0.5,2 or from:to:count or @FILE.");
    private readonly Option<string> positions = Flag("--x", "LIST", "The positions of a matrix, in the same form.");
    private readonly Option<string> rows =
        Choice("--rows", "What the rows are, where the shape does not tell.", "t", "x", "points", "quantities");
    private readonly Option<string> skip = Flag("--skip", "N", "Pass over the first N lines.");
    private readonly Option<string> sheet = Flag("--sheet", "NAME", "The sheet of a workbook that has several.");

    public Option[] All => [time, columns, names, times, positions, rows, skip, sheet];

    /// <param name="arguments">The command line.</param>
    /// <param name="horizon">The usual end of the times.</param>
    /// <param name="length">That of the road, which the positions must lie on.</param>
    /// <param name="list">Reads the list of a flag, given the usual end of its range and its limit.</param>
    public TableOptions Read(
        ParseResult arguments, Rational horizon, Rational length, Func<Option<string>, Rational, Rational?, NumberRange[]> list)
    {
        RowKind? kind = arguments.GetValue(rows) switch
        {
            "t" => RowKind.Times,
            "x" => RowKind.Positions,
            "points" => RowKind.Points,
            "quantities" => RowKind.Quantities,
            _ => null,
        };
        if (Has(columns) && (Has(positions) || kind is RowKind.Times or RowKind.Positions))
            throw new UsageException("--columns is for a table, and --x and --rows t|x are for a matrix; keep one or the other");
        if (!Has(columns) && kind is RowKind.Points or RowKind.Quantities)
            throw new UsageException("--rows points|quantities needs the order of the quantities; add --columns");
        NumberRange[]? when = Has(times) ? list(times, horizon, null) : null;
        NumberRange[]? where = Has(positions) ? list(positions, length, length) : null;
        VslCommand.RequireGrid(when ?? [], where ?? [], MaxMatrix);
        return new TableOptions
        {
            Columns = Parsed(columns, Columns.Parse),
            Naming = Parsed(names, Naming.Parse) ?? Naming.Usual,
            Time = Has(time) ? Single(Readings(list(time, horizon, null))!) : null,
            Times = Readings(when),
            Positions = Readings(where),
            Rows = kind,
            Skip = Has(skip) ? (int)Whole(arguments, skip, 0, int.MaxValue, 0) : null,
            Sheet = arguments.GetValue(sheet),
        };

        bool Has(Option<string> option) => arguments.GetValue(option) is not null;

        T? Parsed<T>(Option<string> option, Func<string, T> parse)
            where T : class
        {
            try
            {
                return arguments.GetValue(option) is { } text ? parse(text) : null;
            }
            catch (DataException error)
            {
                throw new UsageException($"{option.Name}: {error.Message}");
            }
        }
    }

    private static Reading[]? Readings(NumberRange[]? ranges) =>
        ranges?.SelectMany(range => range.Values()).Select(Reading.Of).ToArray();

    private static Reading Single(Reading[] list) =>
        list is [Reading one] ? one : throw new UsageException("--time takes one time; for the times of a matrix, use --t");
}
