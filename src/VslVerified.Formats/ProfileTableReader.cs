using System.Text.RegularExpressions;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>
/// Reads a table of positions and densities. Title lines, comments and blank lines are passed over. A header picks the two
/// columns by name; without one there must be exactly two, x first.
/// </summary>
internal sealed partial class ProfileTableReader(string name)
{
    private const int MaxLineLength = 10_000;

    private static readonly char[] Separators = ['\t', ';', ',', '|', ' '];
    private static readonly string[] PositionNames = ["X", "POSITION", "POS", "DISTANCE", "Z"];
    private static readonly string[] DensityNames = ["RHO", "RHO0", "RHO_0", "DENSITY", "Ρ", "Ρ0"];

    private readonly List<Rational> positions = [];
    private readonly List<Rational> densities = [];
    private Layout? layout;
    private char decimalMark;
    private int lineNumber;

    /// <exception cref="ScenarioException">The message names the line.</exception>
    public static TableProfile Read(string name, byte[] bytes)
    {
        var reader = new ProfileTableReader(Spelling.Printable(name, 200));
        foreach (ReadOnlySpan<char> line in TextDecoding.Decode(bytes).AsSpan().EnumerateLines())
            reader.Take(line);
        return reader.positions.Count > 0
            ? new TableProfile(reader.positions, reader.densities)
            : throw reader.Fault("the file ends without a row of numbers; give two columns under the header x,rho");
    }

    private static string[] Split(string line, char separator) =>
    [
        .. (separator == ' ' ? Words() : Cells(separator)).Matches(line).Select(match => match.Groups[1].Value.Trim().Trim('"', '\'').Trim()),
    ];

    private static Regex Cells(char separator) => separator switch { '\t' => TabCells(), ';' => SemicolonCells(), ',' => CommaCells(), _ => BarCells() };

    /// <summary>The columns with one of these names, whatever their case, and with or without a unit in brackets.</summary>
    private static int[] Find(string[] cells, string[] names) =>
        [.. Enumerable.Range(0, cells.Length).Where(i => names.Contains(cells[i].Split('(', '[')[0].Trim().ToUpperInvariant()))];

    private static string Normal(string cell) => cell.Replace(',', '.').Replace('−', '-').Replace('D', 'e').Replace('d', 'e');

    [GeneratedRegex("""("[^"]*"|\S+(?:\s+[(\[][^)\]]*[)\]])?)""")]
    private static partial Regex Words();

    [GeneratedRegex("""(?<=^|\t)( *"[^"]*" *|[^\t]*)""")]
    private static partial Regex TabCells();

    [GeneratedRegex("""(?<=^|;)( *"[^"]*" *|[^;]*)""")]
    private static partial Regex SemicolonCells();

    [GeneratedRegex("""(?<=^|,)( *"[^"]*" *|[^,]*)""")]
    private static partial Regex CommaCells();

    [GeneratedRegex("""(?<=^|\|)([^|]*)""")]
    private static partial Regex BarCells();

    private void Take(ReadOnlySpan<char> raw)
    {
        lineNumber++;
        if (raw.Length > MaxLineLength)
            throw Fault("the line has more than 10000 characters; save the table as text, with one point on each line");
        bool comment = raw.TrimStart() is ['#' or '%', ..];
        string line = (comment ? raw.TrimStart().TrimStart("#%") : raw).ToString();
        if (line.All(c => char.IsWhiteSpace(c) || Separators.Contains(c) || c == '"'))
            return;
        if (positions.Count == 0 && Header(line) is { } header)
            layout = header;
        else if (!comment && (layout ??= Headerless(line)) is { } known)
            TakeRow(line, known);
    }

    private Layout? Header(string line)
    {
        foreach (char separator in Separators)
        {
            string[] cells = Split(line, separator);
            switch (Find(cells, PositionNames), Find(cells, DensityNames))
            {
                case ([int x], [int density]):
                    // A sentence can mention both words, so spaces alone mark a header only for a short line.
                    if (separator != ' ' || cells.Length <= 3)
                        return new Layout(separator, x, density, cells.Length);
                    break;
                case ([_, ..], [_, ..]) when separator != ' ':
                    throw Fault("several columns could be x or rho; rename the ones that are not meant");
            }
        }

        return null;
    }

    private Layout? Headerless(string line)
    {
        foreach (char separator in Separators)
        {
            string[] cells = Split(line, separator);
            if (cells.Length < 2 || !cells.All(cell => cell.Length == 0 || Rational.TryParse(Normal(cell), out _)) || cells.Count(cell => cell.Length > 0) < 2)
                continue;
            return cells.Skip(2).All(cell => cell.Length == 0)
                ? new Layout(separator, 0, 1, cells.Length)
                : throw Fault("the row has more than two numbers, and no header names the columns x and rho; add one");
        }

        return null;
    }

    private void TakeRow(string line, Layout columns)
    {
        // Units may stand on a line of their own, under the header.
        if (positions.Count == 0 && !line.Any(char.IsAsciiDigit))
            return;
        string[] cells = Split(line, columns.Separator);
        if (positions.Count == 0 && cells.Length == 1)
        {
            // A header in a comment, as NumPy writes it, need not have the separator of the rows.
            char separator = Array.Find(Separators, other => Split(line, other).Length == columns.Count);
            cells = separator == default ? cells : Split(line, (layout = columns with { Separator = separator }).Separator);
        }

        if (cells.Length <= Math.Max(columns.Position, columns.Density) || cells.Skip(columns.Count).Any(cell => cell.Length > 0))
            throw Fault(FormattableString.Invariant($"the row has {cells.Length} cells where {columns.Count} are expected; with decimal commas, separate cells by ';'"));
        if (positions.Count == TableProfile.MaxPoints)
            throw Fault("the table has more than 100000 points; thin it out");
        positions.Add(Number(cells[columns.Position]));
        densities.Add(Number(cells[columns.Density]));
        if (positions is [.., var before, var last] && last <= before)
            throw Fault($"x must increase, but {last} follows {before}; sort the table and drop repeats");
    }

    private Rational Number(string cell)
    {
        if (cell.Length == 0)
            throw Fault("a cell is empty; fill it in or drop the row");
        if (Rational.Read(Normal(cell), out Rational value) is not null)
            throw Fault(Rational.Read(Spelling.Printable(cell, 200), out _) ?? "this is not a number");
        char mark = cell.FirstOrDefault(c => c is '.' or ',');
        if (mark != default && decimalMark != default && mark != decimalMark)
            throw Fault($"'{cell}' has '{mark}' where earlier numbers have '{decimalMark}'; use one decimal mark and no thousands separator");
        decimalMark = mark == default ? decimalMark : mark;
        return value;
    }

    private ScenarioException Fault(string problem) => new("initial.table", $"{name}, line {lineNumber}: {problem}");

    private sealed record Layout(char Separator, int Position, int Density, int Count);
}
