using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// Elementary functions to a few units in the last place, with no bound. They use only operations that IEEE 754 rounds
/// correctly, so their bits do not depend on the platform.
/// </summary>
internal static class VectorMath
{
    private const double Ln2 = 0.6931471805599453, Ln2Tail = 2.3190468138462996e-17;

    /// <summary>Adding 1.5·2^52 rounds a double to an integer, and leaves that integer in the low bits.</summary>
    private const double Rounder = 6755399441055744;

    [MethodImpl(Strip.Inline)]
    public static Lanes All(double value) => new(value);

    /// <summary>a·b + c, rounded once.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Fma(Lanes a, Lanes b, Lanes c) => Vector.FusedMultiplyAdd(a, b, c);

    /// <summary>The processor's own minimum. Only a NaN or the sign of a zero could tell processors apart.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Min(Lanes a, Lanes b) => Vector.MinNative(a, b);

    [MethodImpl(Strip.Inline)]
    public static Lanes Max(Lanes a, Lanes b) => Vector.MaxNative(a, b);

    /// <summary>The first value where a &lt; b, and the second elsewhere.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes IfLess(Lanes a, Lanes b, Lanes then, Lanes otherwise) =>
        Vector.ConditionalSelect(Vector.LessThan<double>(a, b), then, otherwise);

    /// <summary>Results below about 1e-308 become 0, and those above about 1e308 become infinite.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Exp(Lanes x)
    {
        Lanes r = Reduce(x, out Lanes power);
        return power * Fma(ExpSlope(r), r, Lanes.One);
    }

    /// <summary>tanh|x| = −m/(2 + m) with m = exp(−2|x|) − 1, which is formed without cancellation.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Tanh(Lanes x)
    {
        Lanes r = Reduce(Vector.Abs(x) * -2, out Lanes power);
        Lanes m = Fma(power, ExpSlope(r) * r, power - Lanes.One);
        return Vector.CopySign(m / (All(2) + m), x);
    }

    /// <summary>log x = k·ln 2 + 2·atanh((m − 1)/(m + 1)), where x = 2^k·m and √½ ≤ m &lt; √2. Subnormal x counts as 0.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Log(Lanes x)
    {
        Vector<long> bits = Vector.AsVectorInt64(x);
        Vector<long> exponent = (bits - Vector.AsVectorInt64(All(0.7071067811865476))) >> 52;
        Lanes k = Vector.AsVectorDouble(exponent + Vector.AsVectorInt64(All(Rounder))) - All(Rounder);
        Lanes m = Vector.AsVectorDouble(bits - (exponent << 52));
        Lanes s = (m - Lanes.One) / (m + Lanes.One);
        Lanes z = s * s;
        Lanes series = Fma(Fma(Fma(Fma(All(2.0 / 19), z, All(2.0 / 17)), z, All(2.0 / 15)), z, All(2.0 / 13)), z, All(2.0 / 11));
        series = Fma(Fma(Fma(Fma(Fma(series, z, All(2.0 / 9)), z, All(2.0 / 7)), z, All(2.0 / 5)), z, All(2.0 / 3)), z, All(2));
        Lanes log = IfLess(x, All(double.PositiveInfinity), Fma(k, All(Ln2), series * s), x);
        Lanes belowNormal = IfLess(x, Lanes.Zero, All(double.NaN), All(double.NegativeInfinity));
        return IfLess(x, All(2.2250738585072014e-308), belowNormal, log);
    }

    /// <summary>sin(x + turns·π/2), for |x| up to 1e15.</summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes Sin(Lanes x, long turns)
    {
        Lanes shifted = Fma(x, All(2 / Math.PI), All(Rounder));
        Lanes k = shifted - All(Rounder);
        Lanes r = Fma(k, All(-6.123233995736766e-17), Fma(k, All(-Math.PI / 2), x));
        Lanes z = r * r;
        Lanes sine = Lanes.One, cosine = Lanes.One;
        for (int n = 16; n > 0; n -= 2)
        {
            sine = Fma(sine, z * (-1.0 / (n * (n + 1))), Lanes.One);
            cosine = Fma(cosine, z * (-1.0 / (n * (n - 1))), Lanes.One);
        }

        Vector<long> quadrant = Vector.AsVectorInt64(shifted) + new Vector<long>(turns);
        Lanes value = Vector.ConditionalSelect(Vector.Equals(quadrant & Vector<long>.One, Vector<long>.Zero), sine * r, cosine);
        return value ^ Vector.AsVectorDouble(quadrant >>> 1 << 63);
    }

    /// <summary>r and 2^k, where x = k·ln 2 + r and |r| ≤ ln 2 / 2. The clamp makes 2^k run into 0 and infinity.</summary>
    [MethodImpl(Strip.Inline)]
    private static Lanes Reduce(Lanes x, out Lanes power)
    {
        x = Min(All(710), Max(All(-709), x));
        Lanes shifted = Fma(x, All(1 / Ln2), All(Rounder + 1023));
        Lanes k = shifted - All(Rounder + 1023);
        power = Vector.AsVectorDouble(Vector.AsVectorInt64(shifted) << 52);
        return Fma(k, All(-Ln2Tail), Fma(k, All(-Ln2), x));
    }

    /// <summary>
    /// (exp r − 1)/r for |r| ≤ 0.3467: its Taylor series, shortened by Chebyshev economisation. Even and odd terms are summed
    /// apart, so that the processor can overlap them.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    private static Lanes ExpSlope(Lanes r)
    {
        Lanes z = r * r;
        Lanes even = Fma(All(2.5105245845597674e-08), z, All(2.7557255330683724e-06));
        Lanes odd = Fma(All(2.762012275502573e-07), z, All(2.4801521223491958e-05));
        even = Fma(Fma(Fma(even, z, All(0.0001984126987487566)), z, All(0.008333333333326119)), z, All(0.1666666666666667));
        odd = Fma(Fma(Fma(odd, z, All(0.0013888888917260632)), z, All(0.04166666666662403)), z, All(0.5000000000000001));
        return Fma(Fma(even, r, odd), r, Lanes.One);
    }
}
