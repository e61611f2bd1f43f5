using FsCheck.Fluent;
using VslVerified.Certificates;
using VslVerified.Formulas;
using VslVerified.Tests.Formulas;
using WorkBudget = VslVerified.Certificates.WorkBudget;

namespace VslVerified.Tests.Certificates;

/// <summary>What the replica expects Coq to find, worked by hand. Coq's side is in proofs/Examples/Signs.v.</summary>
public class ExactSignsTests
{
    private static WorkBudget Budget => new(100_000_000);

    [Theory]
    [InlineData("4*x^2*(1.2-x)^2", "= 0", "= 0", ">= 0")]
    [InlineData("x*exp(-(x-0.5)^2)", "= 0", "> 0", "> 0")]
    [InlineData("0.2*sin(pi*x)^2", "= 0", "= 0", ">= 0")]
    [InlineData("0.1*(1-cos(2*pi*x))", "= 0", "= 0", ">= 0")]
    [InlineData("0.3*tanh(5*x)", "= 0", "> 0", "> 0")]
    [InlineData("log(1+x)", "= 0", "> 0", "> 0")]
    [InlineData("x^1.5", "= 0", "= 0", ">= 0")]
    [InlineData("x^1.3*(1-x)*exp(-x)", "= 0", "= 0", ">= 0")]
    [InlineData("sin(x) - x", "= 0", "= 0", "<= 0")]
    [InlineData("x^4*(1-x)^4", "= 0", "= 0", ">= 0")]
    [InlineData("sqrt(4+x) - 2", "= 0", "> 0", "> 0")]
    [InlineData("sin(x-1) + sin(1)", "= 0", "> 0", "> 0")]
    [InlineData("max(0, x-0.3)^2", "= 0", "= 0", "= 0")]
    [InlineData("0.3*exp(-8000*(x-0.5)^2)", "> 0", "> 0", "> 0")]
    [InlineData("-0.3*exp(-(x-0.5)^2/1e-7)", "< 0", "< 0", "< 0")]
    [InlineData("0.3*exp(-8000*(x-0.5)^2) - 0.1*x", "> 0", "< 0", "< 0")]
    [InlineData("0.3*exp(-8000*(x-0.5)^2) + 0.1*x^2", "> 0", "> 0", "> 0")]
    [InlineData("0.1*exp(-8000*(x-0.5)^2) - 0.3*exp(-8000*(x-0.7)^2)", "> 0", "> 0", "> 0")]
    [InlineData("exp(-(x-0.5)^2/0.01) - exp(-25)", "= 0", "> 0", "> 0")]
    [InlineData("0.1*(tanh((x-0.5)/0.05) + tanh(10))", "= 0", "> 0", "> 0")]
    [InlineData("0.1*(tanh(x-0.5) - tanh(-0.5))", "= 0", "> 0", "> 0")]
    [InlineData("0.1*(1 + tanh((x-0.5)/0.0005))", "> 0", "> 0", "> 0")]
    [InlineData("0.1*(tanh((x-0.3)/0.01) - tanh((x-0.6)/0.01))", "> 0", "> 0", "> 0")]
    [InlineData("0.2/(1 + exp(-3000*(x-0.5)))", "> 0", "> 0", "> 0")]
    [InlineData("0.2/cosh(100*(x-0.5))^2", "> 0", "> 0", "> 0")]
    public void The_signs_at_the_inlet_are_found(string deviation, string value, string slope, string slopeNearby)
    {
        Term profile = TermOf($"0.7 + {deviation}");
        Assert.Equal(value, Text(Signs.On(profile - Term.Constant(0.7m), 0, 0, Budget)));
        Assert.Equal(slope, Text(Signs.On(Derivative.Of(profile), 0, 0, Budget)));
        Assert.Equal(slopeNearby, Text(Signs.On(Derivative.Of(profile), 0, 0.01m, Budget)));
    }

    [Theory]
    [InlineData("x*exp(-x)", "0.7", "x*exp(-x)", "0.7", "= 0")]
    [InlineData("x*(1-x)", "0.3", "x*(1-x)", "0.7", "= 0")]
    [InlineData("100*x*exp(-x/60)", "30", "150*x*exp(-x/40)", "20", "= 0")]
    [InlineData("120*x*exp(-(x/60)^2.34/2.34)", "30", "x*180*exp(-(1/2.34)*(x/40)^2.34)", "20", "= 0")]
    [InlineData("min(100*x, 20*(150-x))", "20", "min(80*x, 20*(200-x))", "25", "= 0")]
    [InlineData("x*exp(1)/exp(x)", "0.7", "x*exp((1-x)/2)^2", "0.7", "= 0")]
    [InlineData("x*log(exp(1)/x)", "1", "x", "1", "= 0")]
    [InlineData("x*exp(-x)", "0.7", "(1 + 1e-30)*x*exp(-x)", "0.7", "< 0")]
    [InlineData("x*exp(-x)", "0.7", "x*exp(-x)", "0.6", "> 0")]
    public void Two_flows_are_compared(string flux, string density, string otherFlux, string otherDensity, string expected)
    {
        Term difference = TermOf(flux).At(TermOf(density)) - TermOf(otherFlux).At(TermOf(otherDensity));
        Assert.Equal(expected, Text(Signs.On(difference, 0, 0, Budget)));
    }

    [Theory]
    [InlineData("0.7 + 0.9*sin(pi*x)^2", true)]
    [InlineData("0.7 + 0.9*sin(3*x)^2", true)]
    [InlineData("0.7 + 0.45*(1 - cos(7*x))", true)]
    [InlineData("0.7 + 0.9*exp(-(x-0.4)^2/0.01)", true)]
    [InlineData("0.7 + 3.6*x*(1-x)", true)]
    [InlineData("0.7 + 0.9*27/4*x*(1-x)^2", true)]
    [InlineData("0.7 + 0.9*(x/0.35)*exp(1 - x/0.35)", true)]
    [InlineData("0.7 + 0.9*(x/0.12345)*exp(1 - x/0.12345)", true)]
    [InlineData("0.7 + 3.6*exp(1)*x*exp(-4*x)", true)]
    [InlineData("0.7 + 3.6*x*(1-x)*sin(pi*x)", true)]
    [InlineData("0.7 + 0.9*x", true)]
    [InlineData("0.7 + 0.9*log(1+x)/log(2)", true)]
    [InlineData("0.7 + 0.9/tanh(5)*tanh(5*x)", true)]
    [InlineData("0.7 + 0.9*(1 - exp(-3*x))/(1 - exp(-3))", true)]
    [InlineData("0.7 + 1.8*sin(pi*x/6)", true)]
    [InlineData("0.7 + 0.9*(exp(x*log(2)) - 1)", true)]
    [InlineData("0.7 + 3.6*exp(9*(x-0.5))/(1 + exp(9*(x-0.5)))^2", true)]
    [InlineData("0.7 + 0.9*exp(-x)*cos(x)", true)]
    [InlineData("0.7 + 0.9*sqrt(x)", true)]
    [InlineData("0.7 + 0.9*8*x*(1-x)*(1 - 2*x*(1-x))", true)]
    [InlineData("0.7 + 0.9/cosh(5*(x-0.3))^2", true)]
    [InlineData("0.7 + 0.9/(1 + 30*(x-0.3)^2)", true)]
    [InlineData("1.15 + 0.45*tanh((x-0.5)/0.001)", true)]
    [InlineData("0.7 + 0.9/(1 + exp(-2000*(x-0.5)))", true)]
    [InlineData("min(1.6, 0.7 + 2*x^2)", true)]
    [InlineData("min(0.7 + 3*x, 1.9 - x)", true)]
    [InlineData("1.6 - abs(x^2 - 0.5)", true)]
    [InlineData("0.7 + (3.6 - 4e-15)*x*(1-x)", true)]
    [InlineData("0.7 + (3.6 + 4e-15)*x*(1-x)", false)]
    [InlineData("0.7 + (0.9 + 1e-15)*sin(3*x)^2", false)]
    [InlineData("0.7 + 0.9*exp(-(x-0.4)^2/0.01) + 1e-15*x", false)]
    [InlineData("0.7 + 0.9*exp(-(x-0.4)^2/0.01) + exp(-8000*(x-0.9)^2)/100", false)]
    public void A_profile_may_touch_a_level_but_not_cross_it(string profile, bool stays) =>
        Assert.Equal(stays, Levels.FirstFailure(new Segment(0, 1, TermOf(profile)), new(0.5m, 1.6m), Budget) is null);

    [Theory]
    [InlineData("4*x^2*(1.2-x)^2", true)]
    [InlineData("x^1.5 + 1/(1 + 30*x*(x-0.3)^2) + log(1+x)", true)]
    [InlineData("min(x, 2) + abs(x - 1) + max(tanh(9*x-4), x^2 - 1.1)", true)]
    [InlineData("max(0, x-0.3)^2 + tanh(9*x)", true)]
    [InlineData("abs(3*x - 1)^1.5", true)]
    [InlineData("max(0, sin(2*pi*x))^2", true)]
    [InlineData("x < 0.5 ? x^2 : x - 0.25", true)]
    [InlineData("x < 0.5 ? sin(pi*x) : exp(-(x-0.5)^2)", true)]
    [InlineData("x < 0.5 ? x^2 : x - 0.25 + 1e-20", false)]
    [InlineData("x < 0.5 ? x^2 : 0.25 + (1 + 1e-20)*(x - 0.5)", false)]
    [InlineData("abs(x - 0.3)", false)]
    [InlineData("max(x^2, 0.5)", false)]
    [InlineData("sqrt(x)", false)]
    public void Smooth_joins_are_told_from_corners(string profile, bool isSmooth) =>
        Assert.Equal(isSmooth, Smoothness.IsC1(Stated(profile), 1, Budget));

    [Theory]
    [InlineData(TableShape.Cubic, true)]
    [InlineData(TableShape.Linear, false)]
    public void Only_a_cubic_table_is_smooth(TableShape shape, bool isSmooth)
    {
        var table = new TablePiece(0, [0, 0.3m, 0.7m, 1], [0.7m, 0.71m, 1.3m, 0.9m], shape);
        Assert.Equal(isSmooth, Smoothness.IsC1(new StatedFunction([table]), 1, Budget));
    }

    /// <summary>The parabola through the first three points falls at 0, so the first cubic starts level.</summary>
    [Fact]
    public void A_table_that_starts_level_is_shown_to_rise()
    {
        var table = new StatedFunction([new TablePiece(0, [0, 0.3m, 0.7m, 1], [0.7m, 0.71m, 1.3m, 0.9m], TableShape.Cubic)]);
        Assert.Equal("= 0", Text(Signs.On(Derivative.Of(table.Term), 0, 0, Budget)));
        Assert.Equal(">= 0", Text(Signs.On(Derivative.Of(table.Term), 0, 0.1m, Budget)));
    }

    [Fact]
    public void No_sign_contradicts_the_value_in_doubles()
    {
        int signed = 0;
        Expect.ForAll(
            RandomFormula.OfDepth(2).Zip(Gen.Choose(0, 7)).ToArbitrary(),
            each =>
            {
                (RandomFormula formula, int quarter) = each;
                var signs = Signs.On(TermOf(formula.Text), new(quarter, 4), new(quarter + 1, 4), Budget);
                double[] values = [.. Enumerable.Range(0, 11).Select(tenth => formula.At((quarter + (tenth / 10.0)) / 4))];
                Assert.False(signs.NeverBelow && values.Any(value => value < -1e-12));
                Assert.False(signs.NeverAbove && values.Any(value => value > 1e-12));
                signed += signs.HasOneSign ? 1 : 0;
            },
            cases: 200);
        Assert.InRange(signed, 150, 199);
    }

    [Fact]
    public void Nothing_is_found_once_the_budget_is_spent() =>
        Assert.Equal("unknown", Text(Signs.On(TermOf("1 + ((x + 0.123)^900)^900"), 1, 1, Budget)));

    private static Formula Parse(string text) => FormulaParser.Parse(text, ["x"], new Dictionary<string, Rational>());

    private static Term TermOf(string text) => FormulaTerms.Of(Parse(text));

    private static StatedFunction Stated(string text) => StatedFunction.Joining(
        Comparisons.Cut(Parse(text), 0, 1).Select(part => new FormulaPiece(part.Start, FormulaTerms.Of(part.Formula))));

    private static string Text(Signs signs) => signs switch
    {
        { AlwaysZero: true } => "= 0",
        { AlwaysPositive: true } => "> 0",
        { AlwaysNegative: true } => "< 0",
        { NeverBelow: true } => ">= 0",
        { NeverAbove: true } => "<= 0",
        _ => "unknown",
    };
}
