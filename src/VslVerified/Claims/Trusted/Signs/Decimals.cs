using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Short decimals beside a double, to state counterexamples and bounds with.</summary>
internal static class Decimals
{
    /// <summary>A decimal of this many digits that is at most the value, which is finite and not negative.</summary>
    public static Rational Below(double value, int digits) =>
        Neighbours(value, digits).Where(r => r <= Rational.FromDouble(value)).Max();

    /// <summary>A decimal of this many digits that is at least the value, which is finite and not negative.</summary>
    public static Rational Above(double value, int digits) =>
        Neighbours(value, digits).Where(r => r >= Rational.FromDouble(value)).Min();

    /// <summary>Decimals on both sides of the value, shortest first.</summary>
    public static IEnumerable<Rational> Near(double value, int fewestDigits = 2) =>
        Enumerable.Range(fewestDigits, 18 - fewestDigits).SelectMany(digits => Neighbours(value, digits)).Distinct();

    /// <summary>The number, if it can be written as a decimal, as the place of a counterexample must be.</summary>
    public static Rational? IfDecimal(Rational? number) => number?.DecimalPlaces() >= 0 ? number : null;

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
