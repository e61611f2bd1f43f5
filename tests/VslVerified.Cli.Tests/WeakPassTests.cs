namespace VslVerified.Cli.Tests;

/// <summary>
/// Output that is wrong, or says little, gets no plain pass. The solution is the one of tests/samples/README.md.
/// </summary>
public sealed class WeakPassTests : IDisposable
{
    private static readonly string Parabola = Repository.PathOf("tests/samples/parabola.json");
    private static readonly double[] Times = [0, 5, 10];

    private readonly Scratch scratch = new();
    private int files;

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void A_second_order_solver_passes_plainly_even_with_other_times_between()
    {
        Vsl run = Study(Rows(20, Times), Rows(40, [0, 2.5, 5.01, 7.5, 10]));
        Assert.Equal(0, run.Code);
        Assert.EndsWith("needs at least 1.8\n", run.Output, StringComparison.Ordinal);
        Assert.Contains("the times that all files share", run.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_fine_run_that_stops_early_shows_no_order()
    {
        Study(Rows(20, Times, bias: 0.002), Rows(40, [0, 0.1], bias: 0.002)).IsRefused("no time after 0 in common");
        IsUndecided(Study(Rows(20, [0.001, 10], bias: 0.002), Rows(40, [0.001], bias: 0.002)), "share no time after 0.001");
    }

    [Fact]
    public void Early_times_in_the_fine_run_do_not_dilute_its_error() =>
        Assert.Equal(1, Study(Rows(20, Times, bias: 0.002), Rows(40, [.. Enumerable.Range(0, 30).Select(i => i * 1e-3), 5, 10],
            bias: 0.002)).Code);

    [Fact]
    public void Repeated_rows_do_not_dilute_its_error() => IsUndecided(
        Study(Rows(20, Times, bias: 0.002), Rows(40, [.. new double[30], 5, 10], bias: 0.002)), "spread differently");

    [Fact]
    public void A_fine_run_must_cover_the_same_road() =>
        IsUndecided(
            Study(Rows(20, Times, bias: 0.002), Rows(40, Times, bias: 0.002).Where(row => row.X < 0.2)), "different parts");

    [Theory]
    [InlineData(1000, "too far off")]
    [InlineData(0.3, "did not reduce it")]
    public void A_stray_value_in_the_coarse_run_shows_no_order(double stray, string reason) => IsUndecided(
        Study(Rows(20, Times, bias: 2e-4).Select((row, i) => i == 30 ? row with { Rho = row.Rho + stray } : row),
            Rows(40, Times, bias: 2e-4)),
        reason);

    [Fact]
    public void A_coarse_run_that_is_off_everywhere_shows_no_order() =>
        IsUndecided(Study(Rows(20, Times, bias: 0.05), Rows(40, Times, bias: 0.002)), "too far off");

    [Fact]
    public void Steps_that_hardly_differ_show_no_order() =>
        IsUndecided(Study(Rows(40, Times), Rows(41, Times)), "less than a tenth");

    [Theory]
    [InlineData("t,x,rho\n0,0,0.7\n0,1,1\n", "", "only t = 0 was judged")]
    [InlineData("t,x,rho\n10,0,0.7\n10,1,1\n", "--atol 0.1", "the initial profile, left unchanged, is about as close")]
    [InlineData("t,x,rho\n900,0,0.7\n900,1,0.7\n", "", "the constant rho_star is about as close")]
    [InlineData("t,x,rho\n0.5,0,0.7\n0.5,1,0.997015\n", "", "only times up to 0.5 were judged, and the horizon is 10")]
    [InlineData("t,x,rho\n10,1,0.945619\n", "", "only x = 1 was judged")]
    [InlineData("t,x,rho\n10,0.5,0.80775\n", "--cell-averages --atol 1e-4", "only means over cells as wide as 1 were judged")]
    [InlineData("t,x,rho,u\n10,0,0.7,0.5\n10,1,0.945619,0.5\n", "", "u is off by about 0.5 and was not judged (see --utol)")]
    [InlineData("t,x,rho,u\n10,0,0.7,1.00001\n10,1,0.945619,0.96\n", "", "0 < u <= 1 fails")]
    public void A_pass_that_says_little_says_so_on_its_last_line(string table, string flags, string caveat)
    {
        Vsl run = Vsl.Run(["compare", Parabola, "-", .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries)], table);
        Assert.Equal(0, run.Code);
        Assert.Contains("; but " + caveat, run.Output.Split('\n')[^2], StringComparison.Ordinal);
    }

    [Fact]
    public void A_test_that_says_little_says_so_on_its_last_line() => Assert.Equal(
        "pass: 1 of 1 case passed; but only t = 0 was judged; and the program prints no u, so only rho was judged\n",
        Vsl.Run("test", "--scenario", Parabola, "--t", "0", "--x", "0,1", "--", "printf", "0 0 0.7\\n0 1 1\\n").Output);

    [Fact]
    public void A_first_row_that_overflowed_is_no_title() => Vsl
        .Run(["compare", Parabola, "-", "--columns", "x,rho", "--time", "0"], "  0.00000000************\n  1.00000000  1.0\n")
        .IsRefused("line 1");

    private static void IsUndecided(Vsl run, string reason)
    {
        Assert.Equal(3, run.Code);
        Assert.Contains(reason, run.Output.Split('\n')[^2], StringComparison.Ordinal);
    }

    /// <summary>A second-order solver. With a bias, it converges to something else.</summary>
    private static IEnumerable<Row> Rows(int cells, double[] times, double bias = 0) =>
        from t in times
        from x in Enumerable.Range(0, cells + 1).Select(i => (double)i / cells)
        let exact = 0.7 + (0.3 * Math.Exp(-0.12 * t) * x * (x + Math.Exp(0.1 * t) - 1))
        select new Row(t, x, exact + (x * ((bias * t) - (0.05 / cells / cells))));

    private Vsl Study(IEnumerable<Row> coarse, IEnumerable<Row> fine) =>
        Vsl.Run("compare", Parabola, Save(coarse), Save(fine), "--order", "2");

    private string Save(IEnumerable<Row> rows)
    {
        string path = scratch.PathOf($"{files++}.csv");
        File.WriteAllLines(path, ["t,x,rho", .. rows.Select(row => FormattableString.Invariant($"{row.T},{row.X},{row.Rho}"))]);
        return path;
    }

    private sealed record Row(double T, double X, double Rho);
}
