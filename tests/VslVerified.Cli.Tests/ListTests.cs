using System.Globalization;

namespace VslVerified.Cli.Tests;

/// <summary>The ways to give times and positions.</summary>
public sealed class ListTests : IDisposable
{
    private static readonly string Parabola = Repository.PathOf("tests/samples/parabola.json");

    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("0\n0.25\n1\n")]
    [InlineData("0, 0.25, 1")]
    [InlineData("# my points\nx\r\n0.0D0\r\n2.5e-1\r\n1.0000000000000002\r\n")]
    [InlineData("t,x,rho\n0,0,1\n0,0.25,1\n0,1,1\n5,0,1\n5,0.25,1\n5,1,1\n")]
    public void A_list_may_come_from_a_file(string text)
    {
        File.WriteAllText(scratch.PathOf("x"), text);
        Assert.Equal(Vsl.Run("solve", Parabola, "--x", "0,0.25,1"), Vsl.Run("solve", Parabola, "--x", "@" + scratch.PathOf("x")));
    }

    [Fact]
    public void A_file_of_arrays_gives_the_one_with_that_name() => Assert.Equal(
        Vsl.Run("solve", Parabola, "--t", "0,5,10"),
        Vsl.Run("solve", Parabola, "--t", "@" + Repository.PathOf("tests/samples/octave-v7.mat")));

    [Fact]
    public void The_file_of_a_list_is_checked_and_never_overwritten()
    {
        string path = scratch.PathOf("x");
        File.WriteAllText(path, "0\n0.5o\n");
        Vsl.Run("solve", Parabola, "--x", "@" + path).IsRefused("line 2: '0.5o' is not a number");
        File.WriteAllText(path, "x\nabout 0\n0.5\n");
        Vsl.Run("solve", Parabola, "--x", "@" + path).IsRefused("line 2");
        Vsl.Run("solve", Parabola, "--x", path).IsRefused("to read that file, write @");
        Vsl.Run("solve", Parabola, "--x", "@" + path, "-o", path).IsRefused("being read");
        Vsl.Run("solve", Parabola, "--x", "@" + path + "y").IsRefused("no such file");
    }

    [Theory]
    [InlineData("--t", "0:10:40", "write 0:40:5")]
    [InlineData("--t", "0:5:20", "write 0:20:5")]
    [InlineData("--t", "0:40:80", null)]
    [InlineData("--t", "0:10:11", null)]
    [InlineData("--t", "0:1:11", null)]
    [InlineData("--x", "0:1:4", null)]
    public void A_range_that_reads_like_steps_gets_a_warning(string flag, string list, string? advice)
    {
        Vsl run = Vsl.Run("solve", "paper-free-inlet", flag, list);
        Assert.Equal((0, advice is null), (run.Code, run.Error.Length == 0));
        Assert.Contains(advice ?? "", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Steps_that_cannot_be_a_range_are_translated() =>
        Vsl.Run("solve", Parabola, "--x", "0:0.1:1").IsRefused("write 0:1:11");

    /// <summary>By hand: the mean of x² over a cell of width h is c² + h²/12.</summary>
    [Fact]
    public void Cell_averages_are_the_means_over_equal_cells()
    {
        string csv = Vsl.Run("solve", Parabola, "--t", "0,10", "--cell-averages", "3").Output;
        double[][] rows = [.. csv.Split('\n')[1..^1].Select(
            line => line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture)).ToArray())];
        Assert.Equal(6, rows.Length);
        foreach ((int i, double[] row) in rows.Index())
        {
            double centre = ((i % 3) + 0.5) / 3;
            double shape = (centre * centre) + (1.0 / 108) + (centre * (Math.Exp(0.1 * row[0]) - 1));
            Assert.Equal(centre, row[1], 1e-14);
            Assert.InRange(0.7 + (0.3 * Math.Exp(-0.12 * row[0]) * shape), row[3] - 1e-15, row[4] + 1e-15);
        }

        Assert.Equal(0, Vsl.Run(["compare", Parabola, "-", "--cell-averages", "--atol", "1e-8", "--utol", "1e-8"], csv).Code);
        Vsl.Run("solve", Parabola, "--cell-averages", "0").IsRefused("whole number from 1");
        Vsl.Run("solve", Parabola, "--cell-averages", "3", "--x", "0").IsRefused("leave out --x");
    }
}
