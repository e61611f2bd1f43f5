using System.Collections.Immutable;
using System.Runtime.InteropServices;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>ρ and u on a grid, with time outermost: time i and position j are at the index i·(number of positions) + j.</summary>
public sealed class SolutionTable
{
    internal SolutionTable(Scenario scenario, RoadState[] roads, ProfileSample<Interval>[] samples)
    {
        Batch[] batches = [.. Batches(samples)];
        IEnumerable<FluxBranch> branches = scenario.Layout.SelectMany(section => section.Flux.Branches);
        int longestTape = branches.Max(branch => branch.Formula.Tape(0).Steps.Length);
        Interval[] density = GC.AllocateUninitializedArray<Interval>(roads.Length * samples.Length);
        Interval[] control = GC.AllocateUninitializedArray<Interval>(density.Length);
        Parallel.For(0, roads.Length, i =>
        {
            var registers = new IntervalLanes[longestTape];
            foreach (ref readonly Batch batch in batches.AsSpan())
            {
                IntervalLanes rho = roads[i].Density(batch.Samples);
                IntervalLanes unlimited = Flux(batch.Samples.Section.Flux, rho, registers);
                int start = (i * samples.Length) + batch.Start;
                rho.CopyTo(density.AsSpan(start, batch.Count));
                scenario.Law.Control(roads[i].Flow(batch.Samples), unlimited).CopyTo(control.AsSpan(start, batch.Count));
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

    private static IEnumerable<Batch> Batches(ProfileSample<Interval>[] samples)
    {
        for (int start = 0, count; start < samples.Length; start += count)
        {
            int most = Math.Min(IntervalLanes.Count, samples.Length - start);
            count = 1;
            while (count < most && samples[start + count].Section == samples[start].Section)
                count++;
            yield return new Batch(start, count, Gather(samples[start..(start + count)]));
        }
    }

    /// <summary>Lanes beyond the last sample repeat it.</summary>
    private static ProfileSample<IntervalLanes> Gather(ProfileSample<Interval>[] samples)
    {
        Jet<IntervalLanes> density = new(Lanes(sample => sample.Density.Value), default, default);
        return new(Lanes(sample => sample.Position), density, Lanes(sample => sample.Excess), samples[0].Section);

        IntervalLanes Lanes(Func<ProfileSample<Interval>, Interval> part) =>
            IntervalLanes.Of(lane => part(samples[Math.Min(lane, samples.Length - 1)]));
    }

    /// <summary>Consecutive samples of one section, as many as a vector holds. Fields are read without a copy.</summary>
    private readonly struct Batch(int start, int count, ProfileSample<IntervalLanes> samples)
    {
        public readonly int Start = start;
        public readonly int Count = count;
        public readonly ProfileSample<IntervalLanes> Samples = samples;
    }
}
