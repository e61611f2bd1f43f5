using System.Text.Json;
using System.Text.RegularExpressions;
using VslVerified.Formats;

namespace VslVerified.Cli.Tests;

/// <summary>What can be tested without Coq. tests/certificates.py has Coq check the folders.</summary>
public sealed class CertifyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> References =>
    [
        "paper-free-inlet", "paper-fixed-inlet", "paper-critical", "leaves-state-space", "two-jams", "i880",
        "roads/greenshields-linear", "roads/lane-drop", "roads/triangular-steps",
    ];

    public static TheoryData<string> BuiltIns => [.. Examples.Names];

    public static TheoryData<string> HardRoads => [.. Roads.EnumerateObject().Select(road => road.Name)];

    private static JsonElement Roads => JsonDocument.Parse(Repository.Read("tests/certified-roads.json")).RootElement;

    private string Folder => scratch.PathOf("proof");

    private string Claim => File.ReadAllText(Path.Combine(Folder, "Claim.v"));

    public void Dispose() => scratch.Dispose();

    /// <summary>Expected values are the 40-digit computations in tests/reference.</summary>
    [Theory]
    [MemberData(nameof(References))]
    public void The_claim_holds_every_reference_value(string name)
    {
        var rows = Repository.Rows(Repository.Read($"tests/reference/{name}.csv")).ToArray();
        string Values(string key) => string.Join(',', rows.Select(row => row[key]).Distinct());
        string source = Examples.Names.Contains(name) ? name : Repository.PathOf($"tests/reference/{name}.json");
        Vsl run = Vsl.Run("certify", source, "--t", Values("t"), "--x", Values("x"), "-o", Folder, "--json");
        Assert.Equal((0, ""), (run.Code, run.Error));

        MatchCollection bounds = Regex.Matches(Claim, @"([\d.]+) <= (?:rho|law) [^<]+ <= ([\d.]+)");
        Assert.Equal(2 * rows.Length, bounds.Count);
        foreach ((string truth, Match claimed) in rows.SelectMany(row => new[] { row["rho"], row["u"] }).Zip(bounds))
            Assert.InRange(
                Rational.Parse(truth), Rational.Parse(claimed.Groups[1].Value), Rational.Parse(claimed.Groups[2].Value));
        JsonElement last = JsonDocument.Parse(run.Output).RootElement.GetProperty("points")[rows.Length - 1];
        Assert.Equal(bounds[^1].Groups[2].Value, last.GetProperty("u_hi").GetRawText());
    }

    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void Each_example_is_certified(string name) => Assert.Equal(0, Vsl.Run("certify", name, "-o", Folder).Code);

    [Theory]
    [MemberData(nameof(HardRoads))]
    public void Corners_jumps_and_sections_are_certified_to_the_tolerance(string name)
    {
        string scenario = Roads.GetProperty(name).GetRawText();
        Vsl certified = Vsl.Run(["certify", "-", "--t", "0,0.1,0.5", "--x", "0:1:6", "-o", Folder, "--json"], scenario);
        Vsl solved = Vsl.Run(["solve", "-", "--t", "0,0.1,0.5", "--x", "0:1:6", "--json"], scenario);
        Assert.Equal((0, 18), (certified.Code, Points(certified).Length));
        foreach ((JsonElement claim, JsonElement solution) in Points(certified).Zip(Points(solved)))
        {
            foreach (string key in (string[])["rho", "u"])
            {
                Assert.True(claim.GetProperty(key + "_lo").GetDouble() <= solution.GetProperty(key + "_hi").GetDouble());
                Assert.True(solution.GetProperty(key + "_lo").GetDouble() <= claim.GetProperty(key + "_hi").GetDouble());
            }
        }

        static JsonElement[] Points(Vsl run) =>
            [.. JsonDocument.Parse(run.Output).RootElement.GetProperty("points").EnumerateArray()];
    }

    [Theory]
    [InlineData("tent", ":= Rmax 15 (100 - 80 * Rabs (x - 2)).")]
    [InlineData("tent", "fun rho => Rmin (100 * rho) (20 * (150 - rho));")]
    [InlineData("jump-and-irrational-corner", ":= piecewise (Rmin (0.2 + x ^ 2) 0.7) [ (0.9, Rmin (0.2 + x ^ 2) 0.7 - 0.45)] x.")]
    [InlineData("switched-terms", "fun rho => piecewise (100 * rho) [ (25, 20 * (150 - rho))] rho;")]
    [InlineData("switched-terms", ":= piecewise (20 + 3 * x) [ (1, 80 + 3 * x); (2, 20 + 3 * x)] x.")]
    [InlineData("bottleneck-on-a-corner", "fun rho => linear_table [ (0, 0); (25, 2500); (60, 1200); (150, 0)]%Q rho;")]
    [InlineData("fixed-inlet-steps", ":= piecewise 0.3 [ (0.2, 0.6); (0.5, 0.15)] x.")]
    [InlineData("fixed-inlet-sections", "(0.4, 0.35 + 0.1 * x * sin (5 * x))] x.")]
    [InlineData("fixed-inlet-sections", "fun rho => 0.9 * rho * (1 - rho); section_max_density := 1; section_set_point := 0.35")]
    [InlineData("tables-across-sections", "(1.5, linear_table [ (1, 30); (2, 70); (3, 40)]%Q x); (2.5, table [ (0, 18);")]
    [InlineData("nearly-jammed", "unique_integral_solution freeway law initial rho")]
    public void The_claim_states_the_road_that_was_given(string name, string expected)
    {
        Assert.Equal(0, Vsl.Run(["certify", "-", "--t", "0", "-o", Folder], Roads.GetProperty(name).GetRawText()).Code);
        Assert.Contains(expected, Regex.Replace(Claim, @"\s+", " "), StringComparison.Ordinal);
    }

    [Fact]
    public void A_smooth_road_has_a_unique_classical_solution()
    {
        Assert.Equal(0, Certify().Code);
        Assert.Contains("exists rho, unique_solution freeway law initial rho", Claim, StringComparison.Ordinal);
    }

    [Fact]
    public void The_script_allows_the_assumptions_that_the_gates_do()
    {
        Assert.Equal(0, Certify().Code);
        IEnumerable<string> allowed =
            from line in File.ReadLines(Path.Combine(Folder, "check.sh"))
            where line.StartsWith("  Coq.", StringComparison.Ordinal)
            let parts = line.Trim().Split('{', '}')
            from choice in parts.Length == 1 ? [""] : parts[1].Split(',')
            select parts[0] + choice + parts.ElementAtOrDefault(2);
        string listed = Repository.Read("proofs/gates/logic.txt") + Repository.Read("proofs/gates/machine-arithmetic.txt");
        Assert.Equal(listed.Split('\n', StringSplitOptions.RemoveEmptyEntries).Order(), allowed.Order());
    }

    [Fact]
    public void A_name_cannot_leave_its_comment()
    {
        Assert.Equal(0, Certify(name: "*) Definition law := 0. (* \\\" **)) \\n é").Code);
        string title = File.ReadLines(Path.Combine(Folder, "Claim.v")).First();
        Assert.Equal("(** * Bounds for * ) Definition law := 0. ( *   ** ))    ", title);
    }

    [Fact]
    public void Formulas_keep_their_meaning_in_Coq()
    {
        Assert.Equal(0, Certify(initial: "0.7 - (x - x^2)/(2*(1+x)) + -x^2/9 + (1+x)^-2/3 + sqrt(x^3)*1e-9").Code);
        Assert.Contains(
            ":= 0.7 - (x - x ^ 2) / (2 * (1 + x)) + (- x ^ 2) / 9 + 1 / (1 + x) ^ 2 / 3 + power x 1.5 * (1e-9).",
            Claim,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rho*exp(-rho)", "0.7 + (0.9 + 1e-18)*sin(3*x)^2", "and 1.6 near x = 0.5236; simplify its formula or")]
    [InlineData("rho*exp(-rho)", "if(x^2 < 0.5, 0.7, 1)", "a condition near x = 0.70711 that Coq cannot place exactly")]
    [InlineData("if(rho^2 < 0.5, rho, 0.5/rho)", "0.6 + 0.3*x", "meet exactly near ρ = 0.70711")]
    [InlineData("rho*exp(-rho)", "0.7 + 0.001*sin(1e5*x)", "the profile needs more than 2000 panels")]
    public void What_cannot_be_certified_gets_a_reason_and_no_folder(string flux, string initial, string reason)
    {
        Vsl run = Certify(flux: flux, initial: initial);
        Assert.Equal((3, "", false), (run.Code, run.Output, Directory.Exists(Folder)));
        Assert.Contains(reason, run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_tolerance_out_of_reach_gives_a_wider_claim()
    {
        Vsl run = Vsl.Run("certify", "paper-free-inlet", "--t", "1", "--tol", "1e-15", "-o", Folder);
        Assert.Equal((3, true), (run.Code, File.Exists(Path.Combine(Folder, "Claim.v"))));
        Assert.Contains("was not reached", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_an_earlier_certificate_is_written_over()
    {
        Directory.CreateDirectory(Folder);
        File.WriteAllText(Path.Combine(Folder, "Makefile"), "mine");
        Certify().IsRefused("holds other files");
        Assert.Equal("mine", File.ReadAllText(Path.Combine(Folder, "Makefile")));

        File.Delete(Path.Combine(Folder, "Makefile"));
        Assert.Equal(0, Certify().Code);
        File.WriteAllText(Path.Combine(Folder, "notes.txt"), "mine");
        Assert.Equal(0, Certify(name: "second").Code);
        Assert.Contains("second", File.ReadLines(Path.Combine(Folder, "Claim.v")).First(), StringComparison.Ordinal);
        Assert.Equal(
            ["Claim.v", "GNUmakefile", "Makefile", "Witness.v", "check.sh", "library", "notes.txt"],
            Directory.GetFileSystemEntries(Folder).Select(Path.GetFileName).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void Bad_usage_is_refused()
    {
        Vsl.Run("certify", "i880").IsRefused("--output");
        Vsl.Run("certify", "i880", "--t", "0:1:100", "--x", "0:1:100", "-o", Folder).IsRefused("the limit is 500");
        Vsl.Run("certify", "i880", "--x", "3", "-o", Folder).IsRefused("--x: 3 is out of range");
    }

    private Vsl Certify(string name = "mine", string flux = "rho*exp(-rho)", string initial = "0.7 + 0.3*x") => Vsl.Run(
        ["certify", "-", "--t", "1", "-o", Folder],
        $$"""
        {"format": 1, "name": "{{name}}", "flux": "{{flux}}", "rho_max": 1.6, "length": 1, "rho_star": 0.7,
         "controller": {"law": "free-inlet", "k": 0.3}, "initial": "{{initial}}", "horizon": 1}
        """);
}
