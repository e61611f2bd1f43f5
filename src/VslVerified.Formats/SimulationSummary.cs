using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Formats;

/// <summary>The mean and the greatest of |difference| over the cells.</summary>
internal readonly record struct Spread(double Mean, double Max)
{
    public static Spread Of(IEnumerable<double> differences)
    {
        (double sum, double max, int count) = (0, 0, 0);
        foreach (double size in differences.Select(Math.Abs))
            (sum, max, count) = (sum + size, Math.Max(max, size), count + 1);
        return new(sum / count, max);
    }

    public override string ToString() => $"mean {Rough(Mean, 4)}, max {Rough(Max, 4)}";
}

/// <summary>What is said about a run beside its rows. The exact solution enters here, and never the solver.</summary>
internal sealed class SimulationSummary(Simulation simulation)
{
    /// <summary>Smaller excesses over a limit are rounding.</summary>
    private const double Noise = 1e-9;

    private readonly Lazy<Solution> ideal = new(() => Solution.Of(simulation.Scenario));

    public static double Throughput(Snapshot road) => road.Balance.Exited / road.Time.Approximate();

    /// <summary>ρ − ρ*.</summary>
    public Spread Deviation(Snapshot road)
    {
        double setPoint = simulation.Scenario.SetPoint.Approximate();
        return Spread.Of(road.Density.Select(density => density - setPoint));
    }

    /// <summary>ρ against the cell averages of the exact solution, whose u varies freely. Null without signs.</summary>
    public Spread? Distance(Snapshot road)
    {
        if (simulation.Settings.Signs is null)
            return null;
        RoadState exact = ideal.Value.At(road.Time);
        Rational width = simulation.Scenario.Length / road.Density.Length;
        return Spread.Of(road.Density.Select((density, i) => density - exact.CellAverage(width * i, width * (i + 1)).Midpoint));
    }

    public IEnumerable<string> Lines(Snapshot road)
    {
        VehicleBalance count = road.Balance;
        yield return FormattableString.Invariant(
            $"simulated to t = {road.Time} in {road.Steps} steps on {road.Density.Length} cells");
        yield return $"vehicle balance: {Rough(count.Initial, 7)} at the start + {Rough(count.Entered, 7)} in"
            + $" - {Rough(count.Exited, 7)} out = {Rough(count.OnRoad, 7)} on the road,"
            + $" with an error of {Rough(count.Error, 2)}";
        if (simulation.Settings.EndsInUse != RoadEnds.Queued && simulation.Settings.Signs is null)
            yield break;
        if (Distance(road) is { } distance)
            yield return $"distance from the ideal solution, |rho - ideal|: {distance}";
        yield return $"remaining deviation, |rho - rho_star|: {Deviation(road)}";
        if (road.Steps > 0)
            yield return $"throughput, the mean flow at the outlet: {Rough(Throughput(road))}";
        yield return $"total time spent, on the road and in the queue: {Rough(road.TimeSpent)}";
        yield return $"queue before the inlet: {Rough(road.Queue)}";
    }

    public IEnumerable<string> Warnings(Snapshot road)
    {
        bool capped = simulation.Settings.Caps;
        if (road.HighestRequest > 1 + Noise)
        {
            yield return $"the law asked for u > 1, up to {Figure(road.HighestRequest, 1)}. "
                + (capped ? "It was capped at 1." : "It was applied as it is, though no speed limit can do that; --cap caps it.");
        }

        if (road.LowestRequest <= 0)
        {
            yield return $"the law asked for u <= 0, down to {Rough(road.LowestRequest)}. "
                + (capped ? "It was capped at 0." : "It was applied as it is, which drives traffic backwards; --cap caps it.");
        }

        double limit = simulation.Scenario.MaxDensity.Approximate();
        if (road.HighestDensity > limit * (1 + Noise))
            yield return $"rho > rho_max, up to {Figure(road.HighestDensity, limit)}. The formula of f was used there too.";
    }

    /// <summary>With enough digits to show the excess.</summary>
    private static string Figure(double value, double limit) => Rough(value, value > 1.001 * limit ? 6 : 11);
}
