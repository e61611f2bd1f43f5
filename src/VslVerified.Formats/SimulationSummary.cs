using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.FiniteVolume.Transport;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Formats;

/// <summary>The mean and the greatest of |difference| over the cells.</summary>
internal readonly record struct Spread(double Mean, double Max)
{
    public static Spread Of(IEnumerable<double> differences)
    {
        double[] sizes = [.. differences.Select(Math.Abs)];
        return new(sizes.Sum() / sizes.Length, sizes.Max());
    }

    public override string ToString() => $"mean {Rough(Mean, 4)}, max {Rough(Max, 4)}";
}

/// <summary>What is said about a run beside its rows. The exact solution enters here, and never the solver.</summary>
internal sealed class SimulationSummary(Simulation simulation)
{
    /// <summary>Smaller excesses over a limit are rounding.</summary>
    private const double Noise = 1e-9;

    private readonly Lazy<Solution> ideal = new(() => Solution.Of(simulation.Scenario));
    private readonly Lazy<CellSample[]> cells =
        new(() => CellSample.OfEqualCells(simulation.Scenario, simulation.Settings.Cells));
    private readonly Lazy<double[]?> setPoints = new(() => SetPointsOnCells(simulation.Road, simulation.Settings.Cells));

    public static double Throughput(Snapshot road) => road.Balance.Exited / road.Time.Approximate();

    /// <summary>ρ − ρ*. Null on a road without a set point.</summary>
    public Spread? Deviation(Snapshot road) =>
        setPoints.Value is { } levels ? Spread.Of(road.Density.Zip(levels, (density, level) => density - level)) : null;

    /// <summary>ρ against the cell averages of the exact solution, whose u varies freely. Null without signs or a law.</summary>
    public Spread? Distance(Snapshot road)
    {
        if (simulation.Settings.Signs is null || simulation.ClosedLoop is null)
            return null;
        RoadState exact = ideal.Value.At(road.Time);
        return Spread.Of(road.Density.Zip(cells.Value, (density, cell) => density - exact.Average(cell).Midpoint));
    }

    /// <summary>The totals of a run. Times get the label of their unit, if one is given.</summary>
    public IEnumerable<string> Lines(Snapshot road, string timeUnit = "")
    {
        VehicleBalance count = road.Balance;
        string time = $"{road.Time} {timeUnit}".TrimEnd();
        yield return FormattableString.Invariant($"simulated to t = {time} in {road.Steps} steps on {road.Density.Length} cells");
        yield return $"vehicle balance: {Rough(count.Initial, 7)} at the start + {Rough(count.Entered, 7)} in"
            + $" - {Rough(count.Exited, 7)} out = {Rough(count.OnRoad, 7)} on the road,"
            + $" with an error of {Rough(count.Error, 2)}";
        if (simulation.Settings.EndsInUse != RoadEnds.Queued && simulation.Settings.Signs is null)
            yield break;
        if (Distance(road) is { } distance)
            yield return $"distance from the ideal solution, |rho - ideal|: {distance}";
        if (Deviation(road) is { } deviation)
            yield return $"remaining deviation, |rho - rho_star|: {deviation}";
        string perTime = timeUnit.Length > 0 ? $" veh/{timeUnit}" : "";
        string timesTime = timeUnit.Length > 0 ? $" veh·{timeUnit}" : "";
        if (road.Steps > 0)
            yield return $"throughput, the mean flow at the outlet: {Rough(Throughput(road))}{perTime}";
        yield return $"total time spent, on the road and in the queue: {Rough(road.TimeSpent)}{timesTime}";
        yield return $"queue before the inlet: {Rough(road.Queue)}";
    }

    public IEnumerable<string> Warnings(Snapshot road)
    {
        SimulationSettings settings = simulation.Settings;
        bool capped = settings.Caps;
        string asker = settings.SignController is null ? "the law" : "your controller";
        if (CellLawStep() is > 1 + Noise and double product)
            yield return $"k * arrivals * hold is {Rough(product, 3)}, but the cell law needs at most 1. Shorten --hold.";
        if (road.HighestRequest > 1 + Noise)
        {
            yield return $"{asker} asked for u > 1, up to {Figure(road.HighestRequest, 1)}. "
                + (capped ? "It was capped at 1." : "It was applied as it is, though no speed limit can do that; --cap caps it.");
        }

        if (road.LowestRequest <= 0)
        {
            yield return $"{asker} asked for u <= 0, down to {Rough(road.LowestRequest)}. "
                + (capped ? "It was capped at 0." : "It was applied as it is, which drives traffic backwards; --cap caps it.");
        }

        foreach (RoadSection section in simulation.Road.Layout)
        {
            double limit = section.MaxDensity.Approximate();
            double highest = road.HighestInSections[section.Index];
            if (highest <= limit * (1 + Noise))
                continue;
            string place = simulation.Road.Layout.Length > 1 ? $" between x = {section.From} and {section.To}" : "";
            string flux = Diagram.HasJamDensity(section) ? "f was taken as 0 there." : "The formula of f was used there too.";
            yield return $"rho > rho_max{place}, up to {Figure(highest, limit)}. {flux}{PointerToCellLaw()}";
        }
    }

    /// <summary>With enough digits to show the excess.</summary>
    private static string Figure(double value, double limit) => Rough(value, value > 1.001 * limit ? 6 : 11);

    /// <summary>The mean of ρ* on each cell, or null if some section has none.</summary>
    private static double[]? SetPointsOnCells(Road road, int cells)
    {
        if (road.Layout.Any(section => !section.HasSetPoint))
            return null;
        double[] levels = new double[cells];
        Rational width = road.Length / cells;
        foreach (RoadSection section in road.Layout)
        {
            Rational start = section.From / width;
            int first = (int)(start.Numerator / start.Denominator);
            levels.AsSpan(first).Fill(section.SetPoint.Approximate());
            levels[first] = (road.VehiclesAtSetPointBetween(width * first, width * (first + 1)) / width).Approximate();
        }

        return levels;
    }

    /// <summary>k D₀ Δt with the hold for Δt, or null if the cell law is not in use.</summary>
    private double? CellLawStep()
    {
        if (simulation is not { Settings: { UsesCellLaw: true, Signs: { } signs }, ClosedLoop.Law: FreeInletLaw law })
            return null;
        RoadSection first = simulation.Road.Layout[0];
        return (law.Gain * signs.Hold).Approximate() * first.Flux.At(first.SetPointBounds).Midpoint;
    }

    private string PointerToCellLaw()
    {
        if (simulation.Settings is not { Signs: not null, Controller: null, ControlsStretches: false })
            return "";
        string remedy = simulation.Scenario.Law is FreeInletLaw ? "--cell-law" : "the free-inlet law with --cell-law";
        return $" Signs that average the law can swing against each other; try {remedy} (spec/cell-law.md).";
    }
}
