using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>ρ, f(ρ) and u on one side of a run of faces.</summary>
internal readonly ref struct Side(Strip density, Strip flow, Strip control)
{
    public Strip Density { get; } = density;

    public Strip Flow { get; } = flow;

    public Strip Control { get; } = control;
}

/// <summary>
/// The flow through a face in the exact solution of its Riemann problem: the lesser of what the cell before it can send
/// and what the cell after it can take. It holds across a jump in u too, and u and f stay separate factors.
/// </summary>
internal static class Godunov
{
    /// <summary>
    /// The work of the vector kernel grows with the square of the peaks. Beyond these, <see cref="ManyHumps"/> is faster.
    /// </summary>
    private const int FewPeaks = 8;

    /// <summary>Fills in the flows. <paramref name="reverses"/> says that some u is negative.</summary>
    [MethodImpl(Strip.Inline)]
    public static void Flows(Humps humps, Side before, Side after, bool reverses, Strip result, int count)
    {
        if (humps.Peaks.Length > FewPeaks)
            ManyHumps.Flows(humps, before, after, reverses, result, count);
        else if (humps.Peaks is not [Turn peak] || reverses)
            FewHumps(humps, before, after, reverses, result, count);
        else if (Vector512.IsHardwareAccelerated)
            OneHump<Wide>(peak, before, after, result, count);
        else
            OneHump<Narrow>(peak, before, after, result, count);
    }

    /// <summary>
    /// With one hump and u ≥ 0, only f at the upwind density enters the flow, unless light traffic runs into a jam. Picks that
    /// density, and says whether it is enough at all these faces.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public static bool Upwind(Turn peak, Strip before, Strip after, Strip result, nint count)
    {
        Lanes critical = All(peak.Density);
        Vector<long> shocks = Vector<long>.Zero;
        nint last = count - Strip.Width;
        for (nint i = 0; i < last; i += Strip.Width)
            result[i] = Upwind(before[i], after[i], critical, ref shocks);
        result[last] = Upwind(before[last], after[last], critical, ref shocks);
        return shocks == Vector<long>.Zero;
    }

    [MethodImpl(Strip.Inline)]
    private static Lanes Upwind(Lanes left, Lanes right, Lanes critical, ref Vector<long> shocks)
    {
        Vector<long> light = Vector.LessThan(left, critical);
        shocks |= light & Vector.LessThan(critical, right);
        return Vector.ConditionalSelect(light, left, right);
    }

    /// <summary>
    /// min(u⁻·D(ρ⁻), u⁺·S(ρ⁺)), where the demand D is f up to the peak, the supply S is f beyond it, and each is level
    /// elsewhere.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    private static void OneHump<T>(Turn peak, Side before, Side after, Strip result, nint count)
        where T : struct, IPack<T>
    {
        T critical = peak.Density, capacity = peak.Flow;
        for (nint i = 0; i < count; i += T.Count)
        {
            T demand = T.IfLess(T.Load(before.Density, i), critical, T.Load(before.Flow, i), capacity);
            T supply = T.IfLess(critical, T.Load(after.Density, i), T.Load(after.Flow, i), capacity);
            T.Min(T.Load(before.Control, i) * demand, T.Load(after.Control, i) * supply).Store(result, i);
        }
    }

    /// <summary>
    /// A negative u drives traffic upstream, which is the mirror image. Nothing crosses where the two sides disagree.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    private static void FewHumps(Humps humps, Side before, Side after, bool reverses, Strip result, nint count)
    {
        for (nint i = 0; i < count; i += Strip.Width)
        {
            Lanes forward = BestHump(humps, before, after, i, direction: 1);
            result[i] = reverses ? forward - BestHump(humps, after, before, i, direction: -1) : forward;
        }
    }

    /// <summary>
    /// Each peak has a demand and a supply of its own, which cannot exceed any valley on the way to it. The flow is the best
    /// that a peak passes. With equal u this is the least f from ρ⁻ up to ρ⁺, or the greatest from ρ⁻ down to ρ⁺.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    private static Lanes BestHump(Humps humps, in Side from, in Side to, nint i, double direction)
    {
        Lanes sender = from.Density[i], taker = to.Density[i];
        Lanes best = Lanes.Zero;
        Lanes sending = Max(Lanes.Zero, from.Control[i] * direction);
        Lanes taking = Max(Lanes.Zero, to.Control[i] * direction);
        for (int p = 0; p < humps.Peaks.Length; p++)
        {
            Lanes critical = All(humps.Peaks[p].Density), capacity = All(humps.Peaks[p].Flow);
            Lanes demand = IfLess(sender, critical, from.Flow[i], capacity);
            Lanes supply = IfLess(critical, taker, to.Flow[i], capacity);
            for (int v = 0; v < humps.Valleys.Length; v++)
            {
                Lanes place = All(humps.Valleys[v].Density), dip = All(humps.Valleys[v].Flow);
                if (v < p)
                    demand = IfLess(sender, place, Min(demand, dip), demand);
                else
                    supply = IfLess(place, taker, Min(supply, dip), supply);
            }

            best = Max(best, Min(sending * demand, taking * supply));
        }

        return best;
    }
}
