using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.Testing;

namespace VslVerified.Tests.Conformance;

public class ComparisonTests
{
    private static readonly Solution AtRest = Solution.Of(Paper.Road(Paper.FixedLaw, "rho_star"));
    private static readonly Solution Parabola = Solution.Of(Paper.Road(Paper.FixedLaw, "rho_star + 0.3*x^2"), 1e-12);
    private static readonly Criteria Strict = new(1e-9m);

    [Fact]
    public void The_norms_enclose_their_values_for_the_exact_decimals()
    {
        Comparison result = Compare(AtRest, Strict, Row(0, 0, 0.71m), Row(1, 0.5m, 0.63m, u: 0.9m));
        Expect.Encloses(result.Density!.L1, 0.04m, 1e-14);
        Expect.Encloses(result.Density.L2, 0.05m, 1e-14);
        Expect.Encloses(result.Density.Max, 0.07m, 1e-14);
        Expect.Encloses(result.Control!.Max, 0.1m, 1e-13);
        Assert.Equal((1, 0.5), (result.Density.Worst.Sample.Time.Value, result.Density.Worst.Sample.Position.Value));
        Assert.Equal((-0.07, 0.01), (Math.Round(result.Map.Density(1, 1), 9), Math.Round(result.Map.Density(0, 0), 9)));
        Assert.True(double.IsNaN(result.Map.Density(0, 1)));
    }

    [Theory]
    [InlineData("0.0100000001", "Pass")]
    [InlineData("0.01", "Undecided")]
    [InlineData("0.00999999999999999999", "Undecided")]
    [InlineData("0.0099999999", "Fail")]
    public void A_verdict_is_certain_or_undecided(string tolerance, string verdict) =>
        Assert.Equal(verdict, Compare(AtRest, new(Rational.Parse(tolerance)), Row(3, 0.1m, 0.71m)).Outcome.ToString());

    /// <summary>The oracle's own path takes exact fractions. Knots and ends are among the positions.</summary>
    [Fact]
    public void Places_agree_with_the_oracle() => Expect.ForAll(Scenarios.Any(), cases: 25, property: generated =>
    {
        Scenario scenario = generated.Scenario;
        RoadState road = Solution.Of(scenario, 1e-6).At(scenario.Horizon / 3);
        var places = new Places(scenario);
        foreach (Rational x in Expect.Spread(scenario.Length, 20))
        {
            Place place = places.At(Reading.Of(x).Bounds);
            Expect.Agree(place.Density(road), road.At(x).Density, 1e-5 * scenario.MaxDensityBounds.Hi);
            Expect.Agree(place.Control(road, scenario), road.At(x).Control, 1e-5);
            foreach (Rational width in (Rational[])[scenario.Length / 30, scenario.Length / 1_000_000])
            {
                Rational from = x == scenario.Length ? x - width : x;
                Place cell = places.Over((from.Enclose(), (from + width).Enclose(), width.Enclose()));
                Expect.Agree(cell.Density(road), road.CellAverage(from, from + width), 1e-5 * scenario.MaxDensityBounds.Hi);
            }
        }
    });

    /// <summary>
    /// A position on a jump belongs to the piece that starts there, which is the side that a place gives first.
    /// </summary>
    [Fact]
    public void Places_agree_with_the_oracle_across_jumps() =>
        Expect.ForAll(Scenarios.Piecewise(), cases: 25, property: generated =>
    {
        Scenario scenario = generated.Scenario;
        RoadState road = Solution.Of(scenario, 1e-6).At(scenario.Horizon / 3);
        var places = new Places(scenario);
        double width = 1e-5 * scenario.MaxDensityBounds.Hi;
        foreach (Rational x in Expect.Spread(scenario.Length, 20).Concat(scenario.Layout.Select(section => section.From)))
        {
            Expect.Agree(places.AtPoint(Reading.Of(x).Bounds, 0).Density(road), road.At(x).Density, width);
            Rational from = 0.7m * x;
            Rational size = 0.29m * scenario.Length;
            Place cell = places.Over((from.Enclose(), (from + size).Enclose(), size.Enclose()));
            Expect.Agree(cell.Density(road), road.CellAverage(from, from + size), width);
        }
    });

    [Theory]
    [InlineData(1, 2)]
    [InlineData(0.4, 1)]
    public void Cell_averages_are_told_from_point_values(double first, double second)
    {
        double[] quarters = [0, first, second, 3, 4];
        Sample[] averages = [.. quarters.Zip(quarters.Skip(1), (a, b) => Exact(5, (a + b) / 8, (b - a) / 4))];
        Sample[] points = [.. averages.Select(row => Exact(5, row.Position.Value))];
        Criteria cells = Strict with { CellAverages = true };
        Assert.Equal(Outcome.Pass, Compare(Parabola, cells, averages).Outcome);
        Assert.Equal(Outcome.Pass, Compare(Parabola, Strict, points).Outcome);
        Assert.Equal("cell-averages", Diagnosis.Of(Compare(Parabola, Strict, averages)).Single().Id);
        Assert.Equal("point-values", Diagnosis.Of(Compare(Parabola, cells, points)).Single().Id);
        Assert.Throws<DataException>(() => Compare(Parabola, cells, Exact(5, 0), Exact(5, 0.5), Exact(5, 1)));
    }

    [Fact]
    public void The_order_of_the_rows_does_not_matter()
    {
        Sample[] rows = [.. Grid(Exact, 70, 9)];
        foreach (Sample[] order in (Sample[][])[rows, [.. rows.OrderBy(row => row.Position.Value)],
            [.. rows.OrderBy(row => row.Density.Value * 1e6 % 1)]])
        {
            Comparison result = Compare(Parabola, Strict, order);
            Assert.InRange(result.Density!.Max.Hi, 0, 1e-12);
            Assert.All(result.Invariants, invariant => Assert.Equal(Outcome.Pass, invariant.Outcome));
            Assert.Equal((ErrorMap.MaxBins, 10), (result.Map.Times.Count, result.Map.Positions.Count));
        }
    }

    [Fact]
    public void More_cells_than_can_be_listed_are_still_judged()
    {
        const int Count = Axis.MaxValues + 1;
        IEnumerable<Sample> rows =
            Enumerable.Range(0, Count).Select(i => Exact(5, (i + 0.5) / Count, 1.0 / Count) with { Control = null });
        var result = Comparison.Of(Parabola, rows, new(1e-12m, CellAverages: true));
        Assert.Equal((Outcome.Pass, (Rational)1 / Count), (result.Outcome, result.Step));
        Assert.InRange(result.Probes.Length, 1000, 2000);
    }

    [Theory]
    [InlineData(0, 0.5, double.NaN, 1)]
    [InlineData(0, 0.5, 0.7, double.PositiveInfinity)]
    [InlineData(double.NaN, 0.5, 0.7, 1)]
    [InlineData(-1e-300, 0.5, 0.7, 1)]
    [InlineData(0, 1.0000001, 0.7, 1)]
    [InlineData(0, -1e-9, 0.7, 1)]
    public void A_bad_row_never_passes(double t, double x, double rho, double u)
    {
        Sample good = new(0, Reading.Of(1.0), Reading.Of(1 + 4e-16), Reading.Of(0.7));
        Sample bad = new(0, Reading.Of(t), Reading.Of(x), Reading.Of(rho), Reading.Of(u));
        Assert.Equal(Outcome.Pass, Compare(AtRest, new(100), good).Outcome);
        Assert.Equal(Outcome.Fail, Compare(AtRest, new(100), good, bad).Outcome);
        Assert.Equal(Outcome.Fail, Compare(AtRest, new(100), bad).Outcome);
    }

    [Theory]
    [InlineData("rho-range", 0, 1, 1.61, 1)]
    [InlineData("rho-range", 0, 1, 0, 1)]
    [InlineData("u-range", 0, 1, 1, 1.01)]
    [InlineData("u-range", 0, 1, 1, 0)]
    [InlineData("inlet", 0, 0, 0.701, 1)]
    [InlineData("decay", 50, 1, 0.811, 1)]
    public void Each_invariant_can_fail(string id, double t, double x, double rho, double u)
    {
        Sample row = new(0, Reading.Of(t), Reading.Of(x), Reading.Of(rho), Reading.Of(u));
        Assert.Equal(Outcome.Fail, Compare(Parabola, Strict, row).Invariants.Single(each => each.Id == id).Outcome);
        Assert.Equal(Outcome.Pass, Compare(Parabola, Strict, Exact(t, x)).Invariants.Single(each => each.Id == id).Outcome);
    }

    [Fact]
    public void The_balance_fails_for_a_leak_and_not_for_another_conservative_law()
    {
        Assert.Equal(
            Outcome.Fail, Balance((t, x) => Exact(t, x) with { Density = Reading.Of(Exact(t, x).Density.Value - (1e-3 * t)) }));
        Assert.NotEqual(Outcome.Fail, Balance((t, x) => Exact(t, x, 0, gamma: 0.05)));

        static Outcome? Balance(Func<double, double, Sample> row) =>
            Compare(Parabola, Strict, [.. Grid(row, 10, 100)]).Invariants[^1].Outcome;
    }

    [Theory]
    [InlineData("shift", 0, 0.01, 1)]
    [InlineData("lag", 0.05, 0, 1)]
    [InlineData("mirrored", 0, 1, -1)]
    public void A_displacement_gets_its_hint(string id, double lag, double shift, double direction)
    {
        IEnumerable<Sample> rows = Grid(
            (t, x) => Exact(t + lag, shift + (direction * x)) with { Time = Reading.Of(t), Position = Reading.Of(x) }, 8, 50);
        Assert.Equal(id, Diagnosis.Of(Compare(Parabola, Strict, [.. rows])).Single().Id);
    }

    [Fact]
    public void Noise_gets_no_hint()
    {
        IEnumerable<Sample> rows = Grid((t, x) =>
            new(0, Reading.Of(t), Reading.Of(x), Reading.Of(Exact(t, x).Density.Value + (1e-4 * t * Math.Sin(977 * x)))), 8, 50);
        Comparison result = Compare(Parabola, Strict, [.. rows]);
        Assert.Equal((Outcome.Fail, 0), (result.Outcome, Diagnosis.Of(result).Length));
    }

    [Fact]
    public void An_order_is_enclosed_and_judged()
    {
        decimal[] steps = [0.3m, 0.1m];
        Level[] levels =
            [.. steps.Select((h, i) => new Level(i, h, Compare(AtRest, Strict, Row(1, 0.5m, 0.7m + (h * h)))))];
        var study = new Study([.. levels], Norm.L1, 2, JudgesFinest: false);
        Expect.Encloses(study.Observed, 2, 1e-12);
        Assert.Equal(
            [Outcome.Pass, Outcome.Undecided, Outcome.Fail, Outcome.Fail],
            [study.Outcome, (study with { Order = 2.2m }).Outcome, (study with { Order = 3 }).Outcome,
                (study with { JudgesFinest = true }).Outcome]);
    }

    private static Comparison Compare(Solution solution, Criteria criteria, params Sample[] rows) =>
        Comparison.Of(solution, rows, criteria);

    private static Sample Row(decimal t, decimal x, decimal rho, decimal? u = null) =>
        new(0, Reading.Of(t), Reading.Of(x), Reading.Of(rho), u is { } given ? Reading.Of(given) : null);

    private static IEnumerable<Sample> Grid(Func<double, double, Sample> row, int steps, int cells) =>
        Enumerable.Range(0, steps + 1)
            .SelectMany(i => Enumerable.Range(0, cells + 1).Select(j => row(10.0 * i / steps, (double)j / cells)));

    private static Sample Exact(double t, double x) => Exact(t, x, 0);

    /// <summary>By hand from (36) and (37): the maximum is at the outlet, so y = 0.3(exp(γt) − 1).</summary>
    private static Sample Exact(double t, double x, double width, double gamma = 0.1)
    {
        double size = 0.3 * Math.Exp(-0.12 * t), y = Math.Exp(gamma * t) - 1, rho = 0.7 + (size * x * (x + y));
        double flow = (0.7 * Math.Exp(-0.7)) + (size * x * x * ((0.12 * ((x / 3) + (y / 2))) - (gamma * (1 + y) / 2)));
        double mean = rho + (size * width * width / 12);
        return new(0, Reading.Of(t), Reading.Of(x), Reading.Of(mean), Reading.Of(flow / (rho * Math.Exp(-rho))));
    }
}
