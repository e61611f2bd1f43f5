using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

public class CheckTests
{
    [Theory]
    [InlineData("i880", 0, "H1 H2 set-point gain rho-range u-range eq17 eq18")]
    [InlineData("leaves-state-space", 1, "H1 H2 set-point eq19 eq31 eq33 eq34 barrier rho-range u-range invariance eq17 eq18")]
    public void The_claims_follow_the_law_and_the_exit_code_follows_the_conclusions(string name, int code, string ids)
    {
        Vsl run = Vsl.Run("check", name, "--json");
        JsonElement[] claims = [.. JsonElement.Parse(run.Output).GetProperty("claims").EnumerateArray()];
        Assert.Equal((code, ids), (run.Code, string.Join(' ', claims.Select(claim => claim.GetProperty("id")))));
        Assert.All(
            claims, claim => claim.GetProperty(claim.GetProperty("verdict").GetString() == "holds" ? "margin" : "witness"));
    }

    [Fact]
    public void A_printed_witness_checks_out_under_solve()
    {
        JsonElement witness = JsonElement.Parse(Vsl.Run("check", "leaves-state-space", "--json").Output).GetProperty("claims")
            .EnumerateArray().Single(claim => claim.GetProperty("id").GetString() == "u-range").GetProperty("witness");
        Vsl solved =
            Vsl.Run("solve", "leaves-state-space", "--t", $"{witness.GetProperty("t")}", "--x", $"{witness.GetProperty("x")}");
        Assert.True(Rational.Parse(Repository.Rows(solved.Output)[0]["u_lo"]) > 1.004m);
    }

    [Fact]
    public void An_undecided_conclusion_gives_exit_code_3()
    {
        Vsl run = Vsl.Run(["check", "-"], Edited("paper-free-inlet", "4*x^2*(1.2-x)^2", "(0.9 + 1e-18)*sin(3*x)^2"));
        Assert.Equal(3, run.Code);
        Assert.StartsWith("No conclusion is refuted. Undecided: rho-range.", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("two-jams", "--min-u=0.3", 0, 0)]
    [InlineData("leaves-state-space", "--within=0.1", 0, 0)]
    [InlineData("paper-fixed-inlet", "--falsify", 1, 1)]
    public void What_gains_saves_and_prints_is_a_scenario_with_the_promised_verdict(
        string name, string flag, int code, int checkCode)
    {
        using var scratch = new Scratch();
        Vsl run = Vsl.Run("gains", name, flag, "--json", "--save", scratch.PathOf("found.json"));
        JsonElement printed = JsonElement.Parse(run.Output).GetProperty("scenario");
        Assert.True(JsonElement.DeepEquals(printed, JsonElement.Parse(File.ReadAllText(scratch.PathOf("found.json")))));
        Assert.Equal((code, checkCode), (run.Code, Vsl.Run("check", scratch.PathOf("found.json")).Code));
    }

    [Fact]
    public void Finding_no_gains_is_said_plainly_and_saves_nothing()
    {
        using var scratch = new Scratch();
        Vsl run = Vsl.Run(
            ["gains", "-", "--save", scratch.PathOf("none.json")], Edited("paper-fixed-inlet", "+ 4*x^2*(1.2-x)^2", "- x/9"));
        Assert.Equal(3, run.Code);
        Assert.StartsWith("No gains were found", run.Output, StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("check", "paper-fixed-inlet", "Every conclusion holds for all time.\nThe limit (33) on γ and")]
    [InlineData("check", "leaves-state-space", "Not every conclusion holds. The range 0 < u ≤ 1 and the invariance")]
    [InlineData("check", "i880", "Every conclusion holds")]
    [InlineData("gains", "paper-fixed-inlet", "Use sigma = ")]
    [InlineData("gains", "i880", "Use k = ")]
    public void A_terminal_gets_a_summary_first_and_80_columns(string command, string name, string opening)
    {
        string output = Vsl.Run([command, name], "", screen: true).Output;
        Assert.StartsWith(opening, output, StringComparison.Ordinal);
        Assert.All(output.Split('\n'), line => Assert.InRange(line.Length, 0, 80));
        Assert.Matches(name == "i880" ? @"of ρ\* after +\[.*\] h\n" : @"of ρ\* after +\[.*\] time units\n", output);
    }

    [Fact]
    public void An_exact_input_is_shown_as_typed_on_a_terminal_and_enclosed_when_redirected()
    {
        Assert.Contains(
            "Margin: δ is 1.6.", Vsl.Run(["check", "paper-free-inlet"], "", screen: true).Output, StringComparison.Ordinal);
        Assert.Contains("Margin: δ is in [1.599, 1.601].", Vsl.Run("check", "paper-free-inlet").Output, StringComparison.Ordinal);
    }

    /// <summary>The sections carry 2000 and 1500 at their set points.</summary>
    [Fact]
    public void Check_and_gains_say_where_and_how_low_a_speed_limit_stays()
    {
        string road = Triangular("""
            "sections": [{"to": 3.5}, {"to": 5, "rho_star": 15}], "controller": {"law": "free-inlet", "k": 0.005}, "horizon": 1
            """);
        Vsl check = Vsl.Run(["check", "-", "--json"], road);
        JsonElement first = JsonElement.Parse(check.Output).GetProperty("u_limits")[0];
        Assert.Equal((1, 3.5, 0.75), (check.Code, first.GetProperty("to").GetDouble(), first.GetProperty("u")[0].GetDouble()));
        Assert.Contains("From x = 0 to 3.5, u tends to a value in [0.75, 0.75].", Vsl.Run(["check", "-"], road).Output);
        Assert.Contains(
            "from x = 0 to 3.5, u tends to about 0.75", Regex.Replace(Vsl.Run(["gains", "-"], road).Output, @"\s+", " "));
    }

    [Theory]
    [InlineData("\"name\": \"no law and no horizon\"", "", "free-inlet", "names no law")]
    [InlineData("\"horizon\": 1", "--law=fixed-inlet", "fixed-inlet", "")]
    [InlineData("\"controller\": {\"law\": \"fixed-inlet\"}", "", "fixed-inlet", "")]
    [InlineData("\"controller\": {\"law\": \"free-inlet\", \"k\": 7}", "", "free-inlet", "own gains are left out")]
    public void Gains_needs_no_gains_and_saves_a_scenario_that_passes(string keys, string flag, string law, string warning)
    {
        using var scratch = new Scratch();
        string[] flags = flag.Length > 0 ? [flag] : [];
        Vsl run = Vsl.Run(["gains", "-", "--json", "--save", scratch.PathOf("tuned.json"), .. flags], Triangular(keys));
        Assert.Equal((0, law), (run.Code, JsonElement.Parse(run.Output).GetProperty("law").GetString()));
        Assert.True(
            warning.Length > 0 ? run.Error.Contains(warning, StringComparison.Ordinal) : run.Error.Length == 0, run.Error);
        Assert.Equal(0, Vsl.Run("check", scratch.PathOf("tuned.json")).Code);
    }

    [Theory]
    [InlineData("gains i880 --law fixed", "use free-inlet or fixed-inlet")]
    [InlineData("check i880 --within 0", "--within: 0 must be above 0")]
    [InlineData("gains i880 --min-u 1", "--min-u: 1 must be below 1")]
    [InlineData("gains i880 --falsify", "needs the fixed-inlet law")]
    [InlineData("gains paper-fixed-inlet --falsify --min-u 0.5", "do not apply")]
    [InlineData("gains i880 --save same.json -o ./same.json", "--save needs a file of its own")]
    public void Bad_flags_are_refused(string line, string message) => Vsl.Run(line.Split(' ')).IsRefused(message);

    /// <summary>Each block is a command, perhaps on an edited built-in, followed by lines that it prints.</summary>
    [Theory]
    [InlineData("spec/audit.md", 15)]
    [InlineData("spec/check.md", 3)]
    [InlineData("spec/verdicts.md", 1)]
    public void A_page_shows_what_its_commands_print(string page, int fewestBlocks)
    {
        MatchCollection blocks = Regex.Matches(Repository.Read(page), @"```console\n\$ ((?:.*\\\n)*.*)\n([^`]*)```");
        Assert.InRange(blocks.Count, fewestBlocks, 20);
        using var scratch = new Scratch();
        foreach (Match block in blocks)
        {
            string text = "";
            string pipeline = block.Groups[1].Value.Replace("\\\n", "", StringComparison.Ordinal);
            foreach (string stage in pipeline.Split('|', StringSplitOptions.TrimEntries))
            {
                // The first block of check.md shows a terminal.
                bool screen = page == "spec/check.md" && block == blocks[0];
                Vsl? run = stage.StartsWith("vsl ", StringComparison.Ordinal)
                    ? Vsl.Run([.. stage.Split(' ')[1..].Select(InScratch)], text, screen)
                    : null;
                text = run is not null ? run.Output + run.Error : Regex.Matches(stage, "s/(.*?)/(.*?)/")
                    .Aggregate(text, (edited, edit) => Regex.Replace(edited, edit.Groups[1].Value, edit.Groups[2].Value));
            }

            Assert.All(
                block.Groups[2].Value.Split('\n', StringSplitOptions.RemoveEmptyEntries),
                line => Assert.Contains(Squeezed(line).Trim(' ', '…'), Squeezed(text), StringComparison.Ordinal));
        }

        string InScratch(string word) => word == "proof" ? scratch.PathOf(word) : word;

        static string Squeezed(string text) => Regex.Replace(text, @"\s+", " ");
    }

    private static string Triangular(string keys) => $$"""
        {"format": 1, "flux": "min(100*rho, 20*(rho_max - rho))", "rho_max": 150, "length": 5, "rho_star": 20,
         "initial": "rho_star + 3*max(0, 1 - abs(x - 3))", {{keys}}}
        """;

    private static string Edited(string name, string from, string to) =>
        Vsl.Run("example", name).Output.Replace(from, to, StringComparison.Ordinal);
}
