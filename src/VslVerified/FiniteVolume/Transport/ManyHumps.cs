using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// The flow of <see cref="Godunov"/> for a flux with many humps, such as a table of measurements. It takes one face at a time,
/// and visits only the peaks that can matter there.
/// </summary>
internal static class ManyHumps
{
    [MethodImpl(Strip.Kernel)]
    public static void Flows(Humps humps, Side before, Side after, bool reverses, Strip result, nint count)
    {
        Span<double> supplies = stackalloc double[humps.Peaks.Length];
        for (nint face = 0; face < count; face++)
        {
            double flow = BestHump(humps, StateOf(before, face, direction: 1), StateOf(after, face, direction: 1), supplies);
            if (reverses)
                flow -= BestHump(humps, StateOf(after, face, direction: -1), StateOf(before, face, direction: -1), supplies);
            result.Value(face) = flow;
        }
    }

    [MethodImpl(Strip.Inline)]
    private static State StateOf(in Side side, nint face, double direction) =>
        new(side.Density.Value(face), side.Flow.Value(face), Math.Max(0, direction * side.Control.Value(face)));

    /// <summary>
    /// The supply of a peak can only fall as the peak lies further below the taker's density, and the demand as it lies further
    /// above the sender's. So the search runs outward from the two densities, and stops when no peak can do better.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    private static double BestHump(Humps humps, State sender, State taker, Span<double> supplies)
    {
        Turn[] peaks = humps.Peaks;
        Turn[] valleys = humps.Valleys;
        int firstAboveSender = Sorted.CountUpTo(humps.PeakDensities, sender.Density);
        int belowTaker = Sorted.CountBelow(humps.PeakDensities, taker.Density);
        double best = 0;

        double supply = taker.Flow;
        for (int p = belowTaker - 1; p >= 0; p--)
        {
            if (p < valleys.Length && valleys[p].Density < taker.Density)
                supply = Math.Min(supply, valleys[p].Flow);
            supplies[p] = taker.Control * supply;
            if (p >= firstAboveSender)
                continue;
            if (supplies[p] <= best)
                break;
            best = Math.Max(best, Math.Min(sender.Control * peaks[p].Flow, supplies[p]));
        }

        // A peak between a denser sender and a lighter taker passes its capacity.
        for (int p = belowTaker; p < firstAboveSender; p++)
            best = Math.Max(best, Math.Min(sender.Control, taker.Control) * peaks[p].Flow);

        double demand = sender.Flow;
        for (int p = firstAboveSender; p < peaks.Length; p++)
        {
            if (p > 0 && sender.Density < valleys[p - 1].Density)
                demand = Math.Min(demand, valleys[p - 1].Flow);
            if (sender.Control * demand <= best)
                break;
            double taken = p < belowTaker ? supplies[p] : taker.Control * peaks[p].Flow;
            best = Math.Max(best, Math.Min(sender.Control * demand, taken));
        }

        return best;
    }

    /// <summary>ρ, f(ρ), and u in the direction of travel.</summary>
    private readonly record struct State(double Density, double Flow, double Control);
}
