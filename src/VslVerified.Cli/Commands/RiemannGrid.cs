using VslVerified.Formats;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

/// <summary>The arrays of <c>vsl solve --no-control</c>. They hold the bounds that its rows would print.</summary>
internal sealed class RiemannGrid(RiemannSolve rows, GridAxes axes) : ISolutionGrid
{
    public GridAxes Axes => axes;

    public IReadOnlyList<(string Name, IntervalArray Values)> Histories => [];

    public bool ToleranceReached => rows.ToleranceReached;

    public void Fill(GridBlock block)
    {
        for (int i = 0; i < block.Count; i++)
            block.Store(i, rows.At(axes.Times[block.TimeOf(i)], axes.Positions[block.PositionOf(i)]));
    }

    public void See(GridBlock block)
    {
        for (int i = 0; i < block.Count; i++)
            rows.See(axes.Times[block.TimeOf(i)], axes.Positions[block.PositionOf(i)], block.StateOf(i));
    }
}
