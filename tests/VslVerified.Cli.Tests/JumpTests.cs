using System.Text.Json;

namespace VslVerified.Cli.Tests;

/// <summary><c>compare</c> and <c>test</c> on roads with corners, jumps and sections.</summary>
public sealed class JumpTests : IDisposable
{
    /// <summary>At t = 0 the density is 0.2 up to x = 0.5, and 0.7 from there on, where ρ* and ρmax are higher too.</summary>
    private const string TwoSections = """
        {"format": 1, "flux": "min(rho, rho_max - rho)", "rho_max": 0.6, "length": 1, "rho_star": 0.1, "initial": 0.2,
         "sections": [{"to": 0.5}, {"to": 1, "rho_max": 2, "rho_star": 0.5, "initial": 0.7}],
         "controller": {"law": "free-inlet", "k": 1}, "horizon": 10}
        """;

    private readonly Scratch scratch = new();
    private readonly string road;

    public JumpTests()
    {
        road = scratch.PathOf("road.json");
        File.WriteAllText(road, TwoSections);
    }

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0.5,0.2", 0)]
    [InlineData("0.5,0.45", 0)]
    [InlineData("0.5,0.7", 0)]
    [InlineData("0.49999999999999994,0.7", 0)]
    [InlineData("0.5,0.71", 1)]
    [InlineData("0.5,0.19", 1)]
    [InlineData("0.25,0.21", 1)]
    [InlineData("0.75,0.2", 1)]
    public void On_a_jump_either_side_passes_and_nowhere_else(string row, int code) =>
        Assert.Equal(code, Vsl.Run(["compare", road, "-"], $"t,x,rho\n0,0,0.2\n0,{row}\n0,1,0.7\n").Code);

    [Fact]
    public void A_smeared_jump_fails_only_on_request()
    {
        const string Table = "t,x,rho\n0,0,0.2\n0,0.49,0.3\n0,0.51,0.6\n0,1,0.7\n";
        Vsl spared = Vsl.Run(["compare", road, "-"], Table);
        Assert.Equal((3, 1), (spared.Code, Vsl.Run(["compare", road, "-", "--judge-jumps"], Table).Code));
        Assert.Contains("--judge-jumps", spared.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("--x", "0:1:41")]
    [InlineData("--cell-averages", "51")]
    public void A_wrong_gain_fails_despite_the_jump(string flag, string value)
    {
        File.WriteAllText(scratch.PathOf("wrong.json"), TwoSections.Replace("\"k\": 1", "\"k\": 0.9", StringComparison.Ordinal));
        string[] compare = ["compare", road, "-", .. flag == "--x" ? [] : new[] { flag }];
        Assert.Equal(1, Vsl.Run(compare, Vsl.Run("solve", scratch.PathOf("wrong.json"), flag, value).Output).Code);
    }

    /// <summary>The middle of three cells is half in each section, so its mean at t = 0 is 0.45.</summary>
    [Theory]
    [InlineData("0.45", 0)]
    [InlineData("0.4501", 1)]
    public void A_cell_may_reach_into_two_sections(string mean, int code) => Assert.Equal(code, Vsl.Run(
        ["compare", road, "-", "--cell-averages", "--judge-jumps"],
        $"t,x,rho\n0,0.16666667,0.2\n0,0.5,{mean}\n0,0.83333333,0.7\n").Code);

    [Theory]
    [InlineData("--x", "0:1:41")]
    [InlineData("--cell-averages", "3")]
    public void The_exact_solution_keeps_each_sections_invariants(string flag, string value)
    {
        string[] compare = ["compare", road, "-", "--json", "--utol", "1e-7", .. flag == "--x" ? [] : new[] { flag }];
        Vsl run = Vsl.Run(compare, Vsl.Run("solve", road, "--t", "0,1,10,100", flag, value).Output);
        Assert.Equal(0, run.Code);
        Assert.Equal(["holds", "holds", "not-checked", "holds", "holds"], Invariants(run));
    }

    [Fact]
    public void An_invariant_fails_by_the_sections_own_limits() => Assert.Equal(
        ["fails", "not-checked", "not-checked", "fails", "not-checked"],
        Invariants(Vsl.Run(["compare", road, "-", "--json"], "t,x,rho\n0,0.25,0.61\n")));

    [Theory]
    [InlineData("0.2", "protocol 1", "0.5")]
    [InlineData("\"if(x < 0.25, 0.2, 0.3)\"", "protocol 2", "0.25")]
    public void Only_a_jump_or_a_section_needs_the_second_protocol(string initial, string version, string position)
    {
        File.WriteAllText(road, $$"""
            {"format": 1, "flux": "min(rho, 1 - rho)", "rho_max": 1, "length": 1, "rho_star": 0.1, "initial": {{initial}},
             "controller": {"law": "free-inlet", "k": 1}, "horizon": 10}
            """);
        Vsl run = Vsl.Run("test", "--scenario", road, "--x", position, "--", "sh", "-c", "head -1 >&2; exit 1");
        Assert.Contains($"  {version}\n", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_python_example_passes_on_every_kind_of_road()
    {
        string solver = Repository.PathOf("spec/solvers/solver.py");
        Assert.Equal(0, Vsl.Run("test", "--scenario", road, "--judge-jumps", "--", "python3", solver).Code);
        Vsl run = Vsl.Run(
            "test", "--roads", "all", "--cases", "8", "--shard", "2/7", "--save", scratch.Folder, "--", "python3", solver);
        Assert.True(run.Code == 0, run.Output);
    }

    private static string[] Invariants(Vsl run) =>
        [.. JsonElement.Parse(run.Output).GetProperty("files")[0].GetProperty("invariants")
        .EnumerateArray().Select(invariant => invariant.GetProperty("verdict").GetString()!)];
}
