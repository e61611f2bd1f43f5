using System.Numerics;
using System.Runtime.CompilerServices;
using static VslVerified.Intervals.LaneRounding;
using Doubles = System.Numerics.Vector<double>;

namespace VslVerified.Intervals;

/// <summary>
/// As many intervals as a vector has lanes. Each lane gets the ends that <see cref="Interval"/> gives, but for the sign of
/// a zero, so nothing depends on the vector's width. Operands outside the common cases go to that type lane by lane.
/// </summary>
internal readonly partial record struct IntervalLanes(Doubles Lo, Doubles Hi) : IArithmetic<IntervalLanes>
{
    public static int Count => Doubles.Count;

    public double Estimate => this[0].Midpoint;

    private bool IsDefined => Vector.LessThanOrEqualAll(Lo, Hi);

    private bool IsNonNegative => Vector.GreaterThanOrEqualAll(Lo, Doubles.Zero);

    public Interval this[int lane] => new(Lo[lane], Hi[lane]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes operator -(IntervalLanes value) => new(-value.Hi, -value.Lo);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes operator +(IntervalLanes left, IntervalLanes right) =>
        new(-AddUp(-left.Lo, -right.Lo), AddUp(left.Hi, right.Hi));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes operator -(IntervalLanes left, IntervalLanes right) => left + -right;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes operator *(IntervalLanes left, IntervalLanes right) =>
        left.IsNonNegative && left.IsDefined && right.IsDefined ? Scale(left, right) : SignedProduct(left, right);

    public static IntervalLanes operator /(IntervalLanes left, IntervalLanes right)
    {
        if (!Vector.GreaterThanAll(right.Lo, Doubles.Zero) || !left.IsDefined)
            return Each(left, right, (a, b) => a / b);
        return new(
            -DivideUp(-left.Lo, BySign(left.Lo, right.Hi, right.Lo)), DivideUp(left.Hi, BySign(left.Hi, right.Lo, right.Hi)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes From(Interval constant) => new(new(constant.Lo), new(constant.Hi));

    /// <summary>The first intervals, one in each lane.</summary>
    public static IntervalLanes Load(ReadOnlySpan<Interval> values)
    {
        Span<double> lo = stackalloc double[Count], hi = stackalloc double[Count];
        for (int i = 0; i < Count; i++)
        {
            lo[i] = values[i].Lo;
            hi[i] = values[i].Hi;
        }

        return new(new(lo), new(hi));
    }

    public static IntervalLanes Of(Func<int, Interval> lane)
    {
        Span<double> lo = stackalloc double[Count], hi = stackalloc double[Count];
        for (int i = 0; i < Count; i++)
        {
            Interval value = lane(i);
            lo[i] = value.Lo;
            hi[i] = value.Hi;
        }

        return new(new(lo), new(hi));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static IntervalLanes Sharper(IntervalLanes first, IntervalLanes second)
    {
        Vector<long> known = Vector.LessThanOrEqual(second.Lo, second.Hi);
        return new(
            Vector.ConditionalSelect(known, Vector.Max(first.Lo, second.Lo), first.Lo),
            Vector.ConditionalSelect(known, Vector.Min(first.Hi, second.Hi), first.Hi));
    }

    public static IntervalLanes IntegerPower(IntervalLanes value, int exponent) =>
        exponent >= 0 && value.IsDefined && (exponent % 2 == 0 || value.IsNonNegative)
            ? Powers.BySquaring(value.Abs(), exponent)
            : Each(value, From(exponent), (x, n) => Powers.Integer(x, (int)n.Lo));

    public static IntervalLanes Power(IntervalLanes value, Interval exponent) => exponent != 0.5 && value.IsNormal
        ? Exp(From(exponent) * Log(value))
        : Each(value, From(exponent), Powers.Real);

    public static IntervalLanes ExpMinusOne(IntervalLanes value) => Each(value, default, (x, _) => Exponential.ExpMinusOne(x));

    public static IntervalLanes Sin(IntervalLanes value) => Each(value, default, (x, _) => Trigonometric.Sin(x));

    public static IntervalLanes Cos(IntervalLanes value) => Each(value, default, (x, _) => Trigonometric.Cos(x));

    public static IntervalLanes Tanh(IntervalLanes value) => Each(value, default, (x, _) => Exponential.Tanh(x));

    /// <summary>Stores the first lanes, with every zero made positive.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyTo(Span<Interval> target)
    {
        Vector<long> defined = Vector.LessThanOrEqual(Lo, Hi);
        var none = new Doubles(double.NaN);
        Doubles lo = Vector.ConditionalSelect(defined, Lo + Doubles.Zero, none);
        Doubles hi = Vector.ConditionalSelect(defined, Hi + Doubles.Zero, none);
        for (int i = 0; i < target.Length; i++)
            target[i] = new(lo[i], hi[i]);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IntervalLanes SignedProduct(IntervalLanes left, IntervalLanes right)
    {
        if (left.IsDefined && right.IsDefined)
        {
            if (right.IsNonNegative)
                return Scale(right, left);
            if ((-right).IsNonNegative)
                return Scale(-right, -left);
            if ((-left).IsNonNegative)
                return Scale(-left, -right);
        }

        return Each(left, right, (a, b) => a * b);
    }

    /// <summary>The product of defined operands, of which the first is not negative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static IntervalLanes Scale(IntervalLanes factor, IntervalLanes value) => new(
        -MultiplyUp(-BySign(value.Lo, factor.Lo, factor.Hi), value.Lo),
        MultiplyUp(BySign(value.Hi, factor.Hi, factor.Lo), value.Hi));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles BySign(Doubles sign, Doubles nonNegative, Doubles negative) =>
        Vector.ConditionalSelect(Vector.GreaterThanOrEqual(sign, Doubles.Zero), nonNegative, negative);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static IntervalLanes Each(IntervalLanes left, IntervalLanes right, Func<Interval, Interval, Interval> operation) =>
        Of(lane => operation(left[lane], right[lane]));

    /// <summary>Needs defined intervals.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private IntervalLanes Abs() => new(Vector.MaxNative(Doubles.Zero, Vector.MaxNative(Lo, -Hi)), Vector.MaxNative(-Lo, Hi));
}
