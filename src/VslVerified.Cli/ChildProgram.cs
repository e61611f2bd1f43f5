using System.ComponentModel;
using System.Diagnostics;
using System.Runtime.InteropServices;
using VslVerified.Formulas;

namespace VslVerified.Cli;

/// <summary>One run of a program. The exit code is null when it had to be stopped.</summary>
internal sealed record ChildRun(int? ExitCode, bool Flooded, byte[] Output, string Log, double Seconds);

/// <summary>
/// Runs a user's program, with no shell. Whatever it starts is killed when it ends, when its time is up, and when vsl is
/// interrupted. Where the system has setsid, each run is a process group, which also reaches what has lost its parent.
/// </summary>
internal sealed class ChildProgram : IDisposable
{
    public const int MaxOutputBytes = 32 << 20;

    private const int MaxLogBytes = 1500;
    private const int KillSignal = 9;

    public static readonly TimeSpan Grace = TimeSpan.FromSeconds(5);

    private readonly string[] command;
    private readonly string name;
    private readonly bool isGroup;
    private readonly HashSet<Process> running = [];
    private readonly PosixSignalRegistration[] signals;

    public ChildProgram(string[] words)
    {
        name = Spelling.Printable(words[0], 200);
        string program = Find(words[0]) ?? throw new UsageException($"cannot run '{name}'; {RemedyForAbsent(words[0])}");
        if (Shebang.Problem(program) is { } problem)
            throw new UsageException($"cannot run '{name}': {problem}");
        string? setsid = OperatingSystem.IsLinux() ? Find("setsid") : null;
        isGroup = setsid is not null;
        command = setsid is null ? [program, .. words[1..]] : [setsid, program, .. words[1..]];
        PosixSignal[] endings = [PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT];
        signals = [.. endings.Select(signal => PosixSignalRegistration.Create(signal, _ => StopAll()))];
    }

    /// <summary>Whether the runs have been stopped, by a signal or by <see cref="StopAll"/>.</summary>
    public bool IsStopping { get; private set; }

    public ChildRun Run(string input, TimeSpan limit)
    {
        var clock = Stopwatch.StartNew();
        using Process child = Start();
        using var output = new MemoryStream();
        byte[] log = [];
        bool flooded = false;
        Task[] pipes =
        [
            Background(() =>
            {
                using Stream pipe = child.StandardInput.BaseStream;
                pipe.Write(Terminal.Utf8.GetBytes(input));
            }),
            Background(() => Drain(child.StandardError, block => log = Tail([.. log, .. block]))),
            Background(() => Drain(child.StandardOutput, block =>
            {
                flooded |= output.Length + block.Count > MaxOutputBytes;
                if (flooded)
                    Kill(child);
                else
                    output.Write(block);
            })),
        ];
        bool ended = child.WaitForExit(limit);
        Kill(child);
        child.WaitForExit(Grace);
        bool drained = Task.WaitAll(pipes, Grace);
        Forget(child);
        int? code = ended && drained && !flooded ? child.ExitCode : null;
        string text = Terminal.Utf8.GetString(log).Trim();
        return new ChildRun(code, flooded, code is null ? [] : output.ToArray(), text, clock.Elapsed.TotalSeconds);
    }

    /// <summary>As much of a log as a message shows.</summary>
    public static byte[] Tail(byte[] bytes) => bytes[Math.Max(0, bytes.Length - MaxLogBytes)..];

    public void Dispose()
    {
        StopAll();
        foreach (PosixSignalRegistration signal in signals)
            signal.Dispose();
    }

    private static string RemedyForAbsent(string program)
    {
        if (program.Contains(' ', StringComparison.Ordinal))
            return "no shell is used, so give each word on its own";
        string file = Spelling.Printable(Path.GetFileName(program), 200);
        return File.Exists(program)
            ? $"name its interpreter first, or make it executable and give its path, as in ./{file}"
            : "check the name and the PATH";
    }

    /// <summary>Looks where a shell would. The runtime would also try the current folder and vsl's own.</summary>
    private static string? Find(string program)
    {
        string[] folders = program.AsSpan().ContainsAny('/', Path.DirectorySeparatorChar)
            ? [""]
            : (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries);
        string[] suffixes = OperatingSystem.IsWindows() ? [".exe", ".com", ""] : [""];
        const UnixFileMode Runnable = UnixFileMode.UserExecute | UnixFileMode.GroupExecute | UnixFileMode.OtherExecute;
        return folders.SelectMany(folder => suffixes.Select(suffix => Path.Combine(folder, program + suffix)))
            .Where(path => File.Exists(path) && (OperatingSystem.IsWindows() || (File.GetUnixFileMode(path) & Runnable) != 0))
            .Select(Path.GetFullPath)
            .FirstOrDefault();
    }

    /// <summary>A program need not read its input, so a broken pipe is no fault.</summary>
    public static Task Background(Action work) => Task.Factory.StartNew(
        () =>
        {
            try
            {
                work();
            }
            catch (Exception error) when (error is IOException or ObjectDisposedException)
            {
            }
        },
        TaskCreationOptions.LongRunning);

    public static void Drain(StreamReader reader, Action<ArraySegment<byte>> take)
    {
        using Stream pipe = reader.BaseStream;
        byte[] block = new byte[1 << 16];
        while (pipe.Read(block) is > 0 and int count)
            take(new ArraySegment<byte>(block, 0, count));
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);

    public Process Start()
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        try
        {
            lock (running)
            {
                if (!IsStopping && Process.Start(start) is { } child && running.Add(child))
                    return child;
            }
        }
        catch (Win32Exception error)
        {
            throw new UsageException($"cannot run '{name}': {Marshal.GetPInvokeErrorMessage(error.NativeErrorCode)}");
        }

        throw Interrupted();
    }

    private void Forget(Process child)
    {
        lock (running)
        {
            if (running.Remove(child) && !IsStopping)
                return;
        }

        throw Interrupted();
    }

    /// <summary>The signal is about to end this process. Until it does, no result may be made of the killed runs.</summary>
    private static UsageException Interrupted()
    {
        Thread.Sleep(Grace);
        return new UsageException("interrupted");
    }

    public void StopAll()
    {
        lock (running)
        {
            IsStopping = true;
            foreach (Process child in running)
                Kill(child);
        }
    }

    private void Kill(Process child)
    {
        try
        {
            if (!child.HasExited)
                child.Kill(entireProcessTree: true);
        }
        catch (Exception error) when (error is InvalidOperationException or Win32Exception or AggregateException)
        {
            // It has ended meanwhile, or a part of it belongs to another user.
        }

        if (isGroup)
            _ = Signal(-child.Id, KillSignal);
    }
}
