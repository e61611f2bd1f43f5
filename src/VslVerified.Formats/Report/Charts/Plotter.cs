using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;

namespace VslVerified.Formats.Report;

/// <summary>
/// Draws a chart with OxyPlot. Only this class and its canvas name that library, so other commands never load it.
/// </summary>
internal static class Plotter
{
    private const double Width = 480;
    private const double Height = 380;
    private const int ShadeCount = 64;

    /// <summary>More vertical lines than this would hide a chart, so they shrink to ticks at its foot.</summary>
    private const int MostFullLines = 24;

    private static readonly OxyColor Frame = OxyColor.Parse("#777777");

    public static XElement Draw(Chart chart, string title)
    {
        PlotModel model = EmptyModel(title);
        (double X, double Y)[] points = [.. chart.Plots.SelectMany(plot => plot.Points).Where(chart.Shows)];
        Axis x = AxisOf(chart.X, AxisPosition.Bottom, points.Select(point => point.X));
        Axis y = AxisOf(chart.Y, AxisPosition.Left, points.Select(point => point.Y));
        model.Axes.Add(x);
        model.Axes.Add(y);
        if (chart.Shading is { } shading)
        {
            model.Axes.Add(ColourBar(shading));
            model.Series.Add(HeatMap(shading, x, y));
        }

        foreach (Plot plot in PlotsInOrder(chart, x, y))
            model.Series.Add(SeriesOf(chart, plot));

        var canvas = new SvgCanvas(Width, Height, title, smooth: chart.Shading?.Shades != Shades.Error);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot would draw the stack trace in place of the chart.
        return model.GetLastPlotException() is { } error ? throw new InvalidOperationException(title, error) : canvas.Root;
    }

    private static PlotModel EmptyModel(string title)
    {
        var model = new PlotModel
        {
            Title = title,
            TitleFontSize = 15,
            TitlePadding = 3,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            ClipTitle = false,
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#1a1a1a"),
            PlotAreaBorderColor = Frame,
            Padding = new OxyThickness(4, 6, 14, 6),
            Culture = CultureInfo.InvariantCulture,
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 10,
            LegendSymbolLength = 20,
            LegendMargin = 2,
            LegendPadding = 4,
            LegendLineSpacing = 3,
        });
        return model;
    }

    /// <summary>Vertical lines lie under the curves but come last in the legend, so each set is split into two plots.</summary>
    private static IEnumerable<Plot> PlotsInOrder(Chart chart, Axis x, Axis y)
    {
        List<Plot> under = [];
        List<Plot> entries = [];
        foreach (VerticalLines lines in chart.Lines)
        {
            double[] positions = [.. lines.Positions
                .Where(position => x.Minimum <= position && position <= x.Maximum)
                .DistinctBy(position => Math.Round(Width * (position - x.Minimum) / (x.Maximum - x.Minimum)))];
            double top = positions.Length <= MostFullLines ? y.Maximum : double.Lerp(y.Minimum, y.Maximum, 0.03);
            under.AddRange(positions.Select(at => new Plot(null, Ink.Faint, lines.Stroke, [(at, y.Minimum), (at, top)])));
            if (positions.Length > 0)
                entries.Add(new Plot(lines.Label, Ink.Faint, lines.Stroke, []));
        }

        return [.. under, .. chart.Plots, .. entries];
    }

    private static Axis AxisOf(Scale scale, AxisPosition position, IEnumerable<double> values)
    {
        Axis axis = scale.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = OxyColor.Parse("#e6e6e6");
        axis.MinimumMajorStep = scale.Counts ? 1 : 0;
        Label(axis, scale.Label, position, scale.RangeFor(values));
        return axis;
    }

    private static void Label(Axis axis, string label, AxisPosition position, (double From, double To) range)
    {
        axis.Minimum = range.From;
        axis.Maximum = range.To;
        axis.Position = position;
        axis.Title = label.Replace('{', SvgCanvas.Brace);
        axis.AxisTitleDistance = 8;
        axis.MajorTickSize = 4;
        axis.MinorTickSize = 0;
        axis.TicklineColor = Frame;
        axis.IntervalLength = position == AxisPosition.Bottom ? 55 : 32;
        axis.LabelFormatter = value => Scale.Number(value, 10);
    }

    private static LinearColorAxis ColourBar(Shading shading)
    {
        IEnumerable<double> values = shading.Values.Cast<double>().Concat(shading.SharesColoursWith?.Cast<double>() ?? []);
        double[] known = [.. values.Where(double.IsFinite).DefaultIfEmpty(0)];
        double least = Math.Max(known.Min(), -1e300);
        double most = Math.Min(known.Max(), 1e300);
        var axis = new LinearColorAxis { InvalidNumberColor = OxyColor.Parse("#b0b0b0"), Palette = PaletteOf(shading.Shades) };
        if (shading.Shades == Shades.Control && most > 1)
            axis.HighColor = OxyColor.Parse(Ink.Alarm);
        Label(axis, shading.Label, AxisPosition.Right, RangeOf(shading.Shades, least, most));

        // OxyPlot takes the width of the bar from that of the ticks.
        axis.MajorTickSize = 14;
        return axis;
    }

    private static OxyPalette PaletteOf(Shades shades) => shades switch
    {
        Shades.Density => OxyPalettes.Viridis(ShadeCount),
        Shades.Control => OxyPalettes.Cividis(ShadeCount),
        _ => OxyPalette.Interpolate(ShadeCount + 1, OxyColor.Parse(Ink.Blue), OxyColors.White, OxyColor.Parse(Ink.Alarm)),
    };

    private static (double From, double To) RangeOf(Shades shades, double least, double most)
    {
        double size = Math.Max(-least, most);
        return shades switch
        {
            Shades.Density => Scale.Padded(least, most, 0),
            Shades.Control => (least < 1 - 1e-8 ? least : 0.95, 1),
            _ => Scale.Padded(-size, size, 0),
        };
    }

    /// <summary>Without interpolation OxyPlot centres each pixel on its point of the grid. The canvas smooths them.</summary>
    private static HeatMapSeries HeatMap(Shading shading, Axis x, Axis y) => new()
    {
        X0 = x.Minimum,
        X1 = x.Maximum,
        Y0 = y.Minimum,
        Y1 = y.Maximum,
        Data = shading.Values,
        Interpolate = false,
    };

    private static LineSeries SeriesOf(Chart chart, Plot plot)
    {
        LineSeries series = plot.Stroke switch
        {
            Stroke.Solid => Line(LineStyle.Solid, 2),
            Stroke.Thin => Line(LineStyle.Solid, 1.2),
            Stroke.Dashed => Line(LineStyle.Dash, 1.5),
            Stroke.Dotted => Line(LineStyle.Dot, 2),
            Stroke.Highlight => Line(LineStyle.Solid, 10),
            Stroke.Dots => Marks(LineStyle.None, MarkerType.Circle, 2.6),
            Stroke.JoinedDots => Marks(LineStyle.Solid, MarkerType.Circle, 3),
            Stroke.JoinedSquares => Marks(LineStyle.Solid, MarkerType.Square, 3),
            _ => Marks(LineStyle.None, MarkerType.Diamond, 5, outline: 1.2),
        };
        series.Title = plot.Label;
        series.Color = OxyColor.Parse(plot.Colour);
        series.MarkerFill = series.Color;
        series.MinimumSegmentLength = 0.5;
        series.Points.AddRange(plot.Points.Select(point => chart.Shows(point) ? new(point.X, point.Y) : DataPoint.Undefined));
        return series;
    }

    private static LineSeries Line(LineStyle style, double thickness) => new() { LineStyle = style, StrokeThickness = thickness };

    private static LineSeries Marks(LineStyle style, MarkerType marker, double size, double outline = 0.4) => new()
    {
        LineStyle = style,
        StrokeThickness = style == LineStyle.None ? 0 : 1.5,
        MarkerType = marker,
        MarkerSize = size,
        MarkerStroke = OxyColors.White,
        MarkerStrokeThickness = outline,
    };
}
