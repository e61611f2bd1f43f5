using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>Runs and errors that the solver's tests share.</summary>
internal static class Measure
{
    public static Snapshot Run(Scenario scenario, Scheme scheme, int cells, Rational time) =>
        new Simulation(scenario, new() { Scheme = scheme, Cells = cells }).At(time);

    /// <summary>Each cell's distance from the oracle's average, as a share of ρmax.</summary>
    public static double[] Errors(Solution exact, Snapshot road)
    {
        RoadState at = exact.At(road.Time);
        Rational width = exact.Scenario.Length / road.Density.Length;
        double scale = exact.Scenario.Road.LargestMaxDensity.Approximate();
        return [.. road.Density.Select((rho, i) => Math.Abs(rho - at.CellAverage(width * i, width * (i + 1)).Midpoint) / scale)];
    }

    /// <summary>The order at which the mean error falls, from these cells to four times as many.</summary>
    public static double Order(Solution exact, Scheme scheme, int cells, Rational time)
    {
        Snapshot coarse = Run(exact.Scenario, scheme, cells, time);
        Snapshot fine = Run(exact.Scenario, scheme, 4 * cells, time);
        Conserves(fine);
        return Math.Log(Errors(exact, coarse).Average() / Errors(exact, fine).Average(), 4);
    }

    public static void Conserves(Snapshot road)
    {
        VehicleBalance count = road.Balance;
        double scale = count.Initial + Math.Abs(count.Entered) + Math.Abs(count.Exited);
        Assert.InRange(Math.Abs(count.Error), 0, 1e-12 * scale);
    }
}

internal delegate void ControlRule(double time, ReadOnlySpan<double> density, Span<double> control);

internal sealed record Controller(ControlRule Rule, ControlSites Sites = ControlSites.Cells) : IController
{
    public double LongestStep { get; init; } = double.PositiveInfinity;

    public void Control(double time, ReadOnlySpan<double> density, Span<double> control) => Rule(time, density, control);
}
