using System.Diagnostics;
using System.Globalization;

namespace VslVerified.Cli.Tests;

/// <summary>Other programs, and vsl in a process of its own.</summary>
internal static class Tool
{
    public static string Program { get; } = Path.Combine(AppContext.BaseDirectory, "vsl.dll");

    public static Process Start(string program, params string[] args) =>
        Process.Start(new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true })!;

    /// <summary>Python restores the signal first, since a test run in the background inherits it as ignored.</summary>
    public static Process StartInterruptible(params string[] args)
    {
        const string Launch =
            "import os, signal, sys; signal.signal(signal.SIGINT, signal.SIG_DFL); os.execvp('dotnet', sys.argv[1:])";
        return Start("python3", ["-c", Launch, "dotnet", Program, .. args]);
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
