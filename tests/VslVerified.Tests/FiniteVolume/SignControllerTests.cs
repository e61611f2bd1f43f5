using VslVerified.FiniteVolume;
using VslVerified.Formats;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>Controllers that read and set whole stretches, on the equation (1): the cell law, and a user's own.</summary>
public class SignControllerTests
{
    private static readonly Scenario AtRest = Paper.Road(Paper.FreeLaw, "rho_star");
    private static readonly double Arrivals = 0.7 * Math.Exp(-0.7);

    [Theory]
    [InlineData("i880", 0.005)]
    [InlineData("i880", 0.001)]
    [InlineData("two-jams", 0.005)]
    [InlineData("two-jams", 0.001)]
    public void The_cell_law_removes_99_percent_with_4_to_32_signs(string name, double hold)
    {
        Scenario scenario = Examples.Load(name).Scenario;
        Assert.All(Enumerable.Range(4, 29), count =>
        {
            Snapshot[] roads = UnderCellLaw(scenario, new Signs(count, (decimal)hold));
            Assert.InRange(Deviation(scenario, roads[1]), 0, 0.01 * Deviation(scenario, roads[0]));
            Assert.InRange(roads[1].HighestDensity, 0, scenario.MaxDensity.Approximate());
        });
    }

    [Theory]
    [InlineData("i880")]
    [InlineData("two-jams")]
    public void Rounded_it_keeps_the_density_in_range(string name)
    {
        Scenario scenario = Examples.Load(name).Scenario;
        Assert.All([4, 8, 12, 16, 24, 32], count =>
        {
            Snapshot[] roads = UnderCellLaw(scenario, new Signs(count, 0.005m, 0.1m));
            Snapshot exact = new Simulation(scenario, Settings(new Signs(count, 0.005m))).At(0);
            IEnumerable<double> leastDownstream = exact.Control.Select((_, cell) => exact.Control.Skip(cell).Min());
            Assert.Equal(leastDownstream.Select(u => Math.Ceiling(10 * u) / 10), roads[0].Control);
            Assert.InRange(roads[1].HighestDensity, 0, scenario.MaxDensity.Approximate());
        });
    }

    /// <summary>With 3 and 7 signs, a stretch crosses the border.</summary>
    [Theory]
    [InlineData(3)]
    [InlineData(7)]
    [InlineData(10)]
    public void The_cell_law_leaves_balanced_sections_at_rest(int count)
    {
        const string Sections = """
            {"format": 1, "flux": "min(v*rho, 20*(rho_max - rho))", "parameters": {"v": 100}, "rho_max": 450, "length": 5,
             "initial": "rho_star", "controller": {"law": "free-inlet", "k": 0.002}, "horizon": 0.05,
             "sections": [{"to": 2.5, "rho_star": 40}, {"to": 5, "rho_star": 50, "rho_max": 350, "parameters": {"v": 80}}]}
            """;
        Snapshot[] roads = UnderCellLaw(ScenarioFile.Parse(Sections).Scenario, new Signs(count, 0.005m));
        Assert.Equal(roads[0].Density, roads[1].Density, (before, after) => Math.Abs(before - after) < 1e-9);
        Assert.All(roads[1].Control, u => Assert.Equal(1, u, 1e-12));
    }

    /// <summary>The means of 0.5 + x/2 on the halves of the road are 0.625 and 0.875.</summary>
    [Theory]
    [InlineData(Scheme.Godunov)]
    [InlineData(Scheme.Muscl)]
    public void A_controller_is_called_exactly_once_for_each_hold(Scheme scheme)
    {
        var own = new Recorder(level: 0.7, meter: null);
        var settings = new SimulationSettings { Scheme = scheme, Signs = new(2, 0.25m), SignController = own };
        Snapshot[] roads = [.. new Simulation(Paper.Road(Paper.FreeLaw, "0.5 + x/2"), settings).Run([0, 0.1m, 0.25m, 0.6m, 1])];
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], own.Times);
        Assert.Equal([0.625, 0.875], own.Readings[0].Select(density => Math.Round(density, 12)));
        Assert.All(roads.SelectMany(road => road.Control), u => Assert.Equal(0.7, u));
    }

    /// <summary>A limit of 0.96 leaves room for all arrivals, so only a meter holds any back.</summary>
    [Theory]
    [InlineData(null, 1)]
    [InlineData(0.25, 0.25)]
    [InlineData(3.0, 1)]
    public void The_meter_admits_its_share_of_the_arrivals(double? meter, double admitted)
    {
        var settings = new SimulationSettings { Signs = new(1, 0.5m), SignController = new Recorder(0.96, meter) };
        Snapshot road = new Simulation(AtRest, settings).At(1);
        Assert.Equal(admitted * Arrivals, road.Balance.Entered, 1e-12);
        Assert.Equal((1 - admitted) * Arrivals, road.Queue, 1e-12);
    }

    [Theory]
    [InlineData(double.NaN, 1)]
    [InlineData(1, double.NaN)]
    [InlineData(1, -1)]
    public void A_limit_without_meaning_ends_the_run(double level, double meter) => Assert.Throws<SimulationException>(
        () => new Simulation(AtRest, new() { Signs = new(2, 1), SignController = new Recorder(level, meter) }).At(1));

    [Fact]
    public void Settings_that_do_not_fit_are_refused()
    {
        var own = new Recorder(1, null);
        SimulationSettings fitting = Settings(new Signs(4, 1));
        SimulationSettings[] faulty =
        [
            fitting with { Signs = null }, fitting with { Ends = RoadEnds.Held }, fitting with { Controller = new NoControl() },
            fitting with { SignController = own }, new() { Signs = new(4), SignController = own },
        ];
        Assert.All(faulty, settings => Assert.Throws<ArgumentException>(() => new Simulation(AtRest, settings)));
        Assert.Throws<ArgumentException>(() => new Simulation(Paper.Road(Paper.FixedLaw), fitting));
        Assert.Throws<ArgumentException>(() => new Simulation(AtRest.Road, fitting));
    }

    /// <summary>The grid is that of the command: the least multiple of the signs from 400 cells on.</summary>
    private static SimulationSettings Settings(Signs signs) =>
        new() { Cells = (399 + signs.Count) / signs.Count * signs.Count, Signs = signs, UsesCellLaw = true };

    private static Snapshot[] UnderCellLaw(Scenario scenario, Signs signs) =>
        [.. new Simulation(scenario, Settings(signs)).Run([0, scenario.Horizon])];

    private static double Deviation(Scenario scenario, Snapshot road) =>
        road.Density.Average(density => Math.Abs(density - scenario.SetPoint.Approximate()));

    private sealed class Recorder(double level, double? meter) : ISignController
    {
        public List<double> Times { get; } = [];

        public List<double[]> Readings { get; } = [];

        public double? Control(double time, ReadOnlySpan<double> density, Span<double> control)
        {
            Times.Add(time);
            Readings.Add(density.ToArray());
            control[^1] = level;
            control[0] = level;
            return meter;
        }
    }
}
