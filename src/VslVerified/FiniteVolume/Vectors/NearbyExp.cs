using System.Numerics;
using System.Runtime.CompilerServices;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// exp on a block whose arguments lie close together, as they do on a fine grid: exp(c + r) = exp(c)·exp(r) with one c for the
/// block. It is as accurate as <see cref="Exp"/>, at half the work.
/// </summary>
internal static class NearbyExp
{
    private const int LeastCount = 64;
    private const double Reach = 1.0 / 32, Square = Reach * Reach;

    // Taylor's terms up to r^7, less the multiple of the Chebyshev polynomial T7 that cancels the last. The error is 1e-16.
    private const double First = 1 + (7.0 / 64 * Square * Square * Square / 5040);
    private const double Third = (1.0 / 6) - (7.0 / 8 * Square * Square / 5040);
    private const double Fifth = (1.0 / 120) + (7.0 / 4 * Square / 5040);

    /// <summary>
    /// b·exp(a·x), times y if asked. Returns false, with the result spoilt, if the arguments are too far apart.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public static bool TrySweep(double a, Strip x, double b, Strip y, bool timesY, Strip result, nint count)
    {
        double first = a * x.Start, final = a * Unsafe.Add(ref x.Start, count - 1), centre = 0.5 * (first + final);
        if (count < LeastCount || !(Math.Abs(final - first) < 2 * Reach))
            return false;
        Lanes slope = All(a), offset = All(-centre), scale = Exp(All(centre)) * b, furthest = Lanes.Zero;
        nint last = count - Strip.Width;
        for (nint i = 0; i < last; i += Strip.Width)
            result[i] = (timesY ? scale * y[i] : scale) * Small(Fma(slope, x[i], offset), ref furthest);
        result[last] = (timesY ? scale * y[last] : scale) * Small(Fma(slope, x[last], offset), ref furthest);
        return Vector.LessThanOrEqualAll(furthest, All(Reach));
    }

    [MethodImpl(Strip.Inline)]
    private static Lanes Small(Lanes r, ref Lanes furthest)
    {
        furthest = Max(furthest, Vector.Abs(r));
        Lanes high = Fma(Fma(Fma(All(1.0 / 720), r, All(Fifth)), r, All(1.0 / 24)), r, All(Third));
        return Fma(Fma(Fma(high, r, All(0.5)), r, All(First)), r, Lanes.One);
    }
}
