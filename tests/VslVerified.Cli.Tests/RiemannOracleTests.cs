using System.Globalization;
using VslVerified.FiniteVolume;
using VslVerified.Formats;
using VslVerified.Riemann;

namespace VslVerified.Cli.Tests;

/// <summary>Jumps at x = 1/2. The expected values are worked by hand, or come from the finite volumes.</summary>
public class RiemannOracleTests
{
    private const string Parabola = "rho*(1 - rho/rho_max)";
    private const string Triangle = "min(rho, (rho_max - rho)/4)";
    private const string Trapezoid = "min(rho, 0.15, (rho_max - rho)/4)";
    private const string Inflected = "rho*(1 - rho)^2";
    private const string Humped = "rho*(1 - rho)*(1 + 0.6*sin(20*rho))";
    private const string Metanet = "rho*exp(-(rho/0.3)^1.867/1.867)";
    private const string Halved = "\"flux\": \"0.5*rho*(1 - rho)\",";
    private const string Narrower = "\"rho_max\": 0.6,";

    /// <summary>
    /// The parabola has shocks of speed 1 − ρ⁻ − ρ⁺ and fans ρ = (1 − ξ)/2. The triangle has its corner at 0.2. For ρ(1 − ρ)² the
    /// chord from 1 touches at 1/2 with slope −1/4, and f′(1/4) = 3/16. Half the parabola passes 1/8, and f = 0.09 at 0.1.
    /// The narrower triangle passes 0.12, so its queue has 1 − 4·0.12, behind a shock of speed −0.06/0.34.
    /// </summary>
    [Theory]
    [InlineData(Parabola, "0.1", "0.4", "", "0.4999999", "0.1")]
    [InlineData(Parabola, "0.1", "0.4", "", "0.5000001", "0.4")]
    [InlineData(Parabola, "0.9", "0.1", "", "0", "0.5")]
    [InlineData(Parabola, "1", "0", "", "-0.3", "0.65")]
    [InlineData(Parabola, "0.9", "0.1", "", "0.8", "0.1")]
    [InlineData(Parabola, "0.3", "0.3", "", "0.4", "0.3")]
    [InlineData(Triangle, "1", "0", "", "-0.26", "1")]
    [InlineData(Triangle, "1", "0", "", "0.99", "0.2")]
    [InlineData(Trapezoid, "1", "0", "", "-0.1", "0.4")]
    [InlineData(Trapezoid, "1", "0", "", "0.1", "0.15")]
    [InlineData(Inflected, "1", "0", "", "-0.2501", "1")]
    [InlineData(Inflected, "1", "0", "", "0.1875", "0.25")]
    [InlineData(Metanet, "0.9", "0", "", "0", "0.3")]
    [InlineData(Parabola, "0.4", "0.4", Halved, "0.05", "0.45")]
    [InlineData(Parabola, "0.4", "0.4", Halved, "0", "0.5")]
    [InlineData(Parabola, "0.1", "0.1", Halved, "-0.001", "0.1")]
    [InlineData(Parabola, "0.4", "1", Halved, "-0.39", "1")]
    [InlineData(Parabola, "0", "0.4", Halved, "0.29", "0")]
    [InlineData(Triangle, "0.18", "0", Narrower, "-0.17", "0.52")]
    [InlineData(Triangle, "0.18", "0", Narrower, "-0.18", "0.18")]
    [InlineData(Triangle, "0.18", "0", Narrower, "0.5", "0.12")]
    [InlineData(Trapezoid, "0.9", "0", Narrower, "-0.1", "0.52")]
    [InlineData(Trapezoid, "0.9", "0.05", "\"rho_max\": 0.9,", "-0.1", "0.4")]
    [InlineData(Trapezoid, "0.9", "0.05", "\"rho_max\": 0.9,", "0.5", "0.15")]
    public void A_density_is_as_worked_by_hand(string flux, string left, string right, string after, string speed, string rho)
    {
        Interval found = Solve(Json(flux, left, right, after)).At(0.25m, 0.5m + (Rational.Parse(speed) / 4)).Density;
        Assert.True(found.Contains(Rational.Parse(rho)) && found.Width < 1e-12, found.ToString());
    }

    [Fact]
    public void A_point_on_a_shock_gets_both_sides_and_its_cell_the_exact_mean()
    {
        RiemannSolution shock = Solve(Json(Parabola, "0.1", "0.4"));
        PointState state = shock.At(0.2m, 0.6m);
        Assert.True(state.Density.Contains(0.1m) && state.Density.Contains(0.4m));
        Assert.True(state.Flow.Contains(0.09m) && state.Flow.Contains(0.24m));
        Interval mean = shock.CellAverage(0.2m, 0.59m, 0.62m);
        Assert.True(mean.Contains(0.3m) && mean.Width < 1e-12);
        Assert.True(shock.CellAverage(0, 0.4m, 0.7m).Contains(0.3m));
        Assert.True(shock.At(0, 0.5m).Density is { Lo: > 0.39 });
    }

    [Theory]
    [InlineData(Parabola, "0.9", "0.1", "")]
    [InlineData(Humped, "0.1", "0.9", "")]
    [InlineData(Humped, "0.9", "0.1", "")]
    [InlineData(Inflected, "0.2", "0.95", "")]
    [InlineData(Parabola, "0.7", "0.8", Halved)]
    [InlineData(Parabola, "0.1", "0.55", Narrower)]
    [InlineData(Triangle, "0.18", "0.05", Narrower)]
    [InlineData(Metanet, "0.25", "0.1", "\"flux\": \"0.6*rho*exp(-(rho/0.3)^2/2)\",")]
    public void The_finite_volumes_agree(string flux, string left, string right, string after)
    {
        RiemannSolution exact = Solve(Json(flux, left, right, after));
        Snapshot road = new Simulation(exact.Road, new() { Cells = 400 }).At(0.15m);
        Interval[] means = [.. Enumerable.Range(0, 400).Select(i => exact.CellAverage(0.15m, i / 400m, (i + 1) / 400m))];
        Assert.InRange(means.Max(mean => mean.Width), 0, 1e-10);
        Assert.InRange(means.Zip(road.Density, (mean, rho) => Math.Abs(mean.Midpoint - rho)).Average(), 0, 2e-3);
    }

    [Theory]
    [InlineData(Parabola, "0.1*x", "0.4", "", "it varies from x = 0")]
    [InlineData(Parabola, "if(x < 0.2, 0.3, 0.1)", "0.4", "", "a third state or flux starts at x = 0.5")]
    [InlineData(Humped, "0.1", "0.4", Narrower, "first rises and then falls")]
    [InlineData("rho*exp(-rho)", "0.5", "0.1", Halved, "would pass rho_max")]
    public void What_is_no_Riemann_problem_is_refused(string flux, string left, string right, string after, string reason) =>
        Vsl.Run(["solve", "-", "--no-control"], Json(flux, left, right, after)).IsRefused(reason);

    [Fact]
    public void Solve_prints_the_usual_columns_and_says_when_a_point_is_on_the_shock()
    {
        string road = Json(Parabola, "0.25", "0.5");
        Vsl beside = Vsl.Run(["solve", "-", "--no-control", "--t", "1", "--x", "1"], road);
        Assert.Equal((0, "1,1,0.5,0.5,0.5,1,1,1,0.25,0.25,0.25"), (beside.Code, beside.Output.Split('\n')[1]));
        Vsl upon = Vsl.Run(["solve", "-", "--no-control", "--t", "1", "--x", "0.75", "--json"], road);
        Assert.Equal(3, upon.Code);
        Assert.Contains("cannot be told from a shock", upon.Error, StringComparison.Ordinal);
        Assert.Equal(0, Vsl.Run(["solve", "-", "--no-control", "--cell-averages", "50"], road).Code);
    }

    [Fact]
    public void Compare_passes_a_smeared_shock_and_fails_one_of_the_wrong_speed()
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.PathOf("road.json"), Json(Parabola, "0.1", "0.4"));
        Vsl good = Compare(Smeared(200, 0.6), "--cell-averages");
        Assert.Equal(0, good.Code);
        Assert.Contains("rests on the L1 error", good.Output, StringComparison.Ordinal);
        Assert.Equal(1, Compare(Smeared(200, 0.65)).Code);
        Assert.Equal(1, Compare(Smeared(200, 0.6), "--atol", "1e-5").Code);
        Assert.Equal(0, Compare(Smeared(200, 0.6), Smeared(50, 0.6), "--order", "1", "--json").Code);
        Assert.Equal(1, Compare(Smeared(200, 0.6), Smeared(50, 0.6), "--order", "2").Code);
        Assert.Equal(1, Compare(Smeared(200, 0.65), Smeared(50, 0.65)).Code);
        Assert.Equal(1, Compare(Smeared(200, double.NaN)).Code);
        Compare(Smeared(200, 0.6), "--utol", "1").IsRefused("--utol does not go with --no-control");

        Vsl Compare(params string[] rest) => Vsl.Run(["compare", scratch.PathOf("road.json"), "--no-control", .. rest]);

        string Smeared(int cells, double shock)
        {
            string path = scratch.PathOf(FormattableString.Invariant($"{cells}-{shock}.csv"));
            IEnumerable<string> rows = Enumerable.Range(0, cells).Select(i => (i + 0.5) / cells).Select(
                x => string.Create(CultureInfo.InvariantCulture, $"0.2,{x},{0.25 + (0.15 * Math.Tanh((x - shock) * cells))}"));
            File.WriteAllLines(path, rows.Prepend("t,x,rho"));
            return path;
        }
    }

    private static string Json(string flux, string left, string right, string after = "") => $$"""
        {"format": 1, "flux": "{{flux}}", "rho_max": 1, "length": 1, "horizon": 0.3, "initial": "{{left}}",
         "sections": [{"to": 0.5}, {"to": 1, {{after}} "initial": "{{right}}"}]}
        """;

    private static RiemannSolution Solve(string json) => new(ScenarioReader.Read(json, null, needsLaw: false).Road);
}
