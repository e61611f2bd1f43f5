using System.Globalization;
using System.Text.RegularExpressions;

namespace VslVerified.Formats;

/// <summary>
/// The lines before a table's first row: titles, comments, a header and units. It finds that row and its separator.
/// </summary>
/// <param name="isHeader">Whether these cells name the columns that are needed.</param>
/// <param name="mayBeText">Whether a column need not hold numbers where no header is known.</param>
/// <param name="allowsOneColumn">Whether a single number is a row.</param>
internal sealed partial class Preamble(Func<string[], bool> isHeader, Func<int, bool> mayBeText, bool allowsOneColumn)
{
    public const int MaxLines = 10_000;

    private const int MaxHeaderLength = 10_000;

    private static readonly string[] SentenceWords = ["OF", "AT", "VS", "VS.", "VERSUS", "AND", "THE", "AGAINST", "OVER", "FOR"];

    private char headerSeparator;
    private bool headerIsComment;

    /// <summary>The names of the columns. An unnamed index column has an empty one.</summary>
    public string[]? Header { get; private set; }

    public long HeaderLine { get; private set; }

    /// <summary>The last line that was neither a comment nor a header.</summary>
    public (long Number, string Text) Title { get; private set; } = (0, "");

    /// <summary>Whether pandas has numbered the columns, after an index column.</summary>
    public bool HasIndex { get; private set; }

    /// <summary>Where every row is known to be needed, a row that is lost as a title is missed anyway.</summary>
    public bool AllowsAnyTitle { get; init; }

    public void TakeComment(string text, long number)
    {
        if (Header is null || headerIsComment)
            _ = TakeHeader(text[(text.IndexOf(':', StringComparison.Ordinal) + 1)..], number, true)
                || TakeHeader(text, number, true);
    }

    /// <summary>The separator if this is the first row, and otherwise null.</summary>
    public char? Take(string line, long number)
    {
        if (TakeHeader(line, number, isComment: false))
            return null;
        if (UnderHeader(line) is { } known)
            return known;
        foreach (char separator in Cells.Separators)
        {
            string[] cells = Cells.Texts(line, separator);
            if (!IsRow(cells))
                continue;
            if (cells is ["", _, _, ..] && cells.Index().Skip(1).All(IsColumnNumber) && !HasIndex)
            {
                HasIndex = true;
                return null;
            }

            RequireNoBrokenRow(cells.Length, separator);
            Header = null;
            return separator;
        }

        if (allowsOneColumn && NumberText.IsNumber(line.Trim()))
            return ' ';
        Title = (number, line.Length <= MaxHeaderLength ? line : line[..MaxHeaderLength]);
        if (!AllowsAnyTitle && StartsWithDecimal().IsMatch(line))
        {
            string text = Formulas.Spelling.Printable(line.Trim());
            throw LineReader.Fault(number, $"'{text}' is no row of numbers; correct it, or start the line with # if it is a title");
        }

        return null;

        static bool IsColumnNumber((int Index, string Item) cell) =>
            cell.Item == (cell.Index - 1).ToString(CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^\s*([-+]?[0-9]*[.,][0-9]|\*{3,}\s*[-0-9.])")]
    private static partial Regex StartsWithDecimal();

    /// <summary>A unit such as 1/km does not.</summary>
    private static bool StartsLikeNumber(string cell) =>
        NumberText.IsNumber(cell) || (cell.TrimStart('+', '-', '.') is [>= '0' and <= '9', ..] and not ['1', '/', ..]);

    private bool IsRow(string[] cells) => cells.Count(NumberText.IsNumber) >= 2
        && cells.Index().All(cell => cell.Item.Length == 0 || mayBeText(cell.Index) || NumberText.IsNumber(cell.Item));

    private bool TakeHeader(string line, long number, bool isComment)
    {
        foreach (char separator in line.Length <= MaxHeaderLength ? Cells.Separators : [])
        {
            string[] cells = Cells.Texts(line, separator, isHeader: true);
            if (!isHeader(cells) || (separator == ' ' && cells.Any(cell => SentenceWords.Contains(cell.ToUpperInvariant()))))
                continue;
            (Header, HeaderLine, headerSeparator, headerIsComment) = (cells, number, separator, isComment);
            return true;
        }

        return false;
    }

    /// <summary>A header in a comment, as NumPy writes it, need not have the separator of the rows.</summary>
    private char? UnderHeader(string line)
    {
        if (Header is not { } header)
            return null;
        string[] own = Cells.Texts(line, headerSeparator);
        foreach (char separator in (char[])[headerSeparator, .. headerIsComment || own.Length == 1 ? Cells.Separators : []])
        {
            string[] cells = Cells.Texts(line, separator);
            if (cells.Length == header.Length && cells.Count(NumberText.IsNumber) >= 2
                && cells.All(cell => cell is not [.., ',']))
                return separator;
        }

        // R writes no name above its row labels.
        bool isLabelled = line.StartsWith("\"1\"", StringComparison.Ordinal);
        if (own.Length == header.Length + 1 && !headerIsComment && isLabelled)
        {
            Header = ["", .. header];
            return headerSeparator;
        }

        // Words in a comment can look like a header by chance, so they are one only above rows that fit.
        bool doubtful = headerSeparator == ' ' && header.Length > 3;
        return !doubtful && own.Any(StartsLikeNumber) ? headerSeparator : null;
    }

    /// <summary>A first row with a slip in it must not pass for a title.</summary>
    private void RequireNoBrokenRow(int count, char separator)
    {
        string[] cells = Cells.Texts(Title.Text, separator);
        if (cells.Length == count && NumberText.IsNumber(cells[0]))
        {
            string cell = Formulas.Spelling.Printable(cells.FirstOrDefault(cell => !NumberText.IsNumber(cell)) ?? Title.Text);
            throw LineReader.Fault(
                Title.Number, $"'{cell}' is not a number; correct it, or start the line with # if it is a title");
        }
    }
}
