using System.Diagnostics;
using System.Globalization;

namespace VslVerified.Cli.Tests;

/// <summary>Other programs, and vsl in a process of its own.</summary>
internal static class Tool
{
    /// <summary>The native command, if the variable VSL_NATIVE names one. The tests then run it in place of the tool.</summary>
    public static string? Native { get; } =
        Environment.GetEnvironmentVariable("VSL_NATIVE") is { Length: > 0 } path ? path : null;

    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "vsl.dll");

    /// <summary>The words that start the vsl that is under test.</summary>
    public static string[] Command { get; } = Native is null ? ["dotnet", Program] : [Native];

    public static Process StartVsl(params string[] args) => Start(Command[0], [.. Command[1..], .. args]);

    public static Process Start(string program, params string[] args) =>
        Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>Python restores the signal first, since a test run in the background inherits it as ignored.</summary>
    public static Process StartInterruptible(params string[] args)
    {
        const string Launch =
            "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); os.execvp(sys.argv[1], sys.argv[1:])";
        return Start("python3", ["-c", Launch, .. Command, .. args]);
    }

    public static void Interrupt(Process process) =>
        Output("sh", "-c", "kill -INT " + process.Id.ToString(CultureInfo.InvariantCulture));

    /// <summary>What a program prints. It must succeed.</summary>
    public static string Output(string program, params string[] args)
    {
        using Process process = Start(program, args);
        Task<string> error = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        Assert.True(process.ExitCode == 0, error.Result);
        return output;
    }
}

/// <summary>A test that is skipped where a program is not installed. tests/run installs them all.</summary>
[AttributeUsage(AttributeTargets.Method)]
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(string program)
    {
        Program = program;
        if (!(Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator).Any(
            folder => File.Exists(Path.Combine(folder, program))))
            Skip = program + " is not on the PATH";
    }

    public string Program { get; }
}
