using System.Collections.Immutable;
using VslVerified.Formulas;

namespace VslVerified.Tests.Formulas;

/// <summary>Knots and joins are worked by hand. Long decimals come from mpmath at 40 digits.</summary>
public class SmoothPartsTests
{
    private static readonly Dictionary<string, Rational> None = [];

    /// <summary>Each knot is listed with its join. One that is no fraction is marked ~, with five digits.</summary>
    [Theory]
    [InlineData("min(100*x, 20*(150 - x))", 150, "25 Corner")]
    [InlineData("25 + 40*max(0, 1 - abs(x - 3))", 5, "2 Corner, 3 Corner, 4 Corner")]
    [InlineData("20*(x < 2.5) + 70*(2*x >= 5)", 5, "2.5 Jump")]
    [InlineData("x < 27 ? 105*x*(1 - x/110) : 105*27*(1 - x/110)", 110, "27 Corner")]
    [InlineData("if(x > 1 & x <= 2 | x > 4, 1, 2)", 5, "1 Jump, 2 Jump, 4 Jump")]
    [InlineData("(x > 1)*(x < 2)*(x - 1)^2", 5, "1 Smooth, 2 Jump")]
    [InlineData("if(x < 1, 1, 1 + 1e-30)", 2, "1 Jump")]
    [InlineData("(x > 0.3) + (x > 0.3 + 1e-30)", 1, "0.3 Jump, 0.300000000000000000000000000001 Jump")]
    [InlineData("sign(x - 1) + heaviside(1 - x)", 2, "1 Jump")]
    [InlineData("1 + sqrt((x - 0.3)^2)", 1, "0.3 Corner")]
    [InlineData("min(0.2, ((x - 0.3)^2)^0.5)", 1, "0.1 Corner, 0.3 Corner, 0.5 Corner")]
    [InlineData("clip(x, 1/3, 2/3)", 1, "1/3 Corner, 2/3 Corner")]

    // Roots that are fractions, though the test is not linear.
    [InlineData("min(x*(1 - x), 0.21)", 1, "0.3 Corner, 0.7 Corner")]
    [InlineData("max(0, sin(2*pi*x))", 2, "0.5 Corner, 1 Corner, 1.5 Corner")]
    [InlineData("max(0.5, sin(pi*x))", 1, "1/6 Corner, 5/6 Corner")]
    [InlineData("min(x^1.5, 0.125)", 1, "0.25 Corner")]
    [InlineData("x*min(100, 20*(150/x - 1))", 150, "25 Corner")]

    // Irrational roots, also shared between tests.
    [InlineData("min(x^2, 2)", 2, "~1.4142 Corner")]
    [InlineData("x^2*(x^2 < 2) + 2*(3*x^2 >= 6)", 2, "~1.4142 Corner")]
    [InlineData("exp(max(0, x^2 - 2)^2)", 2, "~1.4142 Smooth")]
    [InlineData("if(x < cos(x), x, cos(x))", 1, "~0.73909 Corner")]
    [InlineData("if(x < sqrt(2), x^2, 2)", 2, "~1.4142 Close")]
    [InlineData("abs(sin(x)) + abs(sin(2*x))", 4, "~1.5708 Corner, ~3.1416 Corner")]
    [InlineData("if(x < pi, sin(x), 0)", 4, "~3.1416 Corner")]
    [InlineData("min(80*x, 27.7*x*log(142/x))", 142, "~7.9069 Corner")]

    // Roots at the ends, tangencies, and tests that are 0 throughout.
    [InlineData("min(x*(1 - x), sin(pi*x))", 1, "")]
    [InlineData("min(x, sin(x))", 3, "")]
    [InlineData("if(cos(x) > 1 - x^2/2, 1, 2)", 1, "")]
    [InlineData("max(x^2 - 0.6*x + 0.09, 0)", 1, "")]
    [InlineData("if(x^2 - 0.246*x + 0.015129 > 0, 1, 2)", 1, "")]
    [InlineData("max(x^3 - 3*x^2 + 3*x - 1, 0)", 3, "1 Smooth")]
    [InlineData("((x^2 - 2)^2 > 0)", 2, "")]
    [InlineData("max(0, 1 + sin(x))", 10, "")]
    [InlineData("if(cos(5*x) < 1, 1, 2)", 3, "")]
    [InlineData("max(x^1.5, x^2)", 2, "1 Corner")]
    [InlineData("x*min(100, 400*(x/4)^-0.5)", 150, "64 Corner")]
    [InlineData("min(x, sqrt(2*x))", 3, "2 Corner")]
    [InlineData("max((x + 1)^2, x^2 + 2*x + 1)", 1, "")]
    [InlineData("x*min(102*exp(-(x/33.5)^1.867/1.867), 102)", 180, "")]

    // Three branches through one point, and tails below the least double.
    [InlineData("min(x, 1, 2 - x)", 2, "1 Corner")]
    [InlineData("min(x^2, 2, 2*x^2 - 2)", 2, "~1.4142 Corner")]
    [InlineData("max(0.7, 0.7 + exp(-1000*(x - 2)^2))", 5, "")]
    [InlineData("20 + max(exp(-900*(x - 1)^2), exp(-900*(x - 3)^2))", 5, "2 Corner")]
    [InlineData("max(exp(-900*(x - 1)^2) + exp(-900*x^2), exp(-900*(x - 3)^2))", 5, "~2 Corner")]
    [InlineData("max(exp(-900*(x - 1)^2), max(0, x - 3))", 5, "~3 Corner")]
    [InlineData("(1/(1 + exp(2000*(x - 0.5))) < x - 0.3)", 2, "~0.50069 Jump")]

    // What is not chosen need not be defined.
    [InlineData("if(x > 0.5, max(0, 1 + log(x - 0.5)), 0)", 1, "~0.86788 Corner")]
    [InlineData("1 + 2*(x > 0.3)*(x - 0.3)^1.5", 1, "0.3 Smooth")]
    [InlineData("abs(x - 0.3)^1.5", 1, "0.3 Smooth")]
    [InlineData("sqrt(abs(x - 0.3))", 1, "0.3 Corner")]
    [InlineData("1 + 1e-20*clip(1/(x - 0.5), -1, 1)", 1, "0.5 Jump")]
    public void Knots_are_found_with_their_joins(string formula, int end, string knots)
    {
        ImmutableArray<SmoothPart> parts = Split(formula, end);
        Assert.Equal(knots, string.Join(", ", parts.Skip(1).Select(part => $"{Shown(part.From)} {part.Join}")));
        Assert.Equal(Knot.At(0), parts[0].From);
        Assert.Equal(Knot.At(end), parts[^1].To);
        Assert.Equal(parts.SkipLast(1).Select(part => part.To), parts.Skip(1).Select(part => part.From));

        static string Shown(Knot knot) => knot.Exact?.ToString() ?? $"~{DecimalText.Rough(knot.Bounds.Midpoint)}";
    }

    [Theory]
    [InlineData("min(x^2, 2)", "1.41421356237309504880168872421")]
    [InlineData("max(x, cos(x))", "0.739085133215160641655312087674")]
    [InlineData("min(x*exp(x), 1)", "0.567143290409783872999968662210")]
    public void An_irrational_knot_is_enclosed_to_a_few_units_in_the_last_place(string formula, string root) =>
        Expect.Encloses(Split(formula, 2)[1].From.Bounds, Rational.Parse(root), 2e-15);

    [Theory]
    [InlineData("if(sin(x)^2 + cos(x)^2 < 1, 1, 2)", 1, "rounding hides")]
    [InlineData("if(x^4 - 4*x^2 + 4 > 0, 1, 2)", 2, "near 1.4142")]
    [InlineData("(x^2 < 2) + (x >= sqrt(2))", 2, "near 1.4142")]
    [InlineData("max(sin(x)^2, 1 - cos(x)^2)", 2, "rounding hides")]
    [InlineData("max(0, -sqrt(x - 2))", 3, "between 0 and 2")]
    [InlineData("if(log(x - 2) < log(x - 2) + 1, 1, 2)", 3, "between 0 and 2")]
    [InlineData("abs(sin(1001*pi*x))", 1, "more than 1000 smooth parts")]
    [InlineData("abs(sin(1e9*x))", 1, "takes too long")]
    public void What_cannot_be_split_is_refused_with_the_place(string formula, int end, string message) =>
        Assert.Contains(message, Assert.Throws<FormatException>(() => Split(formula, end)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_thousand_parts_are_within_the_limits()
    {
        Assert.Equal(1000, Split("abs(sin(1000*pi*x))", 1).Length);
        Assert.Equal(301, Split(string.Join('+', Enumerable.Range(1, 300).Select(i => $"{i}*(x>{i})")), 301).Length);
    }

    [Theory]
    [InlineData("0.7 + 4*x^2*(1.2 - x)^2")]
    [InlineData("102*x*exp(-(x/33.5)^1.867/1.867)")]
    [InlineData("25 + 40*exp(-((x - 3)/0.01)^2)")]
    [InlineData("1/(1 + exp(100*(x - 2)))")]
    [InlineData("x^1.5 + sqrt(x^2 - x + 1)")]
    [InlineData("sqrt((x + 1)^2) + ((x - 1)^2)^1.5")]
    [InlineData("tanh(1e6*(x - 1))")]
    public void A_formula_that_needs_nothing_comes_back_as_it_is(string text)
    {
        Formula formula = FormulaParser.Parse(text, ["x"], None);
        Assert.Same(formula, Assert.Single(SmoothParts.Of(formula, 0, 5)).Formula);
    }

    [Theory]
    [InlineData("0.7 + 0.001*log(1 + exp(1000*(x - 0.2)))", "1", "0.2", "0.700693147180559945309417232121")]
    [InlineData("0.7 + 0.001*log(1 + exp(1000*(x - 0.2)))", "1", "1", "1.5")]
    [InlineData("0.3 + 0.5/(1 + exp(-1e6*(x - 0.5)))", "1", "0.500001", "0.665529289315002439625579620911")]
    [InlineData("exp(5000*(x - 0.5))/(1 + exp(5000*(x - 0.5)))", "1", "0.9", "1")]
    [InlineData("1/(1 + exp(3000*(x - 0.7))) - 1/(1 + exp(3000*(x - 0.3)))", "1", "0.3", "0.5")]
    [InlineData("1/(1 + exp(-2000*(x - 0.5))) - 1/(1 + exp(1000))", "1", "0.5", "0.5")]
    [InlineData("1/(1 + 10^(900*(x - 0.5)))", "1", "0.5", "0.5")]
    [InlineData("sech(2000*(x - 0.4))^2", "1", "0.4005", "0.419974341614026069394496739042")]
    [InlineData("cosh(2000*(x - 0.4))^-2", "1", "0.4", "1")]
    [InlineData("sinh(900*x)/cosh(900*x)", "1", "0.95", "1")]
    [InlineData("log(cosh(1e4*(x - 0.5)))/1e4", "1", "1", "0.499930685281944005469058276788")]
    [InlineData("-log(exp(-100*x) + exp(-20*(150 - x)))", "150", "25", "2499.30685281944005469058276788")]
    [InlineData("1/(1 + exp(1000*sin(20*x)))", "1", "0", "0.5")]
    [InlineData("if(x < 0.9, log(1 + exp(2000*(x - 0.2))), 0)", "1", "0.8", "1200")]
    [InlineData("0.7 + 0.3*(x - x^2)^1.5", "1", "0.5", "0.7375")]
    [InlineData("((x - 0.3)^2)^0.75", "1", "0.05", "0.125")]
    [InlineData("sin(pi*x)^1.5", "1", "1", "0")]
    [InlineData("abs(x - 0.3)^1.5", "1", "0.05", "0.125")]
    [InlineData("max(0, x - 0.3)^1.5", "1", "0.55", "0.125")]
    [InlineData("max(0, 2 - x^2)^1.5", "2", "1", "1")]
    [InlineData("(0.3 - x)^1.5", "0.3", "0.05", "0.125")]
    [InlineData("x*(1 - x/120)^1.5", "120", "90", "11.25")]
    [InlineData("(1 - (x/120)^1.3)^2.8", "120", "0", "1")]
    [InlineData("(x^2 - 0.6*x + 0.09)^1.5", "1", "0.8", "0.125")]
    public void Overflow_and_cancellation_leave_value_and_slope_finite(string formula, string end, string place, string value)
    {
        ImmutableArray<SmoothPart> parts = Split(formula, Rational.Parse(end));
        foreach (SmoothPart part in parts)
        {
            var function = new Differentiable(part.Formula);
            Interval width = part.To.Bounds - part.From.Bounds;
            for (int i = 0; i <= 256; i++)
            {
                Interval fraction = Interval.Around(i / 256.0, 1e-7).Within(Interval.UnitRange);
                Jet<Interval> jet = function.At(1, part.From.Bounds + (width * fraction));
                Assert.True(jet.Value.IsFinite && jet.Slope.IsFinite, $"{jet} at {i}/256 of the part from {part.From}");
            }
        }

        Interval x = Rational.Parse(place).Enclose();
        Interval found = parts.Last(part => part.From.Bounds.Lo <= x.Lo).Formula.Compile().Evaluate(x);
        Expect.Agree(found, Rational.Parse(value).Enclose(), 1e-9);
    }

    [Theory]
    [InlineData("(0.3 - x)^1.5", 0.31)]
    [InlineData("(1 - 1e-30 - x)^1.5", 1)]
    [InlineData("(x^2 - x + 0.25 - 1e-30)^1.5", 0.5)]
    [InlineData("(sqrt(x - 0.5)^2)^1.5", 0.25)]
    [InlineData("1/(1 + exp(2000*sqrt(x - 0.5)))", 0.25)]
    [InlineData("log(exp(2000*x) - exp(1000*x + 900))", 0.8)]
    public void What_is_undefined_stays_undefined(string formula, double place)
    {
        SmoothPart part = Split(formula, 1).Last(part => part.From.Bounds.Lo <= place);
        Assert.False(part.Formula.Compile().Evaluate((Interval)place).IsDefined);
    }

    [Fact]
    public void A_clamped_power_runs_in_every_arithmetic()
    {
        Tape tape = Split("(x - x^2)^1.5", 1)[0].Formula.Compile();
        Assert.Equal(0, tape.Evaluate((Plain)(1 + 1e-15)).Value);
        Interval nearEnd = tape.Evaluate(ChebyshevModel.Line(0.9, 1)).Range;
        Assert.True(nearEnd.Contains(0) && nearEnd.Contains(0.027m) && nearEnd.Width < 0.04, $"{nearEnd}");
        Expect.Encloses(tape.Evaluate(ChebyshevModel.Line(0.45, 0.55)).At(0), 0.125m, 1e-12);
    }

    private static ImmutableArray<SmoothPart> Split(string formula, Rational end) =>
        SmoothParts.Of(FormulaParser.Parse(formula, ["x"], None), 0, end);
}
