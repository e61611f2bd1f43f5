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
        Batch[] batches = [.. Batches(sites)];
        IEnumerable<FluxBranch> branches = scenario.Layout.SelectMany(section => section.Flux.Branches);
        int longestTape = branches.Max(branch => branch.Formula.Tape(0).Steps.Length);
        Interval[] density = GC.AllocateUninitializedArray<Interval>(roads.Length * sites.Length);
        Interval[] control = GC.AllocateUninitializedArray<Interval>(density.Length);
        Parallel.For(0, roads.Length, i =>
        {
            var registers = new IntervalLanes[longestTape];
            foreach (ref readonly Batch batch in batches.AsSpan())
            {
                IntervalLanes rho = roads[i].Density(batch.Sites);
                IntervalLanes unlimited = Flux(batch.Sites.Section.Flux, rho, registers);
                int start = (i * sites.Length) + batch.Start;
                rho.CopyTo(density.AsSpan(start, batch.Count));
                scenario.Law.Control(roads[i].Flow(batch.Sites), unlimited).CopyTo(control.AsSpan(start, batch.Count));
            }
        });
        Density = ImmutableCollectionsMarshal.AsImmutableArray(density);
        Control = ImmutableCollectionsMarshal.AsImmutableArray(control);
    }

    /// <summary>ρ, as in <see cref="PointState.Density"/>.</summary>
    public ImmutableArray<Interval> Density { get; }

    /// <summary>u, as in <see cref="PointState.Control"/>.</summary>
    public ImmutableArray<Interval> Control { get; }

    /// <summary>f in every lane. Lanes that are not all in one branch are done one by one.</summary>
    private static IntervalLanes Flux(Flux flux, IntervalLanes density, IntervalLanes[] registers)
    {
        FluxBranch? branch = flux.IsOneFormula ? flux.Branches[0] : flux.BranchHolding(HullOfLanes(density));
        if (branch is null)
            return LaneByLane(flux, density);
        Tape tape = branch.Formula.Tape(0);
        tape.Run([density], registers);
        return registers[tape.Outputs[0]];
    }

    private static IntervalLanes LaneByLane(Flux flux, IntervalLanes density) => IntervalLanes.Of(lane => flux.At(density[lane]));

    private static Interval HullOfLanes(IntervalLanes lanes)
    {
        Interval hull = lanes[0];
        for (int lane = 1; lane < IntervalLanes.Count; lane++)
            hull = Interval.Hull(hull, lanes[lane]);
        return hull;
    }

    private static IEnumerable<Batch> Batches(Site<Interval>[] sites)
    {
        for (int start = 0, count; start < sites.Length; start += count)
        {
            int most = Math.Min(IntervalLanes.Count, sites.Length - start);
            count = 1;
            while (count < most && sites[start + count].Section == sites[start].Section)
                count++;
            yield return new Batch(start, count, Gather(sites[start..(start + count)]));
        }
    }

    /// <summary>Lanes beyond the last site repeat it.</summary>
    private static Site<IntervalLanes> Gather(Site<Interval>[] sites)
    {
        Jet<IntervalLanes> density = new(Lanes(site => site.Density.Value), default, default);
        return new(Lanes(site => site.Position), density, Lanes(site => site.Excess), sites[0].Section);

        IntervalLanes Lanes(Func<Site<Interval>, Interval> part) =>
            IntervalLanes.Of(lane => part(sites[Math.Min(lane, sites.Length - 1)]));
    }

    /// <summary>Consecutive sites of one section, as many as a vector holds.</summary>
    private readonly record struct Batch(int Start, int Count, Site<IntervalLanes> Sites);
}
