using VslVerified.FiniteVolume;

namespace VslVerified.Formats;

/// <summary>The result of <c>vsl simulate</c> as arrays: ρ and u with a row for each time, and the totals at each time.</summary>
internal static class SimulationArrays
{
    private const int BlockValues = 1 << 14;

    public static void Write(
        Stream stream, ArrayFormat format, Simulation simulation, SimulationSummary summary, Snapshot[] snapshots)
    {
        int cells = simulation.Settings.Cells;
        (string Name, double[] Values)[] totals = [.. Totals(summary, snapshots)];
        ArrayShape[] shapes =
        [
            new("t", snapshots.Length) { IsColumn = true },
            new("x", cells),
            new("rho", snapshots.Length, cells),
            new("u", snapshots.Length, cells),
            .. totals.Select(total => new ArrayShape(total.Name, snapshots.Length) { IsColumn = true }),
            new(ArrayWriter.RowsAreTimes),
        ];
        ArrayWriter file = ArrayWriter.Start(stream, format, shapes);
        file.Append("t", Array.ConvertAll(snapshots, road => ArrayWriter.Nearest(road.Time)));
        file.Append("x", [.. Enumerable.Range(0, cells).Select(simulation.Centre)]);
        AppendMatrix("rho", (road, cell) => road.Density[cell]);
        AppendMatrix("u", (road, cell) => road.Control[cell]);
        foreach ((string name, double[] values) in totals)
            file.Append(name, values);
        file.Append(ArrayWriter.RowsAreTimes, 1);
        file.Finish();

        void AppendMatrix(string name, Func<Snapshot, int, double> value)
        {
            IEnumerable<double> values = format == ArrayFormat.Npz
                ? snapshots.SelectMany(_ => Enumerable.Range(0, cells), value)
                : Enumerable.Range(0, cells).SelectMany(_ => snapshots, (cell, road) => value(road, cell));
            foreach (double[] block in values.Chunk(BlockValues))
                file.Append(name, block);
        }
    }

    /// <summary>What JSON has for each time, with nested names joined.</summary>
    private static IEnumerable<(string Name, double[] Values)> Totals(SimulationSummary summary, Snapshot[] snapshots)
    {
        return
        [
            Total("steps", road => road.Steps),
            Total("u_asked_min", road => road.LowestRequest),
            Total("u_asked_max", road => road.HighestRequest),
            Total("highest_rho", road => road.HighestDensity),
            Total("entered", road => road.Balance.Entered),
            Total("exited", road => road.Balance.Exited),
            Total("on_road", road => road.Balance.OnRoad),
            Total("balance_error", road => road.Balance.Error),
            Total("throughput", SimulationSummary.Throughput),
            Total("total_time_spent", road => road.TimeSpent),
            Total("queue", road => road.Queue),
            .. Spreads("deviation", summary.Deviation),
            .. Spreads("distance_from_ideal", summary.Distance),
        ];

        (string, double[]) Total(string name, Converter<Snapshot, double> value) => (name, Array.ConvertAll(snapshots, value));

        IEnumerable<(string, double[])> Spreads(string name, Func<Snapshot, Spread?> spread)
        {
            Spread[] all = [.. snapshots.Select(spread).OfType<Spread>()];
            if (all.Length == 0)
                yield break;
            yield return (name + "_mean", Array.ConvertAll(all, each => each.Mean));
            yield return (name + "_max", Array.ConvertAll(all, each => each.Max));
        }
    }
}
