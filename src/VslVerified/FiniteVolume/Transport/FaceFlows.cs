using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The flow through faces, from the states on their two sides. Face j lies between cells j − 1 and j.</summary>
internal sealed class FaceFlows(Diagram diagram, Boundary boundary, Scheme scheme)
{
    private readonly Row upstreamEdges = new(Row.LongestBlock + 1), downstreamEdges = new(Row.LongestBlock + 1);
    private readonly Row flowsBefore = new(Row.LongestBlock), flowsAfter = new(Row.LongestBlock);

    /// <summary>
    /// The flows at the inlet and the outlet. It gives the ghost cells their u, so it comes before <see cref="Inner"/>.
    /// </summary>
    public (double In, double Out) Ends(Traffic traffic, Applied control)
    {
        int cells = traffic.Density.Length;
        bool atFaces = control.Sites == ControlSites.Faces;
        (double? inlet, double? outlet) = atFaces
            ? boundary.Given
            : (boundary.GhostCell(traffic, control.Values, atInlet: true),
                boundary.GhostCell(traffic, control.Values, atInlet: false));

        // With u in the cells, the ghost's u belongs to the ghost's average, so both sides of an end face keep their averages.
        double first = atFaces && scheme == Scheme.Muscl ? traffic.AtEnd(inlet: true) : traffic.Density[0];
        double last = atFaces && scheme == Scheme.Muscl ? traffic.AtEnd(inlet: false) : traffic.Density[cells - 1];
        return (Single(inlet ?? first, first, control, 0), Single(last, outlet ?? last, control, cells));
    }

    /// <summary>The flows at a block of faces between cells.</summary>
    [MethodImpl(Strip.Kernel)]
    public void Inner(Traffic traffic, Applied control, int face, int count, Strip result)
    {
        Strip left = traffic.Density.From(face - 1), right = traffic.Density.From(face), leftFlow, rightFlow;
        if (scheme == Scheme.Godunov)
        {
            leftFlow = traffic.Flow.From(face - 1);
            rightFlow = traffic.Flow.From(face);
        }
        else
        {
            Muscl.Edges(left, control.Sites == ControlSites.Faces, upstreamEdges.From(0), downstreamEdges.From(0), count + 1);
            if (control.Sites == ControlSites.Cells)
                Flatten(left, control.Before(face), traffic.Range, count + 1);
            left = downstreamEdges.From(0);
            right = upstreamEdges.From(1);
            leftFlow = flowsBefore.From(0);
            rightFlow = EvaluateEdges(left, right, control.Reverses, count).From(0);
        }

        Side before = new(left, leftFlow, control.Before(face)), after = new(right, rightFlow, control.Values.From(face));
        Godunov.Flows(diagram.Humps, before, after, control.Reverses, result, count);
    }

    private void Flatten(Strip density, Strip control, (double Least, double Greatest) range, int count)
    {
        Muscl.FlattenAtJumps(density, control, upstreamEdges.From(0), downstreamEdges.From(0), count);
        foreach (double inflection in diagram.Humps.Inflections)
        {
            if (inflection > range.Least && inflection < range.Greatest)
                Muscl.FlattenAtInflection(density, inflection, upstreamEdges.From(0), downstreamEdges.From(0), count);
        }
    }

    /// <summary>
    /// Puts f for the left sides into <see cref="flowsBefore"/>, and returns the row that serves the right sides.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    private Row EvaluateEdges(Strip left, Strip right, bool reverses, int count)
    {
        Turn[] peaks = diagram.Humps.Peaks;
        if (peaks.Length == 1 && !reverses && Godunov.Upwind(peaks[0], left, right, flowsAfter.From(0), count))
        {
            diagram.Flow.Evaluate(flowsAfter.From(0), flowsBefore.From(0), count);
            return flowsBefore;
        }

        diagram.Flow.Evaluate(left, flowsBefore.From(0), count);
        diagram.Flow.Evaluate(right, flowsAfter.From(0), count);
        return flowsAfter;
    }

    private double Single(double left, double right, Applied control, int face)
    {
        (downstreamEdges[0], downstreamEdges[1]) = (left, right);
        diagram.Flow.Evaluate(downstreamEdges.From(0), flowsBefore.From(0), 2);
        Side before = new(downstreamEdges.From(0), flowsBefore.From(0), control.Before(face));
        Side after = new(downstreamEdges.From(1), flowsBefore.From(1), control.Values.From(face));
        Godunov.Flows(diagram.Humps, before, after, control.Reverses, flowsAfter.From(0), 1);
        return flowsAfter[0];
    }
}
