using VslVerified.Claims;
using VslVerified.Claims.Trusted;

namespace VslVerified.Tests.Claims;

/// <summary>Work is counted in units of about one interval addition, so these tests need no clock.</summary>
public class BudgetTests
{
    private static string LongFlux(int terms) =>
        $"rho*exp(-rho)*(1 + 1e-5*({string.Join('+', Enumerable.Range(1, terms).Select(i => $"sin({i}*rho)"))}))";

    [Fact]
    public void A_longer_formula_gets_fewer_boxes_from_the_same_budget()
    {
        Assert.InRange(Boxes(LongFlux(300)), 10, Boxes(LongFlux(3)) / 30);

        static int Boxes(string flux)
        {
            RoadFacts road = Facts.Of(Paper.Road(Paper.FreeLaw, flux: flux));
            int boxes = 0;
            Cover.Line(
                Interval.UnitRange, road.Meter.Allow(2_000_000), density => road.First.Flux.On(density).Value.Lo > ++boxes);
            return boxes;
        }
    }

    [Fact]
    public void Very_long_fluxes_stay_within_the_budgets_and_the_bounds_stay_true()
    {
        (RoadFacts facts, Quantity[] constants) = Check(new FormulaDiagram(LongFlux(250)), sections: 4);

        // The sum of sines changes the capacity exp(−1) by less than 1e-4.
        Interval capacity = constants.Single(constant => constant.Id == "q_max_4").Value;
        Assert.True(capacity.Overlaps(Math.Exp(-1) + new Interval(-1e-4, 1e-4)));
        Assert.InRange(facts.Meter.Spent, Budget.Small, 2 * Budget.Large);
    }

    [Fact]
    public void A_long_table_in_many_sections_is_studied_in_the_first_ones()
    {
        Rational[] densities = Expect.Spread(1.6m, 800);
        var table = new TableDiagram(densities, densities.Select(density => density * (2 - density)), TableShape.Cubic);
        (RoadFacts facts, Quantity[] constants) = Check(table, sections: 40);
        Expect.Encloses(constants.Single(constant => constant.Id == "q_max").Value, 1, 1e-9);
        Assert.False(constants.Single(constant => constant.Id == "q_max_40").Value.IsDefined);
        Assert.InRange(facts.Meter.Spent, 1, Budget.Large);
    }

    /// <summary>(z − 0.3)² + 2 has the minimum 2.</summary>
    [Theory]
    [InlineData(1, 2)]
    [InlineData(20, 0.01)]
    [InlineData(1000, 1e-12)]
    public void A_minimum_is_enclosed_on_any_budget(int steps, double width) => Expect.Encloses(
        Minimum.Of((_, z) => ((z - 0.3).Square() + 2, 2 * (z - 0.3)), 1e-14, costOfStep: 10_000, units: 10_000 * steps),
        truth: 2,
        width);

    /// <summary>Decides the claims on a road of equal sections, where every conclusion must hold.</summary>
    private static (RoadFacts Facts, Quantity[] Constants) Check(FundamentalDiagram flux, int sections)
    {
        IEnumerable<Section> layout = Enumerable.Range(1, sections).Select(i => new Section(new Rational(i, sections)));
        var road = new Road(flux, 1.6m, 1, 0.7m, new FormulaProfile("0.7 + x/10"), null, layout);
        RoadFacts facts = Facts.Of(new Scenario(road, Paper.FreeLaw, 1));
        var list = new ClaimList(facts, 0.01m);
        Assert.All(
            list.Claims().Where(claim => claim.Kind == ClaimKind.Conclusion),
            claim => Assert.Equal(ClaimVerdict.Holds, claim.Verdict));
        return (facts, [.. list.Constants()]);
    }
}
