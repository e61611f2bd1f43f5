using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

/// <summary>What can be tested of <c>--claims</c> without Coq. tests/certificates.py has Coq check the folders.</summary>
public sealed class CertifyClaimsTests : IDisposable
{
    private readonly Scratch scratch = new();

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

    private static string[] Ids(JsonElement json, string list) =>
        [.. json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty("id").GetString()!)];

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
