using VslVerified.FiniteVolume;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>The same road with u ≡ 1, for comparison. It has no closed form, so it is simulated.</summary>
internal sealed class UncontrolledRoad
{
    private const int FineCells = 400;
    private const int CoarseCells = 100;

    /// <summary>Waves cross the road much faster than the law settles it, so this map needs more rows than the others.</summary>
    private const int TimeSteps = 200;

    private readonly Sampling sampling;
    private readonly Rational[] rowTimes;
    private readonly BudgetedRun run;
    private readonly Dictionary<Rational, Snapshot> snapshots;
    private readonly double[] setPoints;

    public UncontrolledRoad(Sampling sampling)
    {
        this.sampling = sampling;
        rowTimes = [.. Sampling.Even(sampling.End, TimeSteps)];
        run = Run(FineCells);
        if (run.Trouble is not null)
            run = Run(CoarseCells);
        snapshots = run.Snapshots.ToDictionary(snapshot => snapshot.Time);
        setPoints = [.. Enumerable.Range(0, run.Cells).Select(SetPointOf)];
        Densities = snapshots.Count > 1 ? Tabulate() : null;
    }

    /// <summary>ρ by place and time. Null if the run got nowhere.</summary>
    public double[,]? Densities { get; }

    /// <param name="controlled">The densities under the law, which get the same colours.</param>
    public Figure[] Figures(double[,] controlled)
    {
        const string MapId = "uncontrolled-map";
        const string MapTitle = "Without control: space and time";
        if (Densities is null)
            return [new(MapId, MapTitle, Basis.Simulated, Captions.Join("The road without control is not shown.", run.Trouble))];

        string caption = Captions.Join(
            $"The same road with u = 1 everywhere, on {run.Cells} cells and in the same colours.",
            "Beyond each end, the road goes on at the density that the initial profile has there.",
            Caveat(),
            run.Trouble is null ? null : "Grey is the time that was not reached.");
        var shading = new Shading(sampling.Labels.Density, Densities, Shades.Density) { SharesColoursWith = controlled };
        Chart map = sampling.RoadChart(sampling.TimeAxis, []) with { Shading = shading };
        return [new(MapId, MapTitle, Basis.Simulated, caption, map), Profiles(), Deviation()];
    }

    private BudgetedRun Run(int cells)
    {
        Rational[] times = [.. rowTimes.Union(sampling.Instants).Order()];
        var settings = new SimulationSettings { Cells = cells, Controller = new NoControl(), Ends = RoadEnds.Held };
        return new BudgetedRun(sampling.Scenario, settings, times);
    }

    private double[,] Tabulate()
    {
        int columns = sampling.MapColumns;
        double[,] values = new double[columns, rowTimes.Length];
        for (int time = 0; time < rowTimes.Length; time++)
        {
            Snapshot? snapshot = snapshots.GetValueOrDefault(rowTimes[time]);
            for (int column = 0; column < columns; column++)
            {
                int cell = Math.Min(column * run.Cells / (columns - 1), run.Cells - 1);
                values[column, time] = snapshot?.Density[cell] ?? double.NaN;
            }
        }

        return values;
    }

    private Figure Profiles()
    {
        IEnumerable<Plot> curves = sampling.Instants
            .Where(snapshots.ContainsKey)
            .Select(time => new Plot(Labels.At(time), sampling.ColourOf(time), Stroke.Solid, run.Points(snapshots[time])));
        Plot setPoint = sampling.Features.Level("ρ*", Stroke.Dashed, section => section.SetPoint);
        return new(
            "uncontrolled",
            "Without control: along the road",
            Basis.Simulated,
            Captions.Join("ρ(t, x) with u = 1 everywhere. Waves travel, and may steepen into shocks.", Caveat()),
            sampling.RoadChart(new(sampling.Labels.Density), [.. curves, setPoint]));
    }

    private Figure Deviation()
    {
        IEnumerable<(double, double)> points = run.Snapshots.Select(each => (each.Time.Approximate(), LargestDeviation(each)));
        double size = (sampling.AtRest ? sampling.Scenario.InitialProfile.Highest : sampling.Scenario.InitialProfile.SupNorm).Hi;
        Plot controlled = sampling.OverTime("under the law", Ink.Blue, Stroke.Solid, road => Sampling.Drawn(road.SupNorm, size));
        var uncontrolled = new Plot("without control", Ink.Orange, Stroke.Solid, [.. points]);
        string caption = Captions.Join(
            "‖ρ[t] − ρ*‖∞ of the exact solution, and of the cells without control.",
            "Without control a jam may leave sooner, through either end, or never: that depends on the traffic beyond the road.",
            Captions.Gaps(controlled),
            Caveat());
        var chart = new Chart(sampling.TimeAxis, new(sampling.Labels.Of("deviation", "rho")), [controlled, uncontrolled]);
        return new("uncontrolled-deviation", "Deviation with and without control", Basis.Simulated, caption, chart);
    }

    /// <summary>What a reader must know of the run, or null if it is complete and its cells hold the initial deviation.</summary>
    private string? Caveat()
    {
        double lost = sampling.Scenario.InitialProfile.SupNorm.Lo - LargestDeviation(run.Snapshots[0]);
        bool isSmeared = !sampling.AtRest && lost > 0.1 * sampling.Scenario.InitialProfile.SupNorm.Lo;
        const string Smeared = "The cells are too wide for this profile, and flatten its peaks.";
        return isSmeared ? Captions.Join(Smeared, run.Trouble) : run.Trouble;
    }

    private double LargestDeviation(Snapshot snapshot) =>
        snapshot.Density.Zip(setPoints, (mean, setPoint) => Math.Abs(mean - setPoint)).Max();

    /// <summary>The mean of ρ* over a cell, which may lie across a border.</summary>
    private double SetPointOf(int cell)
    {
        Rational width = sampling.Scenario.Length / run.Cells;
        return (sampling.Scenario.Road.VehiclesAtSetPointBetween(width * cell, width * (cell + 1)) / width).Approximate();
    }
}
