using System.Globalization;

namespace VslVerified.Formats.Tests;

public class ArrayWriterTests
{
    /// <summary>The expected value is the runtime's. The middle three are at a tie and on each side of it.</summary>
    [Theory]
    [InlineData("0")]
    [InlineData("0.1")]
    [InlineData("0.30000000000000004")]
    [InlineData("1e23")]
    [InlineData("9007199254740992.99999999999999999999")]
    [InlineData("9007199254740993")]
    [InlineData("9007199254740993.00000000000000000001")]
    [InlineData("2.2250738585072011e-308")]
    [InlineData("1e-400")]
    [InlineData("1.7976931348623157e308")]
    [InlineData("1e309")]
    public void An_axis_holds_the_nearest_double(string text) =>
        Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), ArrayWriter.Nearest(Rational.Parse(text)));

    [Fact]
    public void What_has_no_number_or_no_bound_is_written_as_in_CSV()
    {
        const double None = double.NaN;
        const double Infinity = double.PositiveInfinity;
        Interval[] intervals = [new(1, 2), Interval.Undefined, new(2, 1), new(0, Infinity), new(Infinity, Infinity), 5e-324];
        var values = new IntervalArray(intervals.Length);
        foreach ((int i, Interval interval) in intervals.Index())
            values[i] = interval;
        using var stream = new MemoryStream();
        ArrayShape[] shapes = [.. BoundColumns.Names("u").Select(name => new ArrayShape(name, intervals.Length))];
        ArrayWriter file = ArrayWriter.Start(stream, ArrayFormat.Mat, shapes);
        new BoundColumns(file, intervals.Length).Append("u", values, intervals.Length);
        file.Finish();

        double[][] expected =
            [[1.5, None, None, None, None, 5e-324], [1, None, None, 0, None, 5e-324], [2, None, None, Infinity, None, 5e-324]];
        Assert.Equal(expected, MatFile.Read(stream).Select(array => array.Values.Select(value => value.Value).ToArray()));
    }
}
