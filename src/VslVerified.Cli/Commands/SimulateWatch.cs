using System.Diagnostics;
using System.Runtime.InteropServices;
using VslVerified.FiniteVolume;
using VslVerified.Intervals;

namespace VslVerified.Cli.Commands;

/// <summary>Shows a long run's progress on a terminal, and turns the first Ctrl-C into a request to stop.</summary>
internal sealed class SimulateWatch : IDisposable
{
    private readonly Terminal terminal;
    private readonly double end;
    private readonly TimeSpan pause;
    private readonly CancellationTokenSource stop = new();
    private readonly PosixSignalRegistration interrupt;
    private readonly Stopwatch sinceShown = Stopwatch.StartNew();
    private int shown;

    /// <summary>Nothing is shown until the pause has passed, so a short run stays quiet.</summary>
    public SimulateWatch(Terminal terminal, double end, TimeSpan pause)
    {
        (this.terminal, this.end, this.pause) = (terminal, end, pause);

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

    public void Report(double time)
    {
        if (!terminal.ErrorIsScreen || sinceShown.Elapsed < pause)
            return;
        string line = $"t = {DecimalText.Rough(time, 4)} of {DecimalText.Rough(end)} ({(int)(100 * time / end)}%)";
        terminal.Error.Write("\r" + line.PadRight(shown));
        shown = Math.Max(shown, line.Length);
        sinceShown.Restart();
    }

    /// <summary>Makes room for the snapshot's rows, which may go to the same screen.</summary>
    public Snapshot See(Snapshot road)
    {
        Clear();
        return Last = road;
    }

    public void Clear()
    {
        if (shown > 0)
            terminal.Error.Write($"\r{new string(' ', shown)}\r");
        shown = 0;
    }

    public void Dispose()
    {
        Clear();
        interrupt.Dispose();
        stop.Dispose();
    }
}
