using System.Text.Json;
using System.Text.RegularExpressions;
using VslVerified.Formats;

namespace VslVerified.Cli.Tests;

/// <summary>What can be tested of <c>--claims</c> without Coq. tests/certificates.py has Coq check the folders.</summary>
public sealed class CertifyClaimsTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> BuiltIns => [.. Examples.Names];

    private string Folder => scratch.PathOf("proof");

    /// <summary>Claim.v on one line.</summary>
    private string Claim => Regex.Replace(File.ReadAllText(Path.Combine(Folder, "Claim.v")), @"\s+", " ");

    public void Dispose() => scratch.Dispose();

    /// <summary>By hand, (30) gives 0.3·1.6·exp(−1.6)/(1 + 0.3·0.9) = 0.07630734.</summary>
    [Fact]
    public void The_paper_s_free_inlet_scenario_gets_every_conclusion_and_the_rate_of_30()
    {
        Vsl run = Vsl.Run("certify", "paper-free-inlet", "--claims", "-o", Folder);
        Assert.Equal((0, ""), (run.Code, run.Error));
        Assert.Contains("  eq17        holds, at the rate c = 0.0763073\n", run.Output, StringComparison.Ordinal);
        Assert.Contains(":= decays_at_rate freeway 0.0763073 initial rho.", Claim, StringComparison.Ordinal);
        Assert.EndsWith(
            @"exists rho, unique_solution freeway law initial rho /\ rho_range rho /\ u_range rho /\ eq17 rho /\ eq18 rho. ",
            Claim,
            StringComparison.Ordinal);
    }

    /// <summary>The flows at the set points are 0.46, 0.5 and 13/30, so u tends to 65/69, 13/15 and 1.</summary>
    [Fact]
    public void Sections_with_different_flows_get_the_limit_of_u_in_each()
    {
        Vsl run = Vsl.Run("certify", Repository.PathOf("tests/reference/roads/work-zone.json"), "--claims", "-o", Folder);
        Assert.Equal(1, run.Code);
        Assert.Contains("0 <= x < 0.3 -> u_ends_between rho x 0.942028985 0.942028986)", Claim, StringComparison.Ordinal);
        Assert.Contains("0.3 <= x < 0.6 -> u_ends_between rho x 0.866666666 0.866666667)", Claim, StringComparison.Ordinal);
        Assert.Contains("0.6 <= x <= 1 -> u_ends_between rho x 1 1).", Claim, StringComparison.Ordinal);
        Assert.EndsWith(@"/\ ~ eq18 rho /\ u_limits rho. ", Claim, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--claims")]
    [InlineData("--t=1")]
    public void An_earlier_certificate_that_stays_in_the_folder_is_pointed_out(string flag)
    {
        string refused = Vsl.Run("example", "paper-free-inlet").Output
            .Replace("4*x^2*(1.2-x)^2", "if(x^2 < 0.5, 0, 0.3)", StringComparison.Ordinal);
        string[] arguments = ["certify", "-", flag, "-o", Folder];
        Assert.DoesNotContain("earlier certificate", Vsl.Run(arguments, refused).Error, StringComparison.Ordinal);

        Vsl.Run("certify", "two-jams", "--claims", "-o", Folder);
        Vsl run = Vsl.Run(arguments, refused);
        Assert.Equal(3, run.Code);
        Assert.Contains("still holds an earlier certificate", run.Error, StringComparison.Ordinal);
        Assert.Contains("two-jams", Claim, StringComparison.Ordinal);
    }

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void Each_example_gets_all_the_verdicts_and_the_exit_code_of_check(string name)
    {
        Vsl check = Vsl.Run("check", name, "--json");
        Vsl certify = Vsl.Run("certify", name, "--claims", "--json", "-o", Folder);
        Assert.Equal((check.Code, ""), (certify.Code, certify.Error));
        IEnumerable<JsonElement> conclusions = Parse(check).GetProperty("claims").EnumerateArray()
            .Where(claim => Text(claim, "kind") == "conclusion" || Text(claim, "id") == "eq19");
        Assert.Equal(conclusions.Select(Verdict), Parse(certify).GetProperty("claims").EnumerateArray().Select(Verdict));

        static string Verdict(JsonElement claim) => $"{Text(claim, "id")} {Text(claim, "verdict")}";
    }

    [Fact]
    public void A_profile_that_leaves_X_is_stated_with_a_counterexample_that_solve_confirms()
    {
        Vsl run = Vsl.Run("certify", "leaves-state-space", "--claims", "--json", "-o", Folder);
        JsonElement witness = Parse(run).GetProperty("claims")[3].GetProperty("witness");
        string time = witness.GetProperty("t").GetRawText();
        string position = witness.GetProperty("x").GetRawText();
        Assert.Equal((1, "u > 1"), (run.Code, Text(witness, "shows")));
        Assert.Contains("in_X (w : R -> R) : Prop := state_space freeway 0.12 0.1 w.", Claim, StringComparison.Ordinal);
        Assert.Contains($@"(~ invariance rho /\ 1 < law (rho {time}) {position})", Claim, StringComparison.Ordinal);

        Vsl solved = Vsl.Run("solve", "leaves-state-space", "--t", time, "--x", position, "--json");
        Assert.True(Parse(solved).GetProperty("points")[0].GetProperty("u_lo").GetDouble() > 1);
    }

    [Fact]
    public void Where_the_density_overflows_the_claim_is_about_the_closed_form()
    {
        Vsl run = Vsl.Run("certify", Repository.PathOf("tests/overflowing-road.json"), "--claims", "--json", "-o", Folder);
        Assert.Equal((1, "closed form"), (run.Code, Text(Parse(run), "about")));
        Assert.Contains(@"closed_form rho /\ ~ solvable /\ (~ eq19 /\ 1 < law (rho 0) ", Claim, StringComparison.Ordinal);
        Assert.Contains(@"~ rho_range rho /\ section_max_density (section_at freeway 1) <", Claim, StringComparison.Ordinal);
        Assert.DoesNotContain("unique_", Claim, StringComparison.Ordinal);
    }

    /// <summary>By hand, the flow at the outlet starts at 1.2·exp(−1.2) − 2·0.15 − 1.5·0.3/2 = −0.164.</summary>
    [Fact]
    public void A_negative_flow_refutes_the_range_of_u_but_not_invariance()
    {
        const string Scenario = """
            {"format": 1, "flux": "rho*exp(-rho)", "rho_max": 1.6, "length": 1, "rho_star": 1.2, "horizon": 1,
             "controller": {"law": "fixed-inlet", "sigma": 2, "gamma": 1.5}, "initial": "1.2 - 0.3*x"}
            """;
        Assert.Equal(1, Vsl.Run(["certify", "-", "--claims", "-o", Folder], Scenario).Code);
        Assert.Contains(@"(~ u_range rho /\ law (rho 0) 1 < 0) /\ invariance rho /\", Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void On_a_profile_with_a_corner_invariance_is_said_to_be_less_than_X()
    {
        const string Gains = """{"law": "fixed-inlet", "sigma": 0.12, "gamma": 0.1}""";
        Vsl run = Certify(initial: "0.7 + min(0.2*x, 0.1)", controller: Gains);
        Assert.Equal(0, run.Code);
        Assert.Contains("  invariance  holds: the density range and (19)\n", run.Output, StringComparison.Ordinal);
        Assert.Contains("and that is not part of this claim. *) Definition invariance", Claim, StringComparison.Ordinal);
        Assert.DoesNotContain("in_X", Claim, StringComparison.Ordinal);
    }

    /// <summary>Both flows are sin(0.7), but neither program can show that.</summary>
    [Fact]
    public void An_undecided_conclusion_is_left_out_by_name()
    {
        const string Sections = """, "sections": [{"to": 0.5}, {"to": 1, "flux": "2*sin(rho/2)*cos(rho/2)"}]""";
        Vsl text = Certify(flux: "sin(rho)", more: Sections);
        Assert.Equal(3, text.Code);
        Assert.Contains("  eq18        left out: check leaves it undecided\n", text.Output, StringComparison.Ordinal);
        Assert.Contains("the claim leaves out eq18", text.Error, StringComparison.Ordinal);
        Assert.Contains("(** Left out of the claim: - eq18: check leaves it undecided. *)", Claim, StringComparison.Ordinal);
        Assert.EndsWith(@"/\ eq17 rho /\ u_limits rho. ", Claim, StringComparison.Ordinal);

        JsonElement json = Parse(Certify(flux: "sin(rho)", more: Sections, flag: "--json"));
        Assert.Equal("undecided", json.GetProperty("verdict").GetString());
        Assert.Equal(["eq18"], Ids(json, "left_out"));
        Assert.Equal(["rho-range", "u-range", "eq17"], Ids(json, "claims"));
    }

    [Fact]
    public void A_road_that_cannot_be_certified_has_all_left_out_and_no_folder()
    {
        Vsl run = Certify(initial: "if(x^2 < 0.5, 0.7, 1)", flag: "--json");
        Assert.Equal((3, false), (run.Code, Directory.Exists(Folder)));
        Assert.Contains("so rho-range, u-range, eq17, eq18 are left out: the profile has a", run.Error, StringComparison.Ordinal);
        Assert.Equal(["rho-range", "u-range", "eq17", "eq18"], Ids(Parse(run), "left_out"));
        Assert.Equal(JsonValueKind.Null, Parse(run).GetProperty("about").ValueKind);
    }

    [Theory]
    [InlineData("--t")]
    [InlineData("--x")]
    [InlineData("--tol")]
    public void The_flags_for_points_are_refused(string flag)
    {
        Vsl.Run("certify", "i880", "--claims", flag, "0.1", "-o", Folder).IsRefused($"{flag} is for bounds at points");
        Assert.False(Directory.Exists(Folder));
    }

    [Fact]
    public void A_name_cannot_leave_its_comment()
    {
        Assert.Equal(0, Certify(name: "*) Definition claim := True. (*").Code);
        Assert.StartsWith("(** * Verdicts for * ) Definition claim := True. ( * Run", Claim, StringComparison.Ordinal);
    }

    private static JsonElement Parse(Vsl run) => JsonDocument.Parse(run.Output).RootElement;

    private static string Text(JsonElement json, string key) => json.GetProperty(key).GetString()!;

    private static string[] Ids(JsonElement json, string list) =>
        [.. json.GetProperty(list).EnumerateArray().Select(item => Text(item, "id"))];

    private Vsl Certify(
        string name = "mine",
        string flux = "rho*exp(-rho)",
        string initial = "0.7 + 0.3*x",
        string controller = """{"law": "free-inlet", "k": 0.3}""",
        string more = "",
        string? flag = null)
    {
        string scenario = $$"""
            {"format": 1, "name": "{{name}}", "flux": "{{flux}}", "rho_max": 1.6, "length": 1, "rho_star": 0.7,
             "controller": {{controller}}, "initial": "{{initial}}", "horizon": 1{{more}}}
            """;
        string[] arguments = ["certify", "-", "--claims", "-o", Folder];
        return Vsl.Run(flag is null ? arguments : [.. arguments, flag], scenario);
    }
}
