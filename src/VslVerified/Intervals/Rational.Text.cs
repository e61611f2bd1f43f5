using System.Globalization;
using System.Numerics;

namespace VslVerified.Intervals;

// Decimal text in and out.
public readonly partial struct Rational
{
    internal const int MaxTextLength = 120;
    internal const int MaxExponent = 400;

    /// <summary>
    /// Reads a decimal such as <c>-0.7</c> or <c>1.5e-3</c> exactly: up to 120 characters, exponents up to ±400.
    /// </summary>
    /// <exception cref="FormatException">The text is no such decimal.</exception>
    public static Rational Parse(string text) =>
        Read(text, out Rational value) is { } problem ? throw new FormatException(problem) : value;

    /// <summary>As <see cref="Parse"/>, but returns false for text that is no such decimal.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out Rational value) => Read(text, out value) is null;

    /// <summary>The exact decimal where there is one, and "numerator/denominator" otherwise.</summary>
    public override string ToString()
    {
        int places = DecimalPlaces();
        if (places < 0)
            return string.Create(CultureInfo.InvariantCulture, $"{Numerator}/{Denominator}");
        string sign = Sign < 0 ? "-" : "";
        string digits =
            (BigInteger.Abs(Numerator) * BigInteger.Pow(10, places) / Denominator).ToString(CultureInfo.InvariantCulture);
        int exponent = digits.Length - 1 - places;
        if (exponent is < -7 or > 20)
        {
            string rest = digits[1..].TrimEnd('0');
            return string.Create(
                CultureInfo.InvariantCulture, $"{sign}{digits[0]}{(rest.Length > 0 ? "." : "")}{rest}e{exponent}");
        }

        digits = digits.PadLeft(places + 1, '0');
        return sign + (places == 0 ? digits : digits.Insert(digits.Length - places, "."));
    }

    /// <summary>Null on success, and otherwise what is wrong with the text.</summary>
    internal static string? Read(ReadOnlySpan<char> text, out Rational value)
    {
        value = default;
        if (text.Length > MaxTextLength)
            return FormattableString.Invariant($"a number has more than {MaxTextLength} characters; shorten it");
        int mark = text.IndexOfAny('e', 'E');
        ReadOnlySpan<char> mantissa = Unsigned(mark < 0 ? text : text[..mark]);
        ReadOnlySpan<char> power = mark < 0 ? "0" : text[(mark + 1)..];
        int point = mantissa.IndexOf('.');
        string digits = point < 0 ? mantissa.ToString() : string.Concat(mantissa[..point], mantissa[(point + 1)..]);
        if (!IsDigits(digits) || !IsDigits(Unsigned(power)))
            return $"'{text}' is not a number; write a decimal such as 0.7 or 1.5e-3";
        if (!int.TryParse(power, NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int exponent)
            || exponent is > MaxExponent or < -MaxExponent)
        {
            return FormattableString.Invariant($"the exponent of '{text.ToString()}' is beyond ±{MaxExponent}; change the units");
        }

        exponent -= point < 0 ? 0 : mantissa.Length - point - 1;
        BigInteger whole = BigInteger.Parse(digits, CultureInfo.InvariantCulture) * (text[0] == '-' ? -1 : 1);
        value = new(whole * BigInteger.Pow(10, Math.Max(exponent, 0)), BigInteger.Pow(10, Math.Max(-exponent, 0)));
        return null;
    }

    /// <summary>A decimal of about this many significant digits, close to the value.</summary>
    internal static Rational Rounded(double value, int digits) => Parse(DecimalText.Rough(value, digits));

    /// <summary>The digits after the point in the exact decimal, or −1 when it does not end.</summary>
    internal int DecimalPlaces()
    {
        int twos = (int)BigInteger.TrailingZeroCount(Denominator), fives = 0;
        BigInteger rest = Denominator >> twos;
        for (; (rest % 5).IsZero; rest /= 5)
            fives++;
        return rest.IsOne ? Math.Max(twos, fives) : -1;
    }

    private static ReadOnlySpan<char> Unsigned(ReadOnlySpan<char> text) => text is ['+' or '-', ..] ? text[1..] : text;

    private static bool IsDigits(ReadOnlySpan<char> text) => !text.IsEmpty && !text.ContainsAnyExceptInRange('0', '9');
}
