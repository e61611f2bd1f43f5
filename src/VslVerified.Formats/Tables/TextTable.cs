using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>
/// The one reader of text tables. It passes over titles, comments and blank lines, finds the header and the separator, and
/// gives the rows one at a time.
/// </summary>
internal sealed class TextTable(TextReader text, Preamble preamble)
{
    private readonly LineReader lines = new(text);
    private readonly List<Range> cells = [];
    private char? separator;
    private char decimalMark;
    private int preambleLines;

    public TextTable(TextReader text, Func<string[], bool> isHeader)
        : this(text, new Preamble(isHeader, _ => false, allowsOneColumn: false))
    {
    }

    /// <summary>Known from the first row on.</summary>
    public string[]? Header => preamble.Header;

    /// <summary>Hears each short comment, without its mark.</summary>
    public Action<string>? OnComment { get; init; }

    public long Line => lines.Number;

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

    public ReadOnlySpan<char> this[int column] => Cells.Clean(lines.Current[cells[column]]);

    public DataException Fault(string problem) => LineReader.Fault(Line, problem);

    public DataException HeaderFault(string problem) => LineReader.Fault(preamble.HeaderLine, problem);

    /// <summary>Moves to the next row. False at the end.</summary>
    public bool Next()
    {
        while (lines.Next())
        {
            ReadOnlySpan<char> line = lines.Current, trimmed = line.TrimStart();
            if (Cells.IsComment(trimmed))
                TakeComment(trimmed.TrimStart("#%"));
            else if (!IsBlank(trimmed) && !trimmed.StartsWith("```") && (separator ??= Start(line)) is { } known)
            {
                Cells.Split(line, known, cells);
                if (Count > 0 && !RepeatsHeader())
                    return true;
            }
        }

        return false;
    }

    public void RequireCells(int least, int most)
    {
        if (Count >= least && (Count <= most || Filled <= most))
            return;
        string remedy = Count < least ? "the file may be cut short, so complete the row or drop it"
            : separator == ',' ? "with decimal commas, separate cells by ';'"
            : "give each row the same columns, and start other lines with #";
        throw Fault(FormattableString.Invariant($"the row has {Count} cells where {most} are expected; {remedy}"));
    }

    /// <summary>A cell as a double. It may be NaN, infinite or blank.</summary>
    public Reading Number(int column)
    {
        ReadOnlySpan<char> cell = this[column];
        if (cell.IsEmpty)
            return Reading.Blank;
        if (!NumberText.TryRead(cell, out Reading reading, out char mark))
            throw NotANumber(cell);
        if (mark != default && decimalMark != default && mark != decimalMark)
        {
            throw Fault($"'{cell}' has '{mark}' where earlier numbers have '{decimalMark}'; "
                + "use one decimal mark and no thousands separator");
        }

        decimalMark = mark == default ? decimalMark : mark;
        return reading;
    }

    /// <summary>A cell as the exact decimal that it shows.</summary>
    public Rational Exact(int column) =>
        Number(column).IsBlank ? throw Fault("a cell is empty; fill it in or drop the row")
        : Rational.Read(NumberText.Plain(this[column]), out Rational value) is { } problem ? throw Fault(problem)
        : value;

    private static bool IsBlank(ReadOnlySpan<char> line)
    {
        foreach (char c in line)
        {
            if (c is not (',' or ';' or '|' or '"') && !char.IsWhiteSpace(c))
                return false;
        }

        return true;
    }

    private DataException NotANumber(ReadOnlySpan<char> cell) =>
        Fault(Rational.Read(Spelling.Printable(cell.ToString(), 200), out _) ?? "this is not a number; retype it");

    private void TakeComment(ReadOnlySpan<char> comment)
    {
        if (separator is null && preambleLines++ < Preamble.MaxLines)
            preamble.TakeComment(comment.ToString(), Line);
        if (comment.Length < 200)
            OnComment?.Invoke(comment.ToString());
    }

    private char? Start(ReadOnlySpan<char> line) =>
        line.TrimEnd('\0').Contains('\0') ? throw Fault("this is not text; save the table as CSV, or as a NumPy .npy file")
        : ++preambleLines > 2 * Preamble.MaxLines ? throw Fault("there is still no row of numbers; check that this is the table")
        : preamble.Take(line.ToString(), Line);

    /// <summary>Files that were joined end to end repeat it.</summary>
    private bool RepeatsHeader() => Header is { } header && this[Math.Min(1, Count - 1)] is [> '9', ..]
        && Cells.Texts(lines.Current.ToString(), separator!.Value, isHeader: true).SequenceEqual(header);
}
