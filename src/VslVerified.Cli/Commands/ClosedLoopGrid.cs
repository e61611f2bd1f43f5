using System.Collections.Concurrent;
using VslVerified.ClosedForm;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

/// <summary>The arrays of <c>vsl solve</c>. They hold the bounds that its rows would print.</summary>
/// <param name="solution">The exact solution.</param>
/// <param name="axes">Where it is wanted.</param>
/// <param name="cellCount">The number of equal cells whose means are wanted, or 0 for values at points.</param>
/// <param name="watch">Is shown every point.</param>
internal sealed class ClosedLoopGrid(Solution solution, GridAxes axes, int cellCount, SolveWatch watch) : ISolutionGrid
{
    private readonly RoadState[] roads = [.. axes.Times.InBlocks(time => solution.At(time))];
    private readonly ProfileSample<Interval>[] samples = [.. axes.Positions.InBlocks(solution.SampleAt)];
    private readonly CellSample[] cells = cellCount > 0 ? CellSample.OfEqualCells(solution.Scenario, cellCount) : [];
    private readonly ConcurrentDictionary<IndexRange, SampleRow> rows = [];

    public GridAxes Axes => axes;

    public IReadOnlyList<(string Name, IntervalArray Values)> Histories =>
        [("sup_norm", History(road => road.SupNorm)), ("bottleneck", History(road => road.Bottleneck))];

    public bool ToleranceReached => watch.ToleranceReached;

    public void Fill(GridBlock block)
    {
        if (axes.HasRatio)
        {
            for (int i = 0; i < block.Count; i++)
                block.Store(i, roads[block.TimeOf(i)].At(samples[block.PositionOf(i)]));
        }
        else
        {
            SampleRow row = rows.GetOrAdd(block.Positions, RowOf);
            row.Evaluate(roads.AsSpan(block.Times.Start, block.Times.Count), block.Density, block.Control, block.Flow);
        }

        if (cellCount == 0)
            return;
        for (int i = 0; i < block.Count; i++)
            block.Density[i] = roads[block.TimeOf(i)].Average(cells[block.PositionOf(i)]);
    }

    public void See(GridBlock block) => watch.See(block, axes);

    private IntervalArray History(Func<RoadState, Interval> quantity)
    {
        var values = new IntervalArray(roads.Length);
        for (int i = 0; i < roads.Length; i++)
            values[i] = quantity(roads[i]);
        return values;
    }

    private SampleRow RowOf(IndexRange positions) =>
        new(solution.Scenario, samples.AsSpan(positions.Start, positions.Count).ToArray());
}
