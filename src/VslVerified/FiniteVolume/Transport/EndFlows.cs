using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The flows through the ends of the sections: the inlet, each border, and the outlet.</summary>
internal sealed class EndFlows(Boundary boundary, SimulationSettings settings)
{
    /// <summary>
    /// The first-order scheme misses the law's flow by an amount of the order of a cell. Across a border, that could fill or
    /// empty a section with fewer cells than this. There the border passes the flow at the densities that the law has read.
    /// </summary>
    private const int FewCells = 32;

    private readonly Row densities = new(2);
    private readonly Row flows = new(2);
    private readonly Row controls = new(2);
    private readonly Row result = new(1);

    /// <summary>
    /// Fills in the flow into each section, and last the flow out of the road. It gives the ghost cells their u, so it comes
    /// before <see cref="FaceFlows"/>.
    /// </summary>
    public void Find(Traffic[] traffic, Applied[] control, double[] ends)
    {
        bool reverses = control[0].Reverses;
        State first = Inside(traffic[0], control[0], End.Upstream);
        ends[0] = Through(Beyond(first, traffic[0], control[0], End.Upstream), first, reverses);
        for (int section = 1; section < traffic.Length; section++)
            ends[section] = AtBorder(traffic[section - 1], control[section - 1], traffic[section], control[section]);
        State last = Inside(traffic[^1], control[^1], End.Downstream);
        ends[^1] = Through(last, Beyond(last, traffic[^1], control[^1], End.Downstream), reverses);
    }

    /// <summary>The lesser of what one side can send and the other can take, with u counted in the direction of travel.</summary>
    private static double Passed(State sender, State taker, double direction)
    {
        double demand = Math.Max(0, direction * sender.Control) * sender.Diagram.Demand(sender.Density);
        double supply = Math.Max(0, direction * taker.Control) * taker.Diagram.Supply(taker.Density);
        return Math.Min(demand, supply);
    }

    /// <summary>
    /// A law makes both sides of a border carry the same flow u·f(ρ), so the border is a standing jump. Where a queue ends on it,
    /// demand and supply would pass more than that, and build a layer that the law then takes for its sup norm.
    /// </summary>
    private static double BetweenCarried(double flow, State before, State after)
    {
        double carriedBefore = before.Control * before.Diagram.Flow.At(before.Density);
        double carriedAfter = after.Control * after.Diagram.Flow.At(after.Density);
        return Math.Max(Math.Min(carriedBefore, carriedAfter), Math.Min(flow, Math.Max(carriedBefore, carriedAfter)));
    }

    private double AtBorder(Traffic upstream, Applied controlBefore, Traffic downstream, Applied controlAfter)
    {
        State before = Inside(upstream, controlBefore, End.Downstream);
        State after = Inside(downstream, controlAfter, End.Upstream);
        if (!IsPrescribed(before, after))
            return Through(before, after, controlBefore.Reverses);
        if (Math.Min(upstream.Density.Length, downstream.Density.Length) < FewCells)
        {
            before = before with { Density = upstream.At(End.Downstream) };
            after = after with { Density = downstream.At(End.Upstream) };
        }

        return BetweenCarried(Through(before, after, controlBefore.Reverses), before, after);
    }

    /// <summary>
    /// Whether the law sets the flow at a border. It does not through signs, nor where the cap holds both sides.
    /// </summary>
    private bool IsPrescribed(State before, State after)
    {
        if (settings.Controller is not null || settings.Signs is not null)
            return false;
        return !settings.Cap || Math.Min(before.Control, after.Control) < 1;
    }

    /// <summary>
    /// With u in the cells, each u belongs to its cell's average, so both sides of the face keep their averages.
    /// </summary>
    private State Inside(Traffic traffic, Applied control, End end)
    {
        bool reconstructs = control.Sites == ControlSites.Faces && settings.Scheme == Scheme.Muscl;
        double density = reconstructs ? traffic.At(end) : traffic.Density[traffic.CellAt(end)];
        return new(traffic.Diagram, density, control.At(end));
    }

    private State Beyond(State inside, Traffic traffic, Applied control, End end)
    {
        State beyond = inside with { Density = boundary.Given(end) ?? inside.Density };
        if (control.Sites == ControlSites.Faces)
            return beyond;
        double ghost = boundary.GhostControl(traffic, control.Values, end);
        control.Values[traffic.CellAt(end) + (int)end] = ghost;
        return beyond with { Control = ghost };
    }

    /// <summary>Two fluxes are coupled by demand and supply. Between equal ones the face is like any other.</summary>
    private double Through(State before, State after, bool reverses)
    {
        if (before.Diagram != after.Diagram)
            return Passed(before, after, direction: 1) - (reverses ? Passed(after, before, direction: -1) : 0);
        densities[0] = before.Density;
        densities[1] = after.Density;
        controls[0] = before.Control;
        controls[1] = after.Control;
        before.Diagram.Flow.Evaluate(densities.From(0), flows.From(0), 2);
        Godunov.Flows(before.Diagram.Humps, SideAt(0), SideAt(1), reverses, result.From(0), 1);
        return result[0];
    }

    private Side SideAt(int index) => new(densities.From(index), flows.From(index), controls.From(index));

    /// <summary>The flux, ρ and u on one side of a face.</summary>
    private readonly record struct State(Diagram Diagram, double Density, double Control);
}
