using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Numbers, lists and remarks as Coq source.</summary>
internal static class CoqText
{
    private const int FractionBits = 52;
    private const int ExponentBias = 1023;

    /// <summary>An exact number, in brackets unless it can stand as an argument.</summary>
    public static string Number(Rational value)
    {
        string text = value.ToString();
        return text.AsSpan().ContainsAny("-/e") ? $"({text})" : text;
    }

    /// <summary>The exact value of a finite double, in hexadecimal unless it is a short binary fraction.</summary>
    public static string Float(double value)
    {
        double size = Math.Abs(value);
        bool isShort = size < 1e6 && double.IsInteger(size * 1024);
        string text = isShort ? DecimalText.Nearest(size) : Hexadecimal(size);
        return value < 0 ? $"(-{text})" : text;
    }

    public static string List(IEnumerable<string> items, string separator) => $"[{string.Join(separator, items)}]";

    /// <summary>
    /// Someone's text for use inside a comment. It keeps nothing that could open or close a comment or a string.
    /// </summary>
    public static string Remark(string text, int limit = 400)
    {
        string plain = string.Concat(text.Take(limit).Select(InRemark))
            .Replace("(*", "( *", StringComparison.Ordinal)
            .Replace("*)", "* )", StringComparison.Ordinal);
        return text.Length > limit ? plain + " ..." : plain;
    }

    private static string InRemark(char character) => character switch
    {
        'ρ' => "rho",
        'π' => "pi",
        '≤' => "<=",
        '≥' => ">=",
        '−' => "-",
        _ when char.IsAsciiLetterOrDigit(character) => character.ToString(),
        _ when "+-*/^()._,:=<>?&|".Contains(character, StringComparison.Ordinal) => character.ToString(),
        _ => " ",
    };

    private static string Hexadecimal(double size)
    {
        long bits = BitConverter.DoubleToInt64Bits(size);
        long exponent = bits >> FractionBits;
        string fraction = (bits & ((1L << FractionBits) - 1)).ToString("x13", CultureInfo.InvariantCulture);
        int leadingDigit = exponent == 0 ? 0 : 1;
        return FormattableString.Invariant($"0x{leadingDigit}.{fraction}p{Math.Max(exponent, 1) - ExponentBias}");
    }
}
