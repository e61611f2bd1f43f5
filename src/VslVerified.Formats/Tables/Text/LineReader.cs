using System.Buffers;
using VslVerified.Conformance;

namespace VslVerified.Formats;

/// <summary>The lines of a text, one at a time and without copies.</summary>
internal sealed class LineReader(TextReader text)
{
    /// <summary>Room for a matrix row of half a million numbers in full.</summary>
    private const int MaxLength = 1 << 24;

    private static readonly SearchValues<char> Ends = SearchValues.Create("\n\r\f\u0085\u2028\u2029");

    private char[] buffer = new char[1 << 12];
    private int start, length, next, filled;
    private bool afterReturn;

    /// <summary>The line without its end. It lasts until the next one is read.</summary>
    public ReadOnlySpan<char> Current => buffer.AsSpan(start, length);

    public long Number { get; private set; }

    /// <summary>False for a last line that has no line end.</summary>
    public bool IsEnded { get; private set; }

    public static DataException Fault(long line, string problem) =>
        new(FormattableString.Invariant($"line {Math.Max(line, 1)}: {problem}"));

    public bool Next()
    {
        if (afterReturn && (next < filled || Fill()) && buffer[next] == '\n')
            next++;
        int searched = 0, end;
        while ((end = buffer.AsSpan((next + searched)..filled).IndexOfAny(Ends)) < 0)
        {
            searched = filled - next;
            if (!Fill())
                break;
        }

        IsEnded = end >= 0;
        start = next;
        length = searched + Math.Max(end, 0);
        afterReturn = IsEnded && buffer[start + length] == '\r';
        next += length + (IsEnded ? 1 : 0);
        int marks = length - Current.TrimStart('\uFEFF').Length;
        start += marks;
        length -= marks;
        length = Current.TrimEnd('\u001A').Length;
        Number += IsEnded || length > 0 ? 1 : 0;
        return IsEnded || length > 0;
    }

    private bool Fill()
    {
        if (next > 0)
            Array.Copy(buffer, next, buffer, 0, filled - next);
        filled -= next;
        next = 0;
        if (filled == MaxLength)
            throw Fault(
                Number + 1, "the line has more than 16 million characters; save the table as text, with one point on each line");
        if (filled == buffer.Length)
            Array.Resize(ref buffer, 4 * filled);
        int count = text.Read(buffer, filled, buffer.Length - filled);
        filled += count;
        return count > 0;
    }
}
