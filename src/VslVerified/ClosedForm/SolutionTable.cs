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
        Parallel.For(0, roads.Length, i =>
        {
            int start = i * samples.Length;
            row.Evaluate(roads.AsSpan(i, 1), density.AsSpan(start), control.AsSpan(start), flow: []);
        });
        Density = ImmutableCollectionsMarshal.AsImmutableArray(density);
        Control = ImmutableCollectionsMarshal.AsImmutableArray(control);
    }

    /// <summary>ρ, as in <see cref="PointState.Density"/>.</summary>
    public ImmutableArray<Interval> Density { get; }

    /// <summary>u, as in <see cref="PointState.Control"/>.</summary>
    public ImmutableArray<Interval> Control { get; }
}
