using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Formats;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>The solver against the oracle, on roads with corners, jumps and sections.</summary>
public class PiecewiseOrderTests
{
    private const string Bump = "45 + 170*exp(-((x - 3)/0.6)^2)";
    private const string LowBump = "45 + 60*exp(-((x - 3)/0.6)^2)";

    private static readonly FormulaDiagram Triangle = new("min(100*rho, 20*(rho_max - rho))");
    private static readonly Section Narrow = new(5) { MaxDensity = 300 };
    private static readonly FixedInletLaw FixedLaw = new(4, 0.3m);

    /// <summary>Each with the least orders of Godunov and MUSCL, from 200 to 800 cells.</summary>
    private static readonly Dictionary<string, (Func<Scenario> Make, double Godunov, double Muscl)> Roads = new()
    {
        ["triangular"] = (() => Examples.Load("triangular").Scenario, 0.9, 0.7),
        ["lane-drop"] = (() => Examples.Load("lane-drop").Scenario, 0.65, 1.3),
        ["triangle"] = (() => Closed(Bump), 0.9, 1.8),
        ["table"] = (() => Closed(Bump, flux: Table(TableShape.Cubic)), 0.9, 1.8),
        ["linear table"] = (() => Closed(Bump, flux: Table(TableShape.Linear)), 0.9, 1.8),
        ["lane drop"] = (() => Reference("lane-drop"), 0.8, 1.8),
        ["border inside a cell"] = (() => Closed(Bump, [new(3.4567m), Narrow]), 0.8, 1.8),
        ["two set points"] = (() => Closed(Bump, [new(3.5m), Narrow with { SetPoint = 30 }]), 0.8, 1.8),
        ["lane drop, fixed inlet"] = (() => Closed(LowBump, [new(3.5m), Narrow], law: FixedLaw), 0.7, 1.8),
        ["lane gain, fixed inlet"] = (() => Closed(LowBump, [Narrow with { To = 3.6m }, new(5)], law: FixedLaw), 0.6, 1.8),
        ["congestion ends on a border"] = (() => Closed(Bump, [Narrow with { To = 3.9m }, new(5)]), 0.8, 1.8),
        ["corner at the sup norm"] = (() => Reference("greenshields-linear"), 0.9, 0.7),
        ["steps"] = (() => Reference("triangular-steps"), 0.4, 0.65),
        ["steps, fixed inlet"] = (() => Closed("45 + 100*(x > 2)*(x < 3.3)", law: FixedLaw), 0.4, 0.65),
        ["head of a dense jam"] = (() => Closed("30 + 405*(x > 2)*(x < 3)"), 0.4, 0.6),
    };

    public static TheoryData<string> Names => [.. Roads.Keys];

    public static bool Covers(string name) => Roads.ContainsKey(name);

    [Theory]
    [MemberData(nameof(Names))]
    public void The_mean_error_falls_at_its_order(string name)
    {
        (Func<Scenario> make, double godunov, double muscl) = Roads[name];
        Solution exact = Solution.Of(make());
        Assert.InRange(Measure.Order(exact, Scheme.Godunov, 200, exact.Scenario.Horizon / 4), godunov, 1.3);
        Assert.InRange(Measure.Order(exact, Scheme.Muscl, 200, exact.Scenario.Horizon / 4), muscl, 3.5);
    }

    /// <summary>The cell that holds the border shows a mixture, but no cell is left wrong.</summary>
    [Theory]
    [InlineData("lane drop")]
    [InlineData("border inside a cell")]
    [InlineData("two set points")]
    public void Every_cell_beside_a_border_is_near_the_oracle(string name)
    {
        Solution exact = Solution.Of(Roads[name].Make());
        Snapshot road = Measure.Run(exact.Scenario, Scheme.Muscl, 400, 0.1m);
        Assert.InRange(Measure.Errors(exact, road).Max(), 0, 1e-4);
        Assert.All(road.Control.Index(), u => Assert.Equal(exact.At(0.1m, (u.Index + 0.5m) / 80).Control.Midpoint, u.Item, 2e-3));
    }

    /// <summary>An overshoot would be taken for the bottleneck, and slow the whole road.</summary>
    [Theory]
    [InlineData(Scheme.Godunov)]
    [InlineData(Scheme.Muscl)]
    public void A_jump_does_not_overshoot(Scheme scheme)
    {
        Snapshot road = Measure.Run(Roads["head of a dense jam"].Make(), scheme, 200, 0.01m);
        Assert.InRange(road.HighestDensity, 0, 435 + 1e-9);
        Assert.InRange(road.Density.Min(), 30, 45);
    }

    private static Scenario Reference(string name) =>
        ScenarioFile.Parse(Repository.Read($"tests/reference/roads/{name}.json")).Scenario;

    private static TableDiagram Table(TableShape shape) => new([0, 40, 80, 150, 450], [0, 4000, 6500, 5000, 0], shape);

    private static Scenario Closed(string profile, Section[]? sections = null, FundamentalDiagram? flux = null, Law? law = null)
    {
        var road = new Road(flux ?? Triangle, 450, 5, 45, new FormulaProfile(profile), null, sections);
        return new Scenario(road, law ?? new FreeInletLaw(0.003m), 0.5m);
    }
}
