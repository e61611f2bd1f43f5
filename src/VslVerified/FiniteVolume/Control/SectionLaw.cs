using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Transport;
using VslVerified.FiniteVolume.Vectors;
using static VslVerified.FiniteVolume.Vectors.VectorMath;
using Lanes = System.Numerics.Vector<double>;

namespace VslVerified.FiniteVolume.Control;

/// <summary>The terms of the laws on one section: at the cell centres, or at the faces.</summary>
internal sealed class SectionLaw
{
    /// <summary>The laws divide by f. In a standstill they divide by this, and so give the limit of u as f falls to 0.</summary>
    private const double StandstillFlow = 1e-200;

    private readonly bool atFaces;
    private readonly bool smooth;
    private readonly double? imposedInlet;
    private readonly double setPoint;
    private readonly double width;

    /// <summary>x at the first site, in cell widths.</summary>
    private readonly double firstSite;

    /// <summary>The integral of ρ − ρ* from the start of the section to each site, in cell widths.</summary>
    private readonly Row excess;
    private readonly Row faceDensity;
    private readonly Row faceFlow;

    /// <summary>The integral of ρ − ρ* over the sections before this one.</summary>
    private double excessBefore;

    /// <summary>f at each site, and the least value that the laws take for it.</summary>
    private Row flow;
    private double leastFlow;

    public SectionLaw(SectionGrid grid, ControlSites sites, bool smooth, double? imposedInlet)
    {
        atFaces = sites == ControlSites.Faces;
        this.smooth = smooth;
        this.imposedInlet = imposedInlet;
        setPoint = grid.Section.SetPoint.Approximate();
        width = grid.Width;
        firstSite = (grid.Start / grid.Scale) + (atFaces ? 0 : 0.5);
        excess = new Row(grid.Cells + 1);
        faceDensity = new Row(atFaces ? grid.Cells + 1 : 0);
        faceFlow = new Row(faceDensity.Length);
        flow = faceFlow;
    }

    /// <summary>
    /// Reads f and the integral of ρ − ρ* at the sites. Takes that integral up to the start, and returns it at the end.
    /// </summary>
    public double Read(Traffic traffic, double excessAtStart)
    {
        excessBefore = excessAtStart;
        leastFlow = traffic.Diagram.Jams ? StandstillFlow : double.NegativeInfinity;
        int cells = traffic.Density.Length;
        if (atFaces)
        {
            RunningSum.Of(traffic.Density, setPoint, share: 1, excess.From(1));
            ReadFaces(traffic);
            return excessBefore + (width * excess[cells]);
        }

        RunningSum.Of(traffic.Density, setPoint, share: 0.5, excess.From(0));
        flow = traffic.Flow;
        double lastHalfCell = 0.5 * (traffic.Density[cells - 1] - setPoint);
        return excessBefore + (width * (excess[cells - 1] + lastHalfCell));
    }

    /// <summary>Sets 1/(f·M) at each site, with M of (15), and returns its range.</summary>
    [MethodImpl(Strip.Kernel)]
    public (double Least, double Greatest) InverseWeightedFlow(double gain, Row result)
    {
        Strip integral = excess.From(0), f = flow.From(0), inverse = result.From(0);
        Lanes k = All(gain * width);
        Lanes atStart = All(1 + (gain * excessBefore));
        Lanes floor = All(leastFlow);
        Extremes range = Extremes.None;
        nint last = result.Length - Strip.Width;
        for (nint i = 0; i < last; i += Strip.Width)
            range.Add(inverse[i] = Fma(k, integral[i], atStart) / Max(floor, f[i]));
        range.AddLast(inverse[last] = Fma(k, integral[last], atStart) / Max(floor, f[last]), last);
        return (range.Least, range.Greatest);
    }

    /// <summary>Sets u of (20) at each site, and returns its range.</summary>
    [MethodImpl(Strip.Kernel)]
    public (double Least, double Greatest) FixedInlet(double inflow, double sigma, double gamma, double supNorm, Row control)
    {
        Strip integral = excess.From(0), f = flow.From(0), u = control.From(0);
        Lanes bend = All(-0.5 * gamma * width * width * supNorm);
        Lanes gain = All(sigma * width);
        Lanes atStart = All(inflow + (sigma * excessBefore));
        Lanes floor = All(leastFlow);
        Lanes first = All(firstSite);
        Lanes sites = Lanes.Indices;
        Extremes range = Extremes.None;
        nint last = control.Length - Strip.Width;
        for (nint i = 0; i < last; i += Strip.Width, sites += All(Strip.Width))
        {
            Lanes x = first + sites;
            range.Add(u[i] = Fma(bend, x * x, Fma(gain, integral[i], atStart)) / Max(floor, f[i]));
        }

        Lanes lastX = first + (Lanes.Indices + All(last));
        range.AddLast(u[last] = Fma(bend, lastX * lastX, Fma(gain, integral[last], atStart)) / Max(floor, f[last]), last);
        return (range.Least, range.Greatest);
    }

    /// <summary>The greatest |ρ − ρ*| on the section.</summary>
    public double SupNorm(Traffic traffic)
    {
        (double least, double greatest) = atFaces ? faceDensity.Range() : traffic.Range;
        return greatest - setPoint >= setPoint - least
            ? Summit(faceDensity, greatest, sign: 1) - setPoint
            : setPoint - Summit(faceDensity, least, sign: -1);
    }

    /// <summary>
    /// Moves the greatest value at the faces, or with sign −1 the least, to the vertex of the parabola through its neighbours.
    /// The error then does not depend on where the extreme falls between two faces. Beside a corner or a jump the parabola would
    /// overshoot, so only a smooth profile gets this.
    /// </summary>
    public double Summit(Row values, double extreme, int sign)
    {
        if (!atFaces || !smooth)
            return extreme;
        int middle = Math.Clamp(values.IndexOf(extreme), 1, values.Length - 2);
        double before = sign * values[middle - 1];
        double at = sign * values[middle];
        double after = sign * values[middle + 1];
        double slope = 0.5 * (after - before);
        double bend = (at - before) + (at - after);
        return Math.Abs(slope) < bend ? sign * Math.Max(sign * extreme, at + (0.5 * slope * (slope / bend))) : extreme;
    }

    [MethodImpl(Strip.Kernel)]
    private void ReadFaces(Traffic traffic)
    {
        for (int first = 0, count; first < faceDensity.Length; first += count)
        {
            count = Row.BlockFrom(first, faceDensity.Length);
            traffic.AtFaces(first, count, faceDensity.From(first));
            if (first == 0)
                faceDensity[0] = imposedInlet ?? traffic.At(End.Upstream);
            if (first + count == faceDensity.Length)
                faceDensity[first + count - 1] = traffic.At(End.Downstream);
            traffic.Diagram.Flow.Evaluate(faceDensity.From(first), faceFlow.From(first), count);
        }
    }
}
