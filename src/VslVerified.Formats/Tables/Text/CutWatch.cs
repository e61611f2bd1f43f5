using VslVerified.Formulas;

namespace VslVerified.Formats;

/// <summary>
/// Notices a file that ends in the middle of a number. What is left still reads as one, so the sign is a last line with no
/// line end whose last cell is shorter than the one above it.
/// </summary>
/// <param name="isCoordinate">Whether the last column is t or x, whose text often varies much in length.</param>
internal sealed class CutWatch(bool isCoordinate = false)
{
    /// <summary>The shortest text of a double varies by about this many digits.</summary>
    private const int Jitter = 3;

    private int last = -1;
    private bool isEven = true, isPadded;

    public void See(TextTable table)
    {
        ReadOnlySpan<char> cell = table[table.Count - 1];
        int mark = cell.IndexOfAny('.', ',');
        int tail = mark < 0 ? 0 : cell.Length - mark;
        if (IsShort(cell, tail) && table.EndsInCell && cell is [] or [.., (>= '0' and <= '9') or '.' or ','])
            throw table.Fault(Complaint(cell.ToString()));
        isEven &= last < 0 || tail == last;
        isPadded = isPadded || (tail > 2 && (cell[^1] == '0' || cell.ContainsAny("eEdD")));
        last = tail;
    }

    private static string Complaint(string cell) =>
        $"the file ends at '{Spelling.Printable(cell)}', which is shorter than the number above it, so it looks cut short; "
        + "if it is whole, end it with a line break";

    /// <summary>A final zero or an exponent shows a fixed format. A plain 1 is what u is at the bottleneck.</summary>
    private bool IsShort(ReadOnlySpan<char> cell, int tail)
    {
        if (isEven && isPadded)
            return tail < last;
        return !isCoordinate && cell is not ("1" or "1.0") && tail + Jitter < last;
    }
}
