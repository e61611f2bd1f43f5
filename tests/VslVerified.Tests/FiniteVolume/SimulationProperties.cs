using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Testing;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>Generated scenarios, with both schemes.</summary>
public class SimulationProperties
{
    /// <summary>A spike is a thousandth of the road wide, so these grids do not resolve it and can promise no gain.</summary>
    [Fact]
    public void Refinement_brings_the_solver_closer_to_the_oracle() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        Solution exact = Solution.Of(generated.Scenario);
        bool resolved = generated.Recipe.Features.All(feature => feature.Shape != Shape.Spike);
        foreach (Scheme scheme in Enum.GetValues<Scheme>())
        {
            double coarse = Error(200), fine = Error(800);
            Assert.InRange(fine, 0, resolved ? Math.Min(2e-3, (0.4 * coarse) + 1e-10) : 0.2);

            double Error(int cells) =>
                Measure.Errors(exact, Measure.Run(exact.Scenario, scheme, cells, Soon(exact.Scenario))).Average();
        }
    }, cases: 40);

    /// <summary>The grids are coarse on purpose, and end in the middle of a vector or of a block.</summary>
    [Fact]
    public void Vehicles_are_conserved_and_densities_stay_in_range() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        Scenario scenario = generated.Scenario;
        foreach ((Scheme scheme, int cells)
            in Enum.GetValues<Scheme>().SelectMany(scheme => new[] { (scheme, 9), (scheme, 259) }))
        {
            var settings = new SimulationSettings { Scheme = scheme, Cells = cells };
            Snapshot ideal = Checked(settings), open = Checked(settings with { Controller = new NoControl() });
            Snapshot signed = Checked(settings with { Signs = new(4, Soon(scenario) / 7, 0.1m) });

            // Without control the maximum principle holds. Under a law the range holds up to the error of a grid that
            // resolves it.
            Interval initial = scenario.InitialProfile.Range;
            Assert.All(open.Density.Append(open.HighestDensity), rho =>
                Assert.InRange(rho, initial.Lo * (1 - 1e-12), initial.Hi * (1 + 1e-12)));
            if (cells > 100)
                Assert.InRange(ideal.HighestDensity, 0, 1.001 * scenario.MaxDensityBounds.Hi);
            if (scenario.Law is FreeInletLaw)
                Assert.InRange(ideal.HighestRequest, 0, 1);
            Assert.All(signed.Control, u => Assert.InRange(u, 0.1, 1));
        }

        Snapshot Checked(SimulationSettings settings)
        {
            Snapshot road = new Simulation(scenario, settings).At(Soon(scenario));
            Measure.Conserves(road);
            Assert.All(road.Density, rho => Assert.True(rho > 1e-200 && double.IsFinite(rho)));
            return road;
        }
    }, cases: 40, seed: 5);

    /// <summary>
    /// At a jump MUSCL has order 3/4. The first-order scheme smears a whole staircase of small jumps on these grids, and gains
    /// little until it resolves them.
    /// </summary>
    [Fact]
    public void Refinement_helps_on_corners_jumps_and_sections_too() =>
        Expect.ForAll(Scenarios.PiecewiseForSolvers(Laws.Both), generated =>
        {
            Solution exact = Solution.Of(generated.Scenario);
            Assert.InRange(Error(Scheme.Muscl, 800), 0, (0.6 * Error(Scheme.Muscl, 200)) + 1e-7);
            Assert.InRange(Error(Scheme.Godunov, 800), 0, (0.9 * Error(Scheme.Godunov, 200)) + 1e-7);

            double Error(Scheme scheme, int cells) =>
                Measure.Errors(exact, Measure.Run(exact.Scenario, scheme, cells, Soon(exact.Scenario))).Average();
        }, cases: 25);

    /// <summary>On 9 cells, sections are shorter than a vector.</summary>
    [Fact]
    public void Vehicles_are_conserved_across_borders() => Expect.ForAll(Scenarios.Piecewise(), generated =>
    {
        Scenario scenario = generated.Scenario;
        int[] grids = [9, 67];
        IEnumerable<SimulationSettings> runs =
            from scheme in Enum.GetValues<Scheme>()
            from cells in grids
            let ideal = new SimulationSettings { Scheme = scheme, Cells = cells }
            from run in new[] { ideal, ideal with { Controller = new NoControl() }, ideal with { Signs = new(4, Step: 0.1m) } }
            select run;
        foreach (SimulationSettings settings in runs)
        {
            Snapshot road = new Simulation(scenario, settings).At(Soon(scenario));
            Measure.Conserves(road);
            Assert.Equal(1, road.Density.Average() * scenario.Length.Approximate() / road.Balance.OnRoad, 1e-12);
            Assert.All(road.Density, rho => Assert.True(rho > 0 && double.IsFinite(rho)));
        }
    }, cases: 40, seed: 5);

    /// <summary>The loop's time scale, but at most two trips along the road.</summary>
    private static Rational Soon(Scenario scenario)
    {
        double setPoint = scenario.Layout[0].SetPoint.Approximate();
        double speed = scenario.Layout[0].Flux.At((Plain)setPoint).Value / setPoint;
        return Rational.Rounded(Math.Min(scenario.Horizon.Approximate() / 4, 2 * scenario.Length.Approximate() / speed), 3);
    }
}
