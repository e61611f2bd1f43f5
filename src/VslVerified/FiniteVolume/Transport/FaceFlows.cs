using System.Runtime.CompilerServices;
using VslVerified.FiniteVolume.Vectors;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// The flow through the faces inside a section, from the states on their two sides. Face j lies between cells j − 1 and j.
/// </summary>
internal sealed class FaceFlows(Scheme scheme)
{
    private readonly Row upstreamEdges = new(Row.LongestBlock + 1);
    private readonly Row downstreamEdges = new(Row.LongestBlock + 1);
    private readonly Row faceDensities = new(Row.LongestBlock);
    private readonly Row flowsBefore = new(Row.LongestBlock);
    private readonly Row flowsAfter = new(Row.LongestBlock);

    /// <summary>The flows at a block of faces.</summary>
    [MethodImpl(Strip.Kernel)]
    public void Find(Traffic traffic, Applied control, int face, int count, Strip result)
    {
        Strip left = traffic.Density.From(face - 1);
        Strip right = traffic.Density.From(face);
        Strip leftFlow, rightFlow;
        if (scheme == Scheme.Godunov)
        {
            leftFlow = traffic.Flow.From(face - 1);
            rightFlow = traffic.Flow.From(face);
        }
        else
        {
            Muscl.Edges(left, control.Sites == ControlSites.Faces, upstreamEdges.From(0), downstreamEdges.From(0), count + 1);
            if (control.Sites == ControlSites.Cells)
                Flatten(traffic, left, control.Before(face), count + 1);
            left = downstreamEdges.From(0);
            right = upstreamEdges.From(1);
            if (control.Sites == ControlSites.Faces && traffic.IsLimited)
            {
                traffic.AtFaces(face, count, faceDensities.From(0));
                Muscl.StopAtFaces(traffic.Density.From(face), faceDensities.From(0), left, right, count);
            }

            leftFlow = flowsBefore.From(0);
            rightFlow = EvaluateEdges(traffic.Diagram, left, right, control.Reverses, count).From(0);
        }

        Side before = new(left, leftFlow, control.Before(face));
        Side after = new(right, rightFlow, control.Values.From(face));
        Godunov.Flows(traffic.Diagram.Humps, before, after, control.Reverses, result, count);
    }

    private void Flatten(Traffic traffic, Strip density, Strip control, int count)
    {
        Muscl.FlattenAtJumps(density, control, upstreamEdges.From(0), downstreamEdges.From(0), count);
        (double least, double greatest) = traffic.Range;
        ReadOnlySpan<double> inflections = Sorted.Between(traffic.Diagram.Inflections, least, greatest);
        Muscl.FlattenAtInflections(density, inflections, upstreamEdges.From(0), downstreamEdges.From(0), count);
    }

    /// <summary>
    /// Puts f for the left sides into <see cref="flowsBefore"/>, and returns the row that serves the right sides.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    private Row EvaluateEdges(Diagram diagram, Strip left, Strip right, bool reverses, int count)
    {
        if (diagram.Humps.Peaks is [Turn peak] && !reverses && Godunov.Upwind(peak, left, right, flowsAfter.From(0), count))
        {
            diagram.Flow.Evaluate(flowsAfter.From(0), flowsBefore.From(0), count);
            return flowsBefore;
        }

        diagram.Flow.Evaluate(left, flowsBefore.From(0), count);
        diagram.Flow.Evaluate(right, flowsAfter.From(0), count);
        return flowsAfter;
    }
}
