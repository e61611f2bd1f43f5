using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The cell averages at one stage, with their ghost cells, and what is read off them.</summary>
internal sealed class Traffic(Diagram diagram, int cells)
{
    /// <summary>A draining cell stops here, short of the slow subnormal numbers.</summary>
    public const double Vacuum = 1e-300;

    private readonly Row flow = new(cells);
    private bool flowIsCurrent;

    public Row Density { get; } = new(cells);

    /// <summary>f of each average, evaluated once for all who ask.</summary>
    public Row Flow
    {
        get
        {
            if (!flowIsCurrent)
                diagram.Flow.Evaluate(Density, flow);
            flowIsCurrent = true;
            return flow;
        }
    }

    /// <summary>The least and greatest average. NaN if one is NaN or has gone below zero.</summary>
    public (double Least, double Greatest) Range { get; private set; }

    /// <summary>
    /// The density at inner faces, from the cubic that has the four averages around each. Where the cells are too coarse for
    /// that, it is kept above half the lesser neighbour and below the greater of ρmax and the neighbours.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    public static Lanes AtFaces(Strip density, nint face, Lanes maxDensity)
    {
        Lanes before = density[face - 1], after = density[face];
        return Max(Min(before, after) * 0.5, Min(Max(Max(before, after), maxDensity), Cubic(density, face)));
    }

    /// <summary>
    /// The density at the inlet or the outlet. A ghost cell may hold any number, so this is bounded by the end cell alone: above
    /// 1/16 and below 7/4 of its average, and no further above ρmax than it is.
    /// </summary>
    public double AtEnd(bool inlet)
    {
        double average = Density[inlet ? 0 : cells - 1], cubic = Cubic(Density.From(inlet ? 0 : cells), 0)[0];
        return Math.Clamp(cubic, average / 16, Math.Min(1.75 * average, Math.Max(average, diagram.MaxDensity)));
    }

    public void Start(double[] averages)
    {
        averages.CopyTo(Density.Values);
        Changed(Density.Range());
    }

    /// <summary>
    /// To be called once the averages are written, with their range before any was raised to <see cref="Vacuum"/>.
    /// </summary>
    public void Changed((double Least, double Greatest) range)
    {
        flowIsCurrent = false;
        Range = range.Least > -1e10 * Vacuum && double.IsFinite(range.Greatest)
            ? (Math.Max(range.Least, Vacuum), Math.Max(range.Greatest, Vacuum))
            : (double.NaN, double.NaN);
    }

    [MethodImpl(Strip.Inline)]
    private static Lanes Cubic(Strip density, nint face)
    {
        Lanes sum = density[face - 1] + density[face];
        return Fma(sum - (density[face - 2] + density[face + 1]), All(1.0 / 12), sum * 0.5);
    }
}
