using System.Numerics;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Guesses at a number that a person would have typed. Nothing here needs to be trusted.</summary>
internal static class ShortFractions
{
    /// <summary>The fraction with the least denominator, and the decimal with the fewest digits, between finite bounds.</summary>
    public static IEnumerable<Rational> Within(Interval bounds)
    {
        yield return Simplest(bounds);
        for (int digits = 1; digits <= 15; digits++)
        {
            Rational rounded = Rational.Rounded(bounds.Midpoint, digits);
            if (!bounds.Overlaps(rounded.Enclose()))
                continue;
            yield return rounded;
            yield break;
        }
    }

    public static Rational Simplest(Interval bounds) => Simplest(Rational.FromDouble(bounds.Lo), Rational.FromDouble(bounds.Hi));

    /// <summary>The continued fractions of the two ends, as far as they agree.</summary>
    private static Rational Simplest(Rational low, Rational high)
    {
        if (high.Sign < 0)
            return -Simplest(-high, -low);
        if (low.Sign <= 0)
            return 0;
        if (low.IsInteger)
            return low;
        var whole = new Rational(BigInteger.Divide(low.Numerator, low.Denominator), 1);
        return whole + 1 <= high ? whole + 1 : whole + (1 / Simplest(1 / (high - whole), 1 / (low - whole)));
    }
}
