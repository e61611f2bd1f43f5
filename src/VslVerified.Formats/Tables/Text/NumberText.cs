using System.Globalization;
using System.Text.RegularExpressions;
using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Numbers as programs print them: with a point or a comma, with E or D, and as Fortran's <c>0.1-119</c>.</summary>
internal static partial class NumberText
{
    private const int MaxWholeDigits = 19;

    private static readonly string[] SpreadsheetErrors = ["#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!"];
    private static readonly string[] Infinities = ["INF", "INFINITY", "∞"];
    private static readonly string[] Undefined = ["NAN", "NA", "N/A", "NANQ", "NANS", "QNAN", "SNAN", "NAN(IND)", "NAN(SNAN)"];

    /// <summary>The powers of ten that are doubles.</summary>
    private static ReadOnlySpan<double> Tens =>
    [
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11,
        1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
    ];

    public static bool IsNumber(string cell) => TryRead(cell, out _, out _);

    /// <summary>As in 0.7+0i or (0.7+0j).</summary>
    public static bool IsComplex(ReadOnlySpan<char> cell) => Complex().IsMatch(cell);

    /// <summary>Why a cell is no number, with the remedy.</summary>
    public static string Complaint(ReadOnlySpan<char> cell)
    {
        string text = Spelling.Printable(cell.ToString(), 200);
        if (IsComplex(cell))
            return $"'{text}' is a complex number; save the real part, and find out why the solver left the real numbers";
        if (cell.Contains('*'))
            return $"'{text}' holds the stars of a number that overflowed its field; widen the format, or mend the solver";
        if (cell.Count('.') > 1 && char.IsAsciiDigit(cell[^1]))
            return $"'{text}' is not a number; if numbers have run together, print a space between them";
        return Rational.Read(text, out _) ?? "this is not a number; retype it";
    }

    /// <summary>The shortest decimal that gives a stored number, which is most likely the one that was typed.</summary>
    public static Rational Shortest(Reading number)
    {
        if (!number.IsFinite)
            throw new DataException("a value is NaN or infinite; fill it in or drop it");
        bool isSingle = number.Precision == Precision.OfSingle;
        return Rational.Parse(isSingle ? ((float)number.Value).ToString(CultureInfo.InvariantCulture) : number.ToString());
    }

    /// <summary>Whether the text starts with what a spreadsheet prints for a value that it could not compute.</summary>
    public static bool IsSpreadsheetError(ReadOnlySpan<char> text)
    {
        foreach (string error in SpreadsheetErrors)
        {
            if (text.StartsWith(error))
                return true;
        }

        return false;
    }

    /// <summary>A double next to a decimal, or NaN or infinity for their many spellings. Also its decimal mark, if any.</summary>
    public static bool TryRead(ReadOnlySpan<char> cell, out Reading reading, out char mark)
    {
        reading = default;
        if (!TryScan(cell, out Parts parts))
        {
            mark = default;
            return TryReadSpecial(cell, out reading);
        }

        int power = parts.Exponent - parts.Decimals;
        double size = 0;
        if (parts.Digits is > 0 and <= MaxWholeDigits && power <= 0 && -power < Tens.Length)
            size = Quotient(parts.Whole, Tens[-power]);
        else if (parts.Digits > 0)
            size = Math.Max(double.Epsilon, Math.Abs(Nearest(cell, parts)));
        var precision = new Precision((short)parts.Digits, (short)Math.Clamp(-power, -9999, 9999));
        reading = new Reading(parts.IsNegative && size > 0 ? -size : size, precision);
        mark = parts.Mark;
        return true;
    }

    /// <summary>The decimal as <see cref="Rational"/> reads it, or the cell itself if it is none.</summary>
    public static string Plain(ReadOnlySpan<char> cell) =>
        (TryScan(cell, out Parts parts) ? Plain(cell, parts, new char[cell.Length + 1]) : cell).ToString();

    [GeneratedRegex(@"^\(?[-+]?[0-9.]+(?:e[-+]?[0-9]+)? ?[-+] ?[0-9.]+(?:e[-+]?[0-9]+)?(?:i|j|im)\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Complex();

    /// <summary>
    /// The digits are split into two exact doubles, and the remainder of the first division is exact. The correction is a few
    /// units in the last place and is good to 2^-52 of itself, so the sum is the nearest double, or next to a tie its neighbour.
    /// </summary>
    private static double Quotient(ulong whole, double ten)
    {
        double high = whole;
        double low = unchecked((long)(whole - (ulong)high));
        double first = high / ten;
        return first + ((Math.FusedMultiplyAdd(-first, ten, high) + low) / ten);
    }

    private static double Nearest(ReadOnlySpan<char> cell, in Parts parts) =>
        double.Parse(Plain(cell, parts, stackalloc char[cell.Length + 1]), NumberStyles.Float, CultureInfo.InvariantCulture);

    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> cell, scoped in Parts parts, Span<char> buffer)
    {
        int count = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            if (i == parts.MantissaLength)
                buffer[count++] = 'e';
            if (!char.IsAsciiLetter(cell[i]))
                buffer[count++] = cell[i] switch { ',' => '.', '−' => '-', char other => other };
        }

        return buffer[..count];
    }

    private static bool TryScan(ReadOnlySpan<char> cell, out Parts parts)
    {
        parts = default;
        int first = cell is ['+' or '-' or '−', ..] ? 1 : 0;
        if (cell.Length > Rational.MaxTextLength)
            return false;
        ulong whole = 0;
        int digits = 0;
        int point = -1;
        int i = first;
        for (; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9)
            {
                whole = unchecked((10 * whole) + digit);
                digits += (digits | (int)digit) != 0 ? 1 : 0;
            }
            else if (cell[i] is '.' or ',' && point < 0)
                point = i;
            else
                break;
        }

        parts.Whole = whole;
        parts.Digits = digits;
        parts.Mark = point < 0 ? default : cell[point];
        parts.Decimals = point < 0 ? 0 : i - point - 1;
        parts.MantissaLength = i;
        parts.IsNegative = first == 1 && cell[0] != '+';
        bool hasDigit = i - first > (parts.Mark == default ? 0 : 1);
        return hasDigit && (i == cell.Length || TryScanExponent(cell[i..], parts.Mark != default, out parts.Exponent));
    }

    /// <summary>Fortran drops the letter to make room for a third digit.</summary>
    private static bool TryScanExponent(ReadOnlySpan<char> text, bool afterMark, out int exponent)
    {
        exponent = 0;
        if (text[0] is 'e' or 'E' or 'd' or 'D')
            text = text[1..];
        else if (!afterMark || text is not ['+' or '-', _, _, _])
            return false;
        ReadOnlySpan<char> digits = text is ['+' or '-' or '−', ..] ? text[1..] : text;
        foreach (char digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
                return false;
            exponent = Math.Min((10 * exponent) + (digit - '0'), 99_999);
        }

        exponent *= text is ['-' or '−', ..] ? -1 : 1;
        return !digits.IsEmpty;
    }

    /// <summary>Fortran prints stars for a number that does not fit its field, and old Microsoft runtimes print 1.#INF.</summary>
    private static bool TryReadSpecial(ReadOnlySpan<char> cell, out Reading reading)
    {
        string word = cell.Length > 40 ? "" : cell.TrimStart("+-−").ToString().ToUpperInvariant();
        bool infinite = Infinities.Contains(word);
        double infinity = cell is ['-' or '−', ..] ? double.NegativeInfinity : double.PositiveInfinity;
        reading = Reading.Of(infinite ? infinity : double.NaN);
        bool isUndefined = Undefined.Contains(word) || IsSpreadsheetError(word) || word is ['1', '.', '#', ..];
        bool isStars = word.Length > 1 && word.All(letter => letter == '*');
        return infinite || isUndefined || isStars;
    }

    /// <summary>
    /// The digits count from the first that is not zero. <see cref="Whole"/> holds them if there are at most 19.
    /// </summary>
    private struct Parts
    {
        public ulong Whole;
        public int Digits, Decimals, Exponent, MantissaLength;
        public char Mark;
        public bool IsNegative;
    }
}
