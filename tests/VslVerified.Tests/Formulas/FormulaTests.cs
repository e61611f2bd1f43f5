using MathNet.Numerics;
using VslVerified.Formulas;

namespace VslVerified.Tests.Formulas;

public class FormulaTests
{
    private static readonly Dictionary<string, Rational> Names = new() { ["alpha"] = 2, ["rho_star"] = 0.7m };

    /// <summary>Worked by hand at x = 3.</summary>
    [Theory]
    [InlineData("-x^2", "-9")]
    [InlineData("2^3^2", "512")]
    [InlineData("2**-alpha**1", "0.25")]
    [InlineData("1 - x - 4", "-6")]
    [InlineData("12/x/2*5", "10")]
    [InlineData("(-x)^3 + +x", "-24")]
    [InlineData("2^x", "8")]
    [InlineData("sqrt(x + 1)^3", "8")]
    [InlineData("sqrt((1 - x)^2)", "2")]
    [InlineData("2*(x + 1)*sqrt(x + 1)", "16")]
    [InlineData("1.5e1*rho_star - .5", "10")]
    [InlineData("cos(pi*x) + sin(pi/2) + log(exp(x)) + tanh(0)", "3")]
    public void Operators_bind_as_in_mathematics(string formula, string value) =>
        Expect.Encloses(Parse(formula).Compile().Evaluate((Interval)3), Rational.Parse(value), 1e-13);

    [Theory]
    [InlineData("1 + * x", 5, "expected a number")]
    [InlineData("2x", 2, "write '*'")]
    [InlineData("x*(1 - x", 3, "never closed")]
    [InlineData("x +", 4, "ends where")]
    [InlineData("0,7*x", 2, "with a point")]
    [InlineData("x + rhostar", 5, "Did you mean 'rho_star'")]
    [InlineData("lg(x)", 1, "Did you mean 'log'")]
    [InlineData("0.7+4x^2(1.2-x)^2", 6, "product: 0.7+4*x^2*(1.2-x)^2")]
    [InlineData("(x+1)(x-1)2 + alpha sin(2 pi x)", 6, "product: (x+1)*(x-1)*2 + alpha*sin(2*pi*x)")]
    [InlineData("1 000*x", 3, "expected an operator")]
    [InlineData("5*(1 < x <= 2)", 10, "write (1 < x) & (x <= 2)")]
    [InlineData("20 + 50*x < 2", 11, "in brackets")]
    [InlineData("(x == 2)", 4, "compare with")]
    [InlineData("if(x, 1, 2)", 1, "must be a comparison")]
    [InlineData("(x & (x < 2))", 4, "must be a comparison")]
    [InlineData("x < 2 ? 1", 10, "':'")]
    [InlineData("min(x)", 1, "min(a, b)")]
    [InlineData("exp(0,5*x)", 1, "with a point")]
    [InlineData("np.floor(x)", 1, "as a comparison")]
    [InlineData("atan(x)", 1, "use tanh")]
    [InlineData("|x - 1|", 1, "abs(a)")]
    [InlineData("x + min(1, log(-1))", 5, "no real value")]
    [InlineData("if(x < 1, 1/0, 2)", 12, "no real value")]
    [InlineData("x + (sqrt(2)^2 < 2)", 16, "within rounding")]
    [InlineData("exp x", 1, "needs brackets")]
    [InlineData("x − 1", 3, "type '-'")]
    [InlineData("x + 1/(2 - alpha)", 6, "no real value")]
    [InlineData("x + 0*log(-1)", 7, "no real value")]
    [InlineData("x*9^9^9^9", 6, "beyond 1e308")]
    [InlineData("x*1e999999999", 3, "exponent")]
    public void An_error_points_at_its_column(string formula, int column, string advice)
    {
        string[] lines = Assert.Throws<FormatException>(() => Parse(formula)).Message.Split('\n');
        Assert.StartsWith($"column {column}:", lines[0], StringComparison.Ordinal);
        Assert.Contains(advice, lines[0], StringComparison.Ordinal);
        Assert.Equal(["  " + formula, new string(' ', column + 1) + "^"], lines[1..]);
    }

    [Fact]
    public void Length_and_depth_have_limits()
    {
        Assert.Contains(
            "limit is 4000", Assert.Throws<FormatException>(() => Parse(new string('(', 100_000))).Message,
            StringComparison.Ordinal);
        Assert.Contains(
            "100 deep", Assert.Throws<FormatException>(() => Parse(new string('(', 3000))).Message, StringComparison.Ordinal);
        Expect.Encloses(Parse(string.Join('+', Enumerable.Repeat("x", 2000))).Compile(2).Evaluate((Interval)1), 2000);
    }

    /// <summary>Expected values are Math.NET's finite differences.</summary>
    [Theory]
    [InlineData("x^3 - 2/x + x^-2")]
    [InlineData("exp(-x^2)*sin(3*x)/cos(x/2)")]
    [InlineData("log(1 + x)*tanh(2*x)")]
    [InlineData("x^x + x^pi + sqrt(x^3) + x^0")]
    [InlineData("-(x/3)^1.867")]
    public void Derivatives_match_finite_differences(string formula)
    {
        var function = new Differentiable(Parse(formula));
        Jet<Interval> jet = function.At(2, (Interval)0.8);
        Assert.Equal(Differentiate.FirstDerivative(x => function.At(0, (Plain)x).Value.Value, 0.8), jet.Slope.Midpoint, 1e-6);
        Assert.Equal(Differentiate.FirstDerivative(x => function.At(1, (Plain)x).Slope.Value, 0.8), jet.Curvature.Midpoint, 1e-6);
    }

    [Theory]
    [InlineData("rho_star + 30*x*exp(-20*x + 1)", "0.7")]
    [InlineData("0.1 + 0.2*cos(x) + exp(x)*0.4", "0.7")]
    [InlineData("exp(-(x - 0.5)^2) - exp(-0.25)", "0")]
    [InlineData("tanh((x - 0.5)/0.1) + tanh(5)", "0")]
    [InlineData("cos(pi*(x - 1)) + sin(pi*(x + 3/2)) + sqrt(x + 0.49)", "-1.3")]
    [InlineData("2/(1 + exp(5 - x)) - 2/(1 + exp(5))", "0")]
    [InlineData("rho_star + exp(-(x - 500)^2)", null)]
    [InlineData("exp(x + 1) - exp(2)", null)]
    [InlineData("sqrt(x + 2)", null)]
    public void Exact_values_at_zero(string formula, string? value) =>
        Assert.Equal(value, ExactValue.Of(Parse(formula), 0)?.ToString());

    private static Formula Parse(string text) => FormulaParser.Parse(text, ["x"], Names);
}
