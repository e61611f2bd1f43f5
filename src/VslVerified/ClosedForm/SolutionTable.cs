using System.Collections.Immutable;
using System.Runtime.InteropServices;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>ρ and u on a grid, with time outermost: time i and position j are at the index i·(number of positions) + j.</summary>
public sealed class SolutionTable
{
    internal SolutionTable(Scenario scenario, RoadState[] roads, Site<Interval>[] sites)
    {
        // A last vector that is not full repeats the last site.
        Site<IntervalLanes>[] vectors = [.. sites.Chunk(IntervalLanes.Count).Select(chunk => new Site<IntervalLanes>(
            Gather(chunk, site => site.Position),
            new(Gather(chunk, site => site.Density.Value), default, default),
            Gather(chunk, site => site.Excess)))];
        Interval[] density = GC.AllocateUninitializedArray<Interval>(roads.Length * sites.Length);
        Interval[] control = GC.AllocateUninitializedArray<Interval>(density.Length);
        Tape flux = scenario.FluxModel.Unlimited.Tape(0);
        Parallel.For(0, roads.Length, i =>
        {
            var steps = new IntervalLanes[flux.Steps.Length];
            for (int j = 0; j < sites.Length; j += IntervalLanes.Count)
            {
                ref readonly Site<IntervalLanes> site = ref vectors[j / IntervalLanes.Count];
                IntervalLanes rho = roads[i].Density(site), flow = roads[i].Flow(site);
                flux.Run([rho], steps);
                (int start, int count) = ((i * sites.Length) + j, Math.Min(IntervalLanes.Count, sites.Length - j));
                rho.CopyTo(density.AsSpan(start, count));
                scenario.Law.Control(flow, steps[flux.Outputs[0]]).CopyTo(control.AsSpan(start, count));
            }
        });
        Density = ImmutableCollectionsMarshal.AsImmutableArray(density);
        Control = ImmutableCollectionsMarshal.AsImmutableArray(control);
    }

    /// <summary>ρ, as in <see cref="PointState.Density"/>.</summary>
    public ImmutableArray<Interval> Density { get; }

    /// <summary>u, as in <see cref="PointState.Control"/>.</summary>
    public ImmutableArray<Interval> Control { get; }

    private static IntervalLanes Gather(Site<Interval>[] sites, Func<Site<Interval>, Interval> part) =>
        IntervalLanes.Of(lane => part(sites[Math.Min(lane, sites.Length - 1)]));
}
