using System.Numerics;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Where <c>proofs/Certificates/Cuts.v</c> cuts a stretch.</summary>
internal static class Cuts
{
    /// <summary>The most cuts within one another.</summary>
    public const int Depth = 60;

    /// <summary>The simplest fraction or the shortest decimal in the middle half, in turn.</summary>
    /// <param name="depth">How many further cuts are allowed within this one.</param>
    /// <param name="from">The start of the stretch.</param>
    /// <param name="to">Its end, which lies after the start.</param>
    public static Rational Between(int depth, Rational from, Rational to)
    {
        Rational low = ((3 * from) + to) / 4;
        Rational high = (from + (3 * to)) / 4;
        return int.IsEvenInteger(depth) ? SimplestFraction(low, high) : ShortestDecimal(low, high);
    }

    /// <summary>By continued fractions.</summary>
    private static Rational SimplestFraction(Rational low, Rational high)
    {
        Rational whole = Ceiling(low);
        if (whole <= high)
            return whole;
        Rational below = whole - 1;
        return below + (1 / SimplestFraction(1 / (high - below), 1 / (low - below)));
    }

    private static Rational ShortestDecimal(Rational low, Rational high)
    {
        Rational scale = 1;
        while (Ceiling(low * scale) / scale > high)
            scale *= 10;
        return Ceiling(low * scale) / scale;
    }

    private static Rational Ceiling(Rational value)
    {
        (BigInteger whole, BigInteger rest) = BigInteger.DivRem(value.Numerator, value.Denominator);
        return new(rest.Sign > 0 ? whole + 1 : whole, 1);
    }
}
