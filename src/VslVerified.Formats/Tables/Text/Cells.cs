using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace VslVerified.Formats;

/// <summary>Cuts a line into cells. A space as the separator stands for any run of white space.</summary>
internal static class Cells
{
    /// <summary>A line is cut into no more cells than this. A row that has so many is refused.</summary>
    public const int MaxCount = 1_100_000;

    /// <summary>A unit in brackets is no longer than this.</summary>
    private const int MaxBracket = 60;

    private const char FirstBare = '(';
    private const char LastBare = '~';
    private const int BareSpan = LastBare - FirstBare;

    private static readonly SearchValues<char> Spaces = SearchValues.Create(" \t\v\u00A0\u2002\u2003\u2007\u2009\u202F\u3000");

    /// <summary>In the order that they are tried. Decimal commas go with the earlier ones, and with spaces.</summary>
    public static ReadOnlySpan<char> Separators => ['\t', ';', ',', '|', ' '];

    /// <summary>The cell without the spaces and quotes around it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ReadOnlySpan<char> Clean(ReadOnlySpan<char> cell) =>
        !cell.IsEmpty && IsBare(cell[0]) && IsBare(cell[^1]) ? cell : Trimmed(cell);

    public static string[] Texts(string line, char separator, bool isHeader = false)
    {
        List<Range> cells = [];
        Split(line, separator, cells, isHeader);
        return [.. cells.Select(cell => Clean(line.AsSpan(cell)).ToString())];
    }

    /// <summary>A separator does not count between double quotes, nor in a header between brackets.</summary>
    public static void Split(ReadOnlySpan<char> line, char separator, List<Range> cells, bool isHeader = false)
    {
        cells.Clear();
        if (!isHeader && separator != ' ' && TrySplitBare(line, separator, cells))
            return;
        cells.Clear();
        bool words = separator == ' ';
        for (int i = 0; i <= line.Length && cells.Count < MaxCount; i++)
        {
            while (i < line.Length && char.IsWhiteSpace(line[i]) && (words || line[i] != separator))
                i++;
            bool mayBeComment = cells.Count > 0 && !isHeader;
            if (words && (i == line.Length || (mayBeComment && IsComment(line[i..]))))
                return;
            int start = i;
            if (i < line.Length && line[i] == '"')
                i = AfterQuotes(line, i);
            i = isHeader ? EndOfName(line, i, separator) : EndOfCell(line, i, separator);

            // A word in brackets is the unit of the one before.
            bool isUnit = words && line[start] is '(' or '[' && (isHeader || line[i - 1] is ')' or ']');
            if (isUnit && cells.Count > 0)
                cells[^1] = cells[^1].Start..i;
            else
                cells.Add(start..i);
        }
    }

    public static bool IsComment(ReadOnlySpan<char> text) => text is ['#' or '%', ..] && !NumberText.IsSpreadsheetError(text);

    /// <summary>True only for a character that is neither white space nor a quote.</summary>
    private static bool IsBare(char letter) => char.IsBetween(letter, FirstBare, LastBare);

    /// <summary>
    /// Cuts at every separator, eight characters at a time. False unless all other characters are <see cref="IsBare"/>, so that
    /// no rule for spaces or quotes applies.
    /// </summary>
    private static bool TrySplitBare(ReadOnlySpan<char> line, char separator, List<Range> cells)
    {
        const int Width = 8;
        if (line.Length is < Width or >= MaxCount)
            return false;
        ReadOnlySpan<ushort> letters = MemoryMarshal.Cast<char, ushort>(line);
        int start = 0;
        for (int next = 0; next < letters.Length; next += Width)
        {
            // The last group overlaps the one before, whose separators are shifted out.
            int from = Math.Min(next, letters.Length - Width);
            var group = Vector128.Create(letters.Slice(from, Width));
            var separators = Vector128.Equals(group, Vector128.Create((ushort)separator));
            var bare = Vector128.LessThanOrEqual(group - Vector128.Create((ushort)FirstBare), Vector128.Create((ushort)BareSpan));
            if ((separators | bare) != Vector128<ushort>.AllBitsSet)
                return false;
            for (uint found = separators.ExtractMostSignificantBits() >> (next - from); found != 0; found &= found - 1)
            {
                int end = next + BitOperations.TrailingZeroCount(found);
                cells.Add(start..end);
                start = end + 1;
            }
        }

        cells.Add(start..line.Length);
        return true;
    }

    private static ReadOnlySpan<char> Trimmed(ReadOnlySpan<char> cell)
    {
        cell = cell.Trim();
        return cell is ['"' or '\'', ..] or [.., '"' or '\''] ? cell.Trim("\"'").Trim() : cell;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int EndOfCell(ReadOnlySpan<char> line, int i, char separator)
    {
        int length = separator == ' ' ? line[i..].IndexOfAny(Spaces) : line[i..].IndexOf(separator);
        return length < 0 ? line.Length : i + length;
    }

    private static int EndOfName(ReadOnlySpan<char> line, int i, char separator)
    {
        for (; i < line.Length && !(separator == ' ' ? char.IsWhiteSpace(line[i]) : line[i] == separator); i++)
        {
            if (line[i] is '(' or '[')
                i += Math.Max(0, Ahead(line, i).IndexOfAny(')', ']'));
        }

        return i;
    }

    private static ReadOnlySpan<char> Ahead(ReadOnlySpan<char> line, int i) =>
        line.Slice(i, Math.Min(MaxBracket, line.Length - i));

    /// <summary>Two quotes in a row stand for one. A quote that is never closed is plain text.</summary>
    private static int AfterQuotes(ReadOnlySpan<char> line, int i)
    {
        while (i < line.Length && line[i] == '"' && line[(i + 1)..].IndexOf('"') is >= 0 and int inside)
            i += inside + 2;
        return i;
    }
}
