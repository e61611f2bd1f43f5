using VslVerified.FiniteVolume;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>
/// Riemann problems without control, for fluxes with corners, tables and a jam density. The jump is at x = 1/2, and each solution
/// is worked out by hand.
/// </summary>
public class CornerTests
{
    /// <summary>The free speed is 1, the capacity is 0.2 at ρ = 0.2, and waves in a jam run at −1/4.</summary>
    private static readonly FormulaDiagram Triangle = new("min(rho, (1 - rho)/4)");

    [Theory]
    [InlineData(0.1, 0.6, 0)]
    [InlineData(0.1, 1, -1.0 / 9)]
    [InlineData(0, 0.6, 1.0 / 6)]
    [InlineData(0.15, 0.05, 1)]
    [InlineData(0.9, 0.4, -0.25)]
    [InlineData(0, 1, 0)]
    public void A_jump_of_a_triangular_flux_moves_at_the_slope_of_its_chord(double left, double right, double speed) =>
        Solves(Triangle, left, right, at => at < speed ? left : right);

    [Fact]
    public void A_standstill_leaves_at_capacity_into_an_empty_road()
    {
        Func<double, double> exact = speed => speed switch { < -0.25 => 1, < 1 => 0.2, _ => 0 };
        Solves(Triangle, 1, 0, exact);
        Solves(new TableDiagram([0, 0.2m, 1], [0, 0.2m, 0], TableShape.Linear), 1, 0, exact);
    }

    /// <summary>The level top runs from 0.1 to 0.6. Its two ends stand side by side at the jump.</summary>
    [Fact]
    public void A_trapezoid_keeps_a_standing_jump_across_its_top() => Solves(
        new FormulaDiagram("min(rho, 0.1, (1 - rho)/4)"), 1, 0,
        speed => speed switch { < -0.25 => 1, < 0 => 0.6, < 1 => 0.1, _ => 0 });

    /// <summary>
    /// From 0.1 up to 0.9 the solution follows the convex hull from below, through the valley (0.4, 0.04): a shock of speed
    /// −0.06/0.3, and one of speed 0.01/0.5.
    /// </summary>
    [Fact]
    public void A_valley_splits_a_shock_in_two() => Solves(
        new TableDiagram([0, 0.2m, 0.4m, 0.6m, 1], [0, 0.2m, 0.04m, 0.2m, 0], TableShape.Linear), 0.1, 0.9,
        speed => speed switch { < -0.2 => 0.1, < 0.02 => 0.4, _ => 0.9 });

    /// <summary>The peaks of this saw lie on ρ(1 − ρ), so its hull from above is that parabola to within a tooth.</summary>
    [Fact]
    public void A_table_with_many_humps_spreads_along_its_hull()
    {
        Rational[] densities = [.. Enumerable.Range(0, 201).Select(i => new Rational(i, 200))];
        IEnumerable<Rational> flows = densities.Select((rho, i) => (rho * (1 - rho)) - (i % 2 == 0 ? 0 : 0.004m));
        Solves(new TableDiagram(densities, flows, TableShape.Linear), 0.7, 0.3, speed => Math.Clamp((1 - speed) / 2, 0.3, 0.7));
    }

    [Fact]
    public void A_green_light_gives_the_fan_of_greenshields() =>
        Solves(new FormulaDiagram("rho*(1 - rho)"), 1, 0, speed => Math.Clamp((1 - speed) / 2, 0, 1));

    /// <summary>f′ = −1 − log ρ, so the fan reaches every speed.</summary>
    [Fact]
    public void A_green_light_gives_the_fan_of_greenberg() =>
        Solves(new FormulaDiagram("rho*log(1/rho)"), 1, 0, speed => Math.Min(1, Math.Exp(-1 - speed)));

    /// <summary>
    /// Each capacity is the maximum of f on a grid of 100,000 densities. It passes the light from the first step on.
    /// </summary>
    [Theory]
    [InlineData("rho*(1 - rho)^1.5")]
    [InlineData("rho*(1 - exp(-0.5*(1/rho - 1)))")]
    [InlineData("rho*(1 - exp(1 - exp(0.3*(1/rho - 1))))")]
    [InlineData("min(rho, (1 - rho^2)/3)")]
    public void A_green_light_passes_the_capacity(string flux)
    {
        Road road = RoadOf(new FormulaDiagram(flux), 1, 0);
        double capacity = Enumerable.Range(100, 99_900).Max(i => road.Layout[0].Flux.At((Plain)(i * 1e-5)).Value);
        Snapshot after = new Simulation(road, new() { Cells = 100, Scheme = Scheme.Godunov }).At(0.2m);
        Assert.Equal(0.2 * capacity, after.Density[50..].Sum() / 100, 2e-6);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    public void An_empty_road_and_a_standstill_stay_exactly_as_they_are(double density)
    {
        var road = new Road(new FormulaDiagram("rho*(1 - rho/rho_max)"), 0.3m, 1, null, Step(density, density));
        Snapshot after = new Simulation(road).At(1);
        Assert.All(after.Density, rho => Assert.Equal(density, rho));
        Assert.Equal((0, 0), (after.Balance.Entered, after.Balance.Exited));
    }

    [Theory]
    [InlineData("sqrt(rho)*(1 - rho)")]
    [InlineData("exp(-rho)")]
    public void An_empty_stretch_needs_a_finite_speed(string flux)
    {
        var simulation = new Simulation(RoadOf(new FormulaDiagram(flux), 0.5, 0));
        var error = Assert.Throws<ScenarioException>(() => simulation.At(1));
        Assert.Contains("empty stretch", error.Message, StringComparison.Ordinal);
    }

    /// <summary>f = ρ√(1 − ρ) is infinitely steep at ρ = 1 alone. The shock has the speed (0.75·0.5 − 0.19·0.9)/0.56.</summary>
    [Fact]
    public void A_flux_may_be_infinitely_steep_where_the_run_never_comes()
    {
        var steep = new FormulaDiagram("rho*sqrt(1 - rho)");
        Solves(steep, 0.19, 0.75, speed => speed < 0.204 / 0.56 ? 0.19 : 0.75);
        Assert.Throws<SimulationException>(() => new Simulation(RoadOf(steep, 1, 0)).At(1));
    }

    private static TableProfile Step(double left, double right) =>
        new([0, 0.5m, 1], [(decimal)left, (decimal)right], TableShape.Steps);

    private static Road RoadOf(FundamentalDiagram flux, double left, double right) => new(flux, 1, 1, null, Step(left, right));

    /// <summary>The exact solution is a function of (x − 1/2)/t. First order smears a contact over √(h·t).</summary>
    private static void Solves(FundamentalDiagram flux, double left, double right, Func<double, double> exact)
    {
        const double End = 0.4;
        foreach ((Scheme scheme, double tolerance) in new[] { (Scheme.Godunov, 0.015), (Scheme.Muscl, 0.006) })
        {
            var simulation = new Simulation(RoadOf(flux, left, right), new() { Scheme = scheme });
            Snapshot road = simulation.At((decimal)End);
            double error = road.Density.Select((rho, i) => Math.Abs(rho - exact((simulation.Centre(i) - 0.5) / End))).Average();
            Assert.InRange(error, 0, tolerance * Math.Abs(right - left));
            Assert.All(road.Density, rho => Assert.InRange(rho, Math.Min(left, right) - 1e-13, Math.Max(left, right) + 1e-13));
            Measure.Conserves(road);
        }
    }
}
