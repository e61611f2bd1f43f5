using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>One real number at which a smooth part of a function starts or ends. It may be irrational.</summary>
/// <param name="Bounds">Contains the number.</param>
/// <param name="Exact">The number, where it is known to be a fraction.</param>
internal sealed record Knot(Interval Bounds, Rational? Exact)
{
    public static Knot At(Rational value) => new(value.Enclose(), value);
}
