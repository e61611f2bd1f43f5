using System.Text.Json;

namespace VslVerified.Cli.Tests;

public class CompareTests
{
    private const string Axes = "--t 0:10:3 --x 0:1:4";

    private static readonly string Parabola = Sample("parabola.json");

    [Theory]
    [InlineData("numpy.txt", "", 12)]
    [InlineData("numpy.csv", "", 12)]
    [InlineData("numpy.csv", "--time 5", 4)]
    [InlineData("numpy-records.npy", "", 12)]
    [InlineData("numpy-long.npy", "--columns t,x,rho", 12)]
    [InlineData("numpy-long-fortran.npy", "--columns t,x,rho", 12)]
    [InlineData("numpy-stacked.npy", "--columns t,x,rho", 12)]
    [InlineData("numpy-matrix.npy", Axes, 12)]
    [InlineData("numpy-matrix-fortran.npy", Axes, 12)]
    [InlineData("numpy-matrix-single.npy", Axes, 12)]
    [InlineData("numpy-last.npy", "--time 10 --x 0:1:4", 4)]
    [InlineData("pandas.csv", "", 12)]
    [InlineData("pandas.csv", "--columns -,t,x,rho", 12)]
    [InlineData("pandas-semicolon.csv", "", 12)]
    [InlineData("pandas-matrix.csv", Axes, 12)]
    [InlineData("octave.csv", "--columns t,x,rho", 12)]
    [InlineData("octave-ascii.txt", "--columns t,x,rho", 12)]
    [InlineData("octave-matrix.txt", Axes, 12)]
    [InlineData("octave-matrix.txt", Axes + " --time 5", 4)]
    [InlineData("octave-variables.txt", "", 12)]
    [InlineData("octave-variables.txt", Axes, 12)]
    [InlineData("octave-structure.txt", "", 12)]
    [InlineData("octave-structure.mat", "", 12)]
    [InlineData("octave-v6.mat", "", 12)]
    [InlineData("octave-v7.mat", "--time 10", 4)]
    [InlineData("octave-long.mat", "--columns t,x,rho", 12)]
    [InlineData("scipy.mat", "", 12)]
    [InlineData("scipy-structure.mat", "", 12)]
    [InlineData("numpy.npz", "--utol 1e-9", 12)]
    [InlineData("numpy-meshgrid.npz", "--names rho=R --utol 1e-9", 12)]
    [InlineData("numpy-square.npz", "--rows t", 9)]
    [InlineData("numpy-fields.npz", "", 12)]
    [InlineData("numpy-edges.npz", "--names x=- --x 0:1:4", 12)]
    [InlineData("numpy-records-mixed.npy", "", 12)]
    [InlineData("numpy-records-view.npy", "--columns t,x,rho", 12)]
    [InlineData("numpy-unit-axis.npy", Axes, 12)]
    [InlineData("numpy-rows.txt", "--columns t,x,rho", 12)]
    [InlineData("numpy-x-first.txt", Axes, 12)]
    [InlineData("numpy-x-first.txt", "--t 0:10:3", 12)]
    [InlineData("pandas-numbered.csv", "--columns t,x,rho", 12)]
    [InlineData("pandas-index.csv", "--columns t,x,rho", 12)]
    [InlineData("pandas-bare-index.csv", "--columns -,t,x,rho", 12)]
    [InlineData("pandas-matrix-numbered.csv", Axes, 12)]
    [InlineData("pandas-pivot.csv", "", 12)]
    [InlineData("pandas-pivot.csv", Axes, 12)]
    [InlineData("pandas.xlsx", "", 12)]
    [InlineData("pandas.xlsx", "--columns t,x,rho", 12)]
    [InlineData("pandas-sheets.xlsx", "--sheet result", 12)]
    [InlineData("fortran-list.dat", "", 12)]
    [InlineData("fortran-d.dat", "--columns t,x,rho", 12)]
    [InlineData("clawpack", "", 15)]
    [InlineData("clawpack/fort.q0001", "", 5)]
    public void What_real_tools_write_is_read(string file, string flags, int rows)
    {
        Vsl run = Compare(Sample(file), flags + " --json --atol 1e-7");
        JsonElement result = JsonElement.Parse(run.Output), first = result.GetProperty("files")[0];
        Assert.Equal(
            (0, "pass", rows), (run.Code, result.GetProperty("verdict").GetString(), first.GetProperty("rows").GetInt32()));
        Assert.InRange(first.GetProperty("max_error")[1].GetDouble(), first.GetProperty("max_error")[0].GetDouble(), 1e-7);
    }

    [Theory]
    [InlineData("octave.csv", "", "--columns t,x,rho")]
    [InlineData("octave.csv", "--columns t,x,rho,u", "--columns names 4 columns")]
    [InlineData("octave.csv", "--columns t,x,roh", "unknown column 'roh'")]
    [InlineData("numpy-matrix.npy", "", "--t and --x")]
    [InlineData("numpy-matrix.npy", "--t 0:10:5 --x 0:1:4", "has 3 rows of 4")]
    [InlineData("octave-matrix.txt", "--t 0:10:4 --x 0:1:4", "has 3 rows of 4")]
    [InlineData("numpy-square.npz", "", "--rows t or --rows x")]
    [InlineData("numpy-meshgrid.npz", "", "--names rho=NAME")]
    [InlineData("numpy.npz", "--t 0,5,11", "not those of --t")]
    [InlineData("numpy.npz", "--skip 1", "leave out --skip")]
    [InlineData("numpy-edges.npz", "", "not their edges")]
    [InlineData("numpy-complex.npz", "", "complex")]
    [InlineData("numpy-pickled.npy", "", "pickled")]
    [InlineData("numpy-records-of-arrays.npy", "", "hold arrays")]
    [InlineData("pandas-bare-index.csv", "--columns t,x,rho", "counts the rows")]
    [InlineData("pandas-pivot.csv", "--t 0,5,11", "do not give the rest of the axes")]
    [InlineData("pandas-sheets.xlsx", "", "'settings' and 'result'")]
    [InlineData("numpy.csv", Axes, "leave out --t, --x")]
    [InlineData("numpy.csv", "--report --json", "looks like a flag")]
    [InlineData("clawpack", Axes, "leave out --t, --x")]
    [InlineData("octave-matrix.txt", "--t 0:10:4 --x 0:1:4 --rows t", "has 3 rows")]
    [InlineData("numpy.csv", "--time 4", "the nearest is t = 5")]
    [InlineData("numpy.csv", "--cell-averages", "not the centres of cells")]
    [InlineData("numpy.csv", "--utol 1", "no column u")]
    [InlineData("numpy.csv", "--order 2", "two files or more")]
    [InlineData("numpy.csv", "--atoll 2", "Did you mean '--atol'?")]
    [InlineData("absent.csv", "", "no such file")]
    [InlineData(".", "", "no Clawpack files")]
    public void A_doubt_names_the_flag_that_settles_it(string file, string flags, string message) =>
        Compare(Sample(file), flags).IsRefused(message);

    [Theory]
    [InlineData("numpy.txt", "")]
    [InlineData("numpy-long.npy", "--columns t,x,rho")]
    [InlineData("octave-matrix.txt", Axes)]
    public void A_file_that_is_cut_in_its_last_row_never_passes(string file, string flags)
    {
        using var scratch = new Scratch();
        byte[] whole = [.. File.ReadAllBytes(Sample(file)).AsSpan().TrimEnd((byte)'\n')];
        for (int lost = 4; lost < 60; lost += 3)
        {
            File.WriteAllBytes(scratch.PathOf("cut"), whole[..^lost]);
            Assert.Equal(2, Compare(scratch.PathOf("cut"), flags + " --atol 1").Code);
        }
    }

    [Fact]
    public void The_first_lines_say_how_the_file_was_read()
    {
        const string Table = "A run\nx,rho,flow\n# t = 0\n0,0.7,1\n1,1,1\n# t = 9\n0,0.7,1\n1,1,1\n";
        Assert.Equal(
            [
                "  read as text, with the header on line 2: x and rho are columns 1 and 2; skipped: 'flow'",
                "  t is the label above each block (2 blocks)",
                "  skipped: line 1 ('A run') and 2 comments",
                "  skipped: 2 rows at other times than --time",
            ],
            Vsl.Run(["compare", Parabola, "-", "--time", "0"], Table).Output.Split('\n')[1..5]);
    }

    [Theory]
    [InlineData("1.00000012", 0)]
    [InlineData("1.00000013", 1)]
    [InlineData("1.00009990", 1)]
    public void A_position_may_pass_the_end_by_the_rounding_of_single_precision(string x, int code) =>
        Assert.Equal(code, Vsl.Run(["compare", Parabola, "-"], $"t,x,rho\n0,{x},1\n").Code);

    [Theory]
    [InlineData("0.2", "0.1", "this frame has dx = 0.1, and the one at t = 0 has 0.2")]
    [InlineData("0.2", "0.14", "its domain is [0, 0.7], and the road is [0, 1]")]
    [InlineData("0.4", "0.4", "its domain is [0, 2], and the road is [0, 1]")]
    [InlineData("0.2", "0.2", null)]
    public void Clawpack_frames_must_fit_the_road_and_each_other(string first, string second, string? message)
    {
        using var scratch = new Scratch();
        foreach ((int frame, string width) in new[] { first, second }.Index())
        {
            string[] lines = File.ReadAllLines(Sample($"clawpack/fort.q000{frame}"));
            File.WriteAllLines(scratch.PathOf($"road.q000{frame}"), [.. lines[..4], width + " dx", .. lines[5..]]);
            File.Copy(Sample($"clawpack/fort.t000{frame}"), scratch.PathOf($"road.t000{frame}"));
        }

        if (message is null)
            Assert.Equal((0, 0), (Compare(scratch.Folder, "").Code, Compare(scratch.PathOf("road.q0001"), "").Code));
        else
            Compare(scratch.Folder, "").IsRefused(message);
    }

    [Fact]
    public void No_rows_never_pass() => Vsl.Run(["compare", Parabola, "-"], "t,x,rho\n").IsRefused("no rows");

    [Fact]
    public void Few_digits_fail_and_are_named_as_the_cause()
    {
        Vsl run = Compare(Sample("octave-short.tsv"), "--columns t,x,rho");
        Assert.Equal(1, run.Code);
        Assert.Contains("at most 4 significant digits", run.Output, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("0,1,1,0.5", "", 0)]
    [InlineData("0,1,1,0.5", "--utol 0.1", 1)]
    [InlineData("0,1,1.000002,1", "", 1)]
    [InlineData("0,1,1.0000016,1", "", 3)]
    [InlineData("0,1,nan,1", "", 1)]
    public void The_exit_code_is_the_verdict(string row, string flags, int code) =>
        Assert.Equal(code, Vsl.Run(["compare", Parabola, "-", .. Words(flags)], $"t,x,rho,u\n{row}\n").Code);

    [Theory]
    [InlineData("two-jams")]
    [InlineData("leaves-state-space")]
    public void The_output_of_solve_and_the_references_pass(string name)
    {
        string[] compare = ["compare", name, "-", "--atol", "1e-7", "--utol", "1e-9"];
        Assert.Equal(0, Vsl.Run(compare, Vsl.Run("solve", name).Output).Code);
        Assert.Equal(0, Vsl.Run(compare, Repository.Read($"tests/reference/{name}.csv")).Code);
    }

    [Theory]
    [InlineData("godunov", "1", "2")]
    [InlineData("muscl", "2", "4")]
    public void A_study_of_simulate_shows_its_order(string scheme, string order, string tooHigh)
    {
        using var scratch = new Scratch();
        string[] files = [.. Words("100 25 50").Select(scratch.PathOf)];
        foreach (string file in files)
            Vsl.Run("simulate", "paper-free-inlet", "--scheme", scheme, "--cells", Path.GetFileName(file), "-o", file);
        string[] study = ["compare", "paper-free-inlet", .. files, "--cell-averages", "--json", "--order"];
        Vsl run = Vsl.Run([.. study, order]);
        Assert.Equal((0, 1), (run.Code, Vsl.Run([.. study, tooHigh]).Code));
        Assert.Equal(0, JsonElement.Parse(run.Output).GetProperty("orders")[1].GetProperty("fine").GetInt32());
        Assert.DoesNotContain("\"fails\"", run.Output, StringComparison.Ordinal);
        Assert.Equal(1, Vsl.Run(["compare", "paper-fixed-inlet", .. files, "--cell-averages"]).Code);
        Vsl.Run("compare", "paper-free-inlet", files[0], files[0]).IsRefused("--steps");
    }

    private static string Sample(string name) => Repository.PathOf("tests/samples/" + name);

    private static string[] Words(string text) => text.Split(' ', StringSplitOptions.RemoveEmptyEntries);

    private static Vsl Compare(string file, string flags) => Vsl.Run(["compare", Parabola, file, .. Words(flags)]);
}
