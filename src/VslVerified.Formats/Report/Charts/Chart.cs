using System.Globalization;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>What a figure shows. It names nothing of the plotting library.</summary>
internal sealed record Chart(Scale X, Scale Y, IReadOnlyList<Plot> Plots, Shading? Shading = null);

/// <summary>An axis. Without a range, it fits the data.</summary>
internal sealed record Scale(string Label, (double From, double To)? Range = null, bool Logarithmic = false)
{
    /// <summary>Whether only whole numbers are marked.</summary>
    public bool Counts { get; init; }

    public bool Shows(double value) => Math.Abs(value) <= 1e300 && (!Logarithmic || value >= 1e-300);

    /// <summary>A short figure, with no padding in its exponent. It is not a bound.</summary>
    public static string Number(double value, int digits = 3)
    {
        string text = DecimalText.Rough(double.Parse(DecimalText.Rough(value, digits), CultureInfo.InvariantCulture), 15);
        if (Math.Abs(value) >= 1e6 && double.IsFinite(value))
            text = value.ToString("0." + new string('#', digits - 1) + "e0", CultureInfo.InvariantCulture);
        return text.Replace("e-0", "e-", StringComparison.Ordinal).Replace('-', '−');
    }
}

internal enum Stroke
{
    Solid,
    Dashed,
    Dotted,
    Dots,
    JoinedDots,
    JoinedSquares,
    Diamond,
}

/// <summary>A curve or a set of marks. A point that its scales cannot show, such as NaN, leaves a gap.</summary>
/// <param name="Label">Its entry in the legend, if any.</param>
/// <param name="Colour">One of <see cref="Ink"/>.</param>
/// <param name="Stroke">How it is drawn.</param>
/// <param name="Points">In the units of the scales.</param>
internal sealed record Plot(string? Label, string Colour, Stroke Stroke, IReadOnlyList<(double X, double Y)> Points);

/// <summary>A heat map on an even grid that spans the ranges of both scales, ends included. NaN is grey.</summary>
internal sealed record Shading(string Label, double[,] Values, Shades Shades);

internal enum Shades
{
    Density,

    /// <summary>The scale ends at 1, and anything above has the colour of an alarm.</summary>
    Control,

    /// <summary>Symmetric about 0, with cells left sharp.</summary>
    Error,
}

/// <summary>Colours that stay apart with any kind of colour blindness.</summary>
internal static class Ink
{
    /// <summary>From the palette of Okabe and Ito.</summary>
    public const string Blue = "#0072b2", Orange = "#e69f00", Alarm = "#d55e00";

    public const string Guide = "#555555";

    /// <summary>Steps of viridis, for curves in order. Each is lighter than the last, so they survive a grey print.</summary>
    public static IReadOnlyList<string> Ordered { get; } = ["#440154", "#433e85", "#2d708e", "#1e9b8a", "#52c569", "#bddf26"];
}
