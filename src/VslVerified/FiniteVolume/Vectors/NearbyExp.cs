using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// exp on a block whose arguments lie close together, as they do on a fine grid: exp(c + r) = exp(c)·exp(r) with one c for the
/// block. It is as accurate as <see cref="VectorMath.Exp"/>, at half the work.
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
    [MethodImpl(Strip.Inline)]
    public static bool TrySweep(double a, Strip x, double b, Strip y, bool timesY, Strip result, nint count) =>
        Vector512.IsHardwareAccelerated
            ? TrySweep<Wide>(a, x, b, y, timesY, result, count)
            : TrySweep<Narrow>(a, x, b, y, timesY, result, count);

    [MethodImpl(Strip.Kernel)]
    private static bool TrySweep<T>(double a, Strip x, double b, Strip y, bool timesY, Strip result, nint count)
        where T : struct, IPack<T>
    {
        double first = a * x.Start;
        double final = a * x.Value(count - 1);
        double centre = 0.5 * (first + final);
        if (count < LeastCount || !(Math.Abs(final - first) < 2 * Reach))
            return false;
        T slope = a, offset = -centre;
        T scale = VectorMath.Exp(VectorMath.All(centre))[0] * b;
        T furthest = 0;
        for (nint next = 0; next < count; next += T.Count)
        {
            nint i = Math.Min(next, count - T.Count);
            T r = T.Fma(slope, T.Load(x, i), offset);
            T high = T.Fma(T.Fma(T.Fma(1.0 / 720, r, Fifth), r, 1.0 / 24), r, Third);
            furthest = T.Max(furthest, T.Max(r, -r));
            T exp = T.Fma(T.Fma(T.Fma(high, r, 0.5), r, First), r, 1);
            T factor = timesY ? scale * T.Load(y, i) : scale;
            (factor * exp).Store(result, i);
        }

        return furthest.IsAtMost(Reach);
    }
}
