using FsCheck;
using FsCheck.Fluent;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Testing;

namespace VslVerified.Tests.Intervals;

/// <summary>Expected values come from the scalar arithmetic, which has its own tests and a model in Coq.</summary>
public class LanesTests
{
    /// <summary>Lanes that are alike take the vector paths, and mixed ones test the conditions for those paths.</summary>
    private static Gen<Interval[]> Lanes => Gen.Elements(
        Doubles.Intervals,
        Doubles.Intervals.Select(x => x.Abs()),
        Doubles.Intervals.Select(x => -x.Abs()),
        Doubles.Sized(-60, 9).Select(x => Interval.Around(x, 1e-12 * Math.Abs(x))),
        Doubles.Sized(-1074, 1023).Select(x => (Interval)Math.Abs(x)),
        Gen.OneOf(Doubles.Intervals, Gen.Elements(Interval.Undefined, Interval.NonNegative, -Interval.NonNegative)))
        .SelectMany(kind => kind.ArrayOf(IntervalLanes.Count));

    [Theory]
    [InlineData("a + b")]
    [InlineData("a - b")]
    [InlineData("a * b")]
    [InlineData("a / b")]
    [InlineData("exp(a)")]
    [InlineData("log(a)")]
    [InlineData("a^2 + b^3 + a^-1")]
    [InlineData("a^1.867 - sqrt(b)")]
    [InlineData("sin(a) * cos(b) * tanh(a)")]
    public void Each_lane_has_the_scalar_ends(string formula)
    {
        Tape tape = FormulaParser.Parse(formula, ["a", "b"], new Dictionary<string, Rational>()).Compile();
        Expect.ForAll(
            Lanes.Two().ToArbitrary(),
            pair =>
            {
                (Interval[] a, Interval[] b) = pair;
                (IntervalLanes first, IntervalLanes second) = (IntervalLanes.Of(i => a[i]), IntervalLanes.Of(i => b[i]));
                var results = new Interval[a.Length];
                tape.Evaluate(first, second).CopyTo(results);
                Assert.Equal(a.Zip(b, (x, y) => Tidy(tape.Evaluate(x, y))), results);
                IntervalLanes.Sharper(first, second).CopyTo(results);
                Assert.Equal(a.Zip(b, (x, y) => Tidy(x.Within(y))), results);
            },
            cases: 2000);
    }

    [Fact]
    public void A_table_holds_the_bounds_of_each_point() => Expect.ForAll(
        Scenarios.Any(),
        generated =>
        {
            Solution solution = Solution.Of(generated.Scenario);
            (Rational[] times, Rational[] positions) =
                (Expect.Spread(generated.Scenario.Horizon, 20), Expect.Spread(generated.Scenario.Length, 36));
            SolutionTable table = solution.Tabulate(times, positions);
            PointState[] points = [.. times.SelectMany(t => positions.Select(x => solution.At(t, x)))];
            Assert.Equal(points.Select(point => (point.Density, point.Control)), table.Density.Zip(table.Control));
            Assert.Equal(points, solution.Grid(times, positions).Select(point => point.State));
        },
        cases: 30);

    private static Interval Tidy(Interval value) => value.IsDefined ? value : Interval.Undefined;
}
