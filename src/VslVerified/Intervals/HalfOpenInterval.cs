namespace VslVerified.Intervals;

/// <summary>
/// An interval that may leave out a lower end of 0, as (0, 1] does. It bounds a formula such as l·exp(−ρ/l) on all l &gt; 0,
/// where a closed interval would divide by zero.
/// </summary>
internal readonly struct HalfOpenInterval : IArithmetic<HalfOpenInterval>
{
    private HalfOpenInterval(Interval bounds, bool isPositive = false)
    {
        Bounds = bounds;
        IsPositive = bounds.Lo > 0 || (isPositive && bounds.Lo == 0);
    }

    /// <summary>The closed interval that contains this one.</summary>
    public Interval Bounds { get; }

    public double Estimate => Bounds.Midpoint;

    /// <summary>Whether every value is above 0.</summary>
    private bool IsPositive { get; }

    /// <summary>The values above 0, up to and including <paramref name="end"/>.</summary>
    public static HalfOpenInterval PositiveUpTo(double end) => new(new(0, end), isPositive: true);

    public static HalfOpenInterval From(Interval constant) => new(constant);

    public static HalfOpenInterval operator +(HalfOpenInterval left, HalfOpenInterval right)
    {
        bool neitherIsNegative = left.Bounds.Lo >= 0 && right.Bounds.Lo >= 0;
        return new(left.Bounds + right.Bounds, neitherIsNegative && (left.IsPositive || right.IsPositive));
    }

    public static HalfOpenInterval operator -(HalfOpenInterval left, HalfOpenInterval right) => left + -right;

    public static HalfOpenInterval operator -(HalfOpenInterval value) => new(-value.Bounds);

    public static HalfOpenInterval operator *(HalfOpenInterval left, HalfOpenInterval right) =>
        new(left.Bounds * right.Bounds, left.IsPositive && right.IsPositive);

    public static HalfOpenInterval operator /(HalfOpenInterval left, HalfOpenInterval right) => left * right.Reciprocal();

    public static HalfOpenInterval Sharper(HalfOpenInterval first, HalfOpenInterval second) => first;

    public static HalfOpenInterval IntegerPower(HalfOpenInterval value, int exponent) =>
        exponent < 0
            ? IntegerPower(value.Reciprocal(), -exponent)
            : new(Powers.Integer(value.Bounds, exponent), value.IsPositive);

    public static HalfOpenInterval Power(HalfOpenInterval value, Interval exponent) =>
        value.IsPositive ? Exp(From(exponent) * Log(value)) : new(Powers.Real(value.Bounds, exponent));

    public static HalfOpenInterval Exp(HalfOpenInterval value) => new(Exponential.Exp(value.Bounds), isPositive: true);

    public static HalfOpenInterval ExpMinusOne(HalfOpenInterval value) =>
        new(Exponential.ExpMinusOne(value.Bounds), value.IsPositive);

    /// <summary>On (0, b] the logarithm is at most log b.</summary>
    public static HalfOpenInterval Log(HalfOpenInterval value) =>
        value.IsOpenAtZero
            ? new(new(double.NegativeInfinity, Logarithm.Log(value.Bounds.Hi).Hi))
            : new(Logarithm.Log(value.Bounds));

    public static HalfOpenInterval Sin(HalfOpenInterval value) => new(Trigonometric.Sin(value.Bounds));

    public static HalfOpenInterval Cos(HalfOpenInterval value) => new(Trigonometric.Cos(value.Bounds));

    public static HalfOpenInterval Tanh(HalfOpenInterval value) => new(Exponential.Tanh(value.Bounds), value.IsPositive);

    private bool IsOpenAtZero => IsPositive && Bounds.Lo == 0;

    /// <summary>On (0, b] the reciprocal is at least 1/b.</summary>
    private HalfOpenInterval Reciprocal() =>
        IsOpenAtZero
            ? new(new(Rounding.DivideDown(1, Bounds.Hi), double.PositiveInfinity), isPositive: true)
            : new(1 / Bounds, IsPositive);
}
