using VslVerified.ClosedForm;
using VslVerified.Formats;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Roads on which the bottleneck meets corners, jumps and borders in every way that we could think of.</summary>
public class RoadToleranceTests
{
    private const string Bump = "0.7 + 0.85*exp(-((x - 0.6)/0.15)^2)";
    private const string Triangle = "min(rho, 0.5*(2.1 - rho))";

    private static readonly string[] Profiles =
    [
        Bump,
        "0.7 + 0.6*sin(9*x)",
        "0.2 + 1.3*x",
        "0.7 + 0.8*max(0, 1 - 5*abs(x - 0.5))",
        "min(1.3, 0.7 + 4*x*(1 - x))",
        "if(x^2 < 0.5, 0.7 - x/2, 1.5 - (x - 0.9)^2)",
        "0.7 + 0.5*(x > 0.2) - 0.9*(x > 0.6)",
        "rho_star",
    ];

    public static TheoryData<string> Fluxes =>
    [
        "\"min(rho, 0.5*(2.7 - rho))\"",
        $"\"{Triangle}\"",
        "\"min(rho, 0.6, 0.5*(2.5 - rho))\"",
        "\"min(rho*(1 - rho/4), 0.7*exp(-rho/3))\"",
        "\"max(rho*exp(-2*rho), 0.1*rho)\"",
        "\"0.3 + abs(rho - 1)\"",
        "\"0.3 + abs(rho - 0.7)\"",
        "\"0.4 + abs(rho^2 - 1.1)\"",
        "\"if(rho < sqrt(0.8), rho, 0.8/rho)\"",
        "\"if(rho < exp(0.1), exp(0.2)/rho, rho)*0.3\"",
        "\"if(rho < 1, rho*(2 - rho), 1 - 2*(rho - 1)^2)\"",
        """{"rho": [0, 0.3, 0.6, 0.8, 1, 1.2, 1.6], "flow": [0, 0.3, 0.5, 0.42, 0.45, 0.3, 0.25], "shape": "linear"}""",
        """{"rho": [0, 0.3, 0.6, 0.8, 1, 1.2, 1.6], "flow": [0, 0.3, 0.5, 0.42, 0.45, 0.3, 0.25]}""",
    ];

    [Theory]
    [MemberData(nameof(Fluxes))]
    public void Fluxes_with_corners_reach_the_tolerance(string flux) =>
        Assert.All(Profiles, profile => Reaches(Parse(flux, $"\"{profile}\"", Free)));

    [Theory]
    [MemberData(nameof(Fluxes))]
    public void Fluxes_with_corners_reach_the_tolerance_on_tables(string flux) => Assert.All(
        (string[])["cubic", "linear"],
        shape => Reaches(Parse(flux, $$"""{"rho": [0.7, 1, 1.5, 1.1, 0.7, 0.3, 0.9, 1], "shape": "{{shape}}"}""", Free)));

    /// <summary>
    /// Here f changes ten times as fast as ρ, relatively, and so does the effect of rounding the bottleneck's place.
    /// </summary>
    [Fact]
    public void A_sharp_convex_corner_stops_just_short_of_the_finest_tolerance() =>
        Assert.All(Profiles, profile => Reaches(Parse("\"0.2 + abs(rho^2 - 1.1)\"", $"\"{profile}\"", Free), floor: 2e-12));

    [Fact]
    public void A_bottleneck_passes_a_smooth_join_of_the_flux_in_one_step()
    {
        var flux = new TableDiagram([0, 15, 25, 60, 100, 150], [0, 1400, 2000, 1600, 900, 0], TableShape.Cubic);
        var road = new Road(flux, 150, 4, 20, new TableProfile([0, 1, 2, 3, 4], [18, 40, 90, 50, 22]));
        Solution solution = Solution.Of(new Scenario(road, new FreeInletLaw(0.008m), 1));
        Assert.InRange(solution.Windows.Length, 1, 30);
        Assert.All(solution.Windows, window => Assert.InRange(window.Ratio.Width, 0, 1e-11));
    }

    /// <summary>
    /// The branch beside the bottleneck has a lower minimum of its own, just outside the densities where it counts.
    /// </summary>
    [Fact]
    public void A_bottleneck_beside_a_dip_of_a_cubic_flux_reaches_the_tolerance()
    {
        var flux = new TableDiagram(
            [0, 42.5m, 85, 170, 204, 272, 340], [0, 3315, 5525, 3867.5m, 4143.75m, 1657.5m, 0], TableShape.Cubic);
        var profile = new TableProfile([0, 0.1m, 0.2m, 0.3m, 0.4m, 1], [181.18m, 192.07m, 160.52m, 191.68m, 181.71m, 163.83m]);
        Reaches(new Scenario(new Road(flux, 340, 1, 103.7m, profile), new FreeInletLaw(0.00135m), 1));
    }

    [Fact]
    public void Profiles_with_corners_and_jumps_reach_the_tolerance_with_a_fixed_inlet() =>
        Assert.All(
            Profiles.Where(profile => profile != "0.2 + 1.3*x"),
            profile => Reaches(Parse("\"rho*exp(-rho)\"", $"\"{profile}\"", Fixed)));

    [Theory]
    [InlineData("\"rho*exp(-rho)\"", "0.7+0.001*log(1+exp(1000*(x-0.2)))")]
    [InlineData("\"rho*exp(-rho)\"", "0.7+0.3*(x-x^2)^1.5")]
    [InlineData("\"rho*exp(-rho)\"", "0.7+0.3*sin(pi*x)^1.5")]
    [InlineData("\"1-exp(-rho^2)\"", "0.7+0.3*x")]
    [InlineData("\"rho*(1 - rho/rho_max)^1.5\"", "0.7+0.8*x")]
    [InlineData("\"min(rho, 0.6*rho*log(rho_max/rho))\"", "0.7+0.6*sin(5*x)")]
    public void Formulas_that_overflow_or_cancel_reach_the_tolerance(string flux, string profile)
    {
        Reaches(Parse(flux, $"\"{profile}\"", Free));
        Reaches(Parse(flux, $"\"{profile}\"", Fixed));
    }

    [Theory]
    [InlineData("""{"to": 0.5}, {"to": 1, "rho_star": 0.4}""")]
    [InlineData("""{"to": 0.3}, {"to": 0.6, "flux": "0.6*rho*exp(-rho)"}, {"to": 1}""")]
    [InlineData("""{"to": 0.5}, {"to": 1}""")]
    [InlineData("""{"to": 0.4}, {"to": 1, "rho_star": 0.9, "initial": {"shape": "steps", "rho": [1.2, 0.3, 0.9]}}""")]
    public void Sections_reach_the_tolerance(string sections)
    {
        Reaches(Parse($"\"{Triangle}\"", $"\"{Bump}\"", Free, sections));
        Reaches(Parse($"\"{Triangle}\"", $"\"{Bump}\"", Fixed, sections));
    }

    [Theory]
    [InlineData(TableShape.Linear, 300)]
    [InlineData(TableShape.Steps, 300)]
    public void Long_tables_reach_the_tolerance(TableShape shape, int pieces)
    {
        Rational[] positions = Expect.Spread(1, pieces);
        Func<double, double>[] curves = [x => 4 * x * x * (1.2 - x) * (1.2 - x), x => 0.4 * Math.Sin(1e6 * x * x)];
        foreach (Func<double, double> deviation in curves)
        {
            IEnumerable<Rational> densities = positions.Select(x => Rational.Rounded(0.7 + deviation(x.Approximate()), 6));
            var table = new TableProfile(positions, densities.SkipLast(shape == TableShape.Steps ? 1 : 0), shape);
            Reaches(Paper.Road(Paper.FreeLaw, table, Triangle));
            Reaches(Paper.Road(Paper.FixedLaw, table));
        }
    }

    private static string Free => """{"law": "free-inlet", "k": 0.6}""";

    private static string Fixed => """{"law": "fixed-inlet", "sigma": 0.12, "gamma": 0.03}""";

    private static Scenario Parse(string flux, string initial, string controller, string sections = "") =>
        ScenarioFile.Parse($$"""
        {"format": 1, "flux": {{flux}}, "rho_max": 1.6, "length": 1, "rho_star": 0.7, "controller": {{controller}},
         "initial": {{initial}}, "sections": [{{sections}}], "horizon": 40}
        """).Scenario;

    /// <summary>
    /// The law applied to the first profile shares nothing with the windows, and the vector path must give the same ends.
    /// </summary>
    private static void Reaches(Scenario scenario, double floor = 0)
    {
        Rational[] times = [0, 0.04m, 0.4m, 2, 4, 8, 20, 40, 80, 200, 800, 1_000_000], positions = Expect.Spread(1, 20);
        foreach (double tolerance in (double[])[1e-9, 1e-12])
        {
            Solution solution = Solution.Of(scenario, tolerance);
            PointState[] states = [.. solution.Grid(times, positions).Select(point => point.State)];
            Assert.InRange(states.Max(solution.Width), 0, Math.Max(tolerance, floor));
            Assert.Equal(states.Select(state => state.Control), solution.Tabulate(times, positions).Control);
            Expect.Agree(solution.At(0, 0.7m).Control, new Feedback(scenario, scenario.InitialProfile).At(0.7m).Control, 1e-8);
        }
    }
}
