using System.Globalization;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace VslVerified.Cli.Tests;

public class SimulateTests
{
    private const string BlowsUp = """
        {"format": 1, "flux": "rho*(1 - rho/1.65)", "rho_max": 1.6, "length": 1, "rho_star": 1.2, "horizon": 8,
         "controller": {"law": "fixed-inlet", "sigma": 1, "gamma": 0.99}, "initial": "rho_star - 20*x*exp(-8*x) + 0.39*x^3"}
        """;

    /// <summary>A standstill before an empty road with fewer lanes. It has no controller, no set point and no horizon.</summary>
    private const string GreenLight = """
        {"format": 1, "flux": "min(100*rho, 20*(rho_max - rho))", "rho_max": 450, "length": 5, "initial": "x < 2.5 ? 450 : 0",
         "sections": [{"to": 2.5}, {"to": 5, "rho_max": 300}]}
        """;

    /// <summary>
    /// The two lanes carry their capacity of 5000 at the density 50, and the queue before them has 450 − 5000/20.
    /// </summary>
    [Fact]
    public void No_control_needs_only_the_road_and_the_times()
    {
        Vsl run = Vsl.Run(["simulate", "-", "--no-control", "--t", "0,0.05", "--cells", "100", "--json"], GreenLight);
        Assert.Equal((0, ""), (run.Code, run.Error));
        JsonElement times = JsonElement.Parse(run.Output).GetProperty("times");
        Assert.Equal([450, 0], times[0].GetProperty("rho").EnumerateArray().Select(rho => rho.GetDouble()).Distinct());
        Assert.Equal(200, times[1].GetProperty("rho")[48].GetDouble(), 1e-4);
        Assert.Equal(50, times[1].GetProperty("rho")[60].GetDouble(), 1e-6);
        Assert.False(times[1].TryGetProperty("deviation", out _));
    }

    [Theory]
    [InlineData("--no-control", "give the times with --t")]
    [InlineData("--t 1", "controller: the key is missing; add it, or simulate with --no-control")]
    [InlineData("--no-control --t 1 --ends queued", "rho_star: --ends queued needs")]
    public void What_a_run_needs_is_named(string flags, string message) =>
        Vsl.Run(["simulate", "-", .. Words(flags)], GreenLight).IsRefused(message);

    /// <summary>The border lies in the middle of a cell, whose set point is then the mean of the two.</summary>
    [Fact]
    public void The_deviation_and_rho_max_are_those_of_each_section()
    {
        const string Road = """
            {"format": 1, "flux": "c*rho*exp(-rho)", "parameters": {"c": 1}, "rho_max": 2, "length": 1, "initial": "rho_star",
             "sections": [{"to": 0.45, "rho_star": 0.9, "rho_max": 1}, {"to": 1, "rho_star": 0.5, "parameters": {"c": 0.8}}]}
            """;
        Vsl run = Vsl.Run(["simulate", "-", "--no-control", "--t", "0,2", "--cells", "10", "--json"], Road);
        Assert.InRange(Field(JsonElement.Parse(run.Output).GetProperty("times")[0].GetProperty("deviation"), "max"), 0, 1e-15);
        Assert.Contains("rho > rho_max between x = 0 and 0.45, up to 1.", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void A_terminal_gets_a_summary_with_units_in_80_columns()
    {
        string[] args = ["simulate", "i880", "--signs", "4", "--cells", "40", "--t", "0,0.1"];
        Vsl run = Vsl.Run(args, "", screen: true);
        string[] lines = run.Output.Split('\n');
        Assert.InRange(lines.Length, 10, 24);
        Assert.All(lines, line => Assert.InRange(line.Length, 0, 80));
        Assert.Contains("simulated to t = 0.1 h in", run.Output, StringComparison.Ordinal);

        double[] last = [.. Repository.Rows(Vsl.Run(args).Output).Skip(40).Select(row => Number(row["rho"]))];
        string[] shown = lines.Select(Words).Single(words => words is ["0.1", ..]);
        Assert.Equal(last.Min(), Number(shown[1]), 0.01);
        Assert.Equal(last.Max(), Number(shown[2]), 0.01);
        Assert.Equal(Vsl.Run(args).Output, Vsl.Run([.. args, "--csv"], "", screen: true).Output);
    }

    [Fact]
    public void The_manuals_example_is_current()
    {
        string[] blocks = Repository.Read("spec/simulate.md").Split("```");
        string[] args = Words(blocks[1].Split('\n')[1])[1..];
        Assert.StartsWith(blocks[3]["text\n".Length..], Vsl.Run(args, "", screen: true).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void The_default_is_four_columns_that_agree_with_solve()
    {
        Vsl run = Vsl.Run("simulate", "paper-fixed-inlet");
        Assert.Equal(0, run.Code);
        Assert.StartsWith("t,x,rho,u\n0,0.00125,", run.Output, StringComparison.Ordinal);
        var rows = Repository.Rows(run.Output);
        var exact = Repository.Rows(Vsl.Run("solve", "paper-fixed-inlet", "--x", "0.00125:0.99875:400").Output);
        Assert.Equal(exact.Select(row => (row["t"], row["x"])), rows.Select(row => (row["t"], row["x"])));
        Assert.All(exact.Zip(rows), pair =>
        {
            Assert.Equal(Number(pair.First["rho"]), Number(pair.Second["rho"]), 3e-5);
            Assert.Equal(Number(pair.First["u"]), Number(pair.Second["u"]), 3e-5);
        });
        Assert.Contains("vehicle balance: 1.02 at the start", run.Error, StringComparison.Ordinal);
        Assert.DoesNotContain("warning", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Json_has_the_rows_of_the_csv_and_a_balance_that_they_confirm()
    {
        string[] args = ["simulate", "two-jams", "--cells", "60", "--scheme", "godunov", "--t", "0.1"];
        JsonElement result = Json(args), road = result.GetProperty("times")[0], balance = road.GetProperty("balance");
        double[] density = [.. Repository.Rows(Vsl.Run(args).Output).Select(row => Number(row["rho"]))];
        Assert.Equal(density, road.GetProperty("rho").EnumerateArray().Select(rho => rho.GetDouble()));
        Assert.Equal(
            ("godunov", JsonValueKind.Null), (result.GetProperty("scheme").GetString(), result.GetProperty("failure").ValueKind));
        Assert.Equal(
            0.1 * density.Sum(), Field(balance, "initial") + Field(balance, "entered") - Field(balance, "exited"), 1e-10);
    }

    [Theory]
    [InlineData("", "u > 1, up to 1.004", "It was applied")]
    [InlineData("--cap", "u > 1", "It was capped at 1")]
    [InlineData("--signs 10", "u > 1", "It was capped at 1")]
    public void A_request_above_one_is_reported_with_its_fate(string flags, string finding, string fate)
    {
        Vsl run = Vsl.Run(["simulate", "leaves-state-space", .. Words(flags)]);
        Assert.Equal(0, run.Code);
        Assert.Matches($"warning: .*{Regex.Escape(finding)}.*{fate}", run.Error);
        Assert.Equal(flags == "", Repository.Rows(run.Output).Any(row => Number(row["u"]) > 1));
    }

    [Fact]
    public void No_control_shows_one_everywhere() => Assert.Equal(
        ["1"],
        Repository.Rows(Vsl.Run("simulate", "i880", "--no-control", "--cells", "20").Output).Select(row => row["u"]).Distinct());

    [Fact]
    public void Signs_get_whole_cells_and_a_summary()
    {
        Vsl run = Vsl.Run("simulate", "i880", "--signs", "7", "--hold", "0.01", "--step", "0.1", "--t", "0.02");
        var rows = Repository.Rows(run.Output);
        Assert.Equal(406, rows.Length);
        Assert.All(rows.Chunk(58), stretch =>
            Assert.Matches(@"^(1|0\.[1-9])$", Assert.Single(stretch.Select(row => row["u"]).Distinct())));
        Assert.Matches("(?s)distance from the ideal.*remaining deviation.*throughput.*total time spent.*queue", run.Error);
    }

    /// <summary>
    /// Each range in the manual spans three grids, and must cover the coarsest. A single figure is allowed its rounding.
    /// </summary>
    [Fact]
    public void The_manuals_table_of_signs_is_current()
    {
        string table = Repository.Read("spec/simulate.md").Split("| Queue | with `--cell-law` |")[1].Split("\n\n")[0];
        string[][] rows = [.. table.Split('\n')[2..].Select(line => line.Split('|', StringSplitOptions.TrimEntries)[1..^1])];
        Assert.InRange(rows.Length, 5, 10);
        foreach (string[] row in rows)
        {
            string[] flags = Words(Regex.Match(row[0], "`(.*)`").Groups[1].Value);
            Check(flags, [row[1], row[3], row[5], row[7]]);
            if (flags.Contains("--signs"))
                Check([.. flags, "--cell-law"], [row[2], row[4], row[6], row[8]]);
        }

        static void Check(string[] flags, string[] cells)
        {
            JsonElement road = Json(["simulate", "i880", "--t", "0.5", .. flags]).GetProperty("times")[0];
            double[] figures =
            [
                Field(road.GetProperty("deviation"), "mean"), Field(road, "highest_rho"),
                Field(road, "total_time_spent"), Field(road, "queue"),
            ];
            foreach ((string cell, double figure) in cells.Zip(figures))
            {
                string[] ends = cell.Trim('*').Split('–');
                double rounding = ends[0].Contains('.', StringComparison.Ordinal) ? 0.01 : 0.5;
                Assert.InRange(figure, (0.995 * Number(ends[0])) - rounding, (1.005 * Number(ends[^1])) + rounding);
            }
        }
    }

    [Fact]
    public void A_blow_up_fails_and_leaves_no_file()
    {
        using var scratch = new Scratch();
        Vsl csv = Vsl.Run(["simulate", "-", "--cells", "100"], BlowsUp);
        Vsl json = Vsl.Run(["simulate", "-", "--cells", "100", "--json"], BlowsUp);
        Vsl file = Vsl.Run(["simulate", "-", "--cells", "100", "-o", scratch.PathOf("run.csv")], BlowsUp);
        Assert.All([csv, json, file], run =>
            Assert.Equal((1, true), (run.Code, run.Error.Contains("broke down at t = 0.1", StringComparison.Ordinal))));
        Assert.Equal(Enumerable.Repeat("0", 100), Repository.Rows(csv.Output).Select(row => row["t"]));
        Assert.Contains(
            "broke down", JsonElement.Parse(json.Output).GetProperty("failure").GetString(), StringComparison.Ordinal);
        Assert.Empty(Directory.GetFiles(scratch.Folder));
    }

    [Theory]
    [InlineData("--cells 7", "--cells: 7 is out of range; give a whole number from 8 to 1000000")]
    [InlineData("--cells 1e30", "--cells:")]
    [InlineData("--cells 10.5", "--cells:")]
    [InlineData("--cells many", "--cells:")]
    [InlineData("--cells 1000000", "use fewer cells")]
    [InlineData("--t 1e400", "an earlier last time")]
    [InlineData("--t 0:1:1000000", "rows; the limit is 100000000")]
    [InlineData("--t -1", "--t:")]
    [InlineData("--scheme 1", "choose godunov or muscl")]
    [InlineData("--ends open", "--ends:")]
    [InlineData("--hold 1", "add --signs N")]
    [InlineData("--signs 0", "--signs:")]
    [InlineData("--signs 20 --cells 10", "need at least as many cells")]
    [InlineData("--signs 4 --step 10", "--step: 10 is out of range")]
    [InlineData("--signs 4 --hold -1", "--hold:")]
    [InlineData("--signs 4 --hold 1e-12", "hold the signs longer")]
    [InlineData("--signs 4 --no-control", "exclude each other")]
    [InlineData("--json --csv", "exclude each other")]
    public void Bad_flags_are_refused(string flags, string message) =>
        Vsl.Run(["simulate", "paper-free-inlet", .. Words(flags)]).IsRefused(message);

    private static string[] Words(string flags) => flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    private static double Field(JsonElement parent, string name) => parent.GetProperty(name).GetDouble();

    private static JsonElement Json(string[] args) => JsonElement.Parse(Vsl.Run([.. args, "--json"]).Output);
}
