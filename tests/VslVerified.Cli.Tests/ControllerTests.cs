using System.Text.Json;

namespace VslVerified.Cli.Tests;

/// <summary>vsl simulate with the cell law, and with a program as the controller.</summary>
public class ControllerTests
{
    private static readonly string[] Short =
        ["simulate", "i880", "--signs", "2", "--hold", "0.005", "--t", "0.01", "--cells", "8"];

    [Fact]
    public void Signs_that_pass_rho_max_point_to_the_cell_law_which_does_not()
    {
        string[] signs = ["simulate", "i880", "--signs", "8", "--hold", "0.005", "--t", "0.5"];
        Assert.Matches("warning: rho > rho_max.*try --cell-law", Vsl.Run(signs).Error);
        Vsl cells = Vsl.Run([.. signs, "--cell-law"]);
        Assert.Equal(0, cells.Code);
        Assert.DoesNotContain("warning", cells.Error, StringComparison.Ordinal);
    }

    /// <summary>0.002 · 103 · 100 · exp(−0.6) · 0.1 = 1.13.</summary>
    [Fact]
    public void A_hold_beyond_the_proved_step_gets_a_warning() => Assert.Contains(
        "k * arrivals * hold is 1.13,",
        Vsl.Run("simulate", "i880", "--cell-law", "--signs", "4", "--hold", "0.1", "--t", "0").Error,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("i880 --cell-law", "add --signs N")]
    [InlineData("i880 --cell-law --no-control", "exclude each other")]
    [InlineData("i880 --cell-law --signs 4 --ends held", "leave out --ends")]
    [InlineData("paper-fixed-inlet --cell-law --signs 4", "needs the free-inlet law")]
    [InlineData("i880 --cell-law --signs 4 --hold 1 -- cat", "exclude each other")]
    [InlineData("i880 --signs 4 -- cat", "add --hold T")]
    [InlineData("i880 --signs 4 --hold 1 cat", "unexpected 'cat'")]
    [InlineData("i880 --cel-law", "--cell-law")]
    [InlineData("i880 --timeout 3", "name the program after --")]
    [InlineData("--signs 4 --hold 1 -- python3 pi.py", "name the scenario before --")]
    [InlineData("i880 --signs 4 --hold 1 -- no-such-controller", "cannot run 'no-such-controller'")]
    public void What_does_not_fit_is_refused(string words, string message) =>
        Vsl.Run(["simulate", .. words.Split(' ')]).IsRefused(message);

    /// <summary>The program is a port of the law, written from the manual's formula.</summary>
    [Fact]
    public void A_port_of_the_cell_law_gives_the_same_run()
    {
        const string Port = """
            import math, sys
            f = lambda rho: 103 * rho * math.exp(-0.006 * rho)
            for line in sys.stdin:
                rho = [float(word) for word in line.split()[1:]]
                D = [f(100)] + [f(min(r, 1 / 0.006)) for r in rho]
                S = [f(max(r, 1 / 0.006)) for r in rho + [100]]
                W = [1 + 0.002 * 2.69 / 8 * sum(r - 100 for r in rho[:j]) for j in range(9)]
                P = min(min(d, s) / w for d, s, w in zip(D, S, W))
                print(*(P * w / d for w, d in zip(W, D)), flush=True)
            """;
        string[] run = ["simulate", "i880", "--signs", "8", "--hold", "0.005", "--t", "0.1", "--scheme", "godunov", "--json"];
        Assert.Equal(
            Densities(Vsl.Run([.. run, "--cell-law"])),
            Densities(Vsl.Run([.. run, "--", "python3", "-c", Port])),
            (ours, ported) => Math.Abs(ours - ported) < 1e-8);

        static double[] Densities(Vsl done) => [.. Last(done).GetProperty("rho").EnumerateArray().Select(rho => rho.GetDouble())];
    }

    [Fact]
    public void The_pi_example_runs_and_is_compared_with_the_ideal_law()
    {
        string example = Repository.PathOf("spec/controllers/pi.py");
        JsonElement road =
            Last(Vsl.Run("simulate", "i880", "--signs", "8", "--hold", "0.005", "--json", "--", "python3", example, "100"));
        Assert.InRange(road.GetProperty("deviation").GetProperty("mean").GetDouble(), 0, 10);
        Assert.InRange(road.GetProperty("distance_from_ideal").GetProperty("mean").GetDouble(), 0, 10);
    }

    [Fact]
    public void The_program_starts_once_and_may_save_its_state_at_the_end()
    {
        using var scratch = new Scratch();
        const string Script = """while read t rest; do seen="$seen $t"; echo 0.7, 1; done; echo $seen >> "$0" """;
        Vsl run = Vsl.Run([.. Short, "--", "sh", "-c", Script, scratch.PathOf("times")]);
        Assert.Equal(["0.7", "1"], Repository.Rows(run.Output).Select(row => row["u"]).Distinct());
        Assert.Equal("0 0.005 0.01\n", File.ReadAllText(scratch.PathOf("times")));
    }

    [Fact]
    public void A_program_needs_no_law_in_the_scenario()
    {
        const string Road = """
            {"format": 1, "flux": "rho*(1 - rho)", "rho_max": 1, "length": 1, "rho_star": 0.2, "initial": 0.3}
            """;
        string[] program = ["sh", "-c", "while read line; do echo 1; done"];
        Vsl run = Vsl.Run(["simulate", "-", "--signs", "1", "--hold", "1", "--t", "5", "--json", "--", .. program], Road);
        Assert.InRange(Last(run).GetProperty("deviation").GetProperty("max").GetDouble(), 0, 1e-9);
        Assert.False(Last(run).TryGetProperty("distance_from_ideal", out _));
    }

    /// <summary>Each program first starts a helper, which must not outlive the run.</summary>
    [Theory]
    [InlineData("read line; echo 1 1; read line; echo oops >&2; exit 3", "(?s)t = 0.005: .*exit code 3.*\\| oops")]
    [InlineData("wait", "did not answer within 2 s.*flush")]
    [InlineData("echo 1; wait", "answered '1'; give 2 limits, or 3")]
    [InlineData("echo 1 nan; wait", "'nan', which is not a finite number")]
    [InlineData("echo -1 1 1; wait", "negative share")]
    [InlineData("while :; do printf 1111111111; done", "a line of more than")]
    public void A_fault_ends_the_run_and_leaves_no_process(string script, string message)
    {
        using var scratch = new Scratch();
        string program = "sleep 600 >/dev/null 2>&1 & echo $! > \"$0\"; " + script;
        string seconds = script == "wait" ? "2" : "60";
        string[] flags = ["--timeout", seconds, "-o", scratch.PathOf("out.csv")];
        Vsl run = Vsl.Run([.. Short, .. flags, "--", "sh", "-c", program, scratch.PathOf("helper")]);
        Assert.Equal(1, run.Code);
        Assert.Matches(message, run.Error);
        Assert.False(File.Exists(scratch.PathOf("out.csv")));
        string helper = File.ReadAllText(scratch.PathOf("helper")).Trim();
        Assert.True(SpinWait.SpinUntil(() => !IsRunning(helper), TimeSpan.FromSeconds(30)));
    }

    /// <summary>A process that has ended has no command line, even before it is reaped.</summary>
    private static bool IsRunning(string id)
    {
        try
        {
            return File.ReadAllText($"/proc/{id}/cmdline").Length > 0;
        }
        catch (IOException)
        {
            return false;
        }
    }

    private static JsonElement Last(Vsl run) => JsonElement.Parse(run.Output).GetProperty("times").EnumerateArray().Last();
}
