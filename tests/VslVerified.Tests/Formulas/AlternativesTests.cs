using VslVerified.Formulas;

namespace VslVerified.Tests.Formulas;

/// <summary>Worked by hand, with slopes in l.</summary>
public class AlternativesTests
{
    [Theory]
    [InlineData("rho*min(8 - rho, 8*l)", 0.25, 0.5, 4, 8, 16, 16, true)]
    [InlineData("rho*min(8 - rho, 8*l)", 0.5, 0.75, 8, 12, 16, 16, true)]
    [InlineData("rho*min(8 - rho, 8*l)", 0.5, 1, 8, 16, 0, 16, true)]
    [InlineData("rho*min(8 - rho, 8*l)", 0.875, 1, 12, 12, 0, 0, true)]
    [InlineData("if(l < 0.5, l, 2*l)", 0.25, 0.75, 0.25, 1.5, 1, 2, false)]
    [InlineData("if(l < 0.5, l, 2*l)", 0.25, 0.5, 0.25, 1, 1, 2, false)]
    [InlineData("if(l < 0.5, l, 2*l)", 0.5, 0.75, 1, 1.5, 2, 2, true)]
    [InlineData("if(rho < 4*l, rho, 4*l)", 0.25, 0.75, 1, 3, 0, 4, true)]
    [InlineData("if(l < rho/4, 2*l, 1)", 0.25, 0.75, 0.5, 1.5, 0, 2, false)]
    [InlineData("if(l < rho/4, 8*l, 2*rho)", 0.25, 0.75, 2, 6, 0, 8, true)]
    [InlineData("min(l, 0.5) + (l >= 0.5)", 0.25, 0.5, 0.25, 1.5, 1, 1, false)]
    [InlineData("rho*l", 0.25, 0.5, 0.5, 1, 2, 2, true)]
    public void Bounds_at_density_2(
        string formula, double from, double to, double least, double most, double flattest, double steepest, bool continuous) =>
        Assert.Equal(new BoxBounds(new(least, most), new(flattest, steepest), continuous), Of(formula).On(2, new(from, to)));

    [Fact]
    public void A_jump_in_another_variable_leaves_it_continuous() =>
        Assert.True(Of("if(rho < 2, l, 3*l)").On(new(1, 3), new(0, 1)).IsContinuous);

    [Fact]
    public void Only_what_may_be_chosen_has_to_be_defined()
    {
        Alternatives root = Of("if(l > 0.5, sqrt(l - 0.5), 0)");
        Assert.Equal(new BoxBounds(0, 0, true), root.On(1, 0.25));
        Assert.False(Of("if(log(l - 0.5) > 0, 1, 1)").On(1, 0.25).Value.IsDefined);
    }

    [Fact]
    public void The_guards_pick_the_alternative_that_applies()
    {
        Alternatives nested = Of("max(rho, min(l, 3)) + 10*(l > rho)");
        Assert.Equal([11.5m, 13, 4], [At(1, 1.5m), At(1, 5), At(4, 2)]);

        Rational At(Rational rho, Rational l)
        {
            Alternative applies =
                nested.All.Single(each => each.Guards.All(guard => ExactValue.Of(guard.Test, rho, l) < 0 == guard.IsNegative));
            return ExactValue.Of(applies.Formula, rho, l)!.Value;
        }
    }

    [Fact]
    public void Their_number_has_a_limit()
    {
        Assert.Equal(256, Of(Corners(8)).All.Count);
        Assert.Contains("256", Assert.Throws<FormatException>(() => Of(Corners(300))).Message, StringComparison.Ordinal);

        static string Corners(int count) => string.Join('+', Enumerable.Range(1, count).Select(i => $"abs(l-{i})"));
    }

    private static Alternatives Of(string text) =>
        new(FormulaParser.Parse(text, ["rho", "l"], new Dictionary<string, Rational>()), variable: 1);
}
