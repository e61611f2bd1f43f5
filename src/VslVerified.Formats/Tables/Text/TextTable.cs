using System.Runtime.CompilerServices;
using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>
/// The one reader of text tables. It finds the header and the separator, gives the rows one at a time, and keeps count of the
/// lines that are no rows. After the first row, a line that is not blank, a comment, a header or the title of a block is a row.
/// </summary>
internal sealed class TextTable(Stream text, TableRules rules)
{
    private const int MaxLabels = 100;

    private readonly LineReader lines = new(TextDecoding.Open(text));
    private readonly Preamble preamble = new(rules);
    private readonly TecplotRecords tecplot = new();
    private readonly List<Range> cells = [];
    private readonly List<TimeLabel> labels = [];
    private char? separator;
    private char decimalMark;
    private long comments;
    private long blockTitles;
    private long repeatedHeaders;
    private long linesBeforeRows;

    /// <summary>Known from the first row on.</summary>
    public TableHeader? Header => preamble.Header;

    /// <summary>The lines before the first row that were skipped, other than comments.</summary>
    public IReadOnlyList<Title> Titles => preamble.Titles;

    /// <summary>The times that are written between the row before and this one.</summary>
    public IReadOnlyList<TimeLabel> Labels => labels;

    /// <summary>Whether a time, a title or a Tecplot zone stands between the row before and this one.</summary>
    public bool StartsBlock { get; private set; }

    public bool IsSeparatedBySpaces => separator == ' ';

    public long Line => lines.Number;

    /// <summary>The number of rows so far.</summary>
    public long Rows { get; private set; }

    /// <summary>Whether the file ends in the last cell of this row, which may then be cut short.</summary>
    public bool EndsInCell =>
        !lines.IsEnded && !char.IsWhiteSpace(lines.Current[^1]) && cells[^1].End.Value == lines.Current.Length;

    public int Count => cells.Count;

    /// <summary>The number of cells up to the last that is not empty.</summary>
    public int Filled
    {
        get
        {
            int count = Count;
            while (count > 0 && this[count - 1].IsEmpty)
                count--;
            return count;
        }
    }

    public ReadOnlySpan<char> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Cells.Clean(lines.Current[cells[column]]);
    }

    /// <summary>The first cells of this row.</summary>
    public string[] Texts(int most) => [.. Enumerable.Range(0, Math.Min(Filled, most)).Select(column => this[column].ToString())];

    public DataException Fault(string problem) => LineReader.Fault(Line, problem);

    /// <summary>Moves to the next row. False at the end.</summary>
    public bool Next()
    {
        labels.Clear();
        StartsBlock = false;
        while (lines.Next())
        {
            if (Line <= rules.Skip || !IsRow())
                continue;
            Cells.Split(lines.Current, separator!.Value, cells);
            if (Count == Cells.MaxCount)
                throw Fault("the row has more than a million cells; save the table with one point on each line");
            if (RepeatsHeader())
            {
                repeatedHeaders++;
                continue;
            }

            tecplot.CountRow();
            Rows++;
            return true;
        }

        Finish();
        return false;
    }

    public void RequireCells(int least, int most)
    {
        if (Count < least || (Count > most && Filled > most))
            throw WrongCount(least, most);
    }

    /// <summary>A cell as a double. It may be NaN, infinite or blank.</summary>
    public Reading Number(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        if (cell.IsEmpty)
            return Reading.Blank;
        if (!NumberText.TryRead(cell, out Reading reading, out char mark))
            throw Fault(NumberText.Complaint(cell));
        if (mark != default && mark != decimalMark)
            decimalMark = decimalMark == default ? mark : throw SecondMark(cell, mark);
        return reading;
    }

    /// <summary>A cell as the exact decimal that it shows.</summary>
    public Rational Exact(int column)
    {
        if (Number(column).IsBlank)
            throw Fault("a cell is empty; fill it in or drop the row");
        string text = Spelling.Printable(NumberText.Plain(this[column]), 200);
        return Rational.Read(text, out Rational value) is { } problem ? throw Fault(problem) : value;
    }

    /// <summary>
    /// Once the table is read: all that was no row, apart from blank lines and the header. Null if there is none.
    /// </summary>
    public string? Skipped()
    {
        (long Count, string Noun)[] kinds =
            [(comments, "comment"), (blockTitles, "block title"), (repeatedHeaders, "repeated header")];
        string[] items =
        [
            .. Enumerable.Repeat(rules.Skip == 1 ? "line 1" : $"lines 1 to {rules.Skip}", Math.Min(rules.Skip, 1)),
            .. Titles.Take(3).Select(title => $"line {title.Line} ({ReadingLog.Quote(title.Text)})"),
            .. Titles.Skip(3).Take(1).Select(_ => ReadingLog.Counted(Titles.Count - 3, "further title")),
            .. kinds.Where(kind => kind.Count > 0).Select(kind => ReadingLog.Counted(kind.Count, kind.Noun)),
        ];
        return items.Length == 0 ? null : "skipped: " + ReadingLog.List(items);
    }

    private static bool IsBlank(ReadOnlySpan<char> line)
    {
        foreach (char letter in line)
        {
            if (letter is not (',' or ';' or '|' or '"') && !char.IsWhiteSpace(letter))
                return false;
        }

        return true;
    }

    /// <summary>A row may hold words, even "t = 10", but then it holds numbers in other cells.</summary>
    private static bool HasCellsOfNumbers(string line) =>
        "\t;,|".Any(separator => Cells.Texts(line, separator).Count(NumberText.IsNumber) >= 2);

    private DataException SecondMark(ReadOnlySpan<char> cell, char mark) => Fault(
        $"'{cell}' has '{mark}' where earlier numbers have '{decimalMark}'; use one decimal mark and no thousands separator");

    private DataException WrongCount(int least, int most) =>
        Fault($"the row has {ReadingLog.Counted(Count, "cell")} where {most} are expected; {RemedyForCells(least)}");

    private string RemedyForCells(int least)
    {
        if (!Texts(Count).Any(NumberText.IsNumber) || !NumberText.IsNumber(this[0].ToString()))
            return "if the line is a remark, start it with #";
        if (Count < least)
            return lines.IsEnded ? "complete it, and keep a space between numbers" : "the file ends here, so it looks cut short";
        if (Rows == 1 && Header is not null && separator != ',')
            return "if the first is an index, pass over it, as in --columns -,t,x,rho";
        string remedy = separator == ',' ? "with decimal commas, separate cells by ';'" : "give each row the same columns";
        return Rows == 2 && Header is null ? $"{remedy}, or if the line above is no row, {rules.HowToSkip(Line - 1)}" : remedy;
    }

    private bool IsRow()
    {
        ReadOnlySpan<char> trimmed = lines.Current.TrimStart();
        if (separator is not null && trimmed is [>= '0' and <= '9', ..])
            return true;
        if (IsBlank(trimmed) || trimmed.StartsWith("```"))
            return false;
        if (Cells.IsComment(trimmed))
        {
            TakeComment(trimmed.TrimStart("#%"));
            return false;
        }

        if (separator is not null)
            return trimmed[0] is '-' or '+' or '.' || !TakeBlockTitle(trimmed);
        if (trimmed.TrimEnd('\0').Contains('\0'))
            throw Fault($"this is not text, nor a binary format that is read; {TableFile.Formats}");
        if (++linesBeforeRows > Preamble.MaxLines)
        {
            preamble.ExplainNoRows();
            throw Fault("there is still no row of numbers under a known header; check that this is the table");
        }

        string line = lines.Current.ToString();
        if (TakeTecplot(line.Trim()) || preamble.TakeHeader(line, Line) || TakeTimeTitle(line.Trim()))
            return false;
        separator = preamble.TakeRow(line, Line);
        return separator is not null;
    }

    private void TakeComment(ReadOnlySpan<char> comment)
    {
        comments++;
        AddLabels(TimeLabel.AllIn(comment, Line));
        if (separator is null && comments <= Preamble.MaxLines)
            preamble.TakeComment(comment.ToString(), Line);
        else if (comment.Length < 200 && preamble.HeaderIn(comment.ToString(), Line) is { } again)
            RequireSameHeader(again.Names);
    }

    /// <summary>Files that were joined end to end may have their columns in different orders.</summary>
    private void RequireSameHeader(string[] names)
    {
        string[] keys = [.. names.Select(QuantityNames.Key)];
        string[] first = [.. (Header?.Names ?? names).Select(QuantityNames.Key)];
        if (!keys.SequenceEqual(first) && keys.Order(StringComparer.Ordinal).SequenceEqual(first.Order(StringComparer.Ordinal)))
            throw Fault($"the columns are in another order than on line {Header!.Line}; put each part in a file of its own");
    }

    private void AddLabels(TimeLabel[] found)
    {
        StartsBlock |= found.Length > 0;
        labels.AddRange(found.Take(MaxLabels - labels.Count));
    }

    private bool TakeBlockTitle(ReadOnlySpan<char> trimmed)
    {
        if (trimmed.Length > 1000 || !(char.IsLetter(trimmed[0]) || trimmed[0] == '"' || tecplot.Zones > 0))
            return false;
        bool isQuoted = trimmed.TrimEnd() is ['"', .. var inside, '"'] && !inside.Contains('"');
        bool mayGiveTime = trimmed.ContainsAny('=', ':') || trimmed[0] is 't' or 'T';
        if (!isQuoted && !mayGiveTime && !trimmed.StartsWith("ZONE", StringComparison.OrdinalIgnoreCase))
            return false;
        string line = trimmed.TrimEnd().ToString();
        if (TakeTecplot(line) || TakeTimeTitle(line))
            return true;
        if (!isQuoted || !char.IsLetter(line[1]) || NumberText.IsNumber(line[1..^1]))
            return false;
        StartsBlock = true;
        blockTitles++;
        return true;
    }

    private bool TakeTecplot(string line)
    {
        int zones = tecplot.Zones;
        if (line.StartsWith("TITLE", StringComparison.Ordinal) && line.Contains('=', StringComparison.Ordinal))
        {
            comments++;
            return true;
        }

        if (line.Length > 10_000 || !tecplot.Take(line, Line))
            return false;
        if (tecplot.Zones > zones)
        {
            StartsBlock = true;
            blockTitles++;
        }

        if (tecplot.Zones > 0)
            AddLabels(TimeLabel.AllIn(line, Line));
        if (separator is null && tecplot.Variables.Count > 0)
            preamble.TakeVariables([.. tecplot.Variables], tecplot.VariablesLine);
        else if (tecplot.Variables.Count > 0)
            RequireSameHeader([.. tecplot.Variables]);
        return true;
    }

    private bool TakeTimeTitle(string line)
    {
        TimeLabel[] found = char.IsAsciiDigit(line[0]) ? [] : TimeLabel.AllIn(line, Line);
        if (found.Length == 0 || HasCellsOfNumbers(line))
            return false;
        AddLabels(found);
        blockTitles++;
        return true;
    }

    /// <summary>Files that were joined end to end repeat it.</summary>
    private bool RepeatsHeader() => Header is { } header && this[Math.Min(1, Count - 1)] is [> '9', ..]
        && Cells.Texts(lines.Current.ToString(), separator!.Value, isHeader: true).SequenceEqual(header.Names);

    private void Finish()
    {
        if (separator is null)
        {
            preamble.ExplainNoRows();
            return;
        }

        tecplot.FinishZone();
        if (rules.AllowsAnyTitle)
            return;

        // A count of cells or of intervals, for the table or for each block, may stand above it.
        if (Titles.FirstOrDefault(title => title.Count is { } count && Rows % count != 0 && Rows % (count + 1) != 0) is { } stray)
        {
            string remedy = $"correct it, or {rules.HowToSkip(stray.Line)}";
            throw LineReader.Fault(stray.Line, $"{stray.Count} is neither a whole row nor a count of the {Rows} rows; {remedy}");
        }
    }
}
