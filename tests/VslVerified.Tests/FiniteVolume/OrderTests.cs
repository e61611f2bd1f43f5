using System.Globalization;
using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Formats;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>The solver against the oracle. Each side knows nothing of the other's method.</summary>
public class OrderTests
{
    private static readonly Scheme[] Schemes = [Scheme.Godunov, Scheme.Muscl];

    private static readonly Dictionary<string, Func<Scenario>> Hard = new()
    {
        ["several humps"] = () => Paper.Road(Paper.FreeLaw, flux: "rho*exp(-rho)*(1 + 0.3*sin(15*rho))"),
        ["several humps, u > 1"] = () => Paper.Road(Paper.FixedLaw, flux: "rho*exp(-rho)*(1 + 0.3*sin(15*rho))"),
        ["u < 0"] = () => Paper.Road(new FixedInletLaw(1.5m, 1.4m), "rho_star - 0.5*x*(2 - x)"),
        ["real power"] = () => Paper.Road(Paper.FreeLaw, flux: "rho*l*exp(-(rho/(1.4 - 0.4*l))^1.867/1.867)"),
        ["no peak"] = () => Paper.Road(Paper.FreeLaw, flux: "rho"),
        ["falling flux"] = () => Paper.Road(Paper.FreeLaw, flux: "exp(-rho)"),
        ["almost empty"] = () => Paper.Road(Paper.FreeLaw, "1e-9*(2 + sin(5*x))"),
        ["congested at both ends"] = () => Paper.Road(Paper.FreeLaw, "rho_star + 0.25*cos(6*x)", setPoint: 1.3m),
        ["congested fixed inlet"] = () => Paper.Road(Paper.FixedLaw, "rho_star + 0.25*sin(6*x)", setPoint: 1.3m),
        ["slope at a free inlet"] = () => Paper.Road(Paper.FreeLaw, "rho_star + 0.5*exp(-44*(x - 0.437)^2) + 0.2*sin(7*x)"),
    };

    public static TheoryData<string> Names => [.. Examples.Names.Where(name => !PiecewiseOrderTests.Covers(name))];

    public static TheoryData<string> HardNames => [.. Hard.Keys];

    /// <summary>A profile with corners allows no second order. <see cref="PiecewiseOrderTests"/> has those built-ins.</summary>
    [Theory]
    [MemberData(nameof(Names))]
    public void Built_in_scenarios_converge_at_first_and_second_order(string name)
    {
        Solution exact = Solution.Of(Examples.Load(name).Scenario, 1e-12);
        Assert.All(Schemes, scheme => RequireOrder(exact, scheme, 400, exact.Scenario.Horizon / 4));
    }

    [Theory]
    [MemberData(nameof(HardNames))]
    public void Hard_scenarios_do_too(string name)
    {
        Solution exact = Solution.Of(Hard[name](), 1e-12);
        Assert.All(Schemes, scheme => RequireOrder(exact, scheme, 200, 2));
    }

    /// <summary>
    /// The profile crosses the critical density twice. A glitch there, or at an end, would not shrink with the cells.
    /// </summary>
    [Theory]
    [InlineData(Scheme.Godunov, "paper-free-inlet", 2e-3)]
    [InlineData(Scheme.Godunov, "paper-fixed-inlet", 2e-3)]
    [InlineData(Scheme.Muscl, "paper-free-inlet", 1e-5)]
    [InlineData(Scheme.Muscl, "paper-fixed-inlet", 1e-5)]
    public void Every_cell_converges_and_so_does_u(Scheme scheme, string name, double tolerance)
    {
        Solution exact = Solution.Of(Examples.Load(name).Scenario);
        Snapshot coarse = Measure.Run(exact.Scenario, scheme, 400, 5), fine = Measure.Run(exact.Scenario, scheme, 800, 5);
        Assert.InRange(Measure.Errors(exact, coarse).Max(), 0, tolerance);
        Assert.InRange(Measure.Errors(exact, fine).Max(), 0, 0.6 * Measure.Errors(exact, coarse).Max());
        Assert.All(coarse.Control.Index(), u =>
            Assert.Equal(exact.At(5, (u.Index + 0.5m) / 400).Control.Midpoint, u.Item, tolerance));
    }

    [Fact]
    public void A_law_that_is_faster_than_the_waves_stays_stable()
    {
        Solution exact = Solution.Of(Paper.Road(new FixedInletLaw(2000, 1)));
        Assert.All(Schemes, scheme =>
            Assert.InRange(Measure.Errors(exact, Measure.Run(exact.Scenario, scheme, 100, 0.5m)).Max(), 0, 1e-9));
    }

    /// <summary>The spike lies between the Gauss points of its cell. Its area is √π/10000.</summary>
    [Fact]
    public void A_spike_narrower_than_a_cell_keeps_its_vehicles()
    {
        Snapshot road = Measure.Run(Paper.Road(Paper.FreeLaw, "0.5 + exp(-(10000*(x - 0.33))^2)"), Scheme.Muscl, 10, 0);
        Assert.Equal(0.5 + (Math.Sqrt(Math.PI) / 1000), road.Density[3], 1e-13);
    }

    [Theory]
    [InlineData("i880", 9)]
    [InlineData("i880", 333)]
    [InlineData("two-jams", 24)]
    [InlineData("leaves-state-space", 8)]
    public void A_run_starts_from_the_exact_averages(string name, int cells)
    {
        Solution exact = Solution.Of(Examples.Load(name).Scenario);
        Assert.InRange(Measure.Errors(exact, Measure.Run(exact.Scenario, Scheme.Muscl, cells, 0)).Max(), 0, 1e-12);
    }

    [Theory]
    [InlineData("paper-free-inlet", Scheme.Godunov)]
    [InlineData("paper-free-inlet", Scheme.Muscl)]
    [InlineData("paper-fixed-inlet", Scheme.Godunov)]
    [InlineData("paper-fixed-inlet", Scheme.Muscl)]
    public Task The_papers_example_is_unchanged(string name, Scheme scheme)
    {
        var simulation = new Simulation(Examples.Load(name).Scenario, new() { Scheme = scheme, Cells = 100 });
        IEnumerable<string> rows =
            from road in simulation.Run([0, 10, 40])
            from cell in Enumerable.Range(0, 12).Select(i => 9 * i)
            select string.Create(CultureInfo.InvariantCulture,
                $"{road.Time},{simulation.Centre(cell)},{road.Density[cell]:F7},{road.Control[cell]:F7}");
        return Verify(string.Join('\n', rows.Prepend("t,x,rho,u")), "csv")
            .UseDirectory("Snapshots").UseFileName($"{name}-{SimulationOutput.Name(scheme)}");
    }

    private static void RequireOrder(Solution exact, Scheme scheme, int cells, Rational time)
    {
        double order = Measure.Order(exact, scheme, cells, time);
        Assert.InRange(order, scheme == Scheme.Muscl ? 1.8 : 0.9, scheme == Scheme.Muscl ? 3.5 : 1.3);
    }
}
