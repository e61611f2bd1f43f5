using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>
/// Reads the table of a scenario from text. A header picks the two columns by name. Without such a header there must be just
/// two, and a header that names something else, such as a speed, is refused.
/// </summary>
internal sealed class ScenarioText(TextTable table, ColumnPair pair)
{
    /// <summary>Two rows with no more cells than this could as well be two points with further columns.</summary>
    private const int MaxCellsOfPoint = 4;

    private readonly List<Rational> arguments = [];
    private readonly List<Rational> values = [];
    private readonly List<long> lines = [];
    private readonly List<string> notes = [];

    public static ScenarioTable Read(Stream text, ColumnPair pair) =>
        new ScenarioText(new TextTable(text, new TableRules(pair.IsHeader)), pair).Read();

    private ScenarioTable Read()
    {
        bool hasRows = table.Next();
        if (table.Header is { } header && pair.IsHeader(header.Names) && hasRows)
            ReadNamed(header);
        else if (table.Header is { } other && IsMeant(other) && (hasRows || !pair.IsHeader(other.Names)))
            ReadUnderOtherNames(other);
        else if (!hasRows)
            throw table.Fault($"the file ends without a row of numbers; give two columns under the header {pair.Header}");
        else if (table.Filled > 2)
            ReadTwoRows();
        else
            ReadWithoutHeader();
        if (table.Titles.Count > 0)
            notes.Add(table.Skipped()!);
        return new ScenarioTable([.. arguments], [.. values], [.. lines], [.. notes]);
    }

    /// <summary>Any comment may have a word for each column.</summary>
    private bool IsMeant(TableHeader header) => !header.IsComment || header.Names.Any(pair.Argument.IsCalled);

    private void ReadNamed(TableHeader header)
    {
        int value = Only(pair.Value);
        int[] read = pair.HasEdges(header.Names) ? [Only(ColumnPair.From), Only(ColumnPair.To)] : [Only(pair.Argument)];
        string[] skipped = [.. header.Names.Where((name, i) => name.Length > 0 && i != value && !read.Contains(i))];
        if (skipped.Length > 0)
            notes.Add($"skipped: the columns {ReadingLog.List(skipped.Select(ReadingLog.Quote))}");
        if (read is [int from, int to])
            ReadSteps(from, to, value, header.Names.Length);
        else
            ReadPoints(read[0], value, header.Names.Length);

        int Only(QuantityNames quantity) => quantity.Find(header.Names) is [int column] ? column : throw LineReader.Fault(
            header.Line, $"several columns could be {quantity.Symbol}; rename the ones that are not meant");
    }

    private void ReadUnderOtherNames(TableHeader header)
    {
        int first = header.HasIndex ? 1 : 0;
        string[] names = [.. header.Names.Skip(first).Reverse().SkipWhile(name => name.Length == 0).Reverse()];
        if (names.Length != 2 || table.Rows == 0)
        {
            string absent = pair.Value.Find(names).Length == 0 ? pair.Value.Symbol : pair.Argument.Symbol;
            throw LineReader.Fault(header.Line, $"no column is named {absent} among "
                + $"{ReadingLog.List(names.Select(ReadingLog.Quote))}; rename the one that is meant");
        }

        bool isSwapped = ColumnPair.Mentions(names[0], pair.Value) || ColumnPair.Mentions(names[1], pair.Argument);
        string argument = names[isSwapped ? 1 : 0];
        string value = names[isSwapped ? 0 : 1];
        if (pair.OtherValues.IsMatch(value) && !ColumnPair.Mentions(value, pair.Value))
            throw Misnamed(header, value, pair.Value);
        if (ColumnPair.Mentions(argument, QuantityNames.Time) || ColumnPair.Mentions(argument, pair.Value) || IsRate(argument))
            throw Misnamed(header, argument, pair.Argument);
        notes.Add($"{ReadingLog.Quote(argument)} was read as {pair.Argument.Symbol}, "
            + $"and {ReadingLog.Quote(value)} as {pair.Value.Symbol}");
        ReadPoints(first + (isSwapped ? 1 : 0), first + (isSwapped ? 0 : 1), header.Names.Length);

        bool IsRate(string name) => ColumnPair.Profile.OtherValues.IsMatch(name) && !ColumnPair.Mentions(name, pair.Argument);
    }

    private DataException Misnamed(TableHeader header, string name, QuantityNames quantity) => LineReader.Fault(
        header.Line,
        $"the column {ReadingLog.Quote(name)} does not name {quantity.Symbol}, and seems to be something else; convert it "
        + $"(flow is density times speed), and head the table {pair.Header}");

    /// <summary>pandas writes 0,1 above columns that have no names. That is also the point ρ = 1 at x = 0.</summary>
    private void ReadWithoutHeader()
    {
        bool mayBeHeader = Preamble.IsNumbering(table.Texts(2));
        ReadPoints(0, 1, 2);
        if (!mayBeHeader || arguments.Count < 3 || values.Count < 2)
            return;
        if (arguments[1] != 0)
        {
            notes.Add($"line {lines[0]} was read as a point; if it only numbers the columns, write {pair.Header} there");
            return;
        }

        notes.Add($"skipped: line {lines[0]}, which numbers the columns");
        arguments.RemoveAt(0);
        values.RemoveAt(0);
        lines.RemoveAt(0);
    }

    /// <summary>As <c>savetxt(file, (x, rho))</c> writes them.</summary>
    private void ReadTwoRows()
    {
        DataException unnamed = table.Fault("the row has more than two numbers, and no header names the columns "
            + $"{pair.Argument.Symbol} and {pair.Value.Symbol}; add one");
        int count = table.Filled;
        ScenarioTable.RequireFew(count);
        arguments.AddRange(Enumerable.Range(0, count).Select(table.Exact));
        lines.AddRange(Enumerable.Repeat(table.Line, count));
        if (count <= MaxCellsOfPoint || !table.Next())
            throw unnamed;
        table.RequireCells(count - 1, count);
        values.AddRange(Enumerable.Range(0, table.Filled).Select(table.Exact));
        if (table.Next() || values.Count < count - 1)
            throw unnamed;
        notes.Add($"its two rows were read as {pair.Argument.Symbol} and {pair.Value.Symbol}");
    }

    /// <summary>The last value may be absent, as it is at the last edge of steps.</summary>
    private void ReadPoints(int argument, int value, int width)
    {
        DataException? gap = null;
        do
        {
            if (gap is not null)
                throw gap;
            table.RequireCells(argument + 1, width);
            AddArgument(table.Exact(argument));
            if (value < table.Count && !double.IsNaN(table.Number(value).Value))
                values.Add(table.Exact(value));
            else
                gap = table.Fault($"the row has no {pair.Value.Symbol}; fill it in or drop the row");
        }
        while (table.Next());
    }

    private void ReadSteps(int from, int to, int value, int width)
    {
        do
        {
            table.RequireCells(Math.Max(value, Math.Max(from, to)) + 1, width);
            Rational start = table.Exact(from);
            if (arguments.Count == 0)
                AddArgument(start);
            if (start != arguments[^1])
                throw table.Fault($"this step starts at {start}, but the one before ends at {arguments[^1]}; close the gap");
            AddArgument(table.Exact(to));
            values.Add(table.Exact(value));
        }
        while (table.Next());
    }

    private void AddArgument(Rational argument)
    {
        ScenarioTable.RequireFew(arguments.Count + 1);
        arguments.Add(argument);
        lines.Add(table.Line);
    }
}
