using System.Globalization;

namespace VslVerified.Intervals;

/// <summary>Doubles as decimal text. A printed bound is rounded outward, so it is still a bound when read exactly.</summary>
internal static class DecimalText
{
    /// <summary>A decimal that is at most the value.</summary>
    public static string Below(double value) => Nearest(PrintsExactly(value) ? value : Math.BitDecrement(value));

    /// <summary>A decimal that is at least the value.</summary>
    public static string Above(double value) => Nearest(PrintsExactly(value) ? value : Math.BitIncrement(value));

    /// <summary>
    /// Text that reads back as this double. It therefore lies strictly between the two neighbouring doubles, which is
    /// why printing a neighbour gives a bound.
    /// </summary>
    public static string Nearest(double value)
    {
        if (double.IsInfinity(value))
            return value > 0 ? "inf" : "-inf";

        // Seventeen digits always read back. The shortest form is checked, since the runtime misses at some powers of two.
        string text = (value + 0.0).ToString("R", CultureInfo.InvariantCulture);
        if (double.IsPow2(Math.Abs(value)) && double.Parse(text, CultureInfo.InvariantCulture) != value)
            text = value.ToString("G17", CultureInfo.InvariantCulture);
        return text.Replace('E', 'e');
    }

    /// <summary>A short figure for messages. It is not a bound.</summary>
    public static string Rough(double value, int digits = 5) =>
        (value + 0.0).ToString("G" + digits.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
            .Replace('E', 'e');

    /// <summary>At least the distance between the two printed bounds.</summary>
    public static double PrintedWidth(Interval bounds) => new Interval(
        PrintsExactly(bounds.Lo) ? bounds.Lo : Math.BitDecrement(Math.BitDecrement(bounds.Lo)),
        PrintsExactly(bounds.Hi) ? bounds.Hi : Math.BitIncrement(Math.BitIncrement(bounds.Hi))).Width;

    /// <summary>A multiple of 1/64 below 1e9 has at most 15 digits, so its shortest text is its exact value.</summary>
    private static bool PrintsExactly(double value) => Math.Abs(value) < 1e9 && double.IsInteger(value * 64);
}
