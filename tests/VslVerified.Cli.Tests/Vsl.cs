using System.Diagnostics;
using System.Text;

namespace VslVerified.Cli.Tests;

/// <summary>One run of the command: of the native one if that is under test, and else in this process.</summary>
internal sealed record Vsl(int Code, string Output, string Error)
{
    /// <summary>Runs a command with a terminal as its output, and passes on what it writes there.</summary>
    private const string OnScreen = """
        import contextlib, os, pty, subprocess, sys, tty
        screen, terminal = pty.openpty()
        tty.setraw(terminal)
        command = subprocess.Popen(sys.argv[1:], stdout=terminal, env={**os.environ, "TERM": "dumb"})
        os.close(terminal)
        with contextlib.suppress(OSError):
            while shown := os.read(screen, 1 << 16):
                sys.stdout.buffer.write(shown)
        sys.exit(command.wait())
        """;

    public static Vsl Run(params string[] args) => Run(args, "");

    public static Vsl Run(string[] args, string input, bool screen = false)
    {
        if (Tool.Native is not { } native)
            return InProcess(args, input, screen);
        return screen ? OfProcess(["python3", "-c", OnScreen, native, .. args], input) : OfProcess([native, .. args], input);
    }

    public static Vsl OfProcess(string[] command, string input = "")
    {
        using Process process = Process.Start(new ProcessStartInfo(command[0], command[1..])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
        Task<string> error = OnOwnThread(process.StandardError.ReadToEnd);
        Task<string> output = OnOwnThread(process.StandardOutput.ReadToEnd);
        Feed(process.StandardInput.BaseStream, input);
        process.WaitForExit();
        return new Vsl(process.ExitCode, output.Result, error.Result);
    }

    public static Vsl InProcess(string[] args, string input = "", bool screen = false)
    {
        using StringWriter output = new() { NewLine = "\n" }, error = new() { NewLine = "\n" };
        ExitCode code = App.Run(args, new Terminal(() => new MemoryStream(Encoding.UTF8.GetBytes(input)), output, error, screen));
        return new Vsl((int)code, output.ToString(), error.ToString());
    }

    /// <summary>Bad input gives exit code 2, a message and no result.</summary>
    public void IsRefused(string message)
    {
        Assert.Equal((2, ""), (Code, Output));
        Assert.Contains(message, Error, StringComparison.Ordinal);
    }

    private static Task<string> OnOwnThread(Func<string> read) =>
        Task.Factory.StartNew(read, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);

    private static void Feed(Stream pipe, string input)
    {
        try
        {
            using (pipe)
                pipe.Write(Encoding.UTF8.GetBytes(input));
        }
        catch (IOException)
        {
            // The command has ended without reading all its input.
        }
    }
}

/// <summary>A folder that lasts for one test.</summary>
internal sealed class Scratch : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("vsl-test-").FullName;

    public string PathOf(string name) => Path.Combine(Folder, name);

    public void Dispose() => Directory.Delete(Folder, recursive: true);
}
