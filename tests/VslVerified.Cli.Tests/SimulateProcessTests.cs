using System.Diagnostics;
using System.Globalization;
using static VslVerified.Cli.Tests.Tool;

namespace VslVerified.Cli.Tests;

/// <summary>What needs a process of its own: other instruction sets, signals and the C peer.</summary>
public class SimulateProcessTests
{
    internal const string EveryFunction = """
        {"format": 1, "flux": "tanh(2*rho)*exp(-rho^1.867)*(2 + sin(9*rho)*cos(rho))*sqrt(log(4/rho))", "rho_max": 1.6,
         "length": 1, "rho_star": 0.7, "horizon": 0.1, "controller": {"law": "free-inlet", "k": 0.3},
         "initial": "1 + 0.5*sin(9*x)"}
        """;

    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic=0")]
    [InlineData("DOTNET_MaxVectorTBitWidth=512")]
    public void The_bits_do_not_depend_on_the_vector_width(string setting)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch.PathOf("functions.json"), EveryFunction);
        string[][] runs =
        [
            ["paper-fixed-inlet", "--cells", "1027", "--t", "0.1"],
            ["i880", "--cells", "515", "--t", "0.002", "--scheme", "godunov"],
            [scratch.PathOf("functions.json"), "--cells", "101", "--signs", "3"],
        ];
        Assert.All(runs, run =>
            Assert.Equal(Vsl.Run(["simulate", .. run]).Output, Output("env", [setting, .. Command, "simulate", .. run])));
    }

    [FactWith("gcc")]
    public void The_speed_peer_runs_the_same_schemes()
    {
        using var scratch = new Scratch();
        string peer = scratch.PathOf("peer"), source = Repository.PathOf("tests/benchmarks/peers/finite_volume.c");
        Output("gcc", ["-O3", "-march=native", "-ffast-math", source, "-o", peer, "-lm"]);
        foreach ((string law, string scheme)
            in "free-inlet fixed-inlet".Split().SelectMany(law => new[] { (law, "godunov"), (law, "muscl") }))
        {
            string[] theirs = Output(peer, [law, scheme, "301", "5", "--profile"]).Split('\n')[1..^1];
            var ours =
                Repository.Rows(Vsl.Run("simulate", "paper-" + law, "--scheme", scheme, "--cells", "301", "--t", "5").Output);
            Assert.Equal(301, theirs.Length);
            Assert.All(theirs.Zip(ours), pair => Assert.Equal(Number(pair.First), Number(pair.Second["rho"]), 1e-10));
        }
    }

    [FactWith("python3")]
    public void Ctrl_C_ends_a_long_run_after_a_whole_snapshot()
    {
        using Process run = StartInterruptible("simulate", "paper-free-inlet", "--t", "0,20000");
        Assert.Equal("t,x,rho,u", run.StandardOutput.ReadLine());
        Interrupt(run);
        Assert.Matches(@"\A(0,[^,\n]+,[^,\n]+,[^,\n]+\n){400}\z", run.StandardOutput.ReadToEnd());
        run.WaitForExit();
        Assert.Equal((130, "interrupted\n"), (run.ExitCode, run.StandardError.ReadToEnd()));
    }

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
}
