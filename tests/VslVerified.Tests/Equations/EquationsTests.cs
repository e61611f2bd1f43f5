using VslVerified.ClosedForm;
using VslVerified.Equations;
using VslVerified.Testing;
using Function = System.Func<double, double>;

namespace VslVerified.Tests.Equations;

/// <summary>The paper as written, against values worked by hand and against the enclosures.</summary>
public class EquationsTests
{
    /// <summary>For ρ/ρmax and for u, with the default 200 cells and 200 steps.</summary>
    private const double Accuracy = 1e-5;

    private static readonly UniformRoad Parabola = new(rho => rho * (2 - rho), Length: 1, SetPoint: 0.7);

    /// <summary>For w = 1.2, f = 0.96 and 1/M = 1 + 0.15x, so the bottleneck is the outlet.</summary>
    [Fact]
    public void The_free_inlet_law_by_hand()
    {
        var paper = new FreeInletEquations(Parabola, K: 0.3);
        Assert.Equal(1 / 1.06, paper.M(_ => 1.2)(0.4), 1e-13);
        Assert.Equal(0.96 / 1.15, paper.P(_ => 1.2), 1e-13);
        Assert.Equal(1.06 / 1.15, paper.Control(_ => 1.2)(0.4), 1e-13);
        Assert.Equal(0.7 + (0.5 * Math.Exp(-0.6)), paper.Density(_ => 1.2, s => s, 2)(0.4), 1e-13);
    }

    /// <summary>For w = 0.7 − 0.2x at x = 0.5: f(ρ*) = 0.91, the integral is −0.025, the norm 0.2 and f(w) = 0.84.</summary>
    [Fact]
    public void The_fixed_inlet_law_by_hand()
    {
        var paper = new FixedInletEquations(Parabola, Sigma: 0.12, Gamma: 0.1);
        Function falling = x => 0.7 - (0.2 * x);
        Assert.Equal(0.9045, paper.Flow(falling)(0.5), 1e-13);
        Assert.Equal(0.84 - 0.9045, paper.Margin(falling)(0.5), 1e-13);
        Assert.Equal(0.9045 / 0.84, paper.Control(falling)(0.5), 1e-13);
    }

    /// <summary>A straight rise stays straight, so (35) gives g′ = −(σ − γL)g.</summary>
    [Fact]
    public void The_iteration_finds_a_solution_that_is_known()
    {
        FixedPoint g = new FixedInletEquations(Parabola, Sigma: 0.12, Gamma: 0.1).Solve(x => 0.7 + (0.3 * x), horizon: 40);
        Assert.True(g.Converged);
        Assert.Equal(0.3 * Math.Exp(-0.02 * 33), g.Value(33), 1e-8);
    }

    /// <summary>The expected values are those of tests/reference.</summary>
    [Fact]
    public void The_example_of_the_manual_prints_what_it_says()
    {
        var paper = new FreeInletEquations(new UniformRoad(rho => rho * Math.Exp(-rho), Length: 1, SetPoint: 0.7), K: 0.3);
        Function initial = x => 0.7 + (4 * Math.Pow(x * (1.2 - x), 2));
        Function rho = paper.Density(initial, paper.Solve(initial, horizon: 40).Value, t: 10);
        string printed = FormattableString.Invariant($"{rho(0.6):F6} {paper.Control(rho)(0.6):F6}");
        Assert.Equal("0.887564 0.956412", printed);
        Assert.Contains("// " + printed, Repository.Read("spec/equations.md"), StringComparison.Ordinal);
    }

    [Fact]
    public void A_minimum_between_samples_is_found_beside_a_lower_sample() =>
        Assert.Equal(-1, Parabola.Minimum(x => Math.Min(-0.99 + x, (1e4 * Math.Pow(x - 0.6025, 2)) - 1)), 1e-9);

    [Fact]
    public void A_flux_with_no_value_does_not_pass_for_a_solution()
    {
        var paper = new FreeInletEquations(Parabola with { Flux = rho => 1 + Math.Sqrt(rho - 1) }, K: 0.3);
        Assert.False(paper.Solve(_ => 0.9, horizon: 1, steps: 4).Converged);
        Assert.False(paper.Solve(_ => 1.2, horizon: 9, steps: 4).Converged);
    }

    /// <summary>No feature of these scenarios is narrower than about L/100.</summary>
    [Fact]
    public void The_equations_agree_with_the_enclosures() => Expect.ForAll(
        Scenarios.ForSolvers(Laws.Both),
        generated => Assert.InRange(Distance(generated.Scenario, generated.Scenario.Law), 0, Accuracy),
        cases: 20);

    [Fact]
    public void A_gain_that_is_off_by_one_percent_does_not()
    {
        Assert.InRange(Distance(Paper.Road(Paper.FreeLaw), new FreeInletLaw(0.303m)), Accuracy, 1);
        Assert.InRange(Distance(Paper.Road(Paper.FixedLaw), new FixedInletLaw(0.12m, 0.101m)), Accuracy, 1);
    }

    /// <summary>The largest difference in ρ/ρmax or u between the equations, with this law, and the solution.</summary>
    private static double Distance(Scenario scenario, Law law)
    {
        (Func<double, Function> density, Func<Function, Function> control) = Solve(scenario, law);
        Solution solution = Solution.Of(scenario);
        double worst = 0;
        foreach (Rational t in Expect.Spread(scenario.Horizon, 7))
        {
            Function profile = density(t.Approximate());
            Function factor = control(profile);
            foreach (Rational x in Expect.Spread(scenario.Length, 11))
            {
                PointState exact = solution.At(t, x);
                worst = Math.Max(worst, ((exact.Density - profile(x.Approximate())) / scenario.MaxDensityBounds).Magnitude);
                worst = Math.Max(worst, (exact.Control - factor(x.Approximate())).Magnitude);
            }
        }

        return worst;
    }

    private static (Func<double, Function> Density, Func<Function, Function> Control) Solve(Scenario scenario, Law law)
    {
        var road = new UniformRoad(
            rho => scenario.FluxModel.At((Plain)rho).Value, scenario.Length.Approximate(), scenario.SetPoint.Approximate());
        Function initial = InitialProfile(scenario);
        double horizon = scenario.Horizon.Approximate();
        if (law is FixedInletLaw gains)
        {
            var fixedInlet = new FixedInletEquations(road, gains.Sigma.Approximate(), gains.Gamma.Approximate());
            Function norm = fixedInlet.Solve(initial, horizon).Value;
            return (t => fixedInlet.Density(initial, norm, t), fixedInlet.Control);
        }

        var freeInlet = new FreeInletEquations(road, ((FreeInletLaw)law).Gain.Approximate());
        Function bottleneck = freeInlet.Solve(initial, horizon).Value;
        return (t => freeInlet.Density(initial, bottleneck, t), freeInlet.Control);
    }

    /// <summary>The generators' tables have equal pieces. Each iterate asks for the same positions, so values are kept.</summary>
    private static Function InitialProfile(Scenario scenario)
    {
        var pieces = scenario.InitialProfile.Pieces;
        double width = scenario.Length.Approximate() / pieces.Count;
        Dictionary<double, double> known = [];
        return x => known.TryGetValue(x, out double value) ? value : known[x] = Evaluate(x);

        double Evaluate(double x)
        {
            int piece = Math.Min((int)(x / width), pieces.Count - 1);
            return pieces.Density(piece, (Plain)((x / width) - piece), 0).Value.Value;
        }
    }
}
