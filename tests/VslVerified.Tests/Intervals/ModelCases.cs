using System.Globalization;

namespace VslVerified.Tests.Intervals;

/// <summary>
/// Edge and seeded random inputs of the operations that proofs/Arithmetic models, with the results of the C#, as lines
/// "NAME INPUTS = RESULTS" of bit patterns. Inputs come from exactly specified operations, so they are the same everywhere.
/// </summary>
internal sealed class ModelCases
{
    private const double Infinity = double.PositiveInfinity;
    private const double Ln2 = 0.6931471805599453;

    private static readonly double[] Sizes = [0, double.Epsilon, 1e-288, 0.1, 3, double.MaxValue, Infinity];
    private static readonly double[] Specials = [.. Sizes, .. Sizes.Select(size => -size), double.NaN];

    /// <summary>Every pattern of signs, with ends that are zero, finite or infinite.</summary>
    private static readonly Interval[] Shapes =
    [
        new(0, 0), new(-0.0, 0.1), new(-0.1, 0), new(0.1, 3), new(-3, -0.1), new(-0.1, 3), new(0, Infinity),
        new(0.1, Infinity), new(-Infinity, -0.1), new(-Infinity, 3), new(-Infinity, Infinity), Interval.Undefined,
    ];

    private ulong state = 20190105;

    public static string[] Lines() => [.. new ModelCases().All()];

    private IEnumerable<string> All() => Scalars().Concat(Arithmetic()).Concat(Exponentials());

    private IEnumerable<string> Scalars()
    {
        (double, double)[] corners = [.. from a in Specials from b in Specials select (a, b)];

        // With these, the second operation of two-sum overflows although the sum does not.
        double nudge = Math.ScaleB(3, 970);
        (double, double)[] top = [(-nudge, double.MaxValue), (double.MaxValue, -nudge), (nudge, -double.MaxValue)];
        foreach ((double a, double b) in corners.Concat(top).Concat(Draw(250, Addends)))
            yield return Line("AddDownUp", [a, b], Rounding.AddDown(a, b), Rounding.AddUp(a, b));
        foreach ((double a, double b) in corners.Concat(Draw(250, () => Factors(1))))
            yield return Line("MultiplyDownUp", [a, b], Rounding.MultiplyDown(a, b), Rounding.MultiplyUp(a, b));
        foreach ((double a, double b) in corners.Where(pair => pair.Item2 > 0).Concat(Draw(250, () => Factors(-1))))
        {
            double divisor = Math.Abs(b);
            yield return Line("DivideDownUp", [a, divisor], Rounding.DivideDown(a, divisor), Rounding.DivideUp(a, divisor));
        }

        foreach (double a in Specials.Concat(Draw(150, Radicand)))
            yield return Line("SqrtDownUp", [a], Rounding.SqrtDown(a), Rounding.SqrtUp(a));
    }

    private IEnumerable<string> Arithmetic()
    {
        (Interval, Interval)[] shapes = [.. from x in Shapes from y in Shapes select (x, y)];
        (string, Func<Interval, Interval, Interval>)[] operators =
            [("Add", (x, y) => x + y), ("Subtract", (x, y) => x - y), ("Multiply", (x, y) => x * y), ("Divide", (x, y) => x / y)];
        foreach ((string name, Func<Interval, Interval, Interval> apply) in operators)
        {
            foreach ((Interval x, Interval y) in shapes.Concat(Draw(120, () => (Span(Any), Span(Any)))))
                yield return Line(name, [x.Lo, x.Hi, y.Lo, y.Hi], apply(x, y));
        }

        foreach (Interval x in Shapes.Concat(Draw(70, () => Span(Any))))
        {
            int k = Pick([0, 1, -1000, 1000, 1001, -1074, -2001, Between(-2200, 2200), Between(-60, 60)]);
            yield return Line("SquareRoot", [x.Lo, x.Hi], Powers.Real(x, 0.5));
            yield return Line("Square", [x.Lo, x.Hi], x.Square());
            yield return Line("Width", [x.Lo, x.Hi], x.Width);
            yield return Line("Around", [x.Lo, x.Hi], Interval.Around(x.Lo, x.Hi));
            yield return Line("TimesPowerOfTwo", [x.Lo, x.Hi, k], Powers.TimesPowerOfTwo(x, k));
        }
    }

    private IEnumerable<string> Exponentials()
    {
        foreach (double r in Draw(150, () => 0.35 * Sized(-1, -1)))
            yield return Line("Remainder", [r], Exponential.Remainder(r));

        // The cut-offs, overflow, the subnormal range, and where the multiple of ln 2 or the scaling changes.
        double[] turns = [710, -746, 1024 * Ln2, -1022 * Ln2, -1075 * Ln2, 1000.5 * Ln2, Ln2 / 2, -Ln2 / 2, 0.35, -0.35, 0];
        double[] points = [.. Specials, .. turns.SelectMany(x => new[] { Math.BitDecrement(x), x, Math.BitIncrement(x) })];
        Interval[] edges = [.. Shapes, .. points.Select(x => (Interval)x)];
        foreach (Interval x in edges.Concat(Draw(250, () => (Interval)Exponent())).Concat(Draw(50, () => Span(Exponent))))
            yield return Line("Exp", [x.Lo, x.Hi], Exponential.Exp(x));
        foreach (Interval x in edges.Concat(Draw(80, () => Span(Exponent))))
            yield return Line("ExpMinusOne", [x.Lo, x.Hi], Exponential.ExpMinusOne(x));
    }

    private static string Line(string name, double[] inputs, Interval result) => Line(name, inputs, result.Lo, result.Hi);

    private static string Line(string name, double[] inputs, params double[] results) =>
        $"{name} {string.Join(' ', inputs.Select(Bits))} = {string.Join(' ', results.Select(Bits))}";

    /// <summary>The sign and payload of a NaN depend on the processor, and the model has only one.</summary>
    private static string Bits(double value) => double.IsNaN(value)
        ? "7ff8000000000000"
        : BitConverter.DoubleToUInt64Bits(value).ToString("x16", CultureInfo.InvariantCulture);

    private static T[] Draw<T>(int count, Func<T> next) => [.. Enumerable.Range(0, count).Select(_ => next())];

    private static Interval Span(Func<double> end)
    {
        double a = end(), b = end();
        return new(Math.Min(a, b), Math.Max(a, b));
    }

    /// <summary>Close enough in size to interact, and often at either end of the range.</summary>
    private (double, double) Addends()
    {
        int exponent = Pick([1023, -1022, 0, Between(-1020, 1023)]);
        double a = Sized(exponent, exponent), b = Sized(exponent - Pick([1, 55]), exponent);
        return Pick([(a, b), (b, a)]);
    }

    /// <summary>a·b^power is often near overflow, underflow or the size below which errors are not computed.</summary>
    private (double, double) Factors(int power)
    {
        int result = Pick([1023, -1074, -1030, -957, 0, Between(-1000, 1000)]);
        int first = Pick([result / 2, Math.Clamp(result + Between(-40, 40), -1074, 1023)]), second = power * (result - first);
        return (Sized(first, first), Sized(second - 1, second + 1));
    }

    private double Radicand()
    {
        double root = Sized(-537, 510);
        return Math.Abs(Pick([root * root, Sized(-960, -954), Any()]));
    }

    private double Exponent() => Pick([Sized(-60, -2), Sized(-2, 4), Sized(5, 9), (Between(-1076, 1024) + 0.5) * Ln2]);

    private double Any() => Pick([Pick(Doubles.Edges), -Pick(Doubles.Edges), Sized(-1074, 1023), Sized(-4, 4), Sized(-4, 4)]);

    /// <summary>One in three has few digits, so that exact results and ties occur.</summary>
    private double Sized(int leastExponent, int greatestExponent)
    {
        int digits = Pick([52, 52, Between(1, 26)]);
        double mantissa = 1 + Math.ScaleB(Next() >> (64 - digits), -digits);
        return Pick([1, -1]) * Math.ScaleB(mantissa, Between(leastExponent, greatestExponent));
    }

    private T Pick<T>(T[] choices) => choices[Between(0, choices.Length - 1)];

    private int Between(int least, int greatest) => least + (int)((Next() >> 32) % (ulong)(greatest - least + 1));

    /// <summary>Knuth's 64-bit congruential generator. System.Random may change its sequence between versions.</summary>
    private ulong Next() => state = unchecked((state * 6364136223846793005) + 1442695040888963407);
}
