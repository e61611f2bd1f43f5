using System.Globalization;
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
    [InlineData("1e-7", 1, 10_000_000, "0.0000001")]
    [InlineData("1e-8", 1, 100_000_000, "1e-8")]
    [InlineData("0.008", 1, 125, "0.008")]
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
    [InlineData("1e401")]
    [InlineData("e5")]
    public void Other_text_is_refused(string text)
    {
        Assert.Contains(
            $"'{text}'", Assert.Throws<FormatException>(() => Rational.Parse(text)).Message, StringComparison.Ordinal);
        Assert.False(Rational.TryParse(text, out _));
    }

    /// <summary>Comparison changes its method at 64 bits. Subtraction does not.</summary>
    [Fact]
    public void Order_agrees_with_subtraction_around_64_bits()
    {
        System.Numerics.BigInteger edge = long.MaxValue;
        System.Numerics.BigInteger[] sizes = [1, 3, edge - 1, edge, edge + 1, edge + 2];
        Rational[] positive = [.. from top in sizes from bottom in sizes select new Rational(top, bottom)];
        Rational[] values = [0, .. positive, .. positive.Select(value => -value)];
        foreach (Rational first in values)
            Assert.All(values, second => Assert.Equal((first - second).Sign, Math.Sign(first.CompareTo(second))));
    }

    [Fact]
    public void The_limits_are_inclusive()
    {
        Assert.Equal(1, Rational.Parse("1e400") * Rational.Parse("1e-400"));
        Assert.Equal(7, Rational.Parse("7".PadLeft(120, '0')));
        Assert.Equal(("100000000000000000000", "1e21"), ($"{Rational.Parse("1e20")}", $"{Rational.Parse("1e21")}"));
    }

    [Fact]
    public void Comparisons_are_those_of_the_integers()
    {
        foreach ((int a, int b) in new[] { (1, 2), (2, 2), (3, 2), (-1, 1), (1, 5) })
        {
            (Rational x, Rational y) = (new(a, 6), new(b, 6));
            Assert.Equal((a < b, a <= b, a == b, a != b, a >= b, a > b), (x < y, x <= y, x == y, x != y, x >= y, x > y));
            Assert.Equal((a.CompareTo(b), 1), (Math.Sign(((IComparable)x).CompareTo(y)), ((IComparable)x).CompareTo(null)));
        }
    }

    [Fact]
    public void What_is_no_fraction_is_refused()
    {
        Assert.Throws<DivideByZeroException>(() => new Rational(1, 0));
        Assert.StartsWith(
            "Only a finite", Assert.Throws<ArgumentOutOfRangeException>(() => Rational.FromDouble(double.NaN)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void Doubles_print_as_text_that_reads_back()
    {
        Assert.All(
            Enumerable.Range(-1074, 2098).Select(k => Math.ScaleB(1, k)),
            x => Assert.Equal(x, double.Parse(DecimalText.Nearest(x), CultureInfo.InvariantCulture)));
        double[] values = [0.1, Math.ScaleB(1, -1074), -0.0, double.PositiveInfinity, double.NegativeInfinity];
        Assert.Equal(["0.1", "5e-324", "0", "inf", "-inf"], values.Select(DecimalText.Nearest));
        Assert.Equal(("0.333", "0"), (DecimalText.Rough(1.0 / 3, 3), DecimalText.Rough(-0.0)));
        Assert.Equal(0.25, DecimalText.PrintedWidth(new(0.5, 0.75)));
    }

    [Fact]
    public void Conversions_are_exact()
    {
        Assert.Equal(new Rational(-7, 10), -0.70m);
        Assert.Equal(new Rational(3152519739159347, BigInteger.One << 52), Rational.FromDouble(0.7));
        Assert.Equal(new Rational(1, BigInteger.One << 1074), Rational.FromDouble(double.Epsilon));
        Assert.Equal(new Rational(9, 4), new Rational(2, 3).Pow(-2));
        Assert.Equal((Interval)0.7, Rational.FromDouble(0.7).Enclose());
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
            PrintedBounds printed = DecimalText.Bounds(x)!.Value;
            (Rational below, Rational above) = (Rational.Parse(printed.Lo), Rational.Parse(printed.Hi));
            Assert.InRange(Rational.FromDouble(x), below, above);
            Assert.True(above - below <= Rational.FromDouble(Math.Min(DecimalText.PrintedWidth(x), double.MaxValue)));
        }
    }
}
