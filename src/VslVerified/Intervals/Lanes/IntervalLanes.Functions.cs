using System.Numerics;
using System.Runtime.CompilerServices;
using static VslVerified.Intervals.LaneRounding;
using Doubles = System.Numerics.Vector<double>;

namespace VslVerified.Intervals;

// exp and log, step for step as in Exponential and Logarithm, where the reasons are.
internal readonly partial record struct IntervalLanes
{
    /// <summary>2^52, whose last bits hold a small integer that is added to it.</summary>
    private const double Integers = 1L << 52;

    private bool IsNormal => IsWithin(1e-300, 1e300);

    public static IntervalLanes Exp(IntervalLanes value) => value.IsWithin(-660, 660)
        ? new(ExpEnd(value.Lo, -Doubles.One), ExpEnd(value.Hi, Doubles.One))
        : Each(value, default, (x, _) => Exponential.Exp(x));

    public static IntervalLanes Log(IntervalLanes value) =>
        value.IsNormal ? new(LogAt(value.Lo).Lo, LogAt(value.Hi).Hi) : Each(value, default, (x, _) => Logarithm.Log(x));

    /// <summary>
    /// The upper end of exp(x) for side 1, and the lower for side −1. For |x| ≤ 660, x − k·head and the last product are exact.
    /// </summary>
    private static Doubles ExpEnd(Doubles x, Doubles side)
    {
        Doubles k = Vector.Round(x * Exponential.InverseLn2), sum = new(Exponential.LastCoefficient);
        IntervalLanes r = Point(x - (k * Exponential.Ln2Head)) - Scale(From(Exponential.Ln2Tail), Point(k)), size = r.Abs();
        foreach (double coefficient in Exponential.Coefficients)
            sum = Vector.FusedMultiplyAdd(sum, r.Lo, new(coefficient));
        Doubles q = side * AddUp(side * sum, Radius(r)), magnitude = BySign(side, size.Hi, size.Lo);
        Doubles rest = AddUp(side * BySign(side, r.Hi, r.Lo), MultiplyUp(MultiplyUp(side * magnitude, magnitude), q));
        return side * AddUp(side, rest) * Vector.AsVectorDouble(Vector.AsVectorInt64(k + new Doubles(Integers + 1023)) << 52);
    }

    private static IntervalLanes LogAt(Doubles x)
    {
        Vector<long> bits = Vector.AsVectorInt64(x), one = Vector.AsVectorInt64(Doubles.One);
        Doubles mantissa = Vector.AsVectorDouble((bits & new Vector<long>((1L << 52) - 1)) | one), sum = Doubles.Zero;
        Vector<long> high = Vector.GreaterThan(mantissa, new Doubles(Logarithm.Split)), biased = (bits >>> 52) - high;
        Doubles k = Vector.AsVectorDouble(biased | Vector.AsVectorInt64(new Doubles(Integers))) - new Doubles(Integers + 1023);
        IntervalLanes m = Point(Vector.ConditionalSelect(high, mantissa * 0.5, mantissa));
        IntervalLanes s = (m - From(1)) / (m + From(1)), square = Scale(s.Abs(), s.Abs());
        for (int n = Logarithm.LastTerm; n >= 0; n--)
            sum = Vector.FusedMultiplyAdd(sum, square.Lo, new(1.0 / ((2 * n) + 3)));
        Doubles radius = Radius(square);
        IntervalLanes series = Scale(From(2), s + Scale(new(-AddUp(-sum, radius), AddUp(sum, radius)), Scale(square, s)));
        return Point(k * Exponential.Ln2Head) + (Scale(From(Exponential.Ln2Tail), Point(k)) + series);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IntervalLanes Point(Doubles value) => new(value, value);

    /// <summary>Covers the rounding of a series at the lower end of its argument, and the argument's width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Radius(IntervalLanes argument) => AddUp(new(2 * Rounding.Unit), AddUp(argument.Hi, -argument.Lo));

    private bool IsWithin(double least, double greatest) =>
        IsDefined && Vector.GreaterThanOrEqualAll(Lo, new Doubles(least)) && Vector.LessThanOrEqualAll(Hi, new Doubles(greatest));
}
