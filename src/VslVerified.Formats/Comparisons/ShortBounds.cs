using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Enclosures with few digits, rounded outward.</summary>
internal static class ShortBounds
{
    /// <summary>"[lo, hi]", or "-" for an undefined one.</summary>
    public static string Of(Interval value, int digits = 4) =>
        DecimalText.Bounds(value, lo => Below(lo, digits), hi => Above(hi, digits))?.ToString() ?? "-";

    /// <summary>A decimal that is at least the value.</summary>
    public static string Above(double value, int digits = 3) => End(value, digits, 1);

    /// <summary>A decimal that is at most the value.</summary>
    public static string Below(double value, int digits = 3) => End(value, digits, -1);

    private static string End(double value, int digits, int side)
    {
        if (!double.IsFinite(value) || value == 0)
            return DecimalText.Nearest(value);
        var culture = System.Globalization.CultureInfo.InvariantCulture;
        string[] parts = value.ToString("e" + (digits - 1).ToString(culture), culture).Split('e');
        decimal mantissa = decimal.Parse(parts[0], culture);
        int exponent = int.Parse(parts[1], culture);
        Rational scale = ((Rational)10).Pow(exponent);
        if ((mantissa * scale).CompareTo(Rational.FromDouble(value)) * side < 0)
            mantissa += new decimal(1, 0, 0, side < 0, (byte)(digits - 1));
        return exponent is >= -2 and <= 3 ? (mantissa * scale).ToString() : string.Create(culture, $"{mantissa}e{exponent}");
    }
}
