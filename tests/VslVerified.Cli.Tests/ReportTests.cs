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

    private static readonly XNamespace Svg = Picture.Svg;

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
            "density", "control", "sup-norm", "fundamental-diagram",
            "density-map", "uncontrolled-map", "uncontrolled", "uncontrolled-deviation",
            "flows", "control-map", "bottleneck", "banach", "finite-volume", "finite-volume-error",
        ];
        Assert.Equal(
            figures.Select(id => "1-leaves-state-space-" + id),
            body.Descendants("figure").Where(figure => figure.Element(Svg + "svg") is not null).Select(
                figure => figure.Attribute("id")!.Value));
    }

    [Fact]
    public void The_main_figures_follow_the_verdict_and_claims_are_named_in_words()
    {
        XElement body = XElement.Parse(Vsl.Run("report", "paper-fixed-inlet").Output).Element("body")!;
        XElement[] opening = [.. body.Elements().Take(3)];
        Assert.Equal(["h1", "div", "section"], opening.Select(element => element.Name.LocalName));
        Assert.Equal("1-paper-fixed-inlet-density", opening[2].Elements().ElementAt(1).Element("figure")!.Attribute("id")!.Value);
        Assert.Contains("limit (33) on γ", opening[1].Value, StringComparison.Ordinal);
        Assert.DoesNotContain("eq33", opening[1].Value, StringComparison.Ordinal);
    }

    [Fact]
    public void An_exact_input_is_shown_as_it_was_typed()
    {
        XElement page = XElement.Parse(Vsl.Run(["report", "-"], Hostile).Output);
        XElement threshold = page.Descendants("dt").Single(term => term.Value == "δ of (H1)");
        Assert.Equal("1.6 m^{2}", threshold.ElementsAfterSelf("dd").Single().Value);
        Assert.DoesNotContain("1.599", page.Descendants("section").First().Value, StringComparison.Ordinal);
    }

    /// <summary>f(0.3) is 0.21 before the border and 0.15 behind it, so u tends to 5/7 before it.</summary>
    [Fact]
    public void A_table_gives_each_section_with_the_limit_of_u()
    {
        const string Road = """
            {"format": 1, "flux": "rho*(1 - rho/rho_max)", "rho_max": 1, "length": 1, "rho_star": 0.3, "initial": 0.4,
             "controller": {"law": "free-inlet", "k": 1}, "sections": [{"to": 0.7}, {"to": 1, "rho_max": 0.6}], "horizon": 2}
            """;
        XElement page = XElement.Parse(Vsl.Run(["report", "-"], Road).Output);
        Assert.Equal(
            ["1|0 to 0.7|0.3|1|[0.7142, 0.7143]", "2|0.7 to 1|0.3|0.6|1"],
            page.Descendants("tbody").Elements("tr").Select(row => string.Join('|', row.Elements().Select(cell => cell.Value))));
        Assert.Contains("u tends to about 0.714", page.Descendants("div").First().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_at_the_inlet_is_noted_with_the_verdict()
    {
        const string Road = """
            {"format": 1, "flux": "rho*exp(-rho)", "rho_max": 1.6, "length": 1, "rho_star": 0.7, "horizon": 10,
             "controller": {"law": "fixed-inlet", "sigma": 0.12, "gamma": 0.1}, "initial": "0.7 + 0.1*exp(-50*(x - 0.6)^2)"}
            """;
        XElement page = XElement.Parse(Vsl.Run(["report", "-"], Road).Output);
        Assert.Contains("gap at the inlet", page.Descendants("div").First().Value, StringComparison.Ordinal);
    }

    [Fact]
    public void The_figure_of_the_manual_is_drawn_through_the_reference_solution()
    {
        Assert.Equal(0, Vsl.Run("report", "paper-free-inlet", "--svg", scratch.Folder).Code);
        string saved = File.ReadAllText(scratch.PathOf("1-paper-free-inlet-density.svg"));
        Assert.Equal(Repository.Read("spec/density.svg"), saved);
        (double X, double Y)[] curve = new Picture(JsonSerializer.SerializeToElement(new { svg = saved })).Line("t = 10");
        string reference = Repository.Read("tests/reference/paper-free-inlet.csv");
        var rows = Repository.Rows(reference).Where(row => row["t"] == "10").ToArray();
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            double x = Picture.Number(row["x"]);
            Assert.Equal(Picture.Number(row["rho"]), curve.MinBy(point => Math.Abs(point.X - x)).Y, 0.002);
        });
    }

    [Theory]
    [InlineData("0")]
    [InlineData("3,1,3")]
    [InlineData("0:1:12")]
    [InlineData("1e-100")]
    [InlineData("1e100")]
    public void The_times_asked_for_are_drawn_and_stand_in_the_command(string times)
    {
        XElement page = XElement.Parse(Vsl.Run("report", "paper-free-inlet", "--t", times).Output);
        int curves = page.Descendants("figure").First().Descendants(Svg + "text").Count(text => text.Value.StartsWith('t'));
        Assert.Equal(times == "0:1:12" ? 12 : times.Split(',').Distinct().Count(), curves);
        Assert.Equal($"vsl report paper-free-inlet --t {times} -o report.html", page.Descendants().Last().Value);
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
        Assert.InRange(drawn.Length, 8, 15);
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
                .Descendants(Svg + "circle").Select(dot => Picture.Number(dot.Attribute("cy")!.Value))];
            Assert.Equal((count, worst), (heights.Length, Array.IndexOf(heights, heights.Min())));
        }
    }

    [Theory]
    [InlineData("lane-drop", "section border", false)]
    [InlineData("triangular-steps", "jump of ρ", true)]
    public void A_comparison_marks_borders_and_jumps(string road, string mark, bool warnsOfJumps)
    {
        string path = Repository.PathOf($"tests/reference/roads/{road}");
        Assert.Equal(0, Vsl.Run("compare", path + ".json", path + ".csv", "--report", scratch.PathOf("page.html")).Code);
        XElement page = XElement.Parse(File.ReadAllText(scratch.PathOf("page.html")));
        Assert.Contains(page.Descendants(Svg + "text"), text => text.Value == mark);
        Assert.Equal(warnsOfJumps, page.Value.Contains("need not be a fault of the solver", StringComparison.Ordinal));
    }

    [Fact]
    public void Slips_are_refused()
    {
        string path = scratch.PathOf("mine.json");
        File.WriteAllText(path, Hostile);
        Vsl.Run(["report", "i880"], "", screen: true).IsRefused("as in -o report.html");
        Vsl.Run("report", path, "--svg", path).IsRefused("is not a folder");
        Vsl.Run("report", "i880", "--svgs", "x").IsRefused("Did you mean '--svg'?");
        Vsl.Run("report", "i880", "--t", "0:1:13").IsRefused("a figure takes 12 curves");
        Vsl.Run("report", "i880", "--t", "0,-1").IsRefused("give values from 0 on");
        Vsl.Run("report", "i880", "--t", "1e-200").IsRefused("no axis can show");
        Vsl.Run("compare", "i880", path, "--report", path).IsRefused("--report names");
        foreach (string command in new[] { "solve", "simulate", "check", "gains", "report" })
            Vsl.Run(command, path, "-o", path).IsRefused("which is being read");
        Assert.Equal(Hostile, File.ReadAllText(path));
    }
}
