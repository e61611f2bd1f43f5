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
    private const double Width = 520, Height = 370;
    private const int ShadeCount = 64;

    public static XElement Draw(Chart chart, string title)
    {
        var model = new PlotModel
        {
            Title = title,
            TitleFontSize = 15,
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#1a1a1a"),
            PlotAreaBorderColor = OxyColor.Parse("#777777"),
            Padding = new OxyThickness(8, 6, 18, 6),
            Culture = CultureInfo.InvariantCulture,
        };
        model.Legends.Add(new Legend
        {
            LegendPlacement = LegendPlacement.Outside,
            LegendPosition = LegendPosition.BottomCenter,
            LegendOrientation = LegendOrientation.Horizontal,
            LegendItemSpacing = 14,
            LegendSymbolLength = 20,
            LegendMargin = 2,
            LegendPadding = 4,
            LegendLineSpacing = 3,
        });
        (double X, double Y)[] points = [.. chart.Plots.SelectMany(plot => plot.Points).Where(point => Shows(chart, point))];
        model.Axes.Add(AxisOf(chart.X, AxisPosition.Bottom, [.. points.Select(point => point.X)]));
        model.Axes.Add(AxisOf(chart.Y, AxisPosition.Left, [.. points.Select(point => point.Y)]));
        if (chart.Shading is { } shading)
            Shade(model, shading);
        foreach (Plot plot in chart.Plots)
            model.Series.Add(SeriesOf(chart, plot));

        var canvas = new SvgCanvas(Width, Height, title, smooth: chart.Shading?.Shades != Shades.Error);
        ((IPlotModel)model).Update(updateData: true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, Height));

        // OxyPlot would draw the stack trace in place of the chart.
        return model.GetLastPlotException() is { } error ? throw new InvalidOperationException(title, error) : canvas.Root;
    }

    private static bool Shows(Chart chart, (double X, double Y) point) => chart.X.Shows(point.X) && chart.Y.Shows(point.Y);

    private static Axis AxisOf(Scale scale, AxisPosition position, double[] values)
    {
        Axis axis = scale.Logarithmic ? new LogarithmicAxis() : new LinearAxis();
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.Parse("#e6e6e6"));
        (double least, double most) = values.Length > 0 ? (values.Min(), values.Max()) : (1, 1);
        (double, double) range = scale.Range ?? (scale.Logarithmic ? Decades(least, most) : Padded(least, most, 0.04));
        axis.MinimumMajorStep = scale.Counts ? 1 : 0;
        return Labelled(axis, scale.Label, position, range);
    }

    private static Axis Labelled(Axis axis, string label, AxisPosition position, (double From, double To) range)
    {
        (axis.Minimum, axis.Maximum, axis.Position) = (range.From, range.To, position);
        (axis.Title, axis.AxisTitleDistance) = (label.Replace('{', SvgCanvas.Brace), 8);
        (axis.MajorTickSize, axis.MinorTickSize, axis.TicklineColor) = (4, 0, OxyColor.Parse("#777777"));
        axis.IntervalLength = position == AxisPosition.Bottom ? 60 : 32;
        axis.LabelFormatter = value => Scale.Number(value, 10);
        return axis;
    }

    private static (double, double) Decades(double least, double most)
    {
        double from = Math.Floor(Math.Log10(least)), to = Math.Ceiling(Math.Log10(most));
        return (Math.Pow(10, from), Math.Pow(10, Math.Max(to, from + 1)));
    }

    /// <summary>Values that differ by little more than rounding are shown as the constant that they are.</summary>
    private static (double From, double To) Padded(double least, double most, double share)
    {
        double size = Math.Max(Math.Abs(least), Math.Abs(most));
        double room = size < 1e-290 ? 1 : most - least > 1e-8 * size ? share * (most - least) : 0.05 * size;
        return (least - room, most + room);
    }

    private static void Shade(PlotModel model, Shading shading)
    {
        double[] known = [.. shading.Values.Cast<double>().Where(double.IsFinite).DefaultIfEmpty(0)];
        (double least, double most) = (Math.Max(known.Min(), -1e300), Math.Min(known.Max(), 1e300));
        double size = Math.Max(-least, most);
        var axis = new LinearColorAxis { InvalidNumberColor = OxyColor.Parse("#b0b0b0") };
        (axis.Palette, (double, double) range) = shading.Shades switch
        {
            Shades.Density => (OxyPalettes.Viridis(ShadeCount), Padded(least, most, 0)),
            Shades.Control => (OxyPalettes.Cividis(ShadeCount), (least < 1 - 1e-8 ? least : 0.95, 1)),
            _ => (OxyPalette.Interpolate(ShadeCount + 1, OxyColor.Parse(Ink.Blue), OxyColors.White, OxyColor.Parse(Ink.Alarm)),
                Padded(-size, size, 0)),
        };
        if (shading.Shades == Shades.Control && most > 1)
            axis.HighColor = OxyColor.Parse(Ink.Alarm);
        model.Axes.Add(Labelled(axis, shading.Label, AxisPosition.Right, range));

        // OxyPlot takes the width of the bar from that of the ticks.
        axis.MajorTickSize = 14;

        // Without interpolation OxyPlot centres each pixel on its point of the grid. The canvas does the smoothing.
        (Axis x, Axis y) = (model.Axes[0], model.Axes[1]);
        model.Series.Add(new HeatMapSeries
        {
            X0 = x.Minimum,
            X1 = x.Maximum,
            Y0 = y.Minimum,
            Y1 = y.Maximum,
            Data = shading.Values,
            Interpolate = false,
        });
    }

    private static LineSeries SeriesOf(Chart chart, Plot plot)
    {
        OxyColor colour = OxyColor.Parse(plot.Colour);
        var series = new LineSeries
        {
            Title = plot.Label,
            Color = colour,
            StrokeThickness = plot.Stroke == Stroke.Solid ? 2 : 1.5,
            MinimumSegmentLength = 0.5,
            MarkerFill = colour,
            MarkerStroke = OxyColors.White,
            MarkerStrokeThickness = plot.Stroke == Stroke.Diamond ? 1.2 : 0.4,
        };
        (series.LineStyle, series.MarkerType, series.MarkerSize) = plot.Stroke switch
        {
            Stroke.Solid => (LineStyle.Solid, MarkerType.None, 0),
            Stroke.Dashed => (LineStyle.Dash, MarkerType.None, 0),
            Stroke.Dotted => (LineStyle.Dot, MarkerType.None, 0),
            Stroke.Dots => (LineStyle.None, MarkerType.Circle, 2.6),
            Stroke.JoinedDots => (LineStyle.Solid, MarkerType.Circle, 3),
            Stroke.JoinedSquares => (LineStyle.Solid, MarkerType.Square, 3),
            _ => (LineStyle.None, MarkerType.Diamond, 5),
        };
        series.Points.AddRange(plot.Points.Select(point => Shows(chart, point) ? new(point.X, point.Y) : DataPoint.Undefined));
        return series;
    }
}
