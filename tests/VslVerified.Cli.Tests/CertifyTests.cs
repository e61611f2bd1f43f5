using System.Text.Json;
using System.Text.RegularExpressions;
using VslVerified.Formats;

namespace VslVerified.Cli.Tests;

/// <summary>What can be tested without Coq. tests/certificates.py has Coq check the folders.</summary>
public sealed class CertifyTests : IDisposable
{
    private readonly Scratch scratch = new();

    public static TheoryData<string> BuiltIns => [.. Examples.Names];

    private string Folder => scratch.PathOf("proof");

    public void Dispose() => scratch.Dispose();

    /// <summary>Expected values are the 40-digit computations in tests/reference.</summary>
    [Theory]
    [MemberData(nameof(BuiltIns))]
    public void The_claim_holds_every_reference_value(string name)
    {
        var rows = Repository.Rows(Repository.Read($"tests/reference/{name}.csv")).ToArray();
        string Values(string key) => string.Join(',', rows.Select(row => row[key]).Distinct());
        Vsl run = Vsl.Run("certify", name, "--t", Values("t"), "--x", Values("x"), "-o", Folder, "--json");
        Assert.Equal((0, ""), (run.Code, run.Error));

        MatchCollection bounds =
            Regex.Matches(File.ReadAllText(Path.Combine(Folder, "Claim.v")), @"([\d.]+) <= (?:rho|law) [^<]+ <= ([\d.]+)");
        Assert.Equal(2 * rows.Length, bounds.Count);
        foreach ((string truth, Match claimed) in rows.SelectMany(row => new[] { row["rho"], row["u"] }).Zip(bounds))
            Assert.InRange(
                Rational.Parse(truth), Rational.Parse(claimed.Groups[1].Value), Rational.Parse(claimed.Groups[2].Value));
        JsonElement last = JsonDocument.Parse(run.Output).RootElement.GetProperty("points")[rows.Length - 1];
        Assert.Equal(bounds[^1].Groups[2].Value, last.GetProperty("u_hi").GetRawText());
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
            File.ReadAllText(Path.Combine(Folder, "Claim.v")),
            StringComparison.Ordinal);
    }

    [Fact]
    public void What_cannot_be_certified_gets_a_reason_and_no_folder()
    {
        Vsl run = Certify(initial: "0.7 + 3.6*x*(1-x)");
        Assert.Equal((3, "", false), (run.Code, run.Output, Directory.Exists(Folder)));
        Assert.Contains("near x = 0.5. A formula must stay clear of rho_max", run.Error, StringComparison.Ordinal);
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

    private Vsl Certify(string name = "mine", string initial = "0.7 + 0.3*x") => Vsl.Run(
        ["certify", "-", "--t", "1", "-o", Folder],
        $$"""
        {"format": 1, "name": "{{name}}", "flux": "rho*exp(-rho)", "rho_max": 1.6, "length": 1, "rho_star": 0.7,
         "controller": {"law": "free-inlet", "k": 0.3}, "initial": "{{initial}}", "horizon": 1}
        """);
}
