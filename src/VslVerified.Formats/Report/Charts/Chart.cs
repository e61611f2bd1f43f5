namespace VslVerified.Formats.Report;

/// <summary>What a figure shows. It names nothing of the plotting library.</summary>
internal sealed record Chart(Scale X, Scale Y, IReadOnlyList<Plot> Plots)
{
    /// <summary>A heat map behind the plots.</summary>
    public Shading? Shading { get; init; }

    public IReadOnlyList<VerticalLines> Lines { get; init; } = [];

    public bool Shows((double X, double Y) point) => X.Shows(point.X) && Y.Shows(point.Y);
}

internal enum Stroke
{
    Solid,
    Thin,
    Dashed,
    Dotted,

    /// <summary>A broad line, to lie under a part of another.</summary>
    Highlight,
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
internal sealed record Plot(string? Label, string Colour, Stroke Stroke, IReadOnlyList<(double X, double Y)> Points)
{
    public bool IsBlank => Points.All(point => double.IsNaN(point.X) || double.IsNaN(point.Y));
}

/// <summary>Lines across the whole height of a chart, with one entry in the legend.</summary>
internal sealed record VerticalLines(string Label, Stroke Stroke, IReadOnlyList<double> Positions);

/// <summary>A heat map on an even grid that spans the ranges of both scales, ends included. NaN is grey.</summary>
internal sealed record Shading(string Label, double[,] Values, Shades Shades)
{
    /// <summary>Values of another map that the colours must cover too, so that the two can be compared.</summary>
    public double[,]? SharesColoursWith { get; init; }

    public bool IsBlank => Values.Cast<double>().All(double.IsNaN);
}

internal enum Shades
{
    Density,

    /// <summary>The scale ends at 1, and anything above has the colour of an alarm.</summary>
    Control,

    /// <summary>Symmetric about 0, with cells left sharp.</summary>
    Error,
}
