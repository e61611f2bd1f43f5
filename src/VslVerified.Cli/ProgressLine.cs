using System.Diagnostics;
using System.Text;

namespace VslVerified.Cli;

/// <summary>
/// One line on standard error that tells a person what a long command is doing, and for how long it has run. Every command
/// has it, whether or not it says what it is doing. It is wiped before any other text reaches the screen.
/// </summary>
internal sealed class ProgressLine : IDisposable
{
    private const int Columns = 79;
    private const int TickMilliseconds = 250;

    private readonly Lock gate = new();
    private readonly ManualResetEventSlim finished = new();
    private readonly long start = Stopwatch.GetTimestamp();
    private readonly Terminal terminal;
    private readonly string command;
    private readonly Thread ticker;
    private Func<string>? activity = () => "working";
    private int shownLength;
    private bool lineIsTaken;
    private bool textIsFlowing;

    /// <param name="terminal">Its standard error must be a screen.</param>
    /// <param name="command">The command's name.</param>
    public ProgressLine(Terminal terminal, string command)
    {
        this.terminal = terminal;
        this.command = command;
        Shared = terminal with
        {
            Progress = this,
            OpenInput = OpenInput,
            Output = new SharedWriter(this, terminal.Output, terminal.OutputIsScreen),
            Error = new SharedWriter(this, terminal.Error, isScreen: true),
        };
        Draw();

        // A timer would wait for the thread pool, which a long computation keeps busy.
        ticker = new Thread(Tick) { IsBackground = true };
        ticker.Start();
    }

    /// <summary>The terminal that the command must use, so that its text and this line do not mix.</summary>
    public Terminal Shared { get; }

    /// <summary>Says what the command does from now on. The function is called from another thread, at each redrawing.</summary>
    public void Show(Func<string> describe)
    {
        lock (gate)
        {
            activity = describe;
            Draw();
        }
    }

    public void Dispose()
    {
        finished.Set();
        ticker.Join();
        Wipe();
        finished.Dispose();
    }

    /// <summary>
    /// A person may be typing, or another command showing its own line, so wait for the next <see cref="Show"/>.
    /// </summary>
    private Stream OpenInput()
    {
        lock (gate)
        {
            activity = null;
            Wipe();
        }

        return terminal.OpenInput();
    }

    private void Tick()
    {
        while (!finished.Wait(TickMilliseconds))
        {
            lock (gate)
            {
                if (!textIsFlowing)
                    Draw();
                textIsFlowing = false;
            }
        }
    }

    private void Draw()
    {
        TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
        if (elapsed < terminal.Patience || activity is null || lineIsTaken)
            return;
        string line = FormattableString.Invariant($"vsl {command}: {activity()}, {(long)elapsed.TotalSeconds} s");
        line = line[..Math.Min(line.Length, Columns)].PadRight(shownLength);
        shownLength = line.Length;
        Send("\r" + line);
    }

    private void Wipe()
    {
        if (shownLength > 0)
            Send($"\r{new string(' ', shownLength)}\r");
        shownLength = 0;
    }

    private void Send(string text)
    {
        try
        {
            if (terminal.OutputIsScreen)
                terminal.Output.Flush();
            terminal.Error.Write(text);
        }
        catch (IOException)
        {
            // The screen has gone. The command may still be writing a file, and must go on.
            activity = null;
        }
    }

    /// <summary>
    /// Holds the line back while text is written, also while a pager keeps the writer waiting. On a screen it wipes the line.
    /// </summary>
    private sealed class SharedWriter : TextWriter
    {
        private readonly ProgressLine line;
        private readonly TextWriter inner;
        private readonly bool isScreen;

        public SharedWriter(ProgressLine line, TextWriter inner, bool isScreen)
        {
            this.line = line;
            this.inner = inner;
            this.isScreen = isScreen;
            NewLine = inner.NewLine;
        }

        public override Encoding Encoding => inner.Encoding;

        public override void Write(char value) => Write(new ReadOnlySpan<char>(in value));

        public override void Write(string? value) => Write(value.AsSpan());

        public override void Write(char[] buffer, int index, int count) => Write(buffer.AsSpan(index, count));

        public override void Write(ReadOnlySpan<char> buffer)
        {
            lock (line.gate)
            {
                if (isScreen && !buffer.IsEmpty)
                {
                    line.Wipe();
                    line.lineIsTaken = buffer[^1] != '\n';
                    line.textIsFlowing = true;
                }

                inner.Write(buffer);
            }
        }

        public override void Flush()
        {
            lock (line.gate)
                inner.Flush();
        }
    }
}
