namespace VslVerified.Formats.Tests;

public class NumberTextTests
{
    [Theory]
    [InlineData("0, 0.5,2", "0 0.5 2")]
    [InlineData("0:1:5", "0 0.25 0.5 0.75 1")]
    [InlineData("2:1:2,7:7:1", "2 1 7")]
    [InlineData("0:1:4", "0 0.333333333333333 0.666666666666667 1")]
    public void Lists_are_exact_decimals(string text, string values) =>
        Assert.Equal(values, string.Join(' ', NumberList.Parse(text).SelectMany(range => range.Values())));

    [Theory]
    [InlineData("")]
    [InlineData("1,,2")]
    [InlineData("0:1")]
    [InlineData("0:0.1:1")]
    [InlineData("0:1:0.1")]
    [InlineData("0:1:1e30")]
    public void Bad_lists_are_refused(string text) => Assert.Throws<FormatException>(() => NumberList.Parse(text));

    [Theory]
    [InlineData(0.69999999999999, 0.70000000000001, "0.7000000000")]
    [InlineData(3160.4426, 3160.4429, "3160.443")]
    [InlineData(1.2341e-7, 1.2344e-7, "1.234e-7")]
    [InlineData(0.25, 0.75, "[0.25, 0.75]")]
    public void A_figure_shows_only_certain_digits(double lo, double hi, string text) =>
        Assert.Equal(text, Figures.Certain(new Interval(lo, hi)));
}
