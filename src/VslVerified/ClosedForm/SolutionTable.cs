using System.Collections.Immutable;
using System.Runtime.InteropServices;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>ρ and u on a grid, with time outermost: time i and position j are at the index i·(number of positions) + j.</summary>
public sealed class SolutionTable
{
    internal SolutionTable(Scenario scenario, RoadState[] roads, ProfileSample<Interval>[] samples)
    {
        var row = new SampleRow(scenario, samples);
        Interval[] density = GC.AllocateUninitializedArray<Interval>(roads.Length * samples.Length);
        Interval[] control = GC.AllocateUninitializedArray<Interval>(density.Length);
        int width = samples.Length;
        Parallel.For(0, roads.Length, () => new RowBuffers(new(width), new(width), new(width)), FillRow, _ => { });
        Density = ImmutableCollectionsMarshal.AsImmutableArray(density);
        Control = ImmutableCollectionsMarshal.AsImmutableArray(control);

        RowBuffers FillRow(int time, ParallelLoopState loop, RowBuffers buffers)
        {
            row.Evaluate(roads.AsSpan(time, 1), buffers.Density, buffers.Control, buffers.Flow);
            buffers.Density.CopyTo(density.AsSpan(time * width, width));
            buffers.Control.CopyTo(control.AsSpan(time * width, width));
            return buffers;
        }
    }

    /// <summary>ρ, as in <see cref="PointState.Density"/>.</summary>
    public ImmutableArray<Interval> Density { get; }

    /// <summary>u, as in <see cref="PointState.Control"/>.</summary>
    public ImmutableArray<Interval> Control { get; }

    /// <summary>What one thread computes its rows in.</summary>
    private sealed record RowBuffers(IntervalArray Density, IntervalArray Control, IntervalArray Flow);
}
