using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Enclosures for people to read.</summary>
internal static class Figures
{
    /// <summary>
    /// A decimal that is within one unit in its last digit of every number in the interval. An interval too wide for two
    /// such digits is shown whole.
    /// </summary>
    public static string Certain(Interval value, int maxDigits = 10)
    {
        if (DecimalText.Middle(value) is not { } middle)
            return value.ToString();
        for (int digits = maxDigits; digits >= 2; digits--)
        {
            string scientific =
                middle.ToString("e" + (digits - 1).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
            int mark = scientific.IndexOf('e', StringComparison.Ordinal);
            int exponent = int.Parse(scientific[(mark + 1)..], CultureInfo.InvariantCulture);
            Rational figure = Rational.Parse(scientific), unit = ((Rational)10).Pow(exponent + 1 - digits);
            if (figure - unit > Rational.FromDouble(value.Lo) || figure + unit < Rational.FromDouble(value.Hi))
                continue;
            return exponent >= -4 && exponent < digits
                ? decimal.Parse(scientific, NumberStyles.Float, CultureInfo.InvariantCulture)
                    .ToString(CultureInfo.InvariantCulture)
                : FormattableString.Invariant($"{scientific[..mark]}e{exponent}");
        }

        return value.ToString();
    }
}
