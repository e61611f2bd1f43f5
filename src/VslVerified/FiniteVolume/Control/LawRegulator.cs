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
    private readonly Row faceDensity, faceFlow;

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
        (excess, faceDensity, faceFlow) = (new(cells + 1), new(faces), new(faces));
    }

    public ControlSites Sites { get; }

    public double LongestStep { get; }

    public (double Least, double Greatest) Ask(double time, Traffic traffic, Row control)
    {
        if (Sites == ControlSites.Cells)
        {
            RunningSum.Of(traffic.Density, setPoint, share: 0.5, excess.From(0));
            double supNorm = Math.Max(traffic.Range.Greatest - setPoint, setPoint - traffic.Range.Least);
            return freeInlet ? FreeInlet(traffic.Flow, control) : FixedInlet(supNorm, traffic.Flow, control);
        }

        RunningSum.Of(traffic.Density, setPoint, share: 1, excess.From(1));
        ReadFaces(traffic);
        return freeInlet ? FreeInlet(faceFlow, control) : FixedInlet(SupNormAtFaces(), faceFlow, control);
    }

    [MethodImpl(Strip.Kernel)]
    private void ReadFaces(Traffic traffic)
    {
        Lanes maxDensity = All(diagram.MaxDensity);
        for (int first = 0, count; first < faceDensity.Length; first += count)
        {
            count = Row.BlockFrom(first, faceDensity.Length);
            Strip cells = traffic.Density.From(first), result = faceDensity.From(first);
            for (nint i = 0; i < count; i += Strip.Width)
                result[i] = Traffic.AtFaces(cells, i, maxDensity);
            if (first == 0)
                faceDensity[0] = imposedInlet ?? traffic.AtEnd(inlet: true);
            if (first + count == faceDensity.Length)
                faceDensity[first + count - 1] = traffic.AtEnd(inlet: false);
            diagram.Flow.Evaluate(result, faceFlow.From(first), count);
        }
    }

    /// <summary>(16): u is the least f·M over the f·M at hand, with M of (15). Working with 1/(f·M) saves a division.</summary>
    [MethodImpl(Strip.Kernel)]
    private (double, double) FreeInlet(Row flow, Row control)
    {
        Strip integral = excess.From(0), f = flow.From(0), u = control.From(0);
        (Lanes k, Extremes inverse, nint last) = (All(gain * width), Extremes.None, control.Length - Strip.Width);
        for (nint i = 0; i < last; i += Strip.Width)
            inverse.Add(u[i] = Fma(k, integral[i], Lanes.One) / f[i]);
        inverse.Add(u[last] = Fma(k, integral[last], Lanes.One) / f[last]);

        double greatest = inverse.Greatest;
        double bottleneck = 1 / (Sites == ControlSites.Faces ? Summit(control, greatest, 1) : greatest);
        Lanes factor = All(bottleneck);
        for (nint i = 0; i < last + Strip.Width; i += Strip.Width)
            u[i] *= factor;
        return (bottleneck * inverse.Least, bottleneck * greatest);
    }

    /// <summary>(20).</summary>
    [MethodImpl(Strip.Kernel)]
    private (double, double) FixedInlet(double supNorm, Row flow, Row control)
    {
        Strip integral = excess.From(0), f = flow.From(0), u = control.From(0);
        Lanes bend = All(-0.5 * gamma * width * width * supNorm), sigma = All(gain * width), inflow = All(nominalFlow);
        Lanes first = Lanes.Indices + All(Sites == ControlSites.Faces ? 0 : 0.5), x = first;
        (Extremes range, nint last) = (Extremes.None, control.Length - Strip.Width);
        for (nint i = 0; i < last; i += Strip.Width, x += All(Strip.Width))
            range.Add(u[i] = Fma(bend, x * x, Fma(sigma, integral[i], inflow)) / f[i]);
        x = first + All(last);
        range.Add(u[last] = Fma(bend, x * x, Fma(sigma, integral[last], inflow)) / f[last]);
        return (range.Least, range.Greatest);
    }

    private double SupNormAtFaces()
    {
        (double least, double greatest) = faceDensity.Range();
        return greatest - setPoint >= setPoint - least
            ? Summit(faceDensity, greatest, 1) - setPoint
            : setPoint - Summit(faceDensity, least, -1);
    }

    /// <summary>
    /// Moves the greatest value of a row, or with sign −1 the least, to the vertex of the parabola through its neighbours. The
    /// error then does not depend on where the extreme falls between two faces.
    /// </summary>
    private static double Summit(Row values, double extreme, int sign)
    {
        int middle = Math.Clamp(values.IndexOf(extreme), 1, values.Length - 2);
        double before = sign * values[middle - 1], at = sign * values[middle], after = sign * values[middle + 1];
        double slope = 0.5 * (after - before), bend = (at - before) + (at - after);
        return Math.Abs(slope) < bend ? sign * Math.Max(sign * extreme, at + (0.5 * slope * (slope / bend))) : extreme;
    }
}
