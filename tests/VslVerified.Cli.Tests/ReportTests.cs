using System.Globalization;
using System.Text.Json;
using System.Xml.Linq;

namespace VslVerified.Cli.Tests;

public sealed class ReportTests : IDisposable
{
    internal const string Hostile = """
        {"format": 1, "name": "</title><script>alert(1)</script>", "description": "<img src=x onerror=alert(1)> & \u0007",
         "units": {"x": "</text><script>", "rho": "m^{2}"}, "flux": "rho*exp(-rho)", "rho_max": 1.6, "length": 1,
         "rho_star": 0.7, "controller": {"law": "free-inlet", "k": 0.3}, "initial": "0.7 + x/2", "horizon": 10}
        """;

    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void The_papers_scenarios_give_its_seven_figures()
    {
        Vsl run = Vsl.Run("report", "paper-free-inlet", "paper-fixed-inlet", "paper-critical", "--json");
        var numbered = JsonElement.Parse(run.Output).GetProperty("scenarios").EnumerateArray()
            .SelectMany(scenario => scenario.GetProperty("figures").EnumerateArray()
                .Where(figure => figure.TryGetProperty("paper_figure", out _))
                .Select(
                    figure => $"{figure.GetProperty("paper_figure")} {scenario.GetProperty("name")} {figure.GetProperty("id")}"));
        string[] captions =
        [
            "1 paper-free-inlet density", "2 paper-fixed-inlet density", "3 paper-free-inlet control",
            "4 paper-fixed-inlet control",
            "5 paper-free-inlet sup-norm", "6 paper-fixed-inlet sup-norm", "7 paper-critical density",
        ];
        Assert.Equal(captions, numbered.Order(StringComparer.Ordinal));
    }

    [Fact]
    public void A_page_leads_with_the_verdicts_and_ends_with_the_command()
    {
        XElement body = XElement.Parse(Vsl.Run("report", "leaves-state-space").Output).Element("body")!;
        Assert.Matches("not every conclusion of the paper holds.*u is in \\[1\\.0047", body.Elements().ElementAt(1).Value);
        Assert.Equal("vsl report leaves-state-space -o report.html", body.Descendants().Last().Value);
        string[] figures =
        [
            "density", "control", "sup-norm", "flows", "density-map", "control-map", "bottleneck", "banach", "finite-volume",
            "finite-volume-error",
        ];
        Assert.Equal(
            figures.Select(id => "1-leaves-state-space-" + id),
            body.Descendants("figure").Where(figure => figure.Element(Svg + "svg") is not null).Select(
                figure => figure.Attribute("id")!.Value));
    }

    /// <summary>
    /// The curves are read back through the ticks of the picture itself, and held against the reference solution.
    /// </summary>
    [Fact]
    public void The_curves_lie_where_the_axes_say()
    {
        Assert.Equal(0, Vsl.Run("report", "paper-free-inlet", "--svg", scratch.Folder).Code);
        XElement figure = XElement.Load(scratch.PathOf("1-paper-free-inlet-density.svg"));
        Assert.Equal(Repository.Read("spec/density.svg"), File.ReadAllText(scratch.PathOf("1-paper-free-inlet-density.svg")));
        double Tick(string label, string axis) => Number(figure.Descendants(Svg + "text")
            .First(text => text.Value == label
                && text.Attribute("text-anchor")?.Value == (axis == "y" ? "end" : "middle")).Attribute(axis)!.Value);
        (double X, double Y)[] curve =
            [.. figure.Descendants(Svg + "polyline").First(line => line.Attribute("stroke")?.Value == "#1e9b8a")
            .Attribute("points")!.Value.Split(' ').Select(pair => pair.Split(',')).Select(
                pair => (Number(pair[0]), Number(pair[1])))];
        var rows =
            Repository.Rows(Repository.Read("tests/reference/paper-free-inlet.csv")).Where(row => row["t"] == "10").ToArray();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            // A label's baseline is 0.35 of its 13 pixels below its tick.
            double x = double.Lerp(Tick("0", "x"), Tick("1", "x"), Number(row["x"]));
            double y = double.Lerp(Tick("0.8", "y"), Tick("1.2", "y"), (Number(row["rho"]) - 0.8) / 0.4) - 4.55;
            Assert.Equal(y, curve.MinBy(point => Math.Abs(point.X - x)).Y, 1.0);
        });
    }

    [Fact]
    public void Users_text_stays_text_and_nothing_is_fetched()
    {
        XElement page = XElement.Parse(Vsl.Run(["report", "-"], Hostile).Output);
        Assert.DoesNotContain(page.Descendants(), element => element.Name.LocalName is "script" or "img" or "link");
        Assert.Contains("</title><script>alert(1)</script>", page.Descendants("h2").First().Value, StringComparison.Ordinal);
        Assert.Contains(page.Descendants(Svg + "text"), text => text.Value == "position x (</text><script>)");
        Assert.Contains(page.Descendants(Svg + "text"), text => text.Value == "density ρ (m^{2})");
        Assert.All(page.Descendants().Attributes("href"), link => Assert.Matches("^(#|data:)", link.Value));
    }

    [Theory]
    [InlineData("0.7", "free-inlet\", \"k\": 0.3")]
    [InlineData("0.7", "fixed-inlet\", \"sigma\": 0.12, \"gamma\": 0.1")]
    [InlineData("0.7 + 0.8*exp(-(1000*(x - 0.3337))^2)", "free-inlet\", \"k\": 0.3")]
    [InlineData("0.7 + 0.9*x", "fixed-inlet\", \"sigma\": 30, \"gamma\": 29")]
    public void Hard_scenarios_get_a_page_with_no_broken_number(string initial, string law)
    {
        string scenario = Hostile.Replace("0.7 + x/2", initial, StringComparison.Ordinal)
            .Replace("free-inlet\", \"k\": 0.3", law, StringComparison.Ordinal);
        Vsl run = Vsl.Run(["report", "-"], scenario);
        Assert.Equal((0, ""), (run.Code, run.Error));
        XElement[] drawn = [.. XElement.Parse(run.Output).Descendants("figure").Elements(Svg + "svg")];
        Assert.InRange(drawn.Length, 5, 11);
        Assert.All(
            drawn.Descendants().Attributes().Where(attribute => attribute.Name != "href"),
            attribute => Assert.DoesNotMatch("NaN|Infinity|∞", attribute.Value));
    }

    [Fact]
    public void A_comparison_plots_where_the_error_lies()
    {
        string[] lines = Vsl.Run("solve", "paper-free-inlet", "--t", "0:10:3", "--x", "0:1:5").Output.Split('\n');
        string table = string.Join(
            '\n', lines.Select(line =>
                line.StartsWith("5,0.75,", StringComparison.Ordinal) ? "5,0.75,1.5" : string.Join(',', line.Split(',').Take(3))));
        Assert.Equal(1, Vsl.Run(["compare", "paper-free-inlet", "-", "--report", scratch.PathOf("page.html")], table).Code);
        XElement page = XElement.Parse(File.ReadAllText(scratch.PathOf("page.html")));
        Assert.Matches("fail: the error of rho reaches .* at t = 5, x = 0.75", page.Descendants("div").First().Value);
        foreach ((string id, int count, int worst) in new[] { ("road", 5, 3), ("time", 3, 1) })
        {
            double[] heights =
                [.. page.Descendants("figure").Single(figure => figure.Attribute("id")!.Value == "comparison-density-error-" + id)
                .Descendants(Svg + "circle").Select(dot => Number(dot.Attribute("cy")!.Value))];
            Assert.Equal((count, worst), (heights.Length, Array.IndexOf(heights, heights.Min())));
        }
    }

    [Fact]
    public void Slips_are_refused()
    {
        string path = scratch.PathOf("mine.json");
        File.WriteAllText(path, Hostile);
        Vsl.Run(["report", "i880"], "", screen: true).IsRefused("as in -o report.html");
        Vsl.Run("report", path, "--svg", path).IsRefused("is not a folder");
        Vsl.Run("report", "i880", "--svgs", "x").IsRefused("Did you mean '--svg'?");
        Vsl.Run("compare", "i880", path, "--report", path).IsRefused("--report names");
        foreach (string command in new[] { "solve", "simulate", "check", "gains", "report" })
            Vsl.Run(command, path, "-o", path).IsRefused("which is being read");
        Assert.Equal(Hostile, File.ReadAllText(path));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
