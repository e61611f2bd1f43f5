using System.Runtime.CompilerServices;

namespace VslVerified.Intervals;

/// <summary>
/// Directed rounding built on round-to-nearest: the exact error of an operation says whether to step to the next double.
/// Each <c>Up</c> is at least the real result and each <c>Down</c> at most. An error that is NaN (overflow) steps outward.
/// proofs/Arithmetic models this class operation for operation, so a change here needs the same change there.
/// </summary>
internal static class Rounding
{
    /// <summary>The unit roundoff 2^-53: a normal result r is within Unit·|r| of the real one.</summary>
    public const double Unit = 1.0 / (1L << 53);

    /// <summary>Above 2^-960, so a product or dividend of this size has an error that is itself a double.</summary>
    public const double Tiny = 1e-288;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddUp(double a, double b)
    {
        double sum = a + b, part = sum - a;
        double error = (a - (sum - part)) + (b - part);
        return NextUnless(error <= 0, sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double AddDown(double a, double b) => -AddUp(-a, -b);

    /// <summary>Zero times infinity is zero, since an infinite end stands for a large real number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyUp(double a, double b)
    {
        double product = a * b;
        if (Math.Abs(product) >= Tiny)
            return NextUnless(Math.FusedMultiplyAdd(a, b, -product) <= 0, product);
        return a == 0 || b == 0 ? 0 : AboveUnderflow(product);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double MultiplyDown(double a, double b) => -MultiplyUp(-a, b);

    /// <summary>Needs a positive divisor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DivideUp(double a, double positive)
    {
        double quotient = a / positive;
        if (Math.Abs(a) >= Tiny && Math.Abs(quotient) >= Tiny)
            return NextUnless(Math.FusedMultiplyAdd(-quotient, positive, a) <= 0, quotient);
        return a == 0 ? 0 : AboveUnderflow(quotient);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double DivideDown(double a, double positive) => -DivideUp(-a, positive);

    public static double SqrtUp(double a)
    {
        double root = Math.Sqrt(a);
        return a == 0 || (a >= Tiny && Math.FusedMultiplyAdd(root, root, -a) >= 0) ? root : Math.BitIncrement(root);
    }

    public static double SqrtDown(double a)
    {
        double root = Math.Sqrt(a);
        return a == 0 || (a >= Tiny && Math.FusedMultiplyAdd(root, root, -a) <= 0) ? root : Math.BitDecrement(root);
    }

    /// <summary><see cref="Math.BitIncrement"/> of anything but −0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Next(double value) => NextUnless(false, value);

    /// <summary>
    /// <c>isEnough ? nearest : Math.BitIncrement(nearest)</c>, with no call, and no branch on a condition that is as good as
    /// random. Below +∞, the bits of a negative double count down and those of the others up. The one exception is −0, which is
    /// never stepped: a sum that is zero is exact, and a product or quotient goes to <see cref="AboveUnderflow"/>.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NextUnless(bool isEnough, double nearest)
    {
        long steps = isEnough ? 0 : 1;
        if (!(nearest <= double.MaxValue))
            return nearest;
        long bits = BitConverter.DoubleToInt64Bits(nearest);
        long direction = (bits >> 63) | 1;
        return BitConverter.Int64BitsToDouble(bits + (direction & -steps));
    }

    /// <summary>A result that underflowed to −0 is negative, so zero bounds it and its sign survives.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double AboveUnderflow(double nearest) => nearest == 0 && double.IsNegative(nearest) ? 0 : Next(nearest);
}
