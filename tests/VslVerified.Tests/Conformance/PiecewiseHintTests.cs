using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.FiniteVolume;
using VslVerified.Testing;

namespace VslVerified.Tests.Conformance;

/// <summary>Hints on roads with corners, jumps and sections.</summary>
public class PiecewiseHintTests
{
    private const string Triangular = "min(rho, 1.6 - rho)";

    /// <summary>x² in place of x²/2 in (20) is the exact solution for twice the γ.</summary>
    [Theory]
    [InlineData("rho_star + 0.3*max(0, 1 - abs(x - 0.6)/0.3)")]
    [InlineData("rho_star + 0.2*x + 0.1*(x^2 > 0.3)")]
    public void A_mistake_in_the_law_is_named(string initial)
    {
        Scenario asked = Paper.Road(new FixedInletLaw(0.12m, 0.03m), initial, Triangular);
        Assert.Equal(["no-half"], Hints(asked, ExactRows(asked.With(law: new FixedInletLaw(0.12m, 0.06m)))));
    }

    /// <summary>The error of a right scheme on a coarse grid must not be blamed on its law.</summary>
    [Fact]
    public void A_right_scheme_is_not_accused() => Expect.ForAll(Scenarios.PiecewiseForSolvers(Laws.Both), generated =>
    {
        Scenario scenario = generated.Scenario;
        string[] accusations =
            [.. Enum.GetValues<Mistake>().Select(mistake => Hint.Of(mistake).Id), "mirrored", "not-conservative"];
        Assert.Empty(Hints(scenario, SimulatedRows(scenario), cellAverages: true).Intersect(accusations));
    }, cases: 15);

    private static string[] Hints(Scenario scenario, Sample[] rows, bool cellAverages = false)
    {
        Comparison comparison = Comparison.Of(Solution.Of(scenario), rows, new Criteria(1e-7m) { CellAverages = cellAverages });
        return [.. Diagnosis.Of(comparison).Select(hint => hint.Id)];
    }

    private static Sample[] ExactRows(Scenario scenario) =>
    [
        .. Solution.Of(scenario).Grid(Expect.Spread(scenario.Horizon, 8), Expect.Spread(scenario.Length, 50)).Select(
            point => new Sample(0, Reading.Of(point.Time), Reading.Of(point.Position), Reading.Of(point.State.Density.Midpoint))),
    ];

    private static Sample[] SimulatedRows(Scenario scenario)
    {
        const int Cells = 100;
        List<Sample> rows = [];
        var simulation = new Simulation(scenario, new SimulationSettings { Cells = Cells });
        try
        {
            foreach (Snapshot road in simulation.Run(Expect.Spread(scenario.Horizon / 10, 4)))
            {
                rows.AddRange(road.Density.Select((mean, i) => new Sample(
                    0, Reading.Of(road.Time), Reading.Of(scenario.Length * ((2 * i) + 1) / (2 * Cells)), Reading.Of(mean))));
            }
        }
        catch (SimulationException)
        {
            // Beside a jump the scheme may reach the jam density. The rows up to then still count.
        }

        return [.. rows];
    }
}
