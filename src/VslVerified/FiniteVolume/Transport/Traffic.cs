using System.Numerics;
using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The cell averages of one section at one stage, with their ghost cells, and what is read off them.</summary>
/// <param name="diagram">The flux of the section.</param>
/// <param name="cells">The number of its cells.</param>
/// <param name="limited">
/// Whether a density that is read at a face must not overshoot, because the road has corners, jumps or a jam density.
/// </param>
internal sealed class Traffic(Diagram diagram, int cells, bool limited)
{
    /// <summary>A draining cell stops here, short of the slow subnormal numbers.</summary>
    public const double Vacuum = 1e-300;

    private const int Ghosts = 3;

    /// <summary>The cells that two second differences take.</summary>
    private const int CellsToExtrapolate = 4;

    private readonly Row flow = new(cells);
    private bool flowIsCurrent;

    public Diagram Diagram => diagram;

    public bool IsLimited => limited;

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

    /// <summary>A density or a count as it is reported: 0 if it comes from <see cref="Vacuum"/> alone.</summary>
    public static double WithoutVacuum(double value) => Math.Abs(value) < 1e30 * Vacuum ? 0 : value;

    /// <summary>The index of the cell at an end.</summary>
    public int CellAt(End end) => end == End.Upstream ? 0 : cells - 1;

    /// <summary>
    /// The density at a block of faces, from the cubic that has the four averages around each. Where the cells are too coarse
    /// for that, it is kept above half the lesser neighbour and below the greater of ρmax and the neighbours.
    /// </summary>
    [MethodImpl(Strip.Kernel)]
    public void AtFaces(int first, nint count, Strip result)
    {
        Strip density = Density.From(first);
        Lanes maxDensity = All(diagram.MaxDensity);
        bool limits = limited;
        for (nint face = 0; face < count; face += Strip.Width)
        {
            Lanes before = density[face - 1], after = density[face];
            Lanes value = limits ? LimitedCubic(density, face, maxDensity) : Cubic(density, face);
            result[face] = Max(Min(before, after) * 0.5, Min(Max(Max(before, after), maxDensity), value));
        }
    }

    /// <summary>
    /// The density just inside an end. A ghost cell may hold any number, so this is bounded by the end cell alone: above 1/16
    /// and below 7/4 of its average, and no further above ρmax than it is.
    /// </summary>
    public double At(End end)
    {
        double average = Density[CellAt(end)];
        Strip face = Density.From(end == End.Upstream ? 0 : cells);
        double cubic = limited ? LimitedCubic(face, 0, All(diagram.MaxDensity))[0] : Cubic(face, 0)[0];
        if (limited && !IsResolved(average, cubic))
            return average;
        return Math.Clamp(cubic, average / 16, Math.Min(1.75 * average, Math.Max(average, diagram.MaxDensity)));
    }

    public void Start(double[] averages)
    {
        for (int cell = 0; cell < cells; cell++)
            Density[cell] = Math.Max(Vacuum, averages[cell]);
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

    /// <summary>Fills the ghost cells beyond an end with one density.</summary>
    public void Hold(End end, double density)
    {
        for (int ghost = 1; ghost <= Ghosts; ghost++)
            Density[CellAt(end) + (ghost * (int)end)] = density;
    }

    /// <summary>Fills the ghost cells beyond an end with the average of the end cell.</summary>
    public void Repeat(End end) => Hold(end, Density[CellAt(end)]);

    /// <summary>
    /// Fills the ghost cells beyond an end along the parabola through the last averages. It has the lesser of the last two
    /// second differences, or none if their signs differ.
    /// </summary>
    public void Extrapolate(End end)
    {
        if (cells < CellsToExtrapolate)
        {
            Repeat(end);
            return;
        }

        int last = CellAt(end);
        int outward = (int)end;
        double first = Density[last];
        double second = Density[last - outward];
        double third = Density[last - (2 * outward)];
        double fourth = Density[last - (3 * outward)];
        double bend = MinMod(first - (2 * second) + third, second - (2 * third) + fourth);
        double slope = limited ? MinMod(first - second, 2 * (second - third + bend)) : first - second;
        double value = first;
        for (int ghost = 1; ghost <= Ghosts; ghost++)
        {
            slope += bend;
            value += slope;
            Density[last + (ghost * outward)] = value;
        }
    }

    /// <summary>The one that is nearer to 0, or 0 if their signs differ.</summary>
    private static double MinMod(double a, double b) => Math.Max(Math.Min(a, b), Math.Min(Math.Max(a, b), 0));

    [MethodImpl(Strip.Inline)]
    private static Lanes Cubic(Strip density, nint face)
    {
        Lanes sum = density[face - 1] + density[face];
        return Fma(sum - (density[face - 2] + density[face + 1]), All(1.0 / 12), sum * 0.5);
    }

    /// <summary>
    /// The cubic, kept between the two neighbours. Where the density falls away on both sides of them, it may pass them by a
    /// third of the lesser fall, and likewise in a trough. It never goes more than halfway from them to ρmax.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    private static Lanes LimitedCubic(Strip density, nint face, Lanes maxDensity)
    {
        Lanes before = density[face - 1], after = density[face];
        Lanes fallBefore = before - density[face - 2];
        Lanes fallAfter = after - density[face + 1];
        Lanes crest = Max(Lanes.Zero, Min(fallBefore, fallAfter)) * (1.0 / 3);
        Lanes trough = Max(Lanes.Zero, -Max(fallBefore, fallAfter)) * (1.0 / 3);
        Lanes greater = Max(before, after);
        Lanes ceiling = greater + Min(crest, Vector.Abs(maxDensity - greater) * 0.5);
        return Max(Min(before, after) - trough, Min(ceiling, Cubic(density, face)));
    }

    /// <summary>
    /// Whether half a cell changes the density by only a small share of its distance from a zero of f. Otherwise a law would
    /// divide by too small a flow at the end, and drive the end cell to that zero.
    /// </summary>
    private bool IsResolved(double average, double atEnd)
    {
        double room = diagram.Jams ? Math.Min(average, diagram.MaxDensity - average) : average;
        return Math.Abs(atEnd - average) <= room / 8;
    }
}
