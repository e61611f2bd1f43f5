using VslVerified.FiniteVolume;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Formats;

/// <summary>Streams a simulation as CSV or JSON. Each snapshot is written and flushed before the run goes on.</summary>
internal static class SimulationOutput
{
    public static string Name<T>(T choice)
        where T : struct, Enum => choice.ToString().ToLowerInvariant();

    public static void WriteCsv(TextWriter output, Simulation simulation, IEnumerable<Snapshot> snapshots)
    {
        output.Write("t,x,rho,u\n");
        foreach (Snapshot road in snapshots)
        {
            string time = road.Time.ToString();
            for (int cell = 0; cell < road.Density.Length; cell++)
            {
                string position = Nearest(simulation.Centre(cell));
                output.Write($"{time},{position},{Nearest(road.Density[cell])},{Nearest(road.Control[cell])}\n");
            }

            output.Flush();
        }
    }

    /// <summary>A run that breaks down or is cancelled still closes its document, and then throws.</summary>
    public static void WriteJson(
        TextWriter output, string? name, Simulation simulation, SimulationSummary summary, IEnumerable<Snapshot> snapshots)
    {
        using var json = new JsonOutput(output);
        json.Writer.WriteString("name", name);
        WriteSettings(json, simulation.Settings);
        json.Approximate("x", Enumerable.Range(0, simulation.Settings.Cells).Select(simulation.Centre));
        Snapshot? last = null;
        try
        {
            json.Objects("times", snapshots, road => WriteSnapshot(json, summary, last = road));
        }
        catch (Exception stop) when (stop is SimulationException or OperationCanceledException)
        {
            json.Writer.WriteEndArray();
            Close(stop is SimulationException ? stop.Message : "interrupted");
            throw;
        }

        Close(null);

        void Close(string? failure)
        {
            json.Objects("warnings", last is null ? [] : summary.Warnings(last), warning =>
                json.Writer.WriteString("message", warning));
            json.Writer.WriteString("failure", failure);
            json.Finish();
        }
    }

    private static void WriteSettings(JsonOutput json, SimulationSettings settings)
    {
        json.Writer.WriteNumber("cells", settings.Cells);
        json.Writer.WriteString("scheme", Name(settings.Scheme));
        json.Writer.WriteBoolean("control", settings.Controller is not NoControl);
        json.Writer.WriteBoolean("capped", settings.Caps);
        json.Writer.WriteString("ends", Name(settings.EndsInUse));
        if (settings.Signs is not { } signs)
            return;
        json.Writer.WriteStartObject("signs");
        json.Writer.WriteNumber("count", signs.Count);
        json.Exact("hold", signs.Hold);
        json.Exact("step", signs.Step);
        if (settings.ControlsStretches)
            json.Writer.WriteString("controller", settings.UsesCellLaw ? "cell-law" : "own");
        json.Writer.WriteEndObject();
    }

    private static void WriteSnapshot(JsonOutput json, SimulationSummary summary, Snapshot road)
    {
        json.Exact("t", road.Time);
        json.Writer.WriteNumber("steps", road.Steps);
        json.Approximate("rho", road.Density);
        json.Approximate("u", road.Control);
        json.Approximate("u_asked", [road.LowestRequest, road.HighestRequest]);
        json.Approximate("highest_rho", road.HighestDensity);
        json.Writer.WriteStartObject("balance");
        json.Approximate("initial", road.Balance.Initial);
        json.Approximate("entered", road.Balance.Entered);
        json.Approximate("exited", road.Balance.Exited);
        json.Approximate("on_road", road.Balance.OnRoad);
        json.Approximate("error", road.Balance.Error);
        json.Writer.WriteEndObject();
        if (summary.Deviation(road) is { } deviation)
            WriteSpread(json, "deviation", deviation);
        if (summary.Distance(road) is { } distance)
            WriteSpread(json, "distance_from_ideal", distance);
        json.Approximate("throughput", SimulationSummary.Throughput(road));
        json.Approximate("total_time_spent", road.TimeSpent);
        json.Approximate("queue", road.Queue);
    }

    private static void WriteSpread(JsonOutput json, string name, Spread spread)
    {
        json.Writer.WriteStartObject(name);
        json.Approximate("mean", spread.Mean);
        json.Approximate("max", spread.Max);
        json.Writer.WriteEndObject();
    }
}
