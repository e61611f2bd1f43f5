using VslVerified.ClosedForm;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Profiles on which the extremum is flat, tied, singular or jumps often.</summary>
public class ToleranceTests
{
    /// <summary>The panels at the tip of this gap are so fine that even steps across them never reach the bottleneck.</summary>
    [Fact]
    public void A_deep_narrow_gap_reaches_the_tolerance()
    {
        var gap = new FormulaProfile("rho_star + 0.128*(0.5 - 0.8*exp(-((x/length - 0.75)/0.001)^2))");
        Solution solution = Solution.Of(new Scenario(
            "30*rho*(1 - 0.3*rho/rho_max - 0.412*(rho/rho_max)^2)", 0.15m, 5000, 0.0432m, new FreeInletLaw(0.00287m), gap, 1223));
        Assert.All(solution.Grid([0, 100, 1223], [100, 3750, 5000]), point => Assert.True(solution.MeetsTolerance(point.State)));
    }

    [Theory]
    [InlineData("rho_star")]
    [InlineData("rho_star + 1e-13*sin(7*x)")]
    [InlineData("rho_star - 0.3*x + 1e-9*x^2")]
    [InlineData("rho_star + 0.3*sin(60*pi*x)")]
    [InlineData("rho_star + 0.9*x*exp(-((x - 0.7)/0.000001)^2)")]
    [InlineData("rho_star + 0.5*(1 - (2*x - 1)^20)")]
    [InlineData("rho_star - 0.4*tanh(500*x)")]
    [InlineData("rho_star + 0.2*(tanh(200*(x - 0.3)) - tanh(200*(x - 0.7)) + tanh(60) - tanh(140))")]
    [InlineData("rho_star + x^1.1*(1 - x)")]
    [InlineData("rho_star + 0.5*x/(1 + exp(-4000*(x - 0.5)))")]
    [InlineData("rho_star + 0.1*(sin(5*x)^2 + cos(5*x)^2 - 1)")]
    public void Both_laws_reach_the_tolerance(string profile)
    {
        Reaches(Paper.Road(Paper.FreeLaw, profile));
        Reaches(Paper.Road(Paper.FixedLaw, profile));
    }

    [Theory]
    [InlineData("1 - sqrt((rho - 1)^2)", "0.3 + 1.2*sin(pi*x)^2", 0.7)]
    [InlineData("rho*(1 - rho/1.6001)", "0.7 + 0.9*sin(pi*x)^2", 0.7)]
    [InlineData("rho*log(2/rho)", "0.01 + 1.5*sin(3*x)^2", 0.7)]
    [InlineData("rho", "0.7 + 0.01*exp(0.21*x)", 0.7)]
    [InlineData("rho*exp(-rho)", "1 + 0.3*sin(4*pi*x)", 1)]
    public void Awkward_fluxes_reach_the_tolerance(string flux, string profile, double setPoint) =>
        Reaches(Paper.Road(Paper.FreeLaw, profile, flux, (decimal)setPoint));

    [Theory]
    [InlineData("smooth", 1000)]
    [InlineData("rounded", 1000)]
    [InlineData("noise", 200)]
    [InlineData("steps", 20)]
    [InlineData("plateau", 20)]
    public void Tables_reach_the_tolerance(string kind, int pieces)
    {
        Rational[] positions = Expect.Spread(1, pieces);
        var table = new TableProfile(positions, positions.Select(x => x.Approximate()).Select(x => kind switch
        {
            "smooth" or "rounded" => Rational.Rounded(0.7 + (4 * x * x * (1.2 - x) * (1.2 - x)), kind == "smooth" ? 12 : 4),
            "noise" => Rational.Rounded(0.7 + (0.4 * Math.Sin(1e6 * x * x)), 4),
            "steps" => x < 0.3 ? 0.7m : x < 0.6 ? 1.6m : x < 0.8 ? 0.7m : 0.2m,
            _ => x is < 0.5 or > 0.7 ? 0.7m : 0.9m,
        }));
        Reaches(Paper.Road(Paper.FreeLaw, table));
        Reaches(Paper.Road(Paper.FixedLaw, table));
    }

    [Fact]
    public void A_tolerance_below_rounding_is_reported_as_missed()
    {
        Solution solution = Solution.Of(Paper.Road(Paper.FreeLaw), 1e-20);
        Assert.False(solution.MeetsTolerance(solution.At(5, 0.5m)));
        Assert.InRange(solution.At(5, 0.5m).Density.Width, 1e-17, 1e-13);
    }

    [Fact]
    public void Points_off_the_domain_are_refused()
    {
        Solution solution = Solution.Of(Paper.Road(Paper.FreeLaw));
        Action[] calls =
        [
            () => solution.At(-1), () => solution.At(0, 1.0000000000000000001m), () => solution.At(0).CellAverage(0.5m, 0.5m),
            () => Solution.Of(solution.Scenario, double.NaN),
        ];
        Assert.All(calls, call => Assert.Throws<ArgumentOutOfRangeException>(call));
    }

    private static void Reaches(Scenario scenario)
    {
        Solution solution = Solution.Of(scenario);
        Assert.All(
            solution.Grid([0, 0.04m, 0.4m, 2, 4, 8, 20, 40, 80, 200, 800, 1_000_000], Expect.Spread(1, 20)),
            point => Assert.InRange(solution.Width(point.State), 0, 1e-9));
        Expect.Agree(solution.At(0, 0.7m).Control, scenario.Feedback(scenario.Initial).At(0.7m).Control, 1e-8);
    }
}
