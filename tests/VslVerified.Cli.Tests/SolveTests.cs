using System.Text.Json;
using VslVerified.Formats;

namespace VslVerified.Cli.Tests;

public class SolveTests
{
    public static TheoryData<string, string> References
    {
        get
        {
            var data = new TheoryData<string, string> { { Repository.PathOf("tests/reference/i880.json"), "i880" } };
            foreach (string name in Examples.Names)
                data.Add(name, name);
            return data;
        }
    }

    [Theory]
    [MemberData(nameof(References))]
    public void The_printed_decimals_contain_the_reference(string scenario, string name)
    {
        Dictionary<string, string>[] expected = Repository.Rows(Repository.Read($"tests/reference/{name}.csv"));
        Vsl run = Vsl.Run("solve", scenario, "--tol", "1e-12", "--t", Distinct("t"), "--x", Distinct("x"));
        Dictionary<string, string>[] printed = Repository.Rows(run.Output);
        Assert.Equal((0, expected.Length), (run.Code, printed.Length));
        foreach ((Dictionary<string, string> truth, Dictionary<string, string> row) in expected.Zip(printed))
        {
            Assert.All((string[])["t", "x"], column => Assert.Equal(Rational.Parse(truth[column]), Rational.Parse(row[column])));
            foreach (string column in (string[])["rho", "u", "flow"])
                Assert.All([truth[column], row[column]], text => Assert.InRange(
                    Rational.Parse(text), Rational.Parse(row[column + "_lo"]), Rational.Parse(row[column + "_hi"])));
            Assert.True(Rational.Parse(row["u_hi"]) - Rational.Parse(row["u_lo"]) <= 1e-12m);
        }

        string Distinct(string column) => string.Join(',', expected.Select(row => row[column]).Distinct());
    }

    [Fact]
    public void The_ratio_has_columns_only_when_the_flux_has_it()
    {
        const string Header = "t,x,rho,rho_lo,rho_hi,u,u_lo,u_hi,flow,flow_lo,flow_hi";
        Assert.Equal(Header, Vsl.Run("solve", "i880").Output.Split('\n')[0]);
        Assert.Equal(Header + ",l,l_lo,l_hi", Vsl.Run("solve", "two-jams").Output.Split('\n')[0]);
    }

    [Fact]
    public void A_control_above_one_is_printed_with_a_warning()
    {
        Vsl run = Vsl.Run("solve", "leaves-state-space", "--t", "2.25", "--x", "1");
        Assert.Equal(0, run.Code);
        Assert.StartsWith("1.00478", Repository.Rows(run.Output)[0]["u_lo"], StringComparison.Ordinal);
        Assert.StartsWith("warning: u > 1 at t = 2.25, x = 1", run.Error, StringComparison.Ordinal);
        Assert.Equal("", Vsl.Run("solve", "paper-fixed-inlet").Error);
    }

    [Fact]
    public void A_missed_tolerance_exits_3_with_the_bounds()
    {
        Vsl run = Vsl.Run("solve", "paper-free-inlet", "--tol", "1e-18");
        Assert.Equal((3, 55), (run.Code, Repository.Rows(run.Output).Length));
        Assert.Contains("still true", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_has_the_numbers_of_the_csv_and_the_trace()
    {
        JsonElement result = JsonDocument.Parse(Vsl.Run("solve", "two-jams", "--json", "--trace").Output).RootElement;
        foreach ((JsonElement point, Dictionary<string, string> row) in result.GetProperty("points").EnumerateArray().Zip(
            Repository.Rows(Vsl.Run("solve", "two-jams").Output)))
            Assert.Equal(row, point.EnumerateObject().ToDictionary(member => member.Name, member => member.Value.GetRawText()));
        Assert.True(result.GetProperty("tolerance_reached").GetBoolean());
        Assert.Equal(46, result.GetProperty("times")[0].GetProperty("sup_norm").GetDouble(), 1e-9);
        JsonElement window = result.GetProperty("trace").GetProperty("windows")[0];
        Assert.Equal(window.GetProperty("iterates").GetArrayLength() - 1, window.GetProperty("distances").GetArrayLength());
    }

    [Fact]
    public void The_trace_leaves_the_csv_alone()
    {
        Vsl run = Vsl.Run("solve", "paper-fixed-inlet", "--trace");
        Assert.Equal(Vsl.Run("solve", "paper-fixed-inlet").Output, run.Output);
        Assert.Matches(
            @"window 1: t from 0 to .*\n  contraction constant: .* the paper's is \[0\.8333.*\n +iterate .* distance\n",
            run.Error);
    }

    /// <summary>The figures are those of tests/reference/i880.csv.</summary>
    [Fact]
    public void A_terminal_gets_a_table()
    {
        Assert.Matches(
            @"0\.1 +1\.5 +149\.4049613 +0\.8106034675 +5089\.747054",
            Vsl.Run(["solve", "i880", "--t", "0.1", "--x", "1.5"], "", screen: true).Output);
        Assert.StartsWith("t,x,", Vsl.Run(["solve", "i880", "--csv"], "", screen: true).Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("solve", "Required argument")]
    [InlineData("slove", "Did you mean 'solve'?")]
    [InlineData("solve i88", "Did you mean 'i880'?")]
    [InlineData("solve i880 --tolerance 1", "unexpected '--tolerance'")]
    [InlineData("solve i880 --t", "--t")]
    [InlineData("solve i880 --t -1", "--t: -1 is out of range")]
    [InlineData("solve i880 --t 1 --t 2", "--t")]
    [InlineData("solve i880 --x 0:3:4", "--x: 3 is out of range; give values from 0 to 2.69")]
    [InlineData("solve i880 --x one", "--x: 'one' is not a number")]
    [InlineData("solve i880 --tol 0", "--tol: 0 must be above 0")]
    [InlineData("solve i880 --t 0:1:100000 --x 0:1:100000", "the limit is 10000000")]
    [InlineData("solve i880 --json --csv", "exclude each other")]
    [InlineData("solve -", "standard input: scenario: the text is empty")]
    [InlineData("solve .", "is a folder")]
    [InlineData("example paper", "no built-in is called 'paper'")]
    public void Bad_usage_is_refused(string line, string message) => Vsl.Run(line.Split(' ')).IsRefused(message);

    [Fact]
    public void A_refused_scenario_gives_the_numbers() =>
        Vsl.Run(["solve", "-"], Examples.Json("paper-free-inlet").Replace("0.3", "2", StringComparison.Ordinal)).IsRefused(
            "k = 2 must be below 1/(L·ρ*) = 1.4286");

    [Fact]
    public void Each_example_prints_a_file_that_stands_alone() => Assert.All(Examples.Names, name =>
    {
        Assert.Contains(name, Vsl.Run("example").Output, StringComparison.Ordinal);
        Assert.Contains(name, Vsl.Run("example", "--json").Output, StringComparison.Ordinal);
        Assert.Equal(Vsl.Run("solve", name), Vsl.Run(["solve", "-"], Vsl.Run("example", name).Output));
    });

    [Theory]
    [InlineData("--help")]
    [InlineData("solve --help")]
    [InlineData("example -h")]
    public void Help_shows_an_example(string line)
    {
        Vsl run = Vsl.Run(line.Split(' '));
        Assert.Equal(0, run.Code);
        Assert.Contains("Examples:\n  vsl ", run.Output, StringComparison.Ordinal);
    }
}
