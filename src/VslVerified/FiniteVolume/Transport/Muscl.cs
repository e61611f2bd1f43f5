using System.Numerics;
using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The density at the two edges of each cell, by van Leer's κ = 1/3 reconstruction with Koren's limiter.</summary>
internal static class Muscl
{
    /// <summary>
    /// The limiter keeps an edge between the neighbouring averages. With <paramref name="keepExtremes"/> it gives way by the
    /// least of three second differences, where they agree in sign: the laws read their gain off the extremes of the profile,
    /// and a flattened top would cost them an order. An edge always stays within 3/4 of the cell's average from it.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public static void Edges(Strip density, bool keepExtremes, Strip upstream, Strip downstream, nint count)
    {
        Lanes give = All(keepExtremes ? 1 : 0);
        for (nint i = 0; i < count; i += Strip.Width)
        {
            Lanes left = density[i - 1], centre = density[i], right = density[i + 1];
            Lanes back = centre - left, ahead = right - centre;
            Lanes bend = ahead - back, bendBack = back - (left - density[i - 2]), bendAhead = density[i + 2] - right - ahead;
            Lanes smooth = Max(Max(Min(Min(bendBack, bendAhead), bend), -Max(Max(bendBack, bendAhead), bend)), Lanes.Zero);
            Lanes most = Min(Fma(give, smooth, Max(Min(back, ahead), Lanes.Zero)), centre * 0.75);
            Lanes least = Max(Fma(-give, smooth, Min(Max(back, ahead), Lanes.Zero)), centre * -0.75);
            upstream[i] = centre - Max(least, Min(most, Fma(back, All(2), ahead) * (1.0 / 6)));
            downstream[i] = centre + Max(least, Min(most, Fma(ahead, All(2), back) * (1.0 / 6)));
        }
    }

    /// <summary>
    /// ρ jumps where u does, so a difference across such a face is no slope. The cells beside it keep their averages.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public static void FlattenAtJumps(Strip density, Strip control, Strip upstream, Strip downstream, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
        {
            Lanes jump = Max(Vector.Abs(control[i] - control[i - 1]), Vector.Abs(control[i + 1] - control[i]));
            upstream[i] = IfLess(Lanes.Zero, jump, density[i], upstream[i]);
            downstream[i] = IfLess(Lanes.Zero, jump, density[i], downstream[i]);
        }
    }

    /// <summary>
    /// A sharp limiter can hold together a shock that the entropy condition would split, if f has an inflection within it. So a
    /// cell keeps its average where its neighbours lie on both sides of one. In a smooth profile these are a few cells.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public static void FlattenAtInflection(Strip density, double inflection, Strip upstream, Strip downstream, nint count)
    {
        Lanes place = All(inflection);
        for (nint i = 0; i < count; i += Strip.Width)
        {
            Lanes sides = (density[i - 1] - place) * (density[i + 1] - place);
            upstream[i] = IfLess(sides, Lanes.Zero, density[i], upstream[i]);
            downstream[i] = IfLess(sides, Lanes.Zero, density[i], downstream[i]);
        }
    }
}
