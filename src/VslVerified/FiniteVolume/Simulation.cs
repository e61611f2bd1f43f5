using VslVerified.FiniteVolume.Transport;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.FiniteVolume;

/// <summary>
/// A finite-volume solution of (1). It knows no closed form and asks a controller for u at every stage, so it is an independent
/// check of the exact solution. Its numbers carry no error bound.
/// </summary>
public sealed class Simulation
{
    private const int TrialCells = 256;
    private const int WorkBetweenReports = 1 << 21;

    private readonly double lengthNumerator;
    private readonly double lengthDenominator;
    private readonly Grid grid;

#pragma warning disable RS0026 // The first parameter tells the two constructors apart.

    /// <summary>A run under the scenario's law, unless the settings name a controller. No step is taken yet.</summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public Simulation(Scenario scenario, SimulationSettings? settings = null)
        : this((scenario ?? throw new ArgumentNullException(nameof(scenario))).Road, scenario, settings ?? new())
    {
    }

    /// <summary>
    /// A run without control, unless the settings name a controller. The road may be empty or stand still, and it needs a set
    /// point only for <see cref="RoadEnds.Queued"/>. No step is taken yet.
    /// </summary>
    /// <exception cref="ArgumentException">A setting is out of its range.</exception>
    public Simulation(Road road, SimulationSettings? settings = null)
        : this(road, null, WithController(settings ?? new()))
    {
    }

#pragma warning restore RS0026

    private Simulation(Road road, Scenario? scenario, SimulationSettings settings)
    {
        ArgumentNullException.ThrowIfNull(road);
        if ((Fault(settings) ?? FaultOfStretches(settings, scenario)) is { } fault)
            throw new ArgumentException(fault, nameof(settings));
        if (settings.EndsInUse == RoadEnds.Queued && !CanQueue(road))
            throw new ArgumentException("Queued ends need a set point. Add one, or choose other ends.", nameof(settings));
        Road = road;
        ClosedLoop = scenario;
        Settings = settings;
        lengthNumerator = (double)road.Length.Numerator;
        lengthDenominator = (double)road.Length.Denominator;
        grid = new Grid(road, settings.Cells);
    }

    /// <summary>The road and its initial profile.</summary>
    public Road Road { get; }

    /// <summary>The road, its initial profile and its law.</summary>
    /// <exception cref="InvalidOperationException">The simulation was made from a road alone.</exception>
    public Scenario Scenario => ClosedLoop ?? throw new InvalidOperationException("This simulation has a road, but no law.");

    /// <summary>The grid, the scheme and the controller.</summary>
    public SimulationSettings Settings { get; }

    /// <summary>The scenario, or null if the simulation was made from a road alone.</summary>
    internal Scenario? ClosedLoop { get; }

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
    /// <exception cref="ScenarioException">The flux has more than 1000 peaks.</exception>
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

    /// <summary>Whether both ends have the set point that <see cref="RoadEnds.Queued"/> needs.</summary>
    internal static bool CanQueue(Road road) => road.Layout[0].HasSetPoint && road.Layout[^1].HasSetPoint;

    /// <summary>Why a run to this time is too long, or null.</summary>
    internal string? Refusal(Rational end, long stops)
    {
        double changes = Settings.Signs is { Hold.Sign: > 0 } held ? (end / held.Hold).Approximate() : 0;
        double step = FirstStep();
        double steps = (end.Sign > 0 ? end.Approximate() / step : 0) + changes + stops;
        double work = Workload.OfAStep(grid);
        if (steps * work <= Workload.Limit)
            return null;

        string rule = "cells × steps ≤ 1e11";
        if (work > 2 * Math.Max(Settings.Cells, 100))
            rule += $", and a long flux or many sections make these count as {Rough(work, 2)} cells";
        string remedy = "use fewer cells or an earlier last time";
        if (changes > steps / 2)
            remedy += ", or hold the signs longer";
        else if (grid.Sections.FirstOrDefault(section => section.Scale < 0.1) is { } narrow)
            remedy = $"lengthen sections[{Rough(narrow.Section.Index)}], which is far shorter than a cell, or stop earlier";
        string limit = $"the limit for {Rough(Settings.Cells, 7)} cells is {Rough(Workload.Limit / work, 2)} ({rule})";
        return $"the run needs about {Rough(steps, 2)} steps, and {limit}; {remedy}";
    }

    private static SimulationSettings WithController(SimulationSettings settings) =>
        settings.ControlsStretches ? settings : settings with { Controller = settings.Controller ?? new NoControl() };

    private static string? FaultOfStretches(SimulationSettings settings, Scenario? scenario) => settings switch
    {
        { ControlsStretches: false } => null,
        { Controller: not null } or { UsesCellLaw: true, SignController: not null } => "Choose one controller.",
        { Signs: null } or { EndsInUse: not RoadEnds.Queued } => "This controller needs signs and queued ends.",
        { UsesCellLaw: true } when scenario?.Law is not FreeInletLaw => "The cell law needs a scenario with the free-inlet law.",
        { UsesCellLaw: false, Signs.Hold.Sign: 0 } => "A sign controller needs a hold above 0.",
        _ => null,
    };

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

    /// <summary>The estimate cannot foresee a u that grows without bound, which drives the step to zero.</summary>
    private static void RequireHeadway(Stepper stepper, double end, double allowedSteps)
    {
        bool moves = stepper.Time + stepper.FullStep > stepper.Time;
        bool canFinish = end - stepper.Time <= 10 * allowedSteps * stepper.FullStep;
        if (moves && canFinish && stepper.Steps <= 2 * allowedSteps)
            return;
        throw new SimulationException(
            stepper.Time,
            $"waves have become so fast that the time step fell to {Rough(stepper.FullStep, 2)}, too short to finish");
    }

    /// <summary>
    /// The first time step, from a trial. On a uniform road it scales with the cells, so a coarse grid will do.
    /// </summary>
    private double FirstStep()
    {
        int cells = Road.Layout.Length == 1 ? Math.Min(Settings.Cells, TrialCells) : Settings.Cells;
        IController? own = Settings.Controller;
        var trial = new Stepper(Road, ClosedLoop, Settings with
        {
            Cells = cells,
            Controller = own is not null || Settings.ControlsStretches ? new NoControl() : null,
            UsesCellLaw = false,
            SignController = null,
            Signs = Settings.Signs is { } signs ? signs with { Count = 1 } : null,
        });
        trial.Prepare();
        return Math.Min(trial.FullStep * cells / Settings.Cells, own?.LongestStep ?? double.PositiveInfinity);
    }

    private IEnumerable<Snapshot> Advance(Rational[] times, Action<double>? progress, CancellationToken cancellation)
    {
        var stepper = new Stepper(Road, ClosedLoop, Settings);
        double work = Workload.OfAStep(grid);
        long stepsBetweenReports = Math.Max(1, (long)(WorkBetweenReports / work));
        double end = times is [.., var last] ? last.Approximate() : 0;
        foreach (Rational time in times)
        {
            cancellation.ThrowIfCancellationRequested();
            double target = time.Approximate();
            while (stepper.Time < target)
            {
                stepper.Step(target);
                RequireHeadway(stepper, end, Workload.Limit / work);
                if (stepper.Steps % stepsBetweenReports != 0)
                    continue;
                progress?.Invoke(stepper.Time);
                cancellation.ThrowIfCancellationRequested();
            }

            yield return stepper.Snapshot(time);
        }
    }
}
