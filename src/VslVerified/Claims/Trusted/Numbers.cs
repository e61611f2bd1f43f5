using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Small operations on enclosures, and short decimals to state witnesses with.</summary>
internal static class Numbers
{
    /// <summary>The common part of those enclosures of one quantity that are defined.</summary>
    public static Interval Sharpest(Interval first, Interval second) => first.IsDefined ? first.Within(second) : second;

    public static Interval Min(Interval first, Interval second) => -Interval.Max(-first, -second);

    /// <summary>1 or −1 where that is certain, and otherwise 0.</summary>
    public static int Sign(Interval value) => value.Lo > 0 ? 1 : value.Hi < 0 ? -1 : 0;

    public static bool IsZero(Interval value) => value is { Lo: 0, Hi: 0 };

    /// <summary>A decimal of this many digits that is at most the value, which is finite and not negative.</summary>
    public static Rational Below(double value, int digits) =>
        Neighbours(value, digits).Where(r => r <= Rational.FromDouble(value)).Max();

    /// <summary>A decimal of this many digits that is at least the value, which is finite and not negative.</summary>
    public static Rational Above(double value, int digits) =>
        Neighbours(value, digits).Where(r => r >= Rational.FromDouble(value)).Min();

    /// <summary>Decimals on both sides of the value, shortest first.</summary>
    public static IEnumerable<Rational> Near(double value, int fewestDigits = 2) =>
        Enumerable.Range(fewestDigits, 18 - fewestDigits).SelectMany(digits => Neighbours(value, digits)).Distinct();

    /// <summary>The fraction with the least denominator between two that are not negative, by continued fractions.</summary>
    public static Rational Simplest(Rational from, Rational to)
    {
        var whole = new Rational(from.Numerator / from.Denominator, 1);
        return whole == from ? from : whole + 1 <= to ? whole + 1 : whole + (1 / Simplest(1 / (to - whole), 1 / (from - whole)));
    }

    private static Rational[] Neighbours(double value, int digits)
    {
        if (value == 0)
            return [0];
        string text = value.ToString(FormattableString.Invariant($"e{digits - 1}"), CultureInfo.InvariantCulture);
        Rational nearest = Rational.Parse(text);
        Rational decade = Rational.Parse("1" + text[text.IndexOf('e', StringComparison.Ordinal)..]);
        Rational unit = decade / ((Rational)10).Pow(digits - 1);
        return [nearest, nearest - unit, nearest + unit];
    }
}
