using System.Globalization;

namespace VslVerified.Intervals;

/// <summary>The two ends of an enclosure, as decimals.</summary>
internal readonly record struct PrintedBounds(string Lo, string Hi)
{
    public override string ToString() => $"[{Lo}, {Hi}]";
}

/// <summary>
/// Doubles as decimal text. A printed bound is rounded outward, so it is still a bound when read exactly. Every writer gets
/// the text of an enclosure from here, and gets none for an interval that is undefined or inverted.
/// </summary>
internal static class DecimalText
{
    /// <summary>Both ends with all their digits, or null if the interval holds no real number.</summary>
    public static PrintedBounds? Bounds(Interval value) => Bounds(value, Below, Above);

    /// <summary>Both ends in a writer's own outward rounding, or null if the interval holds no real number.</summary>
    public static PrintedBounds? Bounds(Interval value, Func<double, string> below, Func<double, string> above) =>
        HoldsANumber(value) ? new PrintedBounds(below(value.Lo), above(value.Hi)) : null;

    /// <summary>The value to show for an enclosure, or null unless it has two finite bounds.</summary>
    public static double? Middle(Interval value) => HoldsANumber(value) && value.IsFinite ? value.Midpoint : null;

    /// <summary>A decimal that is at least the value, or null if there is none.</summary>
    public static string? UpperBound(double value) => double.IsFinite(value) ? Above(value) : null;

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

    /// <summary>Each comparison is false for NaN.</summary>
    private static bool HoldsANumber(Interval value) =>
        value.Lo <= value.Hi && value.Lo < double.PositiveInfinity && value.Hi > double.NegativeInfinity;

    /// <summary>A decimal that is at most the value.</summary>
    private static string Below(double value) => Nearest(PrintsExactly(value) ? value : Math.BitDecrement(value));

    /// <summary>A decimal that is at least the value.</summary>
    private static string Above(double value) => Nearest(PrintsExactly(value) ? value : Math.BitIncrement(value));

    /// <summary>A multiple of 1/64 below 1e9 has at most 15 digits, so its shortest text is its exact value.</summary>
    private static bool PrintsExactly(double value) => Math.Abs(value) < 1e9 && double.IsInteger(value * 64);
}
