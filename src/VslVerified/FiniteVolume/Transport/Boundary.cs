using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>What lies beyond the two ends of the road: a given density, or nothing but the road's own continuation.</summary>
internal sealed class Boundary
{
    /// <summary>The cells that a parabola through their flows takes.</summary>
    private const int CellsToContinue = 3;

    private readonly RoadEnds ends;
    private readonly bool metered;
    private readonly double? inlet;
    private readonly double? outlet;

    public Boundary(Road road, Law? law, RoadEnds ends, Diagram atInlet)
    {
        this.ends = ends;
        metered = law is FreeInletLaw;
        double setPoint = road.Layout[0].SetPoint.Approximate();
        if (ends == RoadEnds.Held)
        {
            inlet = Initial(0);
            outlet = Initial(road.Length);
        }
        else if (ends == RoadEnds.Queued)
        {
            inlet = setPoint;
            outlet = road.Layout[^1].SetPoint.Approximate();
        }
        else if (law is FixedInletLaw)
        {
            inlet = setPoint;
        }

        Arrivals = ends != RoadEnds.Held && road.Layout[0].HasSetPoint ? atInlet.Flow.At(setPoint) : 0;

        double Initial(Rational position) => Math.Max(Traffic.Vacuum, road.InitialProfile.At(position).Density.Value.Midpoint);
    }

    /// <summary>The flow that comes to the inlet and waits if it cannot enter.</summary>
    public double Arrivals { get; }

    /// <summary>ρ* under the fixed-inlet law, by (14). Null where the density at the inlet is left to the road.</summary>
    public double? ImposedInlet => Extrapolates ? inlet : null;

    private bool Extrapolates => ends == RoadEnds.Extrapolated;

    /// <summary>The density beyond an end, if it is given.</summary>
    public double? Given(End end) => end == End.Upstream ? inlet : outlet;

    public void FillGhostCells(Traffic traffic, End end)
    {
        if (Extrapolates)
            traffic.Extrapolate(end);
        else
            traffic.Hold(end, Given(end)!.Value);
    }

    /// <summary>
    /// The u of the ghost cell beyond an end, for u in the cells. Where no density is given, the ghost repeats the end cell's,
    /// with the u that continues the flow u·f of the last three cells along a parabola. Extrapolating ρ and u apart is
    /// unstable, and repeating both would freeze the end cell.
    /// </summary>
    public double GhostControl(Traffic traffic, Row control, End end)
    {
        int last = traffic.CellAt(end);
        if (Given(end) is not null)
            return Extrapolates ? 1 : control[last];
        if (control.Length < CellsToContinue)
            return control[last];
        double growth = ((3 * (Flow(0) - Flow(1))) + Flow(2)) / Flow(0);
        return control[last] * (double.IsNaN(growth) ? 1 : Math.Clamp(growth, 0.5, 2));

        double Flow(int depth)
        {
            int cell = last - (depth * (int)end);
            return control[cell] * traffic.Diagram.Flow.At(traffic.Density[cell]);
        }
    }

    /// <summary>
    /// The flow from a queue, or null if the inlet has none. A limit at a free inlet meters the arrivals. Otherwise all who
    /// wait may go, up to the share of the arrivals that a meter allows, and the first cell's supply decides.
    /// </summary>
    public double? Entrance(Traffic first, double control, double? meter, double queue, double step)
    {
        if (ends != RoadEnds.Queued)
            return null;
        double demand = metered && control < 1 ? control * Arrivals : Arrivals + (queue / step);
        if (meter is { } share)
            demand = Math.Min(demand, share * Arrivals);
        return Math.Max(0, Math.Min(demand, control * first.Diagram.Supply(first.Density[0])));
    }
}
