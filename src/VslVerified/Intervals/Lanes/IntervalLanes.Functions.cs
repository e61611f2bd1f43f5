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

    public static IntervalLanes Exp(IntervalLanes value) =>
        value.IsWithin(-660, 660) ? ExpOfEnds(value) : Each(value, default, (x, _) => Exponential.Exp(x));

    public static IntervalLanes Log(IntervalLanes value) =>
        value.IsNormal ? new(LogAt(value.Lo).Lo, LogAt(value.Hi).Hi) : Each(value, default, (x, _) => Logarithm.Log(x));

    /// <summary>Each step is taken for both ends, since the processor can overlap those.</summary>
    private static IntervalLanes ExpOfEnds(IntervalLanes x)
    {
        Doubles kOfLo = Vector.Round(x.Lo * Exponential.InverseLn2);
        Doubles kOfHi = Vector.Round(x.Hi * Exponential.InverseLn2);
        IntervalLanes rOfLo = Reduced(x.Lo, kOfLo);
        IntervalLanes rOfHi = Reduced(x.Hi, kOfHi);
        var sumOfLo = new Doubles(Exponential.LastCoefficient);
        Doubles sumOfHi = sumOfLo;
        foreach (double coefficient in Exponential.Coefficients)
        {
            sumOfLo = Vector.FusedMultiplyAdd(sumOfLo, rOfLo.Lo, new(coefficient));
            sumOfHi = Vector.FusedMultiplyAdd(sumOfHi, rOfHi.Lo, new(coefficient));
        }

        // r + r²·q, with q > 0. The lower end is computed as the upper end of the negation.
        Doubles qBelow = -AddUp(-sumOfLo, Radius(rOfLo));
        Doubles qAbove = AddUp(sumOfHi, Radius(rOfHi));
        Doubles least = rOfLo.Abs().Lo;
        Doubles most = rOfHi.Abs().Hi;
        Doubles lower = MultiplyUp(-least, least);
        Doubles upper = MultiplyUp(most, most);
        lower = MultiplyUp(lower, qBelow);
        upper = MultiplyUp(upper, qAbove);
        lower = AddUp(-rOfLo.Lo, lower);
        upper = AddUp(rOfHi.Hi, upper);
        lower = AddUp(-Doubles.One, lower);
        upper = AddUp(Doubles.One, upper);
        return new(-lower * PowerOfTwo(kOfLo), upper * PowerOfTwo(kOfHi));
    }

    /// <summary>r = x − k ln 2. For |x| ≤ 660, x − k·head is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IntervalLanes Reduced(Doubles x, Doubles k) =>
        Point(x - (k * Exponential.Ln2Head)) - Scale(From(Exponential.Ln2Tail), Point(k));

    /// <summary>2^k. For |x| ≤ 660, its product with exp(r) is exact.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles PowerOfTwo(Doubles k) =>
        Vector.AsVectorDouble(Vector.AsVectorInt64(k + new Doubles(Integers + 1023)) << 52);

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
