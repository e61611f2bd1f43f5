using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>
/// Roads with sections. Three lanes have a capacity of 7500 at ρ = 75 and jam at 450. Two have 5000 at 50, and jam at 300.
/// </summary>
public class SectionTests
{
    private const int ThreeLanes = 450, TwoLanes = 300;

    private static readonly FormulaDiagram Triangle = new("min(100*rho, 20*(rho_max - rho))");

    public static TheoryData<Scheme> Schemes => [Scheme.Godunov, Scheme.Muscl];

    /// <summary>
    /// The border passes the lesser of the demand and the supply. Each side then takes the density that carries this flow, behind
    /// a wave with the speed of its chord. The second border falls inside a cell.
    /// </summary>
    [Theory]
    [InlineData(ThreeLanes, TwoLanes, 40, 20, 4000, 40, 0, 40, 100)]
    [InlineData(ThreeLanes, TwoLanes, 60, 20, 5000, 200, -1000.0 / 140, 50, 100)]
    [InlineData(ThreeLanes, TwoLanes, 60, 200, 2000, 350, -4000.0 / 290, 200, 0)]
    [InlineData(ThreeLanes, TwoLanes, 60, 300, 0, 450, -6000.0 / 390, 300, 0)]
    [InlineData(ThreeLanes, TwoLanes, 450, 0, 5000, 200, -20, 50, 100)]
    [InlineData(ThreeLanes, TwoLanes, 10, 200, 1000, 10, 0, 10, 1000.0 / 190)]
    [InlineData(TwoLanes, ThreeLanes, 300, 0, 5000, 50, -20, 50, 100)]
    public void A_change_of_lanes_passes_the_lesser_of_demand_and_supply(
        int jamBefore, int jamAfter, int left, int right, double flow, double before, double back, double after, double ahead)
    {
        const double End = 0.02;
        foreach ((Scheme scheme, decimal border) in Enum.GetValues<Scheme>().SelectMany(s => new[] { (s, 2m), (s, 2.0043m) }))
        {
            Section[] sections = [Uniform(border, jamBefore, left), Uniform(5, jamAfter, right)];
            var simulation = new Simulation(RoadOf(sections), new() { Scheme = scheme, Cells = 1000 });
            Snapshot road = simulation.At((decimal)End);
            double[] errors =
                [.. road.Density.Select((rho, i) => Math.Abs(rho - Exact((simulation.Centre(i) - (double)border) / End)))];
            Assert.InRange(errors.Average(), 0, scheme == Scheme.Muscl ? 0.8 : 2.5);
            Assert.InRange(Math.Max(errors[395..399].Max(), errors[402..406].Max()), 0, 1e-6);
            Assert.Equal(road.Balance.OnRoad, road.Density.Sum() / 200, 1e-9);
            Measure.Conserves(road);
            if (border == 2)
                Assert.Equal((3 * right) + (End * flow), (road.Density[400..].Sum() / 200) + road.Balance.Exited, 1e-9);
        }

        double Exact(double speed)
        {
            if (speed < 0)
                return speed < back ? left : before;
            return speed < ahead ? after : right;
        }
    }

    /// <summary>
    /// ρ(1 − ρ) meets ρ(1 − 2ρ), whose capacity is 1/8. A queue with that flow grows into the traffic at 0.4, and a fan starts
    /// from the critical density 1/4.
    /// </summary>
    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_lane_drop_of_greenshields_has_a_queue_and_a_fan(Scheme scheme)
    {
        Section[] sections = [Uniform(0.5m, 1, 0.4m), Uniform(1, 0.5m, 0.1m)];
        var road = new Road(new FormulaDiagram("rho*(1 - rho/rho_max)"), 1, 1, null, new FormulaProfile("0"), null, sections);
        var simulation = new Simulation(road, new() { Scheme = scheme });
        double queue = (1 + Math.Sqrt(0.5)) / 2;
        IEnumerable<double> errors =
            simulation.At(0.4m).Density.Select((rho, i) => Math.Abs(rho - Exact((simulation.Centre(i) - 0.5) / 0.4)));
        Assert.InRange(errors.Average(), 0, 1.2e-3);

        double Exact(double speed)
        {
            if (speed < 0)
                return speed < 0.6 - queue ? 0.4 : queue;
            return Math.Max(0.1, (1 - speed) / 4);
        }
    }

    /// <summary>
    /// Ten cells of 0.5 km, and a step of 0.004 h. The seventh cell gains (6000 − 5000)·0.008, and the eighth 3000·0.008.
    /// </summary>
    [Fact]
    public void One_step_of_godunov_is_the_cell_transmission_model()
    {
        Road road = RoadOf([Uniform(3.5m, ThreeLanes, 60), Uniform(5, TwoLanes, 20)]);
        Snapshot after = new Simulation(road, new() { Scheme = Scheme.Godunov, Cells = 10 }).At(0.004m);
        Assert.Equal([60, 60, 60, 60, 60, 60, 68, 44, 20, 20], after.Density.Select(rho => Math.Round(rho, 10)));
    }

    /// <summary>A bottleneck of 20 m lies inside one cell of 100 m, and still limits the flow to its capacity.</summary>
    [Theory]
    [MemberData(nameof(Schemes))]
    public void A_section_shorter_than_a_cell_is_still_the_bottleneck(Scheme scheme)
    {
        Road road = RoadOf([Uniform(4.03m, ThreeLanes, 60), Uniform(4.05m, TwoLanes, 50), Uniform(5, ThreeLanes, 50)]);
        Snapshot after = new Simulation(road, new() { Scheme = scheme, Cells = 50 }).At(0.3m);
        Assert.Equal(0.3 * 5000, after.Balance.Exited, 1e-8);
        Assert.Equal(200, after.Density[35], 1e-6);
        Measure.Conserves(after);
    }

    /// <summary>
    /// Demand and supply would hold the two peaks together as a standing jump, which the entropy condition forbids.
    /// </summary>
    [Fact]
    public void A_border_between_equal_fluxes_changes_nothing()
    {
        var humps = new TableDiagram([0, 100, 200, 300, 450], [0, 5000, 1000, 5000, 0], TableShape.Linear);
        var step = new TableProfile([0, 2, 5], [100, 300], TableShape.Steps);
        Assert.Equal(Run(null).Density.ToArray(), Run([new(2), new(5) { SetPoint = 10 }]).Density.ToArray());

        Snapshot Run(Section[]? sections) =>
            new Simulation(new Road(humps, 450, 5, null, step, null, sections), new() { Scheme = Scheme.Godunov }).At(0.02m);
    }

    /// <summary>
    /// With u = 1/2 everywhere the road runs at half speed. The border lies at 0.4 of cell 20, which starts with a mean of 36.
    /// </summary>
    [Theory]
    [InlineData(ControlSites.Cells)]
    [InlineData(ControlSites.Faces)]
    public void A_controller_sees_equal_cells(ControlSites sites)
    {
        Road road = RoadOf([Uniform(2.04m, ThreeLanes, 60), Uniform(5, TwoLanes, 20)]);
        var seen = new List<double>();
        var half = new Controller((_, density, u) =>
        {
            seen.Add(density[20]);
            u.Fill(0.5);
        }, sites);
        Snapshot after = new Simulation(road, new() { Cells = 50, Controller = half }).At(0.4m);
        Assert.Equal(36, seen[0], 1e-12);
        Assert.Equal(200, after.Density[15], 1e-3);
        Assert.Equal(50, after.Density[35], 1e-3);
        Assert.Equal(0.4 * 3000, after.Balance.Entered, 1e-8);
    }

    /// <summary>The first sign covers cells 0 to 4, and the border lies between cells 2 and 3.</summary>
    [Fact]
    public void A_sign_shows_one_mean_across_a_border()
    {
        var ramp = new Controller((_, _, u) =>
        {
            for (int i = 0; i < u.Length; i++)
                u[i] = i / 16.0;
        });
        Road road = RoadOf([Uniform(1.5m, ThreeLanes, 60), Uniform(5, TwoLanes, 20)]);
        var settings = new SimulationSettings { Cells = 10, Signs = new(2), Controller = ramp, Ends = RoadEnds.Held };
        Assert.Equal([2, 2, 2, 2, 2, 7, 7, 7, 7, 7], new Simulation(road, settings).At(0).Control.Select(u => 16 * u));
    }

    /// <summary>The set points carry 4500 and 3000, so the first section keeps u = 2/3 for good.</summary>
    [Theory]
    [InlineData(Scheme.Godunov, 0)]
    [InlineData(Scheme.Muscl, 0)]
    [InlineData(Scheme.Muscl, 2)]
    public void A_limit_stays_on_before_a_section_that_carries_less(Scheme scheme, int signs)
    {
        Section[] sections =
            [Uniform(2.5m, ThreeLanes, 55) with { SetPoint = 45 }, Uniform(5, TwoLanes, 40) with { SetPoint = 30 }];
        var scenario = new Scenario(RoadOf(sections), new FreeInletLaw(0.003m), 3);
        var settings = new SimulationSettings { Scheme = scheme, Cells = 100, Signs = signs > 0 ? new(signs) : null };
        Snapshot after = new Simulation(scenario, settings).At(3);
        Assert.All(after.Control[..50], u => Assert.Equal(2.0 / 3, u, 1e-3));
        Assert.All(after.Control[50..], u => Assert.Equal(1, u, 1e-3));
        Assert.InRange(Measure.Errors(Solution.Of(scenario), after).Max(), 0, 1e-4);
        Measure.Conserves(after);
    }

    [Fact]
    public void A_road_alone_has_no_law_and_needs_a_set_point_to_queue()
    {
        Road road = RoadOf([Uniform(5, TwoLanes, 20)]);
        Assert.Same(road, new Simulation(road).Road);
        Assert.IsType<NoControl>(new Simulation(road).Settings.Controller);
        Assert.Throws<InvalidOperationException>(() => new Simulation(road).Scenario);
        Assert.Throws<ArgumentException>(() => new Simulation(road, new() { Ends = RoadEnds.Queued }));
    }

    [Fact]
    public void A_section_that_is_too_short_for_any_run_is_named()
    {
        Road road = RoadOf([Uniform(2, ThreeLanes, 60), Uniform(2 + 1e-10m, TwoLanes, 20), Uniform(5, ThreeLanes, 20)]);
        Assert.Contains("lengthen sections[1]", new Simulation(road).Refusal(1, 1), StringComparison.Ordinal);
    }

    private static Section Uniform(Rational to, Rational jam, Rational density) =>
        new(to) { MaxDensity = jam, Initial = new FormulaProfile(density.ToString()) };

    private static Road RoadOf(Section[] sections) => new(Triangle, ThreeLanes, 5, null, new FormulaProfile("0"), null, sections);
}
