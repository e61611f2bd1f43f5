using System.Numerics;
using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Model;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Control;

/// <summary>The scenario's law, (15)–(16) or (20), on the current cell averages: at the cell centres, or at the faces.</summary>
internal sealed class LawRegulator : IRegulator
{
    private readonly Diagram diagram;
    private readonly double? imposedInlet;
    private readonly bool freeInlet;
    private readonly double setPoint, nominalFlow, width, gain, gamma;

    /// <summary>The integral of ρ − ρ* up to each site, in cell widths.</summary>
    private readonly Row excess;
    private readonly Row faceDensity, faceFlow, measure;

    public LawRegulator(Scenario scenario, int cells, ControlSites sites, Diagram diagram, double? imposedInlet)
    {
        (this.diagram, this.imposedInlet, Sites, freeInlet) = (diagram, imposedInlet, sites, scenario.Law is FreeInletLaw);
        (setPoint, width) = (scenario.SetPoint.Approximate(), (scenario.Length / cells).Approximate());
        nominalFlow = diagram.Flow.At(setPoint);
        (gain, gamma) = scenario.Law is FixedInletLaw law
            ? (law.Sigma.Approximate(), law.Gamma.Approximate())
            : (((FreeInletLaw)scenario.Law).Gain.Approximate(), 0);

        // σ may be so large that the loop is faster than any wave. The step must still shrink with the cells.
        LongestStep = freeInlet ? double.PositiveInfinity : Math.Min(0.25, 16.0 / cells) / (gain + (gamma * width * cells));
        int faces = sites == ControlSites.Faces ? cells + 1 : 0;
        (excess, measure, faceDensity, faceFlow) = (new(cells + 1), new(Math.Max(cells, faces)), new(faces), new(faces));
    }

    public ControlSites Sites { get; }

    public double LongestStep { get; }

    public void Ask(double time, Traffic traffic, Row control)
    {
        bool atFaces = Sites == ControlSites.Faces;
        RunningSum.Of(traffic.Density, setPoint, atFaces ? 1 : 0.5, excess.From(atFaces ? 1 : 0));
        if (atFaces)
            ReadFaces(traffic.Density.From(0));
        if (freeInlet)
            FreeInlet(atFaces ? faceFlow : traffic.Flow, control);
        else
            FixedInlet(atFaces ? faceDensity : traffic.Density, atFaces ? faceFlow : traffic.Flow, control);
    }

    [MethodImpl(Strip.Kernel)]
    private void ReadFaces(Strip averages)
    {
        Strip result = faceDensity.From(0);
        Lanes maxDensity = All(diagram.MaxDensity);
        for (nint i = 0, count = faceDensity.Length; i < count; i += Strip.Width)
            result[i] = Traffic.AtFaces(averages, i, maxDensity);
        faceDensity[0] = imposedInlet ?? faceDensity[0];
        diagram.Flow.Evaluate(faceDensity, faceFlow);
    }

    /// <summary>(16): u is the least f·M over the f·M at hand, with M of (15). Working with 1/(f·M) saves a division.</summary>
    [MethodImpl(Strip.Kernel)]
    private void FreeInlet(Row flow, Row control)
    {
        Strip integral = excess.From(0), f = flow.From(0), inverse = measure.From(0), u = control.From(0);
        Lanes k = All(gain * width), top = All(double.NegativeInfinity);
        nint count = control.Length, last = count - Strip.Width;
        for (nint next = 0; next < count; next += Strip.Width)
        {
            nint i = Strip.Clamp(next, last);
            Lanes value = Fma(k, integral[i], Lanes.One) / f[i];
            inverse[i] = value;
            top = Max(top, value);
        }

        Lanes bottleneck = All(1 / Summit(top));
        for (nint i = 0; i < count; i += Strip.Width)
            u[i] = bottleneck * inverse[i];
    }

    /// <summary>(20).</summary>
    [MethodImpl(Strip.Kernel)]
    private void FixedInlet(Row density, Row flow, Row control)
    {
        Strip integral = excess.From(0), rho = density.From(0), f = flow.From(0), deviation = measure.From(0), u = control.From(0);
        Lanes target = All(setPoint), top = Lanes.Zero;
        nint count = control.Length, last = count - Strip.Width;
        for (nint next = 0; next < count; next += Strip.Width)
        {
            nint i = Strip.Clamp(next, last);
            Lanes value = Vector.Abs(rho[i] - target);
            deviation[i] = value;
            top = Max(top, value);
        }

        Lanes bend = All(-0.5 * gamma * width * width * Summit(top)), sigma = All(gain * width), inflow = All(nominalFlow);
        Lanes x = Lanes.Indices + All(Sites == ControlSites.Faces ? 0 : 0.5);
        for (nint i = 0; i < count; i += Strip.Width, x += All(Strip.Width))
            u[i] = Fma(bend, x * x, Fma(sigma, integral[i], inflow)) / f[i];
    }

    /// <summary>
    /// The greatest value of <see cref="measure"/>, given the greatest of each lane. At faces it is raised to the top of the
    /// parabola through its neighbours, so that the error does not depend on where the extreme falls between two faces.
    /// </summary>
    private double Summit(Lanes tops)
    {
        double top = new Extremes(tops).Greatest;
        if (Sites == ControlSites.Cells)
            return top;
        int middle = Math.Clamp(measure.IndexOf(top), 1, measure.Length - 2);
        double before = measure[middle - 1], at = measure[middle], after = measure[middle + 1];
        double slope = 0.5 * (after - before), bend = (at - before) + (at - after);
        return Math.Abs(slope) < bend ? Math.Max(top, at + (0.5 * slope * (slope / bend))) : top;
    }
}
