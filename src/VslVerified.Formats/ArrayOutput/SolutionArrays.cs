using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>An exact solution on a grid, which is computed a block at a time.</summary>
internal interface ISolutionGrid
{
    GridAxes Axes { get; }

    /// <summary>Quantities of the whole road, with bounds for each time.</summary>
    IReadOnlyList<(string Name, Interval[] Values)> Histories { get; }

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

    private const string ToleranceReached = "tolerance_reached";

    public static void Write(Stream stream, ArrayFormat format, ISolutionGrid grid)
    {
        GridAxes axes = grid.Axes;
        string[] quantities = axes.HasRatio ? ["rho", "u", "flow", "l"] : ["rho", "u", "flow"];
        ArrayWriter file = ArrayWriter.Start(stream, format, [.. Shapes(grid, quantities)]);
        foreach (Worker worker in Finished(grid, format))
        {
            grid.See(worker.Block);
            foreach ((string name, BoundColumns columns) in quantities.Zip(worker.Columns))
                columns.AppendTo(file, name);
        }

        foreach ((string name, Interval[] values) in grid.Histories)
        {
            var columns = new BoundColumns(values.Length);
            columns.Take(values);
            columns.AppendTo(file, name);
        }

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

    /// <summary>Rectangles that follow each other in the file: some whole rows or a part of one, or the same of columns.</summary>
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
    private static IEnumerable<Worker> Finished(ISolutionGrid grid, ArrayFormat format)
    {
        int ahead = Math.Min(Environment.ProcessorCount, 6) + 2;
        Queue<Task<Worker>> running = [];
        foreach ((IndexRange times, IndexRange positions) in Rectangles(grid.Axes, format))
        {
            Worker? free = null;
            if (running.Count == ahead)
                yield return free = running.Dequeue().GetAwaiter().GetResult();
            running.Enqueue(Task.Run(() => (free ?? new Worker(grid, format)).Compute(times, positions)));
        }

        foreach (Task<Worker> task in running)
            yield return task.GetAwaiter().GetResult();
    }

    /// <summary>Computes one block after another, in the same memory.</summary>
    private sealed class Worker
    {
        private readonly ISolutionGrid grid;
        private readonly Interval[][] quantities;

        /// <summary>Room for a block with position outermost. It is empty where the file has time outermost.</summary>
        private readonly Interval[] turned;

        public Worker(ISolutionGrid grid, ArrayFormat format)
        {
            int capacity = Math.Min(BlockPoints, grid.Axes.Times.Length * grid.Axes.Positions.Length);
            this.grid = grid;
            Block = new GridBlock(capacity, grid.Axes.HasRatio);
            quantities = [Block.Density, Block.Control, Block.Flow];
            if (grid.Axes.HasRatio)
                quantities = [.. quantities, Block.Ratio];
            Columns = Array.ConvertAll(quantities, _ => new BoundColumns(capacity));
            turned = new Interval[format == ArrayFormat.Mat ? capacity : 0];
        }

        public GridBlock Block { get; }

        public BoundColumns[] Columns { get; }

        public Worker Compute(IndexRange times, IndexRange positions)
        {
            Block.Times = times;
            Block.Positions = positions;
            grid.Fill(Block);
            foreach ((Interval[] values, BoundColumns columns) in quantities.Zip(Columns))
                columns.Take((turned.Length > 0 ? Turned(values) : values).AsSpan(0, Block.Count));
            return this;
        }

        private Interval[] Turned(Interval[] values)
        {
            int rows = Block.Times.Count;
            int width = Block.Positions.Count;
            for (int row = 0; row < rows; row++)
            {
                for (int column = 0; column < width; column++)
                    turned[(column * rows) + row] = values[(row * width) + column];
            }

            return turned;
        }
    }
}
