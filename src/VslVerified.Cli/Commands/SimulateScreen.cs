using VslVerified.FiniteVolume;
using VslVerified.Formats;
using VslVerified.Formulas;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Cli.Commands;

/// <summary>What a simulation says beside its rows, or in their place. On a terminal it fits 80 columns and has units.</summary>
internal sealed class SimulateScreen(Terminal terminal, IReadOnlyDictionary<string, string> units)
{
    private const int ColumnWidth = 13;

    public string TimeUnit => UnitOf("t");

    /// <summary>One line for each time, written as the run reaches it, and then the totals.</summary>
    public void Summarise(Simulation simulation, SimulationSummary summary, IEnumerable<Snapshot> snapshots)
    {
        string scheme = SimulationOutput.Name(simulation.Settings.Scheme);
        Print($"Simulated {ControlInWords(simulation.Settings)} by the {scheme} scheme, with no error bound.");
        terminal.Output.WriteLine();
        PrintRow("t", "least rho", "greatest rho", "least u", "greatest u", "vehicles");
        if (TimeUnit.Length > 0 || UnitOf("rho").Length > 0)
            PrintRow(TimeUnit, UnitOf("rho"), UnitOf("rho"));
        Snapshot? last = null;
        foreach (Snapshot road in snapshots)
        {
            double[] figures =
            [
                road.Time.Approximate(), road.Density.Min(), road.Density.Max(), road.Control.Min(), road.Control.Max(),
                road.Balance.OnRoad,
            ];
            PrintRow([.. figures.Select(figure => Rough(figure))]);
            last = road;
        }

        terminal.Output.WriteLine();
        foreach (string line in summary.Lines(last!, TimeUnit))
            Print(line);
        Print("For rho and u in every cell, add --csv, --json or -o FILE.");
        terminal.Output.Flush();
    }

    /// <summary>The totals, on standard error.</summary>
    public void NoteTotals(SimulationSummary summary, Snapshot road)
    {
        foreach (string line in summary.Lines(road, terminal.ErrorIsScreen ? TimeUnit : ""))
            Note(line);
    }

    public void Warn(SimulationSummary summary, Snapshot? road)
    {
        foreach (string warning in road is null ? [] : summary.Warnings(road))
            Note("warning: " + warning);
    }

    /// <summary>A message on standard error. It stays one line unless a person is watching.</summary>
    public void Note(string message)
    {
        if (terminal.ErrorIsScreen)
            new ScreenText(terminal.Error, units).Paragraph(message);
        else
            terminal.Error.WriteLine(message);
    }

    private static string ControlInWords(SimulationSettings settings) => settings switch
    {
        { Controller: NoControl } => "without control",
        { UsesCellLaw: true } => "under the cell law",
        { SignController: not null } => "under your controller",
        { Signs: not null } => "with signs",
        _ => "under the law",
    };

    private string UnitOf(string quantity) => Spelling.Printable(units.GetValueOrDefault(quantity, ""), ColumnWidth - 4);

    private void Print(string text) => new ScreenText(terminal.Output, units).Paragraph(text);

    private void PrintRow(params string[] cells)
    {
        terminal.Output.WriteLine(string.Concat(cells.Select(cell => cell.PadLeft(ColumnWidth))).TrimEnd());
        terminal.Output.Flush();
    }
}
