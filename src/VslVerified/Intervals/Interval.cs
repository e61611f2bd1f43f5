using System.Runtime.CompilerServices;
using static VslVerified.Intervals.Rounding;

namespace VslVerified.Intervals;

/// <summary>
/// The real numbers from <see cref="Lo"/> to <see cref="Hi"/>, both included. One contract holds throughout: the result
/// of an operation contains the true result for every choice of operands. An infinite end means no bound on that side.
/// An operation that may be undefined, such as division by an interval with zero in it, gives a result that is not
/// <see cref="IsDefined"/>, and so does everything computed from it.
/// </summary>
public readonly record struct Interval : IArithmetic<Interval>
{
    internal Interval(double lo, double hi)
    {
        Lo = lo;
        Hi = hi;
    }

    /// <summary>The lower bound.</summary>
    public double Lo { get; }

    /// <summary>The upper bound.</summary>
    public double Hi { get; }

    /// <summary>False when the quantity may not exist. Both ends are then NaN, so every comparison with them is false.</summary>
    public bool IsDefined => Lo <= Hi;

    /// <summary>Hi − Lo, rounded up.</summary>
    public double Width => AddUp(Hi, -Lo);

    /// <summary>A double near the middle, inside the interval when both ends are finite.</summary>
    public double Midpoint => Lo == Hi ? Lo : (0.5 * Lo) + (0.5 * Hi);

    internal static Interval Undefined => new(double.NaN, double.NaN);

    internal static Interval NonNegative => new(0, double.PositiveInfinity);

    internal static Interval UnitRange => new(0, 1);

    internal bool IsFinite => double.IsFinite(Lo) && double.IsFinite(Hi);

    /// <summary>The largest absolute value.</summary>
    internal double Magnitude => Math.Max(-Lo, Hi);

    double IArithmetic<Interval>.Estimate => Midpoint;

    /// <summary>
    /// The interval that holds exactly this double. For a decimal such as 0.7, use <see cref="Rational.Enclose"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static implicit operator Interval(double value) => double.IsFinite(value) ? new(value, value) : Undefined;

    /// <summary>Encloses the negation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval value) => new(-value.Hi, -value.Lo);

    /// <summary>Encloses the sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator +(Interval left, Interval right) =>
        new(AddDown(left.Lo, right.Lo), AddUp(left.Hi, right.Hi));

    /// <summary>Encloses the difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval operator -(Interval left, Interval right) => left + -right;

    /// <summary>Encloses the product.</summary>
    public static Interval operator *(Interval left, Interval right)
    {
        if (!left.IsDefined || !right.IsDefined)
            return Undefined;
        if (left.Hi <= 0)
        {
            left = -left;
            right = -right;
        }

        if (left.Lo >= 0)
        {
            return new(
                MultiplyDown(right.Lo >= 0 ? left.Lo : left.Hi, right.Lo),
                MultiplyUp(right.Hi >= 0 ? left.Hi : left.Lo, right.Hi));
        }

        return new(
            Math.Min(MultiplyDown(left.Lo, right.Hi), MultiplyDown(left.Hi, right.Lo)),
            Math.Max(MultiplyUp(left.Lo, right.Lo), MultiplyUp(left.Hi, right.Hi)));
    }

    /// <summary>Encloses the quotient. It is undefined when the divisor may be zero.</summary>
    public static Interval operator /(Interval left, Interval right)
    {
        if (right.Hi < 0)
        {
            left = -left;
            right = -right;
        }

        if (!(right.Lo > 0) || !left.IsDefined)
            return Undefined;
        return new(
            DivideDown(left.Lo, left.Lo >= 0 ? right.Hi : right.Lo),
            DivideUp(left.Hi, left.Hi >= 0 ? right.Lo : right.Hi));
    }

    /// <summary>Whether this exact number lies between the ends, both included.</summary>
    public bool Contains(Rational value) =>
        IsDefined
        && (double.IsInfinity(Lo) || Rational.FromDouble(Lo) <= value)
        && (double.IsInfinity(Hi) || value <= Rational.FromDouble(Hi));

    /// <summary>Whether the two share a number, as two enclosures of one quantity must.</summary>
    public bool Overlaps(Interval other) => Lo <= other.Hi && other.Lo <= Hi;

    /// <summary>"[lo, hi]" in decimals that are rounded outward.</summary>
    public override string ToString() => DecimalText.Bounds(this)?.ToString() ?? "undefined";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static Interval Around(double centre, double radius) =>
        double.IsFinite(centre) && radius >= 0 ? new(AddDown(centre, -radius), AddUp(centre, radius)) : Undefined;

    internal static Interval Hull(Interval first, Interval second) =>
        new(Math.Min(first.Lo, second.Lo), Math.Max(first.Hi, second.Hi));

    internal static Interval Max(Interval first, Interval second) =>
        new(Math.Max(first.Lo, second.Lo), Math.Max(first.Hi, second.Hi));

    /// <summary>
    /// Narrows an enclosure by a second one of the same quantity. An undefined second one adds nothing, and an undefined first
    /// one stays so. Intervals with nothing in common give Lo &gt; Hi, which is not <see cref="IsDefined"/> and must be tested at
    /// once.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Interval Within(Interval known) =>
        known.IsDefined ? new(Math.Max(Lo, known.Lo), Math.Min(Hi, known.Hi)) : this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal Interval Abs()
    {
        if (Lo >= 0)
            return this;
        if (Hi <= 0)
            return -this;
        return IsDefined ? new(0, Magnitude) : Undefined;
    }

    internal Interval Square() => Abs() * Abs();

    static Interval IArithmetic<Interval>.From(Interval constant) => constant;

    static Interval IArithmetic<Interval>.Sharper(Interval first, Interval second) => first.Within(second);

    static Interval IArithmetic<Interval>.IntegerPower(Interval value, int exponent) => Powers.Integer(value, exponent);

    static Interval IArithmetic<Interval>.Power(Interval value, Interval exponent) => Powers.Real(value, exponent);

    static Interval IArithmetic<Interval>.ClampedPower(Interval value, Interval exponent) => Powers.Clamped(value, exponent);

    static Interval IArithmetic<Interval>.Exp(Interval value) => Exponential.Exp(value);

    static Interval IArithmetic<Interval>.ExpMinusOne(Interval value) => Exponential.ExpMinusOne(value);

    static Interval IArithmetic<Interval>.Log(Interval value) => Logarithm.Log(value);

    static Interval IArithmetic<Interval>.Sin(Interval value) => Trigonometric.Sin(value);

    static Interval IArithmetic<Interval>.Cos(Interval value) => Trigonometric.Cos(value);

    static Interval IArithmetic<Interval>.Tanh(Interval value) => Exponential.Tanh(value);
}
