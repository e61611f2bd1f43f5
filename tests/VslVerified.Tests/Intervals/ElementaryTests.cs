using FsCheck;
using FsCheck.Fluent;
using PeterO.Numbers;

namespace VslVerified.Tests.Intervals;

/// <summary>Expected values come from PeterO.Numbers at 200 bits or more, and from the sine series in that arithmetic.</summary>
public class ElementaryTests
{
    private static readonly EContext Precise = EContext.ForPrecision(200);
    private static readonly EContext Wide = EContext.ForPrecision(320);
    private static readonly EFloat Pi = EFloat.PI(Wide);

    [Fact]
    public void Exp_is_enclosed_from_underflow_to_overflow() => Holds(
        Gen.OneOf(
            Doubles.Sized(-8, 9), Doubles.Sized(-60, -8),
            Gen.Elements(0, 0.35, -0.35, 0.3465735902799727, 709.782712893384, 709.79, 711, -708.4, -745.1, -745.2, -747)),
        Exponential.Exp,
        x => x.Exp(Precise));

    [Fact]
    public void ExpMinusOne_keeps_its_relative_accuracy() =>
        Holds(Doubles.Sized(-70, 5), Exponential.ExpMinusOne, x => x.Exp(Precise).Subtract(1));

    [Fact]
    public void Log_is_enclosed_at_every_size() => Holds(
        Gen.OneOf(Doubles.Any.Where(x => x != 0).Select(Math.Abs), Doubles.Sized(-50, -2).Select(x => 1 + x)), Logarithm.Log,
        x => x.Log(Precise));

    [Fact]
    public void Tanh_is_enclosed() => Holds(Doubles.Sized(-50, 4), Exponential.Tanh, x =>
        (x * 2).Exp(Precise).Subtract(1).Divide((x * 2).Exp(Precise).Add(1), Precise));

    [Fact]
    public void Sin_is_enclosed() => Holds(Angles(), Trigonometric.Sin, Sin, absolute: 1e-19);

    [Fact]
    public void Cos_is_enclosed() => Holds(Angles(), Trigonometric.Cos, x => Sin(x.Add(Pi.Divide(2, Wide))), absolute: 1e-19);

    [Fact]
    public void Real_powers_are_enclosed() =>
        Holds(
            Doubles.Sized(-6, 6).Select(Math.Abs), x => Powers.Real(x, 1.875), x => x.Pow(EFloat.FromDouble(1.875), Precise),
            relative: 1e-14);

    [Fact]
    public void The_plain_exp_is_close() => Holds(
        Gen.OneOf(Doubles.Sized(-8, 8), Gen.Elements<double>(-800, 0)),
        x => (Exponential.Approximate(x.Lo) * Interval.Around(1, 5e-16)) + Interval.Around(0, double.Epsilon),
        x => x.Exp(Precise));

    [Fact]
    public void Huge_angles_are_enclosed() => Holds(Doubles.Sized(18, 70), Trigonometric.Sin, Sin, absolute: 2);

    [Fact]
    public void The_smallest_arguments_are_enclosed()
    {
        // For 0 < x < 1e-100, each of these lies strictly between x/2 and 2x, and on a known side of x.
        foreach (double x in Doubles.Edges.Where(x => x is > 0 and < 1e-100))
        {
            Assert.True(Exponential.Exp(x) is { Lo: <= 1, Hi: > 1 } && Exponential.Exp(-x) is { Lo: < 1, Hi: >= 1 });
            Assert.True(Exponential.ExpMinusOne(x).Lo <= x && Exponential.ExpMinusOne(x).Hi > x);
            Assert.True(Trigonometric.Sin(x).Lo < x && Trigonometric.Sin(x).Hi >= x);
            Assert.True(Exponential.Tanh(x).Lo < x && Exponential.Tanh(x).Hi >= x);
            Assert.True(Trigonometric.Cos(x) is { Lo: < 1, Hi: 1 });
        }
    }

    [Fact]
    public void Infinite_ends_give_the_limits()
    {
        var everything = new Interval(double.NegativeInfinity, double.PositiveInfinity);
        Assert.Equal(Interval.NonNegative, Exponential.Exp(everything));
        Assert.Equal(new Interval(-1, 1), Exponential.Tanh(everything));
        Assert.Equal(new Interval(-1, 1), Trigonometric.Cos(everything));
        Assert.Equal(double.PositiveInfinity, Exponential.Approximate(800));
        Assert.Equal(Logarithm.Log(2).Hi, Logarithm.Log(new(1, 2)).Hi);
        Assert.Equal(new Interval(-1, 1), Trigonometric.Sin(new(-1e14, 1e14)));
        Assert.Equal(Interval.NonNegative, Powers.Real(Interval.NonNegative, 1.5));
        Assert.Equal(Interval.NonNegative, Logarithm.Log(new(1, double.PositiveInfinity)));
        Assert.True(
            EFloat.FromDouble(Trigonometric.Pi.Lo).CompareTo(Pi) < 0 && EFloat.FromDouble(Trigonometric.Pi.Hi).CompareTo(Pi) > 0);
    }

    [Fact]
    public void The_image_of_an_interval_holds_the_image_of_each_point() => Expect.ForAll(
        Doubles.Sized(-3, 4).Two().ToArbitrary(),
        pair =>
        {
            Interval x = Interval.Hull(pair.Item1, pair.Item1 + (pair.Item2 / 4));
            Func<Interval, Interval>[] functions =
            [
                Trigonometric.Sin, Trigonometric.Cos, Exponential.Exp, Exponential.Tanh, Exponential.ExpMinusOne, v =>
                    Logarithm.Log(v.Abs() + 0.1),
                v => Powers.Real(v.Abs(), 0.3), v =>
                    Powers.Real(v.Abs() + 0.1, -1.5), v => Powers.Integer(v, 4), v => Powers.Integer(v, 5),
            ];
            foreach (double point in Enumerable.Range(0, 41).Select(i => Math.Min(x.Hi, x.Lo + (x.Width * i / 40))))
                Assert.All(functions, function => Assert.True(function(x).Overlaps(function(point))));
        });

    private static Gen<double> Angles() => Gen.OneOf(Doubles.Sized(-30, 12), Gen.Choose(-400, 400).Select(k => k * Math.PI / 4));

    private static void Holds(
        Gen<double> arguments, Func<Interval, Interval> ours, Func<EFloat, EFloat> truth, double relative = 4e-15,
        double absolute = 3e-323) =>
        Expect.ForAll(
            arguments.ToArbitrary(),
            x =>
            {
                (Interval bounds, EFloat value) = (ours(x), truth(EFloat.FromDouble(x)));
                Assert.True(
                    EFloat.FromDouble(bounds.Lo).CompareTo(value) <= 0 && value.CompareTo(EFloat.FromDouble(bounds.Hi)) <= 0,
                    $"{bounds} misses {value}");
                Assert.True(bounds.Width <= (relative * bounds.Magnitude) + absolute, $"{bounds} is loose");
            },
            cases: 600);

    private static EFloat Sin(EFloat x)
    {
        EFloat turn = Pi * 2, r = x.Subtract(turn.Multiply(x.Divide(turn, Wide).ToEInteger())), term = r, sum = r;
        for (int n = 3; n < 120; n += 2)
        {
            term = term.Multiply(r).Multiply(r).Divide(-n * (n - 1), Wide);
            sum = sum.Add(term, Wide);
        }

        return sum;
    }
}
