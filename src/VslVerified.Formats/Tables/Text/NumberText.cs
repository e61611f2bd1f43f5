using System.Buffers.Binary;
using System.Globalization;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Numbers as programs print them: with a point or a comma, with E or D, and as Fortran's <c>0.1-119</c>.</summary>
internal static partial class NumberText
{
    private const int MaxWholeDigits = 19;

    private static readonly string[] SpreadsheetErrors =
    [
        "#N/A", "#DIV/0!", "#NUM!", "#VALUE!", "#REF!", "#NAME?", "#NULL!", "#GETTING_DATA", "#SPILL!", "#CALC!", "#FIELD!",
        "#BLOCKED!", "#CONNECT!", "#BUSY!", "#UNKNOWN!", "#PYTHON!", "#ERROR!",
    ];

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
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryRead(ReadOnlySpan<char> cell, out Reading reading, out char mark)
    {
        if (!TryScan(cell, out Parts parts))
        {
            Reading? special = Special(cell);
            reading = special.GetValueOrDefault();
            mark = default;
            return special.HasValue;
        }

        int power = parts.Exponent - parts.Decimals;
        double size = 0;
        if (parts.Digits is > 0 and <= MaxWholeDigits && power <= 0 && -power < Tens.Length)
            size = Quotient(parts.Whole, Tens[-power]);
        else if (parts.Digits > 0)
            size = Math.Max(double.Epsilon, Math.Abs(Nearest(cell, parts.MantissaLength)));
        var precision = new Precision((short)parts.Digits, (short)Math.Clamp(-power, -9999, 9999));
        reading = new Reading(parts.IsNegative && size > 0 ? -size : size, precision);
        mark = parts.Mark;
        return true;
    }

    /// <summary>The decimal as <see cref="Rational"/> reads it, or the cell itself if it is none.</summary>
    public static string Plain(ReadOnlySpan<char> cell) =>
        (TryScan(cell, out Parts parts) ? Plain(cell, parts.MantissaLength, new char[cell.Length + 1]) : cell).ToString();

    [GeneratedRegex(@"^\(?[-+]?[0-9.]+(?:e[-+]?[0-9]+)? ?[-+] ?[0-9.]+(?:e[-+]?[0-9]+)?(?:i|j|im)\)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Complex();

    /// <summary>
    /// Up to 2^53 the digits are a double, and one division gives the nearest. Beyond that they are split into two exact doubles,
    /// and the remainder of the first division is exact. The correction is a few units in the last place and is good to 2^-52 of
    /// itself, so the sum is the nearest double, or next to a tie its neighbour.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Quotient(ulong whole, double ten)
    {
        if (whole <= 1UL << 53)
            return (long)whole / ten;
        double high = whole;
        double low = unchecked((long)(whole - double.ConvertToIntegerNative<ulong>(high)));
        double first = high / ten;
        return first + ((Math.FusedMultiplyAdd(-first, ten, high) + low) / ten);
    }

    private static double Nearest(ReadOnlySpan<char> cell, int mantissaLength) => double.Parse(
        Plain(cell, mantissaLength, stackalloc char[cell.Length + 1]), NumberStyles.Float, CultureInfo.InvariantCulture);

    private static ReadOnlySpan<char> Plain(ReadOnlySpan<char> cell, int mantissaLength, Span<char> buffer)
    {
        int count = 0;
        for (int i = 0; i < cell.Length; i++)
        {
            if (i == mantissaLength)
                buffer[count++] = 'e';
            if (!char.IsAsciiLetter(cell[i]))
                buffer[count++] = cell[i] switch { ',' => '.', '−' => '-', char other => other };
        }

        return buffer[..count];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool TryScan(ReadOnlySpan<char> cell, out Parts parts)
    {
        parts = default;
        int first = cell is ['+' or '-' or '−', ..] ? 1 : 0;
        if (cell.Length > Rational.MaxTextLength)
            return false;
        int end = AppendDigits(cell, first, ref parts.Whole);
        int count = end - first;
        if (end < cell.Length && cell[end] is '.' or ',')
        {
            int point = end;
            parts.Mark = cell[point];
            end = AppendDigits(cell, point + 1, ref parts.Whole);
            parts.Decimals = end - point - 1;
            count += parts.Decimals;
        }

        parts.Digits = count - LeadingZeros(cell[first..end]);
        parts.MantissaLength = end;
        parts.IsNegative = first == 1 && cell[0] != '+';
        int? exponent = end == cell.Length ? 0 : Exponent(cell[end..], afterMark: parts.Mark != default);
        parts.Exponent = exponent.GetValueOrDefault();
        return count > 0 && exponent.HasValue;
    }

    /// <summary>Appends the digits from this index on to a number, modulo 2^64, and returns the index after them.</summary>
    /// <remarks>
    /// Four characters are read as one word, with 16 bits for each. They are digits if each is 0x30 to 0x3F and stays so when 6
    /// is added. One product then leaves 1000a + 100b + 10c + d in the top 16 bits, since no part of it exceeds 9999 and carries.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int AppendDigits(ReadOnlySpan<char> cell, int index, ref ulong number)
    {
        const ulong Each = 0x0001_0001_0001_0001;
        const ulong Weights = (1000UL << 48) | (100UL << 32) | (10UL << 16) | 1;
        ulong whole = number;
        for (; index + 4 <= cell.Length; index += 4)
        {
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(MemoryMarshal.AsBytes(cell.Slice(index, 4)));
            ulong values = word ^ ('0' * Each);
            if (((values | unchecked(values + (6 * Each))) & (0xFFF0 * Each)) != 0)
                break;
            whole = unchecked((10_000 * whole) + ((values * Weights) >> 48));
        }

        for (; index < cell.Length && char.IsAsciiDigit(cell[index]); index++)
            whole = unchecked((10 * whole) + (ulong)(cell[index] - '0'));
        number = whole;
        return index;
    }

    /// <summary>The zeros before the first other digit, on either side of the decimal mark.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int LeadingZeros(ReadOnlySpan<char> mantissa)
    {
        int zeros = 0;
        foreach (char letter in mantissa)
        {
            if (letter > '0')
                break;
            zeros += letter == '0' ? 1 : 0;
        }

        return zeros;
    }

    /// <summary>Null if the text is no exponent. Fortran drops the letter to make room for a third digit.</summary>
    private static int? Exponent(ReadOnlySpan<char> text, bool afterMark)
    {
        int exponent = 0;
        if (text[0] is 'e' or 'E' or 'd' or 'D')
            text = text[1..];
        else if (!afterMark || text is not ['+' or '-', _, _, _])
            return null;
        ReadOnlySpan<char> digits = text is ['+' or '-' or '−', ..] ? text[1..] : text;
        foreach (char digit in digits)
        {
            if (!char.IsAsciiDigit(digit))
                return null;
            exponent = Math.Min((10 * exponent) + (digit - '0'), 99_999);
        }

        exponent *= text is ['-' or '−', ..] ? -1 : 1;
        return digits.IsEmpty ? null : exponent;
    }

    /// <summary>Fortran prints stars for a number that does not fit its field, and old Microsoft runtimes print 1.#INF.</summary>
    private static Reading? Special(ReadOnlySpan<char> cell)
    {
        string word = cell.Length > 40 ? "" : cell.TrimStart("+-−").ToString().ToUpperInvariant();
        if (Infinities.Contains(word))
            return Reading.Of(cell is ['-' or '−', ..] ? double.NegativeInfinity : double.PositiveInfinity);
        bool isUndefined = Undefined.Contains(word) || IsSpreadsheetError(word) || word is ['1', '.', '#', ..];
        bool isStars = word.Length > 1 && word.All(letter => letter == '*');
        return isUndefined || isStars ? Reading.Of(double.NaN) : null;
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
