using System.Collections.Immutable;
using VslVerified.FiniteVolume.Vectors;
using VslVerified.Formulas;

namespace VslVerified.Tests.FiniteVolume;

/// <summary>Block evaluation against the interval arithmetic and the platform's functions.</summary>
public class VectorFormulaTests
{
    [Theory]
    [InlineData("x")]
    [InlineData("2.5")]
    [InlineData("-x/3")]
    [InlineData("x*exp(-x)")]
    [InlineData("3*exp(x)*x")]
    [InlineData("exp(x)*exp(x)")]
    [InlineData("x*exp(x) + exp(x)")]
    [InlineData("102*x*exp(-(x/33.5)^1.867/1.867)")]
    [InlineData("x*(1 - 0.3*x/7 - 0.2*(x/7)^2)")]
    [InlineData("x*log(9/x)")]
    [InlineData("2/(1 + x^-3) + (x + 1)^0")]
    [InlineData("sqrt(2*x)*tanh(x - 4) - x^x")]
    [InlineData("3 + sin(7*x)*cos(pi*x)")]
    [InlineData("1e200*(1e150*(x*1e-175)*1e-175)")]
    [InlineData("((x + 1)*1e-29*1e29/3)^20")]
    public void A_formula_agrees_with_its_enclosure(string text)
    {
        Formula formula = Parse(text);
        Tape tape = formula.Compile();

        // On the short range neighbours are close, which takes the other path through exp.
        foreach ((double x, double value) in Values(formula, 0.01, 3).Concat(Values(formula, 1, 1.02)))
        {
            double exact = tape.Evaluate((Interval)x).Midpoint;
            Assert.Equal(exact, value, 2e-14 * Math.Abs(exact));
        }
    }

    [Theory]
    [InlineData("exp", -708, 709)]
    [InlineData("exp", -0.12, 0.12)]
    [InlineData("exp", -30.1, -30)]
    [InlineData("log", 0.5, 2)]
    [InlineData("log", 1e-300, 1e300)]
    [InlineData("tanh", -25, 25)]
    [InlineData("tanh", 1e-20, 1e-9)]
    [InlineData("sin", -7, 7)]
    [InlineData("sin", 1e-20, 1e-9)]
    [InlineData("cos", -1e6, 1e6)]
    public void A_function_is_accurate_to_a_few_last_places(string name, double from, double to)
    {
        Func<double, double> exact =
            name switch { "exp" => Math.Exp, "log" => Math.Log, "tanh" => Math.Tanh, "sin" => Math.Sin, _ => Math.Cos };
        Assert.All(Values(Parse(name + "(x)"), from, to), p => Assert.Equal(exact(p.X), p.Value, 8e-16 * Math.Abs(exact(p.X))));
    }

    [Fact]
    public void A_far_argument_inside_a_block_of_near_ones_is_right()
    {
        Row input = new(100) { [50] = 3 }, output = new(100);
        Compile(Parse("exp(x)")).Evaluate(input, output);
        Assert.Equal(Math.Exp(3), output[50], 1e-14);
    }

    [Theory]
    [InlineData("exp(x)", -1e9, 0)]
    [InlineData("exp(x)", 1e9, double.PositiveInfinity)]
    [InlineData("exp(x)", double.NaN, double.NaN)]
    [InlineData("log(x)", 0, double.NegativeInfinity)]
    [InlineData("log(x)", -1, double.NaN)]
    [InlineData("x^1.867", 0, 0)]
    [InlineData("x^1.867", -1, double.NaN)]
    [InlineData("tanh(x)", -1e300, -1)]
    public void Limits_and_gaps_of_the_domain_are_kept(string text, double x, double expected) =>
        Assert.Equal(expected, Compile(Parse(text)).At(x));

    [Fact]
    public void A_clamped_power_is_zero_where_its_base_is_negative()
    {
        Formula formula = Parse("(1 - x)^1.5");
        IEnumerable<Node> nodes = formula.Nodes.Select(node => node with { IsClamped = node.Operation == Operation.Power });
        var clamped = new Formula([.. nodes], formula.Root);
        Assert.Equal(0, Compile(clamped).At(1 + 1e-15));
        Assert.Equal(0.125, Compile(clamped).At(0.75), 1e-16);
    }

    /// <summary>The runs have every length from 1 on, and start at every place in a vector.</summary>
    [Fact]
    public void Each_value_takes_the_formula_of_its_range()
    {
        var flux = new VectorFlux([.. Enumerable.Range(1, 40).Select(n => (FormulaCompiler.Line(n), (double)n))]);
        Row input = new(1001), output = new(1001);
        for (int i = 0; i < input.Length; i++)
            input[i] = i < 800 ? Math.Floor(Math.Sqrt(2 * i)) : 0.25 * (i * 37 % 170);
        flux.Evaluate(input, output);
        Assert.Equal(input.Values.ToArray().Select(x => x * Math.Clamp(Math.Ceiling(x), 1, 40)), output.Values.ToArray());
    }

    private static Formula Parse(string text) => FormulaParser.Parse(text, ["x"], ImmutableDictionary<string, Rational>.Empty);

    private static VectorFlux Compile(Formula formula) =>
        new([(FormulaCompiler.Compile(formula.Compile()), double.PositiveInfinity)]);

    private static IEnumerable<(double X, double Value)> Values(Formula formula, double from, double to)
    {
        Row input = new(1001), output = new(1001);
        for (int i = 0; i < input.Length; i++)
            input[i] = from + ((to - from) * i / 1000);
        Compile(formula).Evaluate(input, output);
        return input.Values.ToArray().Zip(output.Values.ToArray());
    }
}
