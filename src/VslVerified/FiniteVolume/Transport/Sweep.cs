using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// One Euler step of (1) on a section, for a given u: each cell gains what enters by one face and loses what leaves by the
/// other, and each face has one flow. It knows nothing of how u came about.
/// </summary>
internal sealed class Sweep(FaceFlows faces)
{
    private readonly Row flows = new(Row.LongestBlock);

    /// <summary>
    /// Sets <paramref name="result"/> to the step from <paramref name="stage"/>, or to its mean with <paramref name="start"/>.
    /// <paramref name="ratio"/> is the time step over the cell width.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public void Run(Traffic stage, Applied control, (double In, double Out) ends, double ratio, Traffic? start, Traffic result)
    {
        int cells = stage.Density.Length;
        Extremes extremes = Extremes.None;
        flows[-1] = ends.In;
        for (int first = 0, count; first < cells; first += count)
        {
            count = Row.BlockFrom(first, cells);
            faces.Find(stage, control, first + 1, count, flows.From(0));
            if (first + count == cells)
                flows[count - 1] = ends.Out;
            Strip old = stage.Density.From(first);
            Strip other = (start ?? stage).Density.From(first);
            Update(old, flows.From(0), ratio, other, start is not null, result.Density.From(first), count, ref extremes);
            flows[-1] = flows[count - 1];
        }

        result.Changed((extremes.Least, extremes.Greatest));
    }

    [MethodImpl(Strip.Kernel)]
    private static void Update(
        Strip old, Strip outflow, double ratio, Strip other, bool mean, Strip result, nint count, ref Extremes all)
    {
        Lanes factor = All(ratio);
        Lanes vacuum = All(Traffic.Vacuum);
        Extremes extremes = all;
        nint last = count - Strip.Width;
        for (nint i = 0; i < last; i += Strip.Width)
        {
            Lanes density = Updated(old, outflow, factor, other, mean, i);
            extremes.Add(density);
            result[i] = Max(vacuum, density);
        }

        Lanes lastDensity = Updated(old, outflow, factor, other, mean, last);
        extremes.AddLast(lastDensity, last);
        result[last] = Max(vacuum, lastDensity);
        all = extremes;
    }

    [MethodImpl(Strip.Inline)]
    private static Lanes Updated(Strip old, Strip outflow, Lanes ratio, Strip other, bool mean, nint i)
    {
        Lanes density = Fma(outflow[i - 1] - outflow[i], ratio, old[i]);
        return mean ? (density + other[i]) * 0.5 : density;
    }
}
