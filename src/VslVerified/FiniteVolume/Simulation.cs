using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.FiniteVolume;

/// <summary>
/// A finite-volume solution of (1). It knows no closed form and asks a controller for u at every stage, so it is an independent
/// witness for the exact solution. Its numbers carry no error bound.
/// </summary>
public sealed class Simulation
{
    /// <summary>The limit on cells × steps. A step has a cost of its own, so the cells count as at least 100.</summary>
    internal const double MaxWork = 1e11;

    private const int LeastCellsCounted = 100, TrialCells = 256, WorkBetweenReports = 1 << 21;

    private readonly double lengthNumerator, lengthDenominator;

    /// <summary>Checks the settings. No step is taken yet.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public Simulation(Scenario scenario, SimulationSettings? settings = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        (Scenario, Settings) = (scenario, settings ?? new());
        if (Fault(Settings) is { } fault)
            throw new ArgumentException(fault, nameof(settings));
        (lengthNumerator, lengthDenominator) = ((double)scenario.Length.Numerator, (double)scenario.Length.Denominator);
    }

    /// <summary>The road, its initial profile and its law.</summary>
    public Scenario Scenario { get; }

    /// <summary>The grid, the scheme and the controller.</summary>
    public SimulationSettings Settings { get; }

    private int CellsCounted => Math.Max(Settings.Cells, LeastCellsCounted);

    /// <summary>The position of the centre of a cell, counted from 0 at the inlet.</summary>
    public double Centre(int cell) => lengthNumerator * ((2.0 * cell) + 1) / (lengthDenominator * 2 * Settings.Cells);

    /// <summary>The road at one time.</summary>
    /// <inheritdoc cref="Run" path="/exception"/>
    public Snapshot At(Rational time) => Run([time]).Single();

    /// <summary>
    /// The road at each of the times, in increasing order and once each. The run advances as the snapshots are read.
    /// </summary>
    /// <param name="times">Times from 0 on. A step ends exactly on each.</param>
    /// <param name="progress">Told the time reached, every few million cell updates.</param>
    /// <param name="cancellation">Checked as often.</param>
    /// <exception cref="ArgumentException">A time is negative, or the run would take more than 1e11 cells × steps.</exception>
    /// <exception cref="ScenarioException">The flux has more than 32 peaks.</exception>
    /// <exception cref="SimulationException">The run broke down.</exception>
    public IEnumerable<Snapshot> Run(
        IEnumerable<Rational> times, Action<double>? progress = null, CancellationToken cancellation = default)
    {
        Rational[] sorted = [.. times.Distinct().Order()];
        if (sorted is [{ Sign: < 0 } first, ..])
            throw new ArgumentOutOfRangeException(nameof(times), $"t = {first} is before the start.");
        if (sorted is [.., var last] && Refusal(last, sorted.Length) is { } refusal)
            throw new ArgumentException(refusal, nameof(times));
        return Advance(sorted, progress, cancellation);
    }

    /// <summary>Why a run to this time is too long, or null. The first step of a coarse grid gives the estimate.</summary>
    internal string? Refusal(Rational end, long stops)
    {
        int cells = Math.Min(Settings.Cells, TrialCells);
        IController? own = Settings.Controller;
        var trial = new Stepper(Scenario, Settings with
        {
            Cells = cells,
            Controller = own is null ? null : new NoControl(),
            Signs = Settings.Signs is { } signs ? signs with { Count = 1 } : null,
        });
        trial.Prepare();
        double step = Math.Min(trial.FullStep * cells / Settings.Cells, own?.LongestStep ?? double.PositiveInfinity);
        double changes = Settings.Signs is { Hold.Sign: > 0 } held ? (end / held.Hold).Approximate() : 0;
        double steps = (end.Sign > 0 ? end.Approximate() / step : 0) + changes + stops;
        return steps * CellsCounted <= MaxWork ? null
            : $"the run needs about {Rough(steps, 2)} steps, and the limit for {Rough(Settings.Cells, 7)} cells is "
                + $"{Rough(MaxWork / CellsCounted, 2)} (cells × steps ≤ 1e11); use fewer cells or an earlier last time"
                + (changes > steps / 2 ? ", or hold the signs longer" : "");
    }

    private static string? Fault(SimulationSettings settings) => settings switch
    {
        { Cells: < SimulationSettings.MinCells or > SimulationSettings.MaxCells } => "There must be 8 to 1,000,000 cells.",
        { Scheme: not (Scheme.Godunov or Scheme.Muscl) } => "The scheme is unknown.",
        { Ends: { } ends } when !Enum.IsDefined(ends) => "The ends are unknown.",
        { Controller.LongestStep: not > 0 } => "The controller's longest step must be above 0.",
        { Signs: { } signs } when signs.Count < 1 || signs.Count > settings.Cells =>
            "There must be from 1 sign to one for each cell.",
        { Signs.Hold.Sign: < 0 } => "The signs' period must not be negative.",
        { Signs.Step: var step } when step.Sign != 0 && (step < Signs.FinestStep || step > 1) =>
            "The signs' step must be 0, or 1e-9 to 1.",
        _ => null,
    };

    private IEnumerable<Snapshot> Advance(Rational[] times, Action<double>? progress, CancellationToken cancellation)
    {
        var stepper = new Stepper(Scenario, Settings);
        int stepsBetweenReports = WorkBetweenReports / CellsCounted;
        double end = times is [.., var last] ? last.Approximate() : 0;
        foreach (Rational time in times)
        {
            cancellation.ThrowIfCancellationRequested();
            for (double target = time.Approximate(); stepper.Time < target;)
            {
                stepper.Step(target);
                RequireHeadway(stepper, end);
                if (stepper.Steps % stepsBetweenReports != 0)
                    continue;
                progress?.Invoke(stepper.Time);
                cancellation.ThrowIfCancellationRequested();
            }

            yield return stepper.Snapshot(time);
        }
    }

    /// <summary>The estimate cannot foresee a u that grows without bound, which drives the step to zero.</summary>
    private void RequireHeadway(Stepper stepper, double end)
    {
        double allowed = MaxWork / CellsCounted;
        bool moves = stepper.Time + stepper.FullStep > stepper.Time;
        if (moves && stepper.Steps <= 2 * allowed && end - stepper.Time <= 10 * allowed * stepper.FullStep)
            return;
        throw new SimulationException(
            stepper.Time,
            $"waves have become so fast that the time step fell to {Rough(stepper.FullStep, 2)}, too short to finish");
    }
}
