namespace VslVerified.Cli.Tests;

/// <summary>-o FILE.npz and -o FILE.mat. tests/python holds their values against NumPy's and SciPy's readers.</summary>
public class ArrayTests
{
    [Theory]
    [InlineData("exact.npz", "0:40:9", "0:1:21")]
    [InlineData("exact.mat", "0:40:9", "0:1:21")]
    [InlineData("square.npz", "0:40:9", "0:1:9")]
    [InlineData("SQUARE.MAT", "0:40:9", "0:1:9")]
    [InlineData("row.mat", "10", "0:1:9")]
    [InlineData("column.npz", "40,0,10", "0.6")]
    public void Compare_reads_what_solve_writes(string name, string times, string positions)
    {
        using var scratch = new Scratch();
        string file = scratch.PathOf(name);
        Assert.Equal(new Vsl(0, "", ""), Vsl.Run("solve", "paper-free-inlet", "--t", times, "--x", positions, "-o", file));
        Vsl judged = Vsl.Run("compare", "paper-free-inlet", file, "--atol", "1e-9", "--utol", "1e-9");
        Assert.Equal(0, judged.Code);
        Assert.DoesNotContain("read as text", judged.Output, StringComparison.Ordinal);
        Assert.Equal(1, Vsl.Run("compare", "paper-fixed-inlet", file).Code);
    }

    [Theory]
    [InlineData("run.npz")]
    [InlineData("run.mat")]
    public void Compare_reads_what_simulate_writes(string name)
    {
        using var scratch = new Scratch();
        string file = scratch.PathOf(name);
        Assert.Equal(0, Vsl.Run("simulate", "paper-free-inlet", "--cells", "50", "--t", "0:40:50", "-o", file).Code);
        Assert.Equal(0, Vsl.Run("compare", "paper-free-inlet", file, "--cell-averages", "--atol", "1e-3").Code);
    }

    [Theory]
    [InlineData("leaves-state-space --t 0:2:150 --x 0:1:150")]
    [InlineData("paper-free-inlet --t 0:40:30 --x 0:1:30 --tol 1e-15")]
    [InlineData("i880 --t 0:0.5:30 --cell-averages 30 --tol 1e-14")]
    public void Arrays_get_the_warnings_of_rows(string words)
    {
        using var scratch = new Scratch();
        Vsl rows = Vsl.Run(["solve", .. words.Split(' ')]);
        Assert.Contains("warning: ", rows.Error, StringComparison.Ordinal);
        Assert.Equal(rows with { Output = "" }, Vsl.Run(["solve", .. words.Split(' '), "-o", scratch.PathOf("exact.npz")]));
    }

    [Theory]
    [InlineData("solve i880 --json", 2, "--json writes text")]
    [InlineData("simulate i880 --csv", 2, "--csv writes text")]
    [InlineData("solve i880 --t 1e400", 2, "too large for an array")]
    [InlineData("simulate i880 --signs 2 --hold 0.1 -- false", 1, "error: ")]
    public void A_failure_keeps_the_old_file(string words, int code, string message)
    {
        using var scratch = new Scratch();
        string file = scratch.PathOf("old.mat");
        File.WriteAllText(file, "old");
        string[] split = words.Split(' ');
        Vsl run = Vsl.Run([split[0], "-o", file, .. split[1..]]);
        Assert.Equal(code, run.Code);
        Assert.Contains(message, run.Error, StringComparison.Ordinal);
        Assert.Equal([file], Directory.GetFiles(scratch.Folder));
        Assert.Equal("old", File.ReadAllText(file));
    }

    [Fact]
    public void Only_arrays_can_leave_out_the_ratio() =>
        Vsl.Run("solve", "two-jams", "--no-ratio").IsRefused("--no-ratio is for arrays");
}
