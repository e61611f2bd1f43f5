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
    [InlineData("octave-matrix.txt", "--t 0:10:4 --x 0:1:4", "--rows t or --rows x")]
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
