using System.Numerics;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>A <c>lower_bound</c> of <c>proofs/Certificates/Ranges.v</c>: a fraction, or nothing known.</summary>
internal readonly record struct LowerBound(Rational? Value)
{
    private const int MaxBits = 300;
    private static readonly Rational Grid = new(BigInteger.One << 96, 1);

    public static LowerBound None => default;

    public bool ExceedsZero => Value > 0;

    public static LowerBound Provided(bool test, Rational value) => test ? new(value) : None;

    /// <summary>A long fraction is rounded down to a multiple of 2^−96 that is at most 2^96 in size.</summary>
    public static LowerBound Shortened(Rational value)
    {
        if (BigInteger.Abs(value.Numerator).GetBitLength() + value.Denominator.GetBitLength() - 2 < MaxBits)
            return new(value);
        if (value < -Grid)
            return None;
        Rational steps = (value < Grid ? value : Grid) * Grid;
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(steps.Numerator, steps.Denominator);
        return new(new Rational(rest.Sign < 0 ? whole - 1 : whole, Grid.Numerator));
    }

    /// <summary>Below the fraction that Coq takes, which keeps 40 bits of a double.</summary>
    public static LowerBound Below(double value)
    {
        double lowered = Math.Min(value, 1e300) - (1e-11 * Math.Min(Math.Abs(value), 1e300)) - 1e-300;
        return value > -1e300 ? Shortened(Rational.FromDouble(lowered)) : None;
    }

    public static LowerBound Sharper(LowerBound a, LowerBound b) => b.Value is null || a.Value >= b.Value ? a : b;

    public static LowerBound Weaker(LowerBound a, LowerBound b) => a.Value is null || a.Value <= b.Value ? a : b;

    public bool Reaches(Rational level) => Value >= level;
}
