namespace VslVerified.Cli.Tests;

/// <summary>What the figures of a report show. Expected values are worked by hand, or come from tests/reference.</summary>
public sealed class ReportFigureTests
{
    private static readonly Lazy<Dictionary<string, Picture>> LaneDrop = new(() => Picture.Of(Road("lane-drop")));
    private static readonly Lazy<Dictionary<string, Picture>> Steps = new(() => Picture.Of(Road("triangular-steps")));

    [Theory]
    [InlineData("lane-drop", 1.5, 0.005)]
    [InlineData("triangular-steps", 0.5, 0.005)]
    [InlineData("greenshields-linear", 0.002, 0.005)]
    public void The_curves_pass_through_the_reference(string road, double densityPixel, double controlPixel)
    {
        var rows = Repository.Rows(Repository.Read($"tests/reference/roads/{road}.csv")).ToArray();
        string times = string.Join(',', rows.Select(row => row["t"]).Distinct());
        Dictionary<string, Picture> pictures = Picture.Of(Road(road), "--t", times);
        Assert.NotEmpty(rows);
        Assert.All(rows, row =>
        {
            double x = Picture.Number(row["x"]);
            PassesThrough(pictures["density"].Line($"t = {row["t"]}"), x, Picture.Number(row["rho"]), densityPixel);
            PassesThrough(pictures["control"].Line($"t = {row["t"]}"), x, Picture.Number(row["u"]), controlPixel);
        });
    }

    [Fact]
    public void A_jump_of_a_table_is_a_vertical_line()
    {
        (double X, double Y)[] start = Steps.Value["density"].Line("t = 0");
        HasJump(start, x: 1, from: 18, to: 45);
        HasJump(start, x: 2.5, from: 110, to: 60);
    }

    [Fact]
    public void So_is_a_jump_at_an_irrational_place() =>
        HasJump(Picture.Of(Greenshields("x^2 < 0.5 ? 0.2 : 0.6"))["density"].Line("t = 0"), Math.Sqrt(0.5), from: 0.2, to: 0.6);

    [Fact]
    public void Sections_show_their_borders_set_points_and_maximal_densities()
    {
        string road = Greenshields("0.45", """{"to": 0.4}, {"to": 1, "rho_max": 0.8, "rho_star": 0.15}""");
        Dictionary<string, Picture> pictures = Picture.Of(road);
        HasJump(pictures["density"].Line("ρ*"), x: 0.4, from: 0.3, to: 0.15);
        HasJump(pictures["density"].Line("ρmax"), x: 0.4, from: 1, to: 0.8);
        foreach (string id in new[] { "density", "control", "density-map", "uncontrolled" })
            Assert.Equal([0.4, 0.4], pictures[id].Line("section border").Select(point => Math.Round(point.X, 2)));

        // The density is continuous at first, and comes to jump as it nears the two set points.
        Assert.Contains("need not converge", pictures["finite-volume-error"].Caption, StringComparison.Ordinal);
    }

    /// <summary>100ρ = 20(ρmax − ρ) at ρmax/6. ρ0 peaks at 45 + 170, and is 45 + 170·exp(−25/36) at the border.</summary>
    [Theory]
    [InlineData("section 1", 450)]
    [InlineData("section 2", 300)]
    public void The_diagram_has_a_curve_for_each_section(string label, double maxDensity)
    {
        Picture diagram = LaneDrop.Value["fundamental-diagram"];
        (double X, double Y)[] curve = diagram.Line(label);
        (double X, double Y) peak = curve.MaxBy(point => point.Y);
        Assert.Equal(maxDensity / 6, peak.X, 0.5);
        Assert.Equal(100 * maxDensity / 6, peak.Y, 10.0);
        Assert.Equal(maxDensity, curve[^1].X, 0.5);
        Assert.Equal(0, curve[^1].Y, 10.0);

        (double X, double Y)[] marked = diagram.Line("densities that occur");
        Assert.Equal(45, marked.Min(point => point.X), 0.5);
        Assert.Equal(215, marked.Max(point => point.X), 0.5);
        Assert.Equal(20 * (300 - 45 - (170 * Math.Exp(-25.0 / 36))), marked.Min(point => point.Y), 10.0);
    }

    [Fact]
    public void Sections_with_one_flux_share_a_curve()
    {
        string road = Greenshields("0.45", """{"to": 0.3}, {"to": 0.6, "rho_max": 0.8}, {"to": 1}""");
        string[] texts = Picture.Of(road)["fundamental-diagram"].Texts;
        Assert.Equal(["sections 1, 3", "section 2"], texts.Where(text => text.StartsWith("section", StringComparison.Ordinal)));
    }

    /// <summary>By Rankine and Hugoniot, the shock from 0.2 to 0.6 moves at 1 − 0.2 − 0.6. The law holds it still.</summary>
    [Fact]
    public void Without_control_a_shock_moves()
    {
        Dictionary<string, Picture> pictures = Picture.Of(Greenshields("x < 0.5 ? 0.2 : 0.6"), "--t", "0,1");
        Assert.Equal(0.7, pictures["uncontrolled"].Line("t = 1").First(point => point.Y > 0.4).X, 0.01);
        Assert.Equal(0.5, pictures["density"].Line("t = 1").First(point => point.Y > 0.4).X, 0.001);
        Assert.All(pictures["uncontrolled-deviation"].Line("without control"), point => Assert.Equal(0.3, point.Y, 0.001));
    }

    [Fact]
    public void The_cross_check_claims_no_order_at_jumps_and_the_first_at_corners()
    {
        Picture atJumps = Steps.Value["finite-volume-error"];
        Assert.Contains("need not converge", atJumps.Caption, StringComparison.Ordinal);
        Assert.DoesNotContain(atJumps.Texts.Append(atJumps.Caption), text => text.Contains("order", StringComparison.Ordinal));

        Picture atCorners = LaneDrop.Value["finite-volume-error"];
        Assert.DoesNotContain("need not converge", atCorners.Caption, StringComparison.Ordinal);
        Assert.Contains("order 1", atCorners.Texts);
    }

    [Fact]
    public void A_profile_that_is_too_fine_to_draw_says_so()
    {
        Picture waves = Picture.Of(Greenshields("0.4 + 0.01*sin(3000*x)"))["density"];
        Assert.Contains("finer detail", waves.Caption, StringComparison.Ordinal);
        Assert.DoesNotContain("finer detail", Steps.Value["density"].Caption, StringComparison.Ordinal);
    }

    private static string Road(string name) => Repository.Read($"tests/reference/roads/{name}.json");

    private static string Greenshields(string initial, string sections = """{"to": 1}""") => $$"""
        {"format": 1, "flux": "rho*(1 - rho/rho_max)", "rho_max": 1, "length": 1, "rho_star": 0.3,
         "controller": {"law": "free-inlet", "k": 1}, "initial": "{{initial}}", "sections": [{{sections}}], "horizon": 2}
        """;

    /// <summary>Whether a segment of the curve comes within a pixel of a point. The road is about 400 pixels long.</summary>
    private static void PassesThrough((double X, double Y)[] curve, double x, double y, double pixel)
    {
        double reach = curve[^1].X / 400;
        Assert.Contains(curve.Zip(curve.Skip(1)), segment =>
        {
            bool spansX = segment.First.X - reach <= x && x <= segment.Second.X + reach;
            double lowest = Math.Min(segment.First.Y, segment.Second.Y);
            double highest = Math.Max(segment.First.Y, segment.Second.Y);
            return spansX && lowest - pixel <= y && y <= highest + pixel;
        });
    }

    private static void HasJump((double X, double Y)[] curve, double x, double from, double to)
    {
        double slack = 0.01 * Math.Abs(to - from);
        var jump = curve.Zip(curve.Skip(1))
            .Single(segment => Math.Abs(segment.First.Y - from) < slack && Math.Abs(segment.Second.Y - to) < slack);
        Assert.Equal(jump.First.X, jump.Second.X);
        Assert.Equal(x, jump.First.X, curve[^1].X / 1000);
    }
}
