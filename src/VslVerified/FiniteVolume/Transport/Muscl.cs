using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The density at the two edges of each cell, by van Leer's κ = 1/3 reconstruction with Koren's limiter.</summary>
internal static class Muscl
{
    /// <summary>Up to this many, a pass for each inflection is faster than a search for each cell.</summary>
    private const int FewInflections = 24;

    /// <summary>
    /// The limiter keeps an edge between the neighbouring averages. With <paramref name="keepExtremes"/> it gives way by the
    /// least of three second differences, where they agree in sign: the laws read their gain off the extremes of the profile,
    /// and a flattened top would cost them an order. An edge always stays within 3/4 of the cell's average from it.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    public static void Edges(Strip density, bool keepExtremes, Strip upstream, Strip downstream, nint count)
    {
        if (Vector512.IsHardwareAccelerated)
            Edges<Wide>(density, keepExtremes ? 1 : 0, upstream, downstream, count);
        else
            Edges<Narrow>(density, keepExtremes ? 1 : 0, upstream, downstream, count);
    }

    /// <summary>
    /// A law divides by f of the density at the face, so only the gap between that density and an edge moves extra vehicles.
    /// Keeping each edge between its cell's average and the face makes them move downhill, and a jump then never overshoots.
    /// </summary>
    /// <param name="density">The averages of the cells after the faces.</param>
    /// <param name="faces">The densities at the faces.</param>
    /// <param name="before">The edges before the faces.</param>
    /// <param name="after">The edges after the faces.</param>
    /// <param name="count">The number of faces.</param>
    [MethodImpl(Strip.Kernel)]
    public static void StopAtFaces(Strip density, Strip faces, Strip before, Strip after, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
        {
            before[i] = Median(density[i - 1], before[i], faces[i]);
            after[i] = Median(density[i], after[i], faces[i]);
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
    public static void FlattenAtInflections(
        Strip density, ReadOnlySpan<double> inflections, Strip upstream, Strip downstream, nint count)
    {
        if (inflections.Length <= FewInflections)
        {
            foreach (double inflection in inflections)
                FlattenAtInflection(density, inflection, upstream, downstream, count);
            return;
        }

        for (nint i = 0; i < count; i++)
        {
            double left = density.Value(i - 1), right = density.Value(i + 1);
            if (Sorted.Between(inflections, Math.Min(left, right), Math.Max(left, right)).IsEmpty)
                continue;
            upstream.Value(i) = density.Value(i);
            downstream.Value(i) = density.Value(i);
        }
    }

    [MethodImpl(Strip.Inline)]
    private static Lanes Median(Lanes a, Lanes b, Lanes c) => Max(Min(a, b), Min(Max(a, b), c));

    [MethodImpl(Strip.Kernel)]
    private static void FlattenAtInflection(Strip density, double inflection, Strip upstream, Strip downstream, nint count)
    {
        Lanes place = All(inflection);
        for (nint i = 0; i < count; i += Strip.Width)
        {
            Lanes sides = (density[i - 1] - place) * (density[i + 1] - place);
            upstream[i] = IfLess(sides, Lanes.Zero, density[i], upstream[i]);
            downstream[i] = IfLess(sides, Lanes.Zero, density[i], downstream[i]);
        }
    }

    [MethodImpl(Strip.Kernel)]
    private static void Edges<T>(Strip density, double giveWay, Strip upstream, Strip downstream, nint count)
        where T : struct, IPack<T>
    {
        T give = giveWay, zero = 0, two = 2, sixth = 1.0 / 6;
        for (nint i = 0; i < count; i += T.Count)
        {
            T left = T.Load(density, i - 1), centre = T.Load(density, i), right = T.Load(density, i + 1);
            T back = centre - left;
            T ahead = right - centre;

            // The least of three second differences in size, or 0 if their signs differ.
            T bend = ahead - back;
            T bendBack = back - (left - T.Load(density, i - 2));
            T bendAhead = T.Load(density, i + 2) - right - ahead;
            T trough = T.Min(T.Min(bendBack, bendAhead), bend);
            T crest = -T.Max(T.Max(bendBack, bendAhead), bend);
            T smooth = T.Max(T.Max(trough, crest), zero);

            // The limits on the change from the average to an edge.
            T reach = centre * 0.75;
            T most = T.Min(T.Fma(give, smooth, T.Max(T.Min(back, ahead), zero)), reach);
            T least = T.Max(T.Fma(-give, smooth, T.Min(T.Max(back, ahead), zero)), -reach);
            (centre - T.Max(least, T.Min(most, T.Fma(back, two, ahead) * sixth))).Store(upstream, i);
            (centre + T.Max(least, T.Min(most, T.Fma(ahead, two, back) * sixth))).Store(downstream, i);
        }
    }
}
