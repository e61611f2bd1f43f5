using System.Globalization;
using System.Xml.Linq;
using OxyPlot;

namespace VslVerified.Formats.Report;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements. Its own exporter gives every figure the same ids, which clash on one page, and
/// writes no viewBox, without which a figure cannot scale.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    /// <summary>Stands for a brace on the way through OxyPlot, which would read ^{ and _{ in a user's unit as markup.</summary>
    public const char Brace = '\uE000';

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly bool smooth;
    private XElement target;

    public SvgCanvas(double width, double height, string title, bool smooth)
    {
        this.smooth = smooth;
        RendersToScreen = false;
        Root = Element(
            "svg", ("viewBox", Box(new(0, 0, width, height))), ("width", width), ("height", height), ("role", "img"),
            ("font-family", "Helvetica, Arial, sans-serif"), ("stroke-linejoin", "round"));
        target = Root;
        Root.Add(new XElement(Svg + "title", Markup.Clean(title)));

        // An opaque ground keeps the figure readable on a dark page.
        Root.Add(Element("rect", ("width", width), ("height", height), ("rx", 6.0), ("fill", "#ffffff")));
    }

    public XElement Root { get; }

    public override void DrawLine(
        IList<ScreenPoint> points, OxyColor stroke, double thickness, EdgeRenderingMode mode, double[]? dashes, LineJoin join) =>
        Paint(
            OxyColors.Undefined, stroke, thickness, "polyline", ("points", Points(points)),
            ("stroke-dasharray", dashes is null ? null : string.Join(' ', dashes.Select(dash => Number(dash * thickness)))));

    public override void DrawPolygon(
        IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode mode, double[]? dashes,
        LineJoin join) => Paint(
            fill, stroke, thickness, "polygon", ("points", Points(points)),
            ("shape-rendering", stroke.IsVisible() && thickness > 0 ? null : "crispEdges"));

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode mode) =>
        Paint(fill, stroke, thickness, "circle", ("cx", rect.Center.X), ("cy", rect.Center.Y), ("r", rect.Width / 2));

    public override void DrawText(
        ScreenPoint p, string text, OxyColor fill, string fontFamily, double fontSize, double fontWeight, double rotation,
        HorizontalAlignment horizontal, VerticalAlignment vertical, OxySize? maxSize)
    {
        double baseline = vertical switch
        {
            VerticalAlignment.Top => 0.93,
            VerticalAlignment.Middle => 0.35,
            _ => -0.22,
        };
        string? anchor = horizontal switch
        {
            HorizontalAlignment.Left => null,
            HorizontalAlignment.Right => "end",
            _ => "middle",
        };
        XElement element = Element(
            "text",
            ("x", p.X),
            ("y", p.Y + (baseline * fontSize)),
            ("font-size", fontSize),
            ("font-weight", fontWeight > 500 ? "bold" : null),
            ("text-anchor", anchor),
            ("transform", rotation == 0 ? null : $"rotate({Number(rotation)} {Number(p.X)} {Number(p.Y)})"),
            ("fill", Colour(fill)));
        element.Add(Markup.Clean(text.Replace(Brace, '{')));
        target.Add(element);
    }

    public override OxySize MeasureText(string? text, string fontFamily, double fontSize, double fontWeight) =>
        new(fontSize * TextWidth.Of(text ?? ""), 1.15 * fontSize);

    public override void DrawImage(
        OxyImage source, double srcX, double srcY, double srcWidth, double srcHeight, double x, double y, double width,
        double height, double opacity, bool interpolate) => target.Add(Element(
            "image", ("x", x), ("y", y), ("width", width), ("height", height), ("preserveAspectRatio", "none"),
            ("style", smooth ? null : "image-rendering:pixelated"),
            ("href", "data:image/png;base64," + Convert.ToBase64String(Png.Compressed(source.GetData())))));

    /// <summary>A nested viewport clips, and needs no id.</summary>
    protected override void SetClip(OxyRect rect)
    {
        if (!double.IsFinite(rect.Width + rect.Height))
            return;
        target = Element(
            "svg", ("x", rect.Left), ("y", rect.Top), ("width", rect.Width), ("height", rect.Height), ("viewBox", Box(rect)));
        Root.Add(target);
    }

    protected override void ResetClip()
    {
        if (target != Root && !target.HasElements)
            target.Remove();
        target = Root;
    }

    private static string Number(double value) => (Math.Round(value, 1) + 0.0).ToString("0.#", CultureInfo.InvariantCulture);

    private static string Box(OxyRect rect) =>
        string.Join(' ', new[] { rect.Left, rect.Top, rect.Width, rect.Height }.Select(Number));

    private static string Points(IList<ScreenPoint> points) =>
        string.Join(' ', points.Select(point => $"{Number(point.X)},{Number(point.Y)}"));

    private static string Colour(OxyColor colour) => colour.IsVisible() ? $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}" : "none";

    private static XElement Element(string name, params (string Name, object? Value)[] attributes) => new(
        Svg + name,
        attributes.Where(each => each.Value is not null)
            .Select(each => new XAttribute(each.Name, each.Value is double number ? Number(number) : each.Value!)));

    private void Paint(OxyColor fill, OxyColor stroke, double thickness, string name, params (string, object?)[] shape)
    {
        (string, object?)[] filled = [.. shape, ("fill", Colour(fill))];
        if (stroke.IsVisible() && thickness > 0)
            target.Add(Element(name, [.. filled, ("stroke", Colour(stroke)), ("stroke-width", thickness)]));
        else if (fill.IsVisible())
            target.Add(Element(name, filled));
    }
}
