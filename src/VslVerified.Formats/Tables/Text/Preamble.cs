using System.Globalization;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>
/// The lines before a table's first row: titles, comments, a header and units. It finds that row and its separator.
/// </summary>
internal sealed class Preamble(TableRules rules)
{
    public const int MaxLines = 20_000;

    private const int MaxHeaderLength = 10_000;

    /// <summary>So much is kept of a title that is not the last.</summary>
    private const int MaxTitleLength = 1000;

    private static readonly string[] SentenceWords =
        ["OF", "AT", "VS", "VS.", "VERSUS", "AND", "THE", "AGAINST", "OVER", "FOR", "BY", "PER", "MATRIX", "IS", "ARE"];

    private readonly List<Title> titles = [];
    private Title? lastComment;
    private Title? headerText;

    public TableHeader? Header { get; private set; }

    /// <summary>The lines that are skipped.</summary>
    public IReadOnlyList<Title> Titles => titles;

    /// <summary>Whether the cells are 0, 1, 2, …, as pandas names columns that have no names.</summary>
    public static bool IsNumbering(IEnumerable<string> cells) =>
        cells.Index().All(cell => cell.Item == cell.Index.ToString(CultureInfo.InvariantCulture));

    /// <summary>The header that a comment holds, as in "columns: t x rho", or null.</summary>
    public TableHeader? HeaderIn(string comment, long number) =>
        NamedHeader(comment[(comment.IndexOf(':', StringComparison.Ordinal) + 1)..], number, isComment: true)
        ?? NamedHeader(comment, number, isComment: true);

    public void TakeComment(string text, long number)
    {
        lastComment = text.Length <= MaxHeaderLength ? new Title(number, text) : null;
        if (Header is null or { IsComment: true })
            Header = HeaderIn(text, number) ?? Header;
    }

    public void TakeVariables(string[] names, long number) => Header = new TableHeader(names, number, ' ', IsComment: false);

    public bool TakeHeader(string line, long number)
    {
        if (TakeNameOfRows(line))
            return true;
        bool mayHeadMatrix = Header is null || !rules.IsHeader(Header.Names) || Header.IsComment;
        TableHeader? header = mayHeadMatrix ? MatrixHeader(line, number) : null;
        header ??= NamedHeader(line, number, isComment: false);
        if (header is null)
            return false;
        DropHeader();
        Header = header;
        headerText = new Title(number, line[..Math.Min(line.Length, MaxTitleLength)]);
        return true;
    }

    /// <summary>The separator if this is the first row. Otherwise it is a title, and the result is null.</summary>
    public char? TakeRow(string line, long number)
    {
        char? underHeader = UnderHeader(line);
        if ((underHeader ?? SeparatorOfRow(line)) is not { } separator)
        {
            if (titles is [.., { Text.Length: > MaxTitleLength } last])
                titles[^1] = last with { Text = last.Text[..MaxTitleLength] };
            titles.Add(new Title(number, line));
            return null;
        }

        int width = Array.FindLastIndex(Cells.Texts(line, separator), cell => cell.Length > 0) + 1;
        if (underHeader is null)
            DropHeader();
        RequireNoBrokenRow(width, title => title.Line == number - 1 ? line.TrimEnd().Length : null);
        Header ??= UnknownHeader(line, separator, width);
        return separator;
    }

    /// <summary>Names the cause, if there is one, why a file has no row.</summary>
    public void ExplainNoRows()
    {
        RequireNoBrokenRow(width: 0, _ => null);
        if (rules.AllowsAnyTitle || Header is not null)
            return;

        // Rows with cells of text are rows only under a header that is understood.
        foreach ((Title first, Title second) in titles.Zip(titles.Skip(1)))
        {
            foreach (char separator in Cells.Separators)
            {
                string[] cells = Cells.Texts(second.Text, separator);
                string[] names = Cells.Texts(first.Text, separator, isHeader: true);
                if (cells.Count(NumberText.IsNumber) >= 2 && names.Length == cells.Length && !names.Any(NumberText.IsNumber))
                {
                    Header = new TableHeader(names, first.Line, separator, IsComment: false);
                    return;
                }
            }
        }
    }

    /// <summary>A unit such as 1/km does not.</summary>
    private static bool StartsLikeNumber(string cell) =>
        NumberText.IsNumber(cell) || (cell.TrimStart('+', '-', '.') is [>= '0' and <= '9', ..] and not ['1', '/', ..]);

    private static bool IsSentence(string[] cells, char separator) =>
        separator == ' ' && cells.Any(cell => SentenceWords.Contains(cell.ToUpperInvariant()));

    private void DropHeader()
    {
        if (Header is { IsComment: false } && headerText is not null)
            titles.Add(headerText);
        Header = null;
    }

    /// <summary>
    /// Under two levels of names, pandas puts that of the columns in the corner, and that of the rows below it.
    /// </summary>
    private bool TakeNameOfRows(string line)
    {
        if (Header is not { IsComment: false, Names: [{ Length: > 0 }, .. var axis] } header || rules.IsMatrixHeader is null)
            return false;
        string[] names = [line.Trim().TrimEnd(header.Separator), .. axis];
        if (!rules.IsMatrixHeader(header.Names, ' ') || !rules.IsMatrixHeader(names, ' ') || names[0].Length == 0)
            return false;
        Header = header with { Names = names };
        return true;
    }

    private TableHeader? NamedHeader(string line, long number, bool isComment)
    {
        foreach (char separator in line.Length <= MaxHeaderLength ? Cells.Separators : [])
        {
            string[] cells = Cells.Texts(line, separator, isHeader: true);
            if (rules.IsHeader(cells) && !IsSentence(cells, separator))
                return new TableHeader(cells, number, separator, isComment);
        }

        return null;
    }

    /// <summary>A header that holds numbers, and so could be taken for a row.</summary>
    private TableHeader? MatrixHeader(string line, long number)
    {
        foreach (char separator in Cells.Separators)
        {
            string[] cells = line.Contains(separator, StringComparison.Ordinal)
                ? Cells.Texts(line, separator, isHeader: true)
                : [];
            bool isOfPandas = cells is ["", "0", ..] && IsNumbering(cells.Skip(1));
            bool isOfR = cells.Length > 1 && line.Trim() == string.Join(' ', cells.Select(cell => $"\"{cell}\""));
            if (isOfPandas || (rules.IsMatrixHeader is { } headsMatrix && (isOfR || headsMatrix(cells, separator))))
                return new TableHeader(cells, number, separator, IsComment: false);
        }

        return null;
    }

    private char? SeparatorOfRow(string line)
    {
        foreach (char separator in Cells.Separators)
        {
            string[] cells = Cells.Texts(line, separator);
            if (cells.Count(NumberText.IsNumber) >= 2 && cells.Index().All(cell => MayStandInRow(cell.Item, cell.Index)))
                return separator;
        }

        return rules.AllowsOneColumn && NumberText.IsNumber(Cells.Clean(line).ToString()) ? ' ' : null;

        bool MayStandInRow(string cell, int column) => cell.Length == 0 || rules.MayBeText(column) || NumberText.IsNumber(cell);
    }

    private char? UnderHeader(string line)
    {
        if (Header is not { } header)
            return null;
        string[] own = Cells.Texts(line, header.Separator);
        bool allowsOthers = header.IsComment || own.Length == 1 || headerText is null;
        foreach (char separator in (char[])[header.Separator, .. allowsOthers ? Cells.Separators : []])
        {
            string[] cells = Cells.Texts(line, separator);
            bool hasNumbers = cells.Count(NumberText.IsNumber) >= 2 && cells.All(cell => cell is not [.., ',']);
            if (cells.Length == header.Names.Length && hasNumbers)
                return separator;
        }

        // R writes no name above its row labels.
        if (own.Length == header.Names.Length + 1 && !header.IsComment && line.StartsWith('"'))
        {
            Header = header.WithIndex();
            return header.Separator;
        }

        // Words can look like a header by chance, so several of them are one only above rows that fit.
        bool isDoubtful = header.Separator == ' ' && header.Names.Length > 3 && own.Length != header.Names.Length;
        bool isUnits = 2 * own.Count(StartsLikeNumber) < own.Length && !StartsLikeNumber(own[0]);
        return !isDoubtful && !isUnits && own.Any(StartsLikeNumber) ? header.Separator : null;
    }

    /// <summary>A line with a word for each column is a header, even if its names mean nothing here.</summary>
    private TableHeader? UnknownHeader(string row, char separator, int width)
    {
        // With spaces any title may have the right number of words. With another separator, units may follow the header.
        foreach (Title title in separator == ' ' ? titles.TakeLast(1) : titles)
        {
            var header =
                new TableHeader(Cells.Texts(title.Text, separator, isHeader: true), title.Line, separator, IsComment: false);
            if (header.Names.Length == width - 1 && row.StartsWith('"'))
                header = header.WithIndex();
            if (Fits(header) && titles.Remove(title))
                return header;
        }

        foreach (char own in lastComment is null ? [] : Cells.Separators)
        {
            var header =
                new TableHeader(Cells.Texts(lastComment!.Text, own, isHeader: true), lastComment.Line, own, IsComment: true);
            if (Fits(header))
                return header;
        }

        return null;

        bool Fits(TableHeader header) => Array.FindLastIndex(header.Names, name => name.Length > 0) + 1 == width
            && !header.Names.Any(NumberText.IsNumber)
            && !IsSentence(header.Names, header.Separator);
    }

    /// <summary>A row with a slip in it must not pass for a title.</summary>
    private void RequireNoBrokenRow(int width, Func<Title, int?> lengthOfRowBelow)
    {
        if (rules.AllowsAnyTitle)
            return;
        Title? broken = titles.Find(title => title.LooksLikeRow(width, lengthOfRowBelow(title), title.Line > Header?.Line));
        if (titles is [{ IsJson: true }, ..] && (broken is not null || width <= 1))
            throw new DataException($"this is JSON, which is not read; {TableFile.Formats}");
        if (broken is not null)
            throw LineReader.Fault(broken.Line, broken.Complaint(rules.HowToSkip(broken.Line)));
    }
}
