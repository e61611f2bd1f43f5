using VslVerified.ClosedForm;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Roads with jumps and sections whose solutions are worked out by hand.</summary>
public class RoadsByHandTests
{
    /// <summary>
    /// With f = 1 upstream and 1/2 downstream and the road at its set points, P = 1/2 for ever. The limit upstream stays on.
    /// </summary>
    [Fact]
    public void A_limit_stays_on_before_a_lane_drop()
    {
        Section[] sections = [new(1), new(2) { Diagram = new FormulaDiagram("0.5"), SetPoint = 0.25m }];
        var road = new Road(new FormulaDiagram("1"), 1, 2, 0.5m, new FormulaProfile("rho_star"), null, sections);
        RoadState late = Solution.Of(new Scenario(road, new FreeInletLaw(1), 1)).At(1000);
        Expect.Encloses(late.At(0.999m).Control, 0.5m, 1e-9);
        Expect.Encloses(late.At(1).Control, 1, 1e-9);
        Expect.Encloses(late.CellAverage(0.5m, 2), new Rational(1, 3), 1e-14);
        Expect.Encloses(late.CellAverage(1 - 1e-12m, 1 + 3e-12m), 0.3125m, 1e-14);
    }

    /// <summary>
    /// e is 1/2 on [1/4, 1/2) and 0 elsewhere. The maximum of e + xy is at the left limit in 1/2 until y = 1, so there
    /// y = exp(γt/2) − 1, and from t = 2·log(2)/γ on it is at the outlet, where y = exp(γt)/4.
    /// </summary>
    [Fact]
    public void The_sup_norm_includes_the_limit_before_a_jump()
    {
        Solution solution = Solution.Of(Paper.Road(Paper.FixedLaw, "rho_star + 0.5*(x > 0.25)*(x < 0.5)"), 1e-12);
        Expect.Agree(solution.At(10).SupNorm, 0.5 * Exp(Exact(-0.7m)), 1e-12);
        Expect.Agree(solution.At(50).SupNorm, 0.25 * Exp(-1), 1e-12);
        Expect.Agree(solution.At(50, 0.5m).Density, Exact(0.7m) + (0.125 * Exp(-1)), 1e-12);
    }

    /// <summary>
    /// e = −g, so the maximum of |e + xy| is g at the inlet until y = 2g, at t = 2/γ. Then y − g = g·exp(γt − 2).
    /// </summary>
    [Fact]
    public void A_gap_at_the_inlet_holds_the_sup_norm_at_first()
    {
        Solution solution = Solution.Of(Paper.Road(Paper.FixedLaw, "0.699999"), 1e-12);
        Expect.Agree(solution.At(10).SupNorm, Exact(1e-6m) * Exp(Exact(-1.2m)), 1e-14);
        Expect.Agree(solution.At(50).SupNorm, Exact(1e-6m) * Exp(-3), 1e-14);
    }

    /// <summary>The jump is at 1/√2 = 0.70710678118654752440…, which no double tells from the middle position.</summary>
    [Fact]
    public void A_position_that_cannot_be_told_from_a_jump_gets_both_sides()
    {
        RoadState start = Solution.Of(Paper.Road(Paper.FreeLaw, "if(x^2 < 0.5, 0.5, 1)")).At(0);
        Expect.Encloses(start.At(0.70710678118654m).Density, 0.5m, 1e-14);
        Expect.Encloses(start.At(0.70710678118654752440m).Density, 0.5m);
        Expect.Encloses(start.At(0.70710678118654752441m).Density, 1);
        Expect.Encloses(start.At(0.70710678118655m).Density, 1, 1e-14);
        Expect.Encloses(start.CellAverage(0.7m, 0.8m), 0.96446609406726237800m, 1e-13);
    }

    /// <summary>
    /// Under (20) the density passes ρmax here. The flux switches to its floor at 1.7, and a table has no value there.
    /// </summary>
    [Fact]
    public void Beyond_the_maximum_density_the_flux_is_the_one_that_was_typed()
    {
        Flux typed = Paper.Road(Paper.FixedLaw, flux: "max(min(rho, 1.8 - rho), 0.1)").Layout[0].Flux;
        Expect.Encloses(typed.At((Interval)2), 0.1m, 1e-15);
        Assert.False(typed.At((Interval)4).IsDefined);
        var table = new TableDiagram([0, 1, 1.6m], [0, 1, 0.5m], TableShape.Linear);
        Assert.False(new Road(table, 1.6m, 1, 0.7m, new FormulaProfile("1")).Layout[0].Flux.At((Interval)1.61).IsDefined);
    }

    /// <summary>The exact knot is the double nearest to √2, and lies within the bounds of the irrational one before it.</summary>
    [Fact]
    public void An_exact_knot_within_rounding_of_an_irrational_one_starts_its_piece()
    {
        const decimal Border = 1.4142135623730951m;
        Section[] sections = [new(Border), new(5) { Initial = new FormulaProfile("70") }];
        var flux = new FormulaDiagram("rho*(120 - rho)");
        Road[] roads =
        [
            new(flux, 120, 5, 28, new FormulaProfile("if(x^2 < 2, 28, 30)"), null, sections),
            new(flux, 120, 5, 28, new FormulaProfile($"if(x < {Border}, if(x^2 < 2, 28, 30), 70)")),
        ];
        foreach (Road road in roads)
        {
            Expect.Encloses(road.InitialProfile.At(Border).Density.Value, 70, 1e-12);
            Expect.Encloses(road.InitialProfile.At(Border + 1e-17m).Density.Value, 70, 1e-12);
            Expect.Encloses(road.InitialProfile.At(Border - 1e-17m).Density.Value, 30, 3);
            Expect.Encloses(road.InitialProfile.At(Border - 1e-16m).Density.Value, 28, 3);
        }
    }

    /// <summary>The formula is rewritten against overflow. At ρ = 2 its second term is 1.8 to within 1e-700.</summary>
    [Fact]
    public void A_rewritten_flux_still_holds_at_the_maximum_density_and_beyond()
    {
        Scenario scenario = Paper.Road(Paper.FreeLaw, "rho_max", "rho + 0.001*log(1 + exp(1000*(rho - 0.2)))");
        Expect.Encloses(scenario.Layout[0].Flux.At((Interval)2), 3.8m, 1e-14);
    }

    [Fact]
    public void The_example_in_the_manual_is_the_built_in_lane_drop()
    {
        // MANUAL
        var road = new Road(
            new FormulaDiagram("min(100*rho, 20*(rho_max - rho))"), maxDensity: 450, length: 6, setPoint: 45,
            new TableProfile([0, 2, 3, 3.5m, 4, 6], [45, 50, 200, 210, 60, 45], TableShape.Linear),
            sections: [new Section(4), new Section(6) { MaxDensity = 300 }]);
        Solution solution = Solution.Of(new Scenario(road, new FreeInletLaw(0.003m), horizon: 0.5m));

        // MANUAL
        Dictionary<string, string> row = Repository.Rows(Repository.Read("tests/reference/lane-drop.csv"))[3];
        Expect.Encloses(solution.At(Rational.Parse(row["t"]), Rational.Parse(row["x"])).Control, Rational.Parse(row["u"]), 1e-9);
        string example = Repository.Read("tests/VslVerified.Tests/ClosedForm/RoadsByHandTests.cs").Split("// MANUAL")[1];
        Assert.Contains(example.Replace("\n        ", "\n").Trim(), Repository.Read("spec/model.md"), StringComparison.Ordinal);
    }

    private static Interval Exact(Rational value) => value.Enclose();
}
