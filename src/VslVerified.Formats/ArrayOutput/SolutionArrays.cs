using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>An exact solution on a grid, which is computed a block at a time.</summary>
internal interface ISolutionGrid
{
    GridAxes Axes { get; }

    /// <summary>Quantities of the whole road, with bounds for each time.</summary>
    IReadOnlyList<(string Name, IntervalArray Values)> Histories { get; }

    /// <summary>Whether all points that were seen have the width that was asked for.</summary>
    bool ToleranceReached { get; }

    /// <summary>Computes the points of a block. It is called from several threads at once.</summary>
    void Fill(GridBlock block);

    /// <summary>Is shown each block once it is filled, one after another.</summary>
    void See(GridBlock block);
}

/// <summary>
/// The result of <c>vsl solve</c> as arrays. The bounds are the doubles that were computed, so nothing is rounded. While one
/// block is written, the other cores compute the next ones.
/// </summary>
internal static class SolutionArrays
{
    /// <summary>Small enough for the processor's cache, and large enough for quick writing.</summary>
    private const int BlockPoints = 1 << 14;

    private const int MostThreads = 16;
    private const string ToleranceReached = "tolerance_reached";

    public static void Write(Stream stream, ArrayFormat format, ISolutionGrid grid)
    {
        GridAxes axes = grid.Axes;
        string[] quantities = axes.HasRatio ? ["rho", "u", "flow", "l"] : ["rho", "u", "flow"];
        ArrayWriter file = ArrayWriter.Start(stream, format, [.. Shapes(grid, quantities)]);
        var columns = new BoundColumns(file, Math.Max(CapacityOfBlocks(axes), axes.Times.Length));
        foreach (GridBlock block in Filled(grid, format))
        {
            grid.See(block);
            IntervalArray[] bounds = [block.Density, block.Control, block.Flow, block.Ratio];
            foreach ((string name, IntervalArray values) in quantities.Zip(bounds))
            {
                if (format == ArrayFormat.Npz)
                    columns.Append(name, values, block.Count);
                else
                    columns.AppendTurned(name, values, block.Times.Count, block.Positions.Count);
            }
        }

        foreach ((string name, IntervalArray values) in grid.Histories)
            columns.Append(name, values, axes.Times.Length);
        file.Append("t", Array.ConvertAll(axes.Times, ArrayWriter.Nearest));
        file.Append("x", Array.ConvertAll(axes.Positions, ArrayWriter.Nearest));
        file.Append(ToleranceReached, grid.ToleranceReached ? 1 : 0);
        file.Append(ArrayWriter.RowsAreTimes, 1);
        file.Finish();
    }

    private static IEnumerable<ArrayShape> Shapes(ISolutionGrid grid, string[] quantities)
    {
        int times = grid.Axes.Times.Length;
        int positions = grid.Axes.Positions.Length;
        yield return new("t", times) { IsColumn = true };
        yield return new("x", positions);
        foreach (string name in quantities.SelectMany(BoundColumns.Names))
            yield return new(name, times, positions);
        foreach (string name in grid.Histories.SelectMany(history => BoundColumns.Names(history.Name)))
            yield return new(name, times) { IsColumn = true };
        yield return new(ToleranceReached);
        yield return new(ArrayWriter.RowsAreTimes);
    }

    /// <summary>Rectangles that follow each other in the file: whole rows or a part of one, or the same of columns.</summary>
    private static IEnumerable<(IndexRange Times, IndexRange Positions)> Rectangles(GridAxes axes, ArrayFormat format)
    {
        bool isByRow = format == ArrayFormat.Npz;
        int outerLength = isByRow ? axes.Times.Length : axes.Positions.Length;
        int innerLength = isByRow ? axes.Positions.Length : axes.Times.Length;
        foreach (IndexRange outer in IndexRange.Split(outerLength, Math.Max(1, BlockPoints / innerLength)))
        {
            foreach (IndexRange inner in IndexRange.Split(innerLength, BlockPoints))
                yield return isByRow ? (outer, inner) : (inner, outer);
        }
    }

    /// <summary>The blocks in order. Each is valid until the next one is asked for.</summary>
    private static IEnumerable<GridBlock> Filled(ISolutionGrid grid, ArrayFormat format)
    {
        int blocks = Math.Min(Environment.ProcessorCount, MostThreads) + 1;
        Queue<Task<GridBlock>> running = [];
        foreach ((IndexRange times, IndexRange positions) in Rectangles(grid.Axes, format))
        {
            GridBlock? written = null;
            if (running.Count == blocks)
            {
                written = running.Dequeue().GetAwaiter().GetResult();
                yield return written;
            }

            GridBlock block = written ?? new(CapacityOfBlocks(grid.Axes), grid.Axes.HasRatio);
            running.Enqueue(Task.Run(() => Fill(block, times, positions)));
        }

        foreach (Task<GridBlock> task in running)
            yield return task.GetAwaiter().GetResult();

        GridBlock Fill(GridBlock block, IndexRange times, IndexRange positions)
        {
            block.Times = times;
            block.Positions = positions;
            grid.Fill(block);
            return block;
        }
    }

    private static int CapacityOfBlocks(GridAxes axes) => Math.Min(BlockPoints, axes.Times.Length * axes.Positions.Length);
}
