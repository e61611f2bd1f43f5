using System.Numerics;
using FsCheck.Fluent;

namespace VslVerified.Tests.Intervals;

public class RationalTests
{
    [Theory]
    [InlineData("0.7", 7, 10, "0.7")]
    [InlineData("-1.50e-3", -3, 2000, "-0.0015")]
    [InlineData("+.5", 1, 2, "0.5")]
    [InlineData("12.E+2", 1200, 1, "1200")]
    [InlineData("-0", 0, 1, "0")]
    [InlineData("25e-10", 1, 400000000, "2.5e-9")]
    public void A_decimal_is_read_and_printed_exactly(string text, long numerator, long denominator, string printed)
    {
        Assert.Equal(new Rational(numerator, denominator), Rational.Parse(text));
        Assert.Equal(printed, Rational.Parse(text).ToString());
    }

    [Theory]
    [InlineData("")]
    [InlineData(".")]
    [InlineData("1,5")]
    [InlineData("1.2.3")]
    [InlineData("NaN")]
    [InlineData("1e")]
    [InlineData("--1")]
    [InlineData("1e999999999")]
    [InlineData("1e-99999999999999")]
    public void Other_text_is_refused(string text) => Assert.Throws<FormatException>(() => Rational.Parse(text));

    [Fact]
    public void Conversions_are_exact()
    {
        Assert.Equal(new Rational(-7, 10), -0.70m);
        Assert.Equal(new Rational(3152519739159347, BigInteger.One << 52), Rational.FromDouble(0.7));
        Assert.Equal(new Rational(1, BigInteger.One << 1074), Rational.FromDouble(double.Epsilon));
        Assert.Equal(default, new Rational(0, -5));
        Assert.Equal("1/3", new Rational(2, 6).ToString());
    }

    [Fact]
    public void A_fraction_is_enclosed_by_neighbouring_doubles() => Expect.ForAll(
        Doubles.Any.Two().Where(pair => pair.Item2 != 0).ToArbitrary(),
        pair =>
        {
            Rational value = Rational.FromDouble(pair.Item1) / Rational.FromDouble(pair.Item2);
            Interval bounds = value.Enclose();
            Expect.Encloses(bounds, value);
            Assert.True(bounds.Magnitude < 1e-280 || bounds.Hi <= Math.BitIncrement(bounds.Lo));
        },
        cases: 2000);

    [Fact]
    public void Printed_bounds_lie_outside_the_double()
    {
        IEnumerable<double> powers = Enumerable.Range(-1074, 2098).Select(k => Math.ScaleB(1, k));
        foreach (double x in powers.SelectMany(x => new[] { x, Math.BitIncrement(x), Math.BitDecrement(x) }))
            Outside(x);
        Expect.ForAll(Doubles.Any.Where(x => Math.Abs(x) < double.MaxValue).ToArbitrary(), Outside, cases: 3000);

        static void Outside(double x)
        {
            (Rational below, Rational above) = (Rational.Parse(DecimalText.Below(x)), Rational.Parse(DecimalText.Above(x)));
            Assert.InRange(Rational.FromDouble(x), below, above);
            Assert.True(above - below <= Rational.FromDouble(Math.Min(DecimalText.PrintedWidth(x), double.MaxValue)));
        }
    }
}
