using VslVerified.FiniteVolume;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>A finite-volume run that stops when its work is spent. Work is counted, and never timed.</summary>
internal sealed class BudgetedRun
{
    /// <summary>A run reports its progress about every two million cell updates.</summary>
    private const int MostReports = 8;

    /// <summary>Before its first step a run searches f for peaks, which takes seconds for a formula that costs more.</summary>
    private const long MostFluxCost = 2000;

    private readonly Simulation simulation;

    /// <param name="scenario">The road and its law.</param>
    /// <param name="settings">The grid and the controller.</param>
    /// <param name="times">At least one time, in increasing order.</param>
    public BudgetedRun(Scenario scenario, SimulationSettings settings, Rational[] times)
    {
        simulation = new Simulation(scenario, settings);
        if (scenario.Layout.Max(section => section.Flux.Cost) > MostFluxCost)
        {
            Trouble = "The formula of the flux is too long to simulate for a report; use vsl simulate.";
            return;
        }

        try
        {
            Run(times);
        }
        catch (Exception error) when (error is OperationCanceledException or ArgumentException { ParamName: nameof(times) })
        {
            // The solver refuses a run that is far too long, and the budget cancels one that proves so.
            Trouble = $"A run with {Cells} cells to {Labels.At(times[^1])} takes too many steps for a report.";
        }
        catch (Exception error) when (error is SimulationException or ScenarioException)
        {
            Trouble = $"The run with {Cells} cells failed ({error.Message}).";
        }
    }

    public int Cells => simulation.Settings.Cells;

    /// <summary>The road at each time that was reached.</summary>
    public List<Snapshot> Snapshots { get; } = [];

    /// <summary>Why the run stopped early, or null if it reached the last time.</summary>
    public string? Trouble { get; }

    public double Centre(int cell) => simulation.Centre(cell);

    /// <summary>The cell averages, each at the centre of its cell.</summary>
    public (double X, double Y)[] Points(Snapshot snapshot) => [.. snapshot.Density.Select((mean, cell) => (Centre(cell), mean))];

    private void Run(Rational[] times)
    {
        using var budget = new CancellationTokenSource();
        int reports = 0;
        foreach (Snapshot snapshot in simulation.Run(times, _ => Spend(), budget.Token))
            Snapshots.Add(snapshot);

        void Spend()
        {
            if (++reports == MostReports)
                budget.Cancel();
        }
    }
}
