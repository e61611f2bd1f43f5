using FsCheck.Fluent;

namespace VslVerified.Tests.Intervals;

/// <summary>Expected values are exact fractions.</summary>
public class ArithmeticTests
{
    [Fact]
    public void Each_operation_contains_the_exact_result_at_every_corner() => Expect.ForAll(
        Doubles.Intervals.Two().ToArbitrary(),
        pair =>
        {
            (Interval a, Interval b) = pair;
            foreach (Rational x in Points(a))
            {
                Expect.Encloses(a.Square(), x * x);
                Expect.Encloses(a.Abs(), x.Abs());
                Expect.Encloses(Powers.Integer(a, 3), x * x * x);
                Expect.Encloses(Powers.Integer(a, 2), x * x);
                foreach (Rational y in Points(b))
                {
                    Expect.Encloses(a + b, x + y);
                    Expect.Encloses(a - b, x - y);
                    Expect.Encloses(a * b, x * y);
                    if (!b.Contains(0))
                        Expect.Encloses(a / b, x / y);
                }
            }

            Assert.Equal(b.Contains(0), !(a / b).IsDefined);
        },
        cases: 1500);

    [Fact]
    public void Every_pair_of_edge_values_is_enclosed_within_two_steps()
    {
        double[] values = [.. Doubles.Edges, .. Doubles.Edges.Select(x => -x)];
        foreach ((double a, double b) in values.SelectMany(a => values.Select(b => (a, b))))
        {
            (Rational x, Rational y) = (Rational.FromDouble(a), Rational.FromDouble(b));
            Tight((Interval)a + b, x + y);
            Tight((Interval)a * b, x * y);
            if (b != 0)
                Tight((Interval)a / b, x / y);
        }

        static void Tight(Interval bounds, Rational truth)
        {
            Expect.Encloses(bounds, truth);
            Assert.True(bounds.Hi <= Math.BitIncrement(Math.BitIncrement(bounds.Lo)), $"{bounds} is loose");
        }
    }

    [Fact]
    public void The_next_double_is_that_of_the_runtime() => Expect.ForAll(
        Gen.OneOf(Doubles.Any, Gen.Elements(double.PositiveInfinity, double.NegativeInfinity, double.NaN)).ToArbitrary(),
        x => Assert.Equal(
            BitConverter.DoubleToInt64Bits(Math.BitIncrement(x)), BitConverter.DoubleToInt64Bits(Rounding.Next(x + 0.0))),
        cases: 3000);

    [Fact]
    public void Square_roots_square_to_either_side() => Expect.ForAll(
        Doubles.Any.Select(Math.Abs).ToArbitrary(),
        x =>
        {
            Interval root = Powers.Real(x, 0.5);
            Assert.InRange(Rational.FromDouble(x), Rational.FromDouble(root.Lo).Pow(2), Rational.FromDouble(root.Hi).Pow(2));
        },
        cases: 2000);

    [Fact]
    public void Exact_results_stay_exact()
    {
        Assert.Equal((Interval)0, (Interval)1 - 1);
        Assert.Equal((Interval)0.75, (Interval)1.5 * 0.5);
        Assert.Equal((Interval)0.25, (Interval)1 / 4);
        Assert.Equal((Interval)0, 0 * Interval.NonNegative);
        Assert.Equal(0, ((Interval)1e-200 * 1e-200).Lo);
    }

    [Fact]
    public void An_undefined_operand_spoils_every_result()
    {
        Interval bad = 1 / new Interval(-1, 1);
        Interval[] results =
        [
            bad + 1, 0 * bad, bad * 0, 0 / bad, bad / 1, bad.Abs(), Powers.Integer(bad, 0), Powers.Real(bad, 0.5),
            Exponential.Exp(bad),
            Exponential.Tanh(bad), Trigonometric.Sin(bad), Logarithm.Log(bad), Interval.Hull(bad, 1), Logarithm.Log(new(0, 1)),
            Powers.Real(new(-1e-300, 1), 1.5), Powers.Real(new(0, 1), -0.5), Powers.Integer(new(0, 1), -1), double.NaN,
        ];
        Assert.All(results, result => Assert.False(result.IsDefined));
        Assert.False(bad.Contains(0));
        Assert.False(bad.Overlaps(bad));
    }

    [Theory]
    [InlineData(-2, 3, 0, 1, 1)]
    [InlineData(-2, 3, 2, 0, 9)]
    [InlineData(-2, 3, 3, -8, 27)]
    [InlineData(-3, -2, 4, 16, 81)]
    [InlineData(-3, -2, 5, -243, -32)]
    [InlineData(2, 4, -2, 0.0625, 0.25)]
    public void Integer_powers_are_sharp(double lo, double hi, int exponent, double least, double greatest) =>
        Assert.Equal(new Interval(least, greatest), Powers.Integer(new(lo, hi), exponent));

    [Fact]
    public void Predicates_and_lattice_operations()
    {
        Interval a = new(1, 3), empty = a.Within(new(5, 6));
        Assert.Equal([false, true, true, true, false], new Interval[] { 0.5, 1, 2, 3, 3.5 }.Select(a.Overlaps));
        Assert.Equal((true, false, false), (a.IsFinite, Interval.NonNegative.IsFinite, (-Interval.NonNegative).IsFinite));
        Assert.Equal(new Interval(2, 3), Interval.Max(a, 2));
        Assert.Equal(double.Epsilon, ((Interval)double.Epsilon).Midpoint);
        Assert.Equal(("[1, 3]", "undefined"), ($"{a}", $"{empty}"));
        Interval[] results =
            [new Interval(-0.5, double.NaN).Abs(), Exponential.ExpMinusOne(empty), Exponential.Tanh(empty), Powers.Real(0, 0)];
        Assert.All(results, result => Assert.Equal(Interval.Undefined, result));
    }

    private static Rational[] Points(Interval x) =>
        [Rational.FromDouble(x.Lo), Rational.FromDouble(x.Midpoint), Rational.FromDouble(x.Hi)];
}
