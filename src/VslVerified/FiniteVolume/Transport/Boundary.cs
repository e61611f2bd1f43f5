using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>What lies beyond the two ends of the road: a given density, or nothing but the road's own continuation.</summary>
internal sealed class Boundary
{
    private const int Ghosts = 3;

    private readonly Diagram diagram;
    private readonly bool extrapolates, metered, queued;
    private readonly double? inlet, outlet;

    public Boundary(Scenario scenario, RoadEnds ends, Diagram diagram)
    {
        double setPoint = scenario.SetPoint.Approximate();
        (this.diagram, extrapolates, queued) = (diagram, ends == RoadEnds.Extrapolated, ends == RoadEnds.Queued);
        metered = scenario.Law is FreeInletLaw;
        (inlet, outlet) = ends switch
        {
            RoadEnds.Held => (Initial(0), Initial(scenario.Length)),
            RoadEnds.Queued => (setPoint, setPoint),
            _ => (scenario.Law is FixedInletLaw ? setPoint : (double?)null, (double?)null),
        };
        Arrivals = ends == RoadEnds.Held ? 0 : diagram.Flow.At(setPoint);

        double Initial(Rational position) => scenario.InitialCurve.At(position).Density.Value.Midpoint;
    }

    /// <summary>The flow that comes to the inlet and waits if it cannot enter.</summary>
    public double Arrivals { get; }

    /// <summary>The least density that is given. Waves from it enter the road, so it counts for the time step.</summary>
    public double LeastGiven => Math.Min(inlet ?? double.PositiveInfinity, outlet ?? double.PositiveInfinity);

    /// <summary>ρ* under the fixed-inlet law, by (14). Null where the density at the inlet is left to the road.</summary>
    public double? ImposedInlet => extrapolates ? inlet : null;

    /// <summary>The densities beyond the two ends, where they are given.</summary>
    public (double? Inlet, double? Outlet) Given => (inlet, outlet);

    public void FillGhostCells(Traffic traffic)
    {
        Fill(traffic.Density, 0, -1, inlet);
        Fill(traffic.Density, traffic.Density.Length - 1, 1, outlet);
    }

    /// <summary>
    /// Gives u to the ghost cell beyond an end, and returns the density that goes with it. Where no density is given, the ghost
    /// repeats the end cell's, with the u that continues the flow u·f of the last three cells along a parabola. Extrapolating
    /// ρ and u apart is unstable, and repeating both would freeze the end cell.
    /// </summary>
    public double GhostCell(Traffic traffic, Row control, bool atInlet)
    {
        (int end, int outward, double? given) = atInlet ? (0, -1, inlet) : (control.Length - 1, 1, outlet);
        if (given is { } density)
        {
            control[end + outward] = extrapolates ? 1 : control[end];
            return density;
        }

        double growth = ((3 * (Flow(0) - Flow(1))) + Flow(2)) / Flow(0);
        control[end + outward] = control[end] * (double.IsNaN(growth) ? 1 : Math.Clamp(growth, 0.5, 2));
        return traffic.Density[end];

        double Flow(int depth) => control[end - (depth * outward)] * diagram.Flow.At(traffic.Density[end - (depth * outward)]);
    }

    /// <summary>
    /// The flow from a queue, or null if the inlet has none. A limit at a free inlet meters the arrivals. Otherwise all who
    /// wait may go, and the first cell's supply decides.
    /// </summary>
    public double? Entrance(double density, double control, double queue, double step)
    {
        if (!queued)
            return null;
        double demand = metered && control < 1 ? control * Arrivals : Arrivals + (queue / step);
        return Math.Max(0, Math.Min(demand, control * diagram.Supply(density)));
    }

    /// <summary>
    /// The parabola through the last averages, with the lesser of two second differences, or none if they disagree.
    /// </summary>
    private void Fill(Row density, int end, int outward, double? given)
    {
        double first = density[end], second = density[end - outward], third = density[end - (2 * outward)];
        double near = first - (2 * second) + third, far = second - (2 * third) + density[end - (3 * outward)];
        double bend = Math.Max(Math.Min(near, far), Math.Min(Math.Max(near, far), 0)), slope = first - second, value = first;
        for (int ghost = 1; ghost <= Ghosts; ghost++)
        {
            slope += bend;
            value += slope;
            density[end + (ghost * outward)] = extrapolates ? value : given!.Value;
        }
    }
}
