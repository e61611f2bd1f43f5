using System.Runtime.InteropServices;
using VslVerified.FiniteVolume;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

/// <summary>Follows a run for the progress line, and turns the first Ctrl-C into a request to stop.</summary>
internal sealed class SimulateWatch : IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration interrupt;
    private double reached;

    public SimulateWatch(Terminal terminal, double end, string timeUnit)
    {
        string goal = $"{DecimalText.Rough(end)} {timeUnit}".TrimEnd();
        terminal.Doing(() => $"t = {DecimalText.Rough(reached, 4)} of {goal} ({(int)(100 * reached / end)}%)");

        // A second Ctrl-C ends the process at once, as it must if the first finds the output blocked.
        interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, signal =>
        {
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        });
    }

    public CancellationToken Cancellation => stop.Token;

    /// <summary>The last snapshot that went by.</summary>
    public Snapshot? Last { get; private set; }

    public void Report(double time) => reached = time;

    public Snapshot See(Snapshot road) => Last = road;

    public void Dispose()
    {
        interrupt.Dispose();
        stop.Dispose();
    }
}
