using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>An axis. Without a range, it fits the data.</summary>
internal sealed record Scale(string Label, (double From, double To)? Range = null, bool Logarithmic = false)
{
    /// <summary>Whether only whole numbers are marked.</summary>
    public bool Counts { get; init; }

    /// <summary>A short figure, with no padding in its exponent. It is not a bound.</summary>
    public static string Number(double value, int digits = 3)
    {
        double rounded = double.Parse(DecimalText.Rough(value, digits), CultureInfo.InvariantCulture);
        string text = Math.Abs(value) >= 1e6 && double.IsFinite(value)
            ? value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture)
            : DecimalText.Rough(rounded, 15);
        return text.Replace("e-0", "e-", StringComparison.Ordinal).Replace('-', '−');
    }

    /// <summary>Values that differ by little more than rounding are shown as the constant that they are.</summary>
    public static (double From, double To) Padded(double least, double most, double share)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        if (size < 1e-290)
            return (-1, 1);
        double room = most - least > 1e-8 * size ? share * (most - least) : 0.05 * size;
        return (least - room, most + room);
    }

    public bool Shows(double value) => Math.Abs(value) <= 1e300 && (!Logarithmic || value >= 1e-300);

    /// <summary>The range that was given, or else one that holds these values.</summary>
    public (double From, double To) RangeFor(IEnumerable<double> values)
    {
        if (Range is { } given)
            return given;
        double[] shown = [.. values.DefaultIfEmpty(1)];
        return Logarithmic ? Decades(shown.Min(), shown.Max()) : Padded(shown.Min(), shown.Max(), 0.04);
    }

    private static (double From, double To) Decades(double least, double most)
    {
        double from = Math.Floor(Math.Log10(least));
        double to = Math.Max(Math.Ceiling(Math.Log10(most)), from + 1);
        return (Math.Pow(10, from), Math.Pow(10, to));
    }
}
