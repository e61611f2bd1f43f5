using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Formats;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>The solver's contract: independence, controllers, times, limits and breakdowns.</summary>
public class SimulationTests
{
    private static readonly Scenario Road = Paper.Road(Paper.FreeLaw);

    /// <summary>
    /// The solver uses Model and the folders before it, which <see cref="ArchitectureTests"/> keeps clear of the closed form.
    /// </summary>
    [Fact]
    public void The_solver_cannot_name_the_closed_form()
    {
        string[] files =
            Directory.GetFiles(Repository.PathOf("src/VslVerified/FiniteVolume"), "*.cs", SearchOption.AllDirectories);
        Assert.Contains(files, file => file.EndsWith("Stepper.cs", StringComparison.Ordinal));
        Assert.All(files, file =>
            Assert.DoesNotContain(nameof(VslVerified.ClosedForm), File.ReadAllText(file), StringComparison.Ordinal));
        IEnumerable<string> sources =
            Directory.GetFiles(Repository.PathOf("src/VslVerified"), "*.cs", SearchOption.AllDirectories);
        Assert.All(sources, file => Assert.DoesNotMatch("global using.*ClosedForm", File.ReadAllText(file)));
    }

    /// <summary>The solver can see only the u of this controller, so the built-in law has no short cut either.</summary>
    [Fact]
    public void A_plugged_in_copy_of_the_law_gives_the_same_run()
    {
        var law = new Controller((_, density, u) =>
        {
            double excess = 0, least = double.PositiveInfinity;
            for (int i = 0; i < u.Length; excess += (density[i++] - 0.7) / u.Length)
            {
                u[i] = density[i] * Math.Exp(-density[i]) / (1 + (0.3 * (excess + ((density[i] - 0.7) / u.Length / 2))));
                least = Math.Min(least, u[i]);
            }

            for (int i = 0; i < u.Length; i++)
                u[i] = least / u[i];
        });
        var settings = new SimulationSettings { Scheme = Scheme.Godunov };
        Snapshot own = new Simulation(Road, settings with { Controller = law, Ends = RoadEnds.Extrapolated }).At(5);
        Assert.All(own.Density.Zip(new Simulation(Road, settings).At(5).Density), pair =>
            Assert.Equal(pair.First, pair.Second, 1e-11));
    }

    /// <summary>With f = ρ and u = t·(1 + x), the flow ρ·(1 + x) is carried along ln(1 + x) = t²/2 + constant.</summary>
    [Theory]
    [InlineData(Scheme.Godunov, 0.9)]
    [InlineData(Scheme.Muscl, 1.8)]
    public void A_smooth_control_at_the_faces_keeps_the_order(Scheme scheme, double order)
    {
        Scenario road = Paper.Road(Paper.FreeLaw, "(0.5 + exp(-200*(x - 0.35)^2))/(1 + x)", flux: "rho");
        var rising = new Controller((time, density, u) =>
        {
            for (int face = 0; face < u.Length; face++)
                u[face] = time * (1 + ((double)face / density.Length));
        }, ControlSites.Faces);
        Assert.InRange(Math.Log(Error(400) / Error(1600), 4), order, 3.2);

        double Error(int cells)
        {
            var simulation = new Simulation(road, new() { Scheme = scheme, Cells = cells, Controller = rising });
            return simulation.At(0.6m).Density.Select((rho, i) => Math.Abs(rho - Exact(simulation.Centre(i)))).Average();
        }

        static double Exact(double x) => (0.5 + Math.Exp(-200 * Math.Pow(((1 + x) * Math.Exp(-0.18)) - 1.35, 2))) / (1 + x);
    }

    [Fact]
    public void A_sudden_large_u_shortens_the_step_that_meets_it()
    {
        var sudden = new Controller((time, _, u) => u.Fill(time < 0.1 ? 1 : 300));
        Snapshot road = new Simulation(Road, new() { Controller = sudden, Cells = 50 }).At(0.103m);
        Assert.All(road.Density, rho => Assert.InRange(rho, 0.7 - 1e-12, 1.22));
        Measure.Conserves(road);
    }

    [Fact]
    public void Steps_land_on_the_times_and_respect_the_controllers_limit()
    {
        var seen = new List<double>();
        var spy = new Controller((time, _, _) => seen.Add(time)) { LongestStep = 1e-3 };
        Snapshot[] roads = [.. new Simulation(Road, new() { Controller = spy, Cells = 10 }).Run([0.25m, 0, 0.0625m, 0.25m])];
        Assert.Equal([0, 0.0625m, 0.25m], roads.Select(road => road.Time));
        Assert.Contains(0.0625, seen);
        Assert.Equal(0.25, seen.Max());
        Assert.All(seen.Zip(seen.Skip(1)), pair => Assert.InRange(pair.Second - pair.First, 0, 1.000001e-3));
    }

    [Fact]
    public void A_request_above_one_is_recorded_and_capped_only_if_asked()
    {
        Scenario scenario = Examples.Load("leaves-state-space").Scenario;
        Snapshot applied = new Simulation(scenario).At(2.25m), capped = new Simulation(scenario, new() { Cap = true }).At(2.25m);
        Assert.Equal(Solution.Of(scenario).At(2.25m, 1).Control.Midpoint, applied.HighestRequest, 1e-4);
        Assert.InRange(applied.Control.Max(), 1.004, 1.005);
        Assert.Equal(1, capped.Control.Max());
        Assert.InRange(capped.HighestRequest, 1.004, 1.1);
    }

    [Theory]
    [InlineData(double.NaN, 0)]
    [InlineData(double.NaN, 10)]
    [InlineData(double.PositiveInfinity, 5)]
    public void A_control_that_is_no_number_stops_the_run(double value, int cell)
    {
        var broken = new Controller((time, _, u) => u[cell] = time > 1 ? value : 1);
        var error =
            Assert.Throws<SimulationException>(() => new Simulation(Road, new() { Controller = broken, Cells = 11 }).At(2));
        Assert.InRange(error.Time, 1, 1.2);
    }

    /// <summary>The exact density passes the zero of f, where u has a pole.</summary>
    [Theory]
    [InlineData(Scheme.Godunov)]
    [InlineData(Scheme.Muscl)]
    public void A_blow_up_is_reported_when_it_happens(Scheme scheme)
    {
        Scenario scenario =
            Paper.Road(new FixedInletLaw(1, 0.99m), "rho_star - 20*x*exp(-8*x) + 0.39*x^3", "rho*(1 - rho/1.65)", 1.2m);
        var error = Assert.Throws<SimulationException>(() => Measure.Run(scenario, scheme, 400, 8));
        Assert.Equal(1.65, Solution.Of(scenario).At(Rational.FromDouble(error.Time), 1).Density.Midpoint, 0.005);
    }

    [Fact]
    public void What_is_past_the_limits_is_refused_before_any_step()
    {
        SimulationSettings[] bad =
        [
            new() { Cells = 7 }, new() { Cells = 1_000_001 }, new() { Scheme = (Scheme)2 }, new() { Ends = (RoadEnds)3 },
            new() { Signs = new(0) }, new() { Signs = new(401) },
            new() { Signs = new(4, Hold: -1) }, new() { Signs = new(4, Step: 2) },
            new() { Controller = new Controller((_, _, _) => { }) { LongestStep = double.NaN } },
        ];
        Assert.All(bad, settings => Assert.Throws<ArgumentException>(() => new Simulation(Road, settings)));
        Assert.Throws<ArgumentOutOfRangeException>(() => new Simulation(Road).Run([1, -1]));
        Assert.Throws<ArgumentException>(() => new Simulation(Road).Run([1_000_000]));
        Assert.Throws<ArgumentException>(() => new Simulation(Road, new() { Signs = new(4, Hold: 1e-9m) }).Run([40]));
        Assert.Throws<ScenarioException>(() =>
            new Simulation(Paper.Road(Paper.FreeLaw, flux: "rho*(2 + sin(5000*rho))")).Run([1]));
    }

    [Fact]
    public void A_run_streams_reports_progress_and_can_be_cancelled()
    {
        using var stop = new CancellationTokenSource();
        double reached = 0;
        using IEnumerator<Snapshot> roads = new Simulation(Road).Run([1, 10_000], Report, stop.Token).GetEnumerator();
        Assert.True(roads.MoveNext());
        Assert.Throws<OperationCanceledException>(() => roads.MoveNext());
        Assert.InRange(reached, 1, 100);

        void Report(double time)
        {
            reached = time;
            stop.Cancel();
        }
    }

    /// <summary>
    /// A plain flux may take 2.5e8 steps on 400 cells, and reports every 5242. These fluxes cost over ten times as much.
    /// </summary>
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_long_flux_counts_against_the_limit_and_reports_sooner(bool table)
    {
        Rational[] densities = [.. Enumerable.Range(0, 501).Select(i => new Rational(i, 500))];
        string terms = string.Concat(Enumerable.Range(1, 50).Select(i => FormattableString.Invariant($" + sin({i}*rho)/1e4")));
        FundamentalDiagram flux = table
            ? new TableDiagram(densities, densities.Select(rho => rho * (1 - rho)), TableShape.Linear)
            : new FormulaDiagram($"rho*(1 - rho)*(1{terms})");
        var simulation = new Simulation(new Road(flux, 1, 1, null, new FormulaProfile("0.1")));
        Assert.Contains("a long flux", simulation.Refusal(50_000, 1), StringComparison.Ordinal);
        int reports = 0;
        Snapshot road = simulation.Run([1], _ => reports++).Single();
        Assert.InRange(reports, road.Steps / 524, road.Steps);
        Assert.NotEqual(0, reports);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Steps_allocate_nothing(bool sections)
    {
        Scenario scenario = sections
            ? ScenarioFile.Parse(Repository.Read("tests/reference/roads/lane-drop.json")).Scenario
            : Paper.Road(Paper.FixedLaw);
        var stepper = new Stepper(scenario.Road, scenario, new());
        stepper.Step(40);
        long before = GC.GetAllocatedBytesForCurrentThread();
        while (stepper.Steps < 2000)
            stepper.Step(40);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 10_000);
    }
}
