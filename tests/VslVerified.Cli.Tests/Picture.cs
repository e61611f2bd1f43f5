using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace VslVerified.Cli.Tests;

/// <summary>A figure of a report, read back as a person reads it: through its legend and the ticks of its linear axes.</summary>
internal sealed class Picture(JsonElement figure)
{
    public static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    /// <summary>The baseline of a label is 0.35 of its 13 pixels below its tick.</summary>
    private const double Baseline = 4.55;

    public string Caption => figure.GetProperty("caption").GetString()!;

    public XElement Root => field ??= XElement.Parse(figure.GetProperty("svg").GetString()!);

    public string[] Texts => [.. Root.Descendants(Svg + "text").Select(text => text.Value)];

    /// <summary>The figures of <c>vsl report</c> on one scenario, by id.</summary>
    public static Dictionary<string, Picture> Of(string scenario, params string[] flags)
    {
        Vsl run = Vsl.Run(["report", "-", "--json", .. flags], scenario);
        Assert.Equal((0, ""), (run.Code, run.Error));
        return JsonElement.Parse(run.Output).GetProperty("scenarios")[0].GetProperty("figures").EnumerateArray()
            .ToDictionary(each => each.GetProperty("id").GetString()!, each => new Picture(each));
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    /// <summary>The points of the lines that look like the sample beside this label, in the units of the axes.</summary>
    public (double X, double Y)[] Line(string label)
    {
        XElement text = Root.Descendants(Svg + "text").Single(each => each.Value == label);
        XElement sample = text.ElementsAfterSelf(Svg + "polyline").First();
        Func<double, double> x = Axis("middle", "x", 0);
        Func<double, double> y = Axis("end", "y", Baseline);
        return [.. Root.Descendants(Svg + "polyline")
            .Where(line => line.Parent != text.Parent && Style(line) == Style(sample))
            .SelectMany(line => line.Attribute("points")!.Value.Split(' '))
            .Select(pair => pair.Split(','))
            .Select(pair => (x(Number(pair[0])), y(Number(pair[1]))))];
    }

    private static string Style(XElement line) =>
        $"{line.Attribute("stroke")} {line.Attribute("stroke-width")} {line.Attribute("stroke-dasharray")}";

    /// <summary>The map from pixels to values, by the first and the last label of an axis.</summary>
    private Func<double, double> Axis(string anchor, string coordinate, double offset)
    {
        (double Pixel, double Value)[] ticks = [.. Root.Descendants(Svg + "text")
            .Where(text => text.Attribute("text-anchor")?.Value == anchor && char.IsAsciiDigit(text.Value[0]))
            .Select(text => (Number(text.Attribute(coordinate)!.Value) - offset, Number(text.Value)))];
        double perPixel = (ticks[^1].Value - ticks[0].Value) / (ticks[^1].Pixel - ticks[0].Pixel);
        return pixel => ticks[0].Value + (perPixel * (pixel - ticks[0].Pixel));
    }
}
