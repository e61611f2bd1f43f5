using VslVerified.Formulas;

namespace VslVerified.Tests.Formulas;

public class NotationTests
{
    private static readonly Dictionary<string, Rational> Names = new() { ["length"] = 5, ["rho_max"] = 120 };

    /// <summary>Values at rho = 3, by hand or from mpmath.</summary>
    [Theory]
    [InlineData("2.*rho + 6./rho + rho.^2 + 2.5.*rho + 2.^rho + 2.**rho", "40.5")]
    [InlineData("np.exp(0) + numpy.sqrt(rho + 1) + math.cos(np.pi) + ln(math.e)", "3")]
    [InlineData("ρ/ρ_max*L + cos(π)", "-0.875")]
    [InlineData("pow(rho, 2) + np.power(2, rho)", "17")]
    [InlineData("e^-rho", "0.0497870683678639429793424156501")]
    [InlineData("cosh(rho)", "10.0676619957777658419539360351")]
    [InlineData("sinh(rho)", "10.0178749274099018989745936195")]
    [InlineData("sech(rho)", "0.0993279274194332078290124480993")]
    [InlineData("tan(rho)", "-0.142546543074277805295635410534")]
    [InlineData("log10(rho + 97) + log2(rho + 5)", "5")]
    [InlineData("min(7, rho, 4) + 10*np.maximum(rho, 4) + 100*abs(1 - rho)", "243")]
    [InlineData("(rho < 4) + 2*(rho <= 2) + 4*(rho > 2) + 8*(rho >= 4) + 16*(rho ≤ 4)", "21")]
    [InlineData("if(rho < 4, 1, 2) + np.where((rho > 1) & (rho < 2), 10, 20)", "21")]
    [InlineData("rho < 1 ? 1 : rho < 4 ? 2 : 3", "2")]
    [InlineData("1 if rho < 1 or rho > 4 else 2 if rho > 2 and rho < 4 else 3", "2")]
    [InlineData("(rho > 2 || rho < 1 && rho > 4)", "1")]
    [InlineData("-(rho < 2)*log(2 - rho)/sqrt(2 - rho) + (rho > 2)/4", "0.25")]
    [InlineData("sign(2 - rho) + 10*heaviside(rho - 2) + 100*np.clip(rho, 1, 2)", "209")]
    [InlineData("sign(0) + heaviside(0) + np.heaviside(0, 1)", "1.5")]
    public void The_notation_of_MATLAB_and_NumPy_is_read(string text, string value)
    {
        SmoothPart part = Assert.Single(SmoothParts.Of(Parse(text), 2.9m, 3.1m));
        Expect.Agree(part.Formula.Compile().Evaluate((Interval)3), Rational.Parse(value).Enclose(), 1e-13);
    }

    [Theory]
    [InlineData("e^rho", "exp(rho)")]
    [InlineData("min(rho_max, 200, L)*rho", "5*rho")]
    [InlineData("if(pi > 3, rho, log(-1))", "rho")]
    [InlineData("L < 5 ? 1/(L - 5) : abs(-2)*rho", "2*rho")]
    [InlineData("rho*(log(e) >= 1)", "rho")]
    public void Constant_conditions_are_decided_on_reading(string text, string same)
    {
        Assert.False(Parse(text).HasConditions);
        Assert.Equal(Parse(same).Nodes.AsEnumerable(), Parse(text).Nodes);
    }

    [Theory]
    [InlineData("e")]
    [InlineData("L")]
    [InlineData("min")]
    [InlineData("abs")]
    [InlineData("ln")]
    [InlineData("if")]
    [InlineData("and")]
    [InlineData("np")]
    [InlineData("ρ")]
    [InlineData("π")]
    public void A_parameter_hides_a_name_of_the_notation(string name)
    {
        Assert.True(FormulaParser.IsFreeName(name));
        Formula formula = FormulaParser.Parse($"{name}.*rho + 2*{name}^2", ["rho"], With(name));
        Assert.Equal(119, ExactValue.Of(formula, 3));
    }

    [Fact]
    public void A_hidden_function_is_named_and_can_be_reached_by_its_prefix()
    {
        FormatException error = Assert.Throws<FormatException>(() => FormulaParser.Parse("min(rho, 1)", ["rho"], With("min")));
        Assert.Contains("hides the function", error.Message, StringComparison.Ordinal);
        Assert.True(FormulaParser.Parse("np.min(rho, min)", ["rho"], With("min")).HasConditions);
    }

    [Fact]
    public void A_formula_with_conditions_is_not_compiled() =>
        Assert.Throws<InvalidOperationException>(() => Parse("abs(rho)").Compile());

    private static Dictionary<string, Rational> With(string name) => new(Names) { [name] = 7 };

    private static Formula Parse(string text) => FormulaParser.Parse(text, ["rho"], Names);
}
