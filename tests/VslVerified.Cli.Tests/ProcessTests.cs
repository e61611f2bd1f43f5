using System.Diagnostics;

namespace VslVerified.Cli.Tests;

/// <summary>How vsl behaves in a process of its own: on other processors, in other locales, and when its output fails.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly string[] LongRun = ["solve", "paper-free-inlet", "--t", "0:40:10000", "--x", "0:1:1000"];

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    [InlineData("DOTNET_PROCESSOR_COUNT=1")]
    [InlineData("DOTNET_PROCESSOR_COUNT=7")]
    [InlineData("LC_ALL=de_DE.UTF-8")]
    public void Guaranteed_results_have_the_same_bits_everywhere(string setting)
    {
        string[][] runs =
        [
            ["solve", "two-jams", "--t", "0:1:21", "--x", "0:6:31", "--tol", "1e-12"],
            ["solve", "paper-fixed-inlet", "--t", "0:40:81", "--x", "0:1:41"],
            ["check", "paper-fixed-inlet", "--json"],
        ];
        Assert.All(runs, run => Assert.Equal(Vsl.Run(run).Output, Tool.Output("env", [setting, .. Tool.Command, .. run])));
    }

    [Fact]
    public void A_closed_pipe_ends_the_run_in_silence()
    {
        using Process run = Tool.StartVsl(LongRun);
        Assert.StartsWith("t,x,rho", run.StandardOutput.ReadLine(), StringComparison.Ordinal);
        run.StandardOutput.Close();
        run.WaitForExit();
        Assert.Equal((141, ""), (run.ExitCode, run.StandardError.ReadToEnd()));
    }

    /// <summary>Loading it would slow the start of every run.</summary>
    [Fact]
    public void Solving_does_not_load_MathNet()
    {
        using Process run = Tool.Start("dotnet", [Tool.Program, .. LongRun]);
        run.StandardOutput.ReadLine();
        string mapped = File.ReadAllText($"/proc/{run.Id}/maps");
        run.StandardOutput.Close();
        run.WaitForExit();
        Assert.Contains("VslVerified.dll", mapped, StringComparison.Ordinal);
        Assert.DoesNotContain("MathNet", mapped, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("exec \"$@\" solve i880 > /dev/full")]
    [InlineData("exec \"$@\" solve i880 -o /dev/full")]
    public void A_full_disk_is_an_error_of_one_line(string script)
    {
        using Process run = Tool.Start("sh", ["-c", script, "sh", .. Tool.Command]);
        Assert.Matches(@"\Aerror: .*No space left on device.*\n\z", run.StandardError.ReadToEnd());
        run.WaitForExit();
        Assert.Equal(2, run.ExitCode);
    }

    [FactWith("python3")]
    public void Ctrl_C_keeps_the_old_file_and_leaves_no_draft()
    {
        File.WriteAllText(scratch.PathOf("out.csv"), "old");
        using Process run = Tool.StartInterruptible([.. LongRun, "-o", scratch.PathOf("out.csv")]);
        while (Directory.GetFiles(scratch.Folder).Length < 2)
            Assert.False(run.WaitForExit(10));
        Tool.Interrupt(run);
        run.WaitForExit();
        Assert.Equal((130, ""), (run.ExitCode, run.StandardError.ReadToEnd()));
        Assert.Equal("old", File.ReadAllText(Assert.Single(Directory.GetFiles(scratch.Folder))));
    }
}
