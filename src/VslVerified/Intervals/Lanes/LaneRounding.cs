using System.Numerics;
using System.Runtime.CompilerServices;
using Doubles = System.Numerics.Vector<double>;

namespace VslVerified.Intervals;

/// <summary><see cref="Rounding"/> in every lane of a vector, with selections in place of its branches.</summary>
internal static class LaneRounding
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles AddUp(Doubles a, Doubles b)
    {
        Doubles sum = a + b, part = sum - a, error = (a - (sum - part)) + (b - part);
        return Vector.ConditionalSelect(Vector.LessThanOrEqual(error, Doubles.Zero), sum, Next(sum));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles MultiplyUp(Doubles a, Doubles b)
    {
        Doubles product = a * b;
        Vector<long> exact = IsLarge(product) & Vector.LessThanOrEqual(Vector.FusedMultiplyAdd(a, b, -product), Doubles.Zero);
        return Above(product, exact, Vector.Equals(a, Doubles.Zero) | Vector.Equals(b, Doubles.Zero));
    }

    /// <summary>Needs positive divisors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Doubles DivideUp(Doubles a, Doubles positive)
    {
        Doubles quotient = a / positive, rest = Vector.FusedMultiplyAdd(-quotient, positive, a);
        return Above(
            quotient, IsLarge(a) & IsLarge(quotient) & Vector.LessThanOrEqual(rest, Doubles.Zero),
            Vector.Equals(a, Doubles.Zero));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<long> IsLarge(Doubles value) =>
        Vector.GreaterThanOrEqual(Vector.Abs(value), new Doubles(Rounding.Tiny));

    /// <summary>
    /// The nearest result where it is high enough, zero where it is zero or underflowed to −0, and else the next double.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Above(Doubles nearest, Vector<long> enough, Vector<long> zero) => Vector.AndNot(
        Vector.ConditionalSelect(enough, nearest, Next(nearest)),
        Vector.AsVectorDouble(zero | Vector.Equals(Vector.AsVectorInt64(nearest), new Vector<long>(long.MinValue))));

    /// <summary><see cref="Math.BitIncrement"/>: the bits of a negative double count down, and those of the others up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Doubles Next(Doubles value)
    {
        Vector<long> step = Vector.LessThan(value, Doubles.Zero) | Vector<long>.One;
        Vector<long> moves = Vector.LessThan(value, new Doubles(double.PositiveInfinity));
        return Vector.AsVectorDouble(Vector.AsVectorInt64(value + Doubles.Zero) + (step & moves));
    }
}
