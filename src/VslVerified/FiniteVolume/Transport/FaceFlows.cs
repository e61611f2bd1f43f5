using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The flow through every face, for given cell averages and a given u. It knows nothing of how u came about.</summary>
internal sealed class FaceFlows(Diagram diagram, Boundary boundary, Scheme scheme, ControlSites sites)
{
    private readonly Row upstreamEdges = new(Row.Block), downstreamEdges = new(Row.Block);
    private readonly Row flowsBefore = new(Row.Block), flowsAfter = new(Row.Block);

    /// <summary>Face j lies between cells j − 1 and j.</summary>
    [MethodImpl(Strip.Kernel)]
    public void Compute(Traffic traffic, Row control, bool reverses, Row result)
    {
        int cells = traffic.Density.Length;
        (double? inlet, double? outlet) = sites == ControlSites.Faces
            ? boundary.Given
            : (boundary.GhostCell(traffic, control, atInlet: true), boundary.GhostCell(traffic, control, atInlet: false));

        // With u in the cells, the ghost's u belongs to the ghost's average, so both sides of an end face keep their averages.
        double first = sites == ControlSites.Faces && scheme == Scheme.Muscl ? traffic.AtFace(0) : traffic.Density[0];
        double last = sites == ControlSites.Faces && scheme == Scheme.Muscl ? traffic.AtFace(cells) : traffic.Density[cells - 1];
        for (int start = 1; start < cells; start += Row.Block)
        {
            int count = Math.Min(Row.Block, cells - start);
            if (scheme == Scheme.Muscl)
                Reconstructed(traffic, control, reverses, start, count, result);
            else
                Averaged(traffic, control, reverses, start, count, result);
        }

        result[0] = End(inlet ?? first, first, control, 0, reverses);
        result[cells] = End(last, outlet ?? last, control, cells, reverses);
    }

    private Strip ControlBefore(Row control, int face) => control.From(sites == ControlSites.Faces ? face : face - 1);

    [MethodImpl(Strip.Inline)]
    private void Averaged(Traffic traffic, Row control, bool reverses, int start, int count, Row result)
    {
        Side before = new(traffic.Density.From(start - 1), traffic.Flow.From(start - 1), ControlBefore(control, start));
        Side after = new(traffic.Density.From(start), traffic.Flow.From(start), control.From(start));
        Godunov.Flows(diagram.Humps, before, after, reverses, result.From(start), count);
    }

    [MethodImpl(Strip.Kernel)]
    private void Reconstructed(Traffic traffic, Row control, bool reverses, int start, int count, Row result)
    {
        Strip left = downstreamEdges.From(0), right = upstreamEdges.From(1), leftFlow = flowsBefore.From(0), rightFlow = leftFlow;
        Muscl.Edges(traffic.Density.From(start - 1), sites == ControlSites.Faces, upstreamEdges.From(0), left, count + 1);
        if (sites == ControlSites.Cells)
            Muscl.FlattenAtJumps(traffic.Density.From(start - 1), control.From(start - 1), upstreamEdges.From(0), left, count + 1);
        if (diagram.Humps.Peaks is [Turn peak] && !reverses && Godunov.Upwind(peak, left, right, leftFlow, count))
        {
            diagram.Flow.Evaluate(leftFlow, leftFlow, count);
        }
        else
        {
            rightFlow = flowsAfter.From(0);
            diagram.Flow.Evaluate(left, leftFlow, count);
            diagram.Flow.Evaluate(right, rightFlow, count);
        }

        Side before = new(left, leftFlow, ControlBefore(control, start)), after = new(right, rightFlow, control.From(start));
        Godunov.Flows(diagram.Humps, before, after, reverses, result.From(start), count);
    }

    private double End(double left, double right, Row control, int face, bool reverses)
    {
        (downstreamEdges[0], downstreamEdges[1]) = (left, right);
        diagram.Flow.Evaluate(downstreamEdges.From(0), flowsBefore.From(0), 2);
        Side before = new(downstreamEdges.From(0), flowsBefore.From(0), ControlBefore(control, face));
        Side after = new(downstreamEdges.From(1), flowsBefore.From(1), control.From(face));
        Godunov.Flows(diagram.Humps, before, after, reverses, flowsAfter.From(0), 1);
        return flowsAfter[0];
    }
}
