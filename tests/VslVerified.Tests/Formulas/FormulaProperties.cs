using System.Collections.Immutable;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.Formulas;

namespace VslVerified.Tests.Formulas;

public class FormulaProperties
{
    private const int Cases = 200;

    private static readonly Dictionary<string, Rational> None = [];

    private static readonly string[] Scraps =
    [
        "", "", "<", ">=", "=", "&", "||", "?", ":", ",", ".", ".*", "(", ")", "^", "-", "/", "np.", " if ", " else ", " and ",
        "e", "π", "L", "x", "0", "1e400", "min(", "if(", "sqrt(", "log(", "sign(", "\0", "\n", "😀",
    ];

    [Fact]
    public void The_parts_agree_with_direct_evaluation_also_next_to_knots()
    {
        int refused = 0;
        int irrational = 0;
        var joins = new List<Join>();
        Expect.ForAll(RandomFormula.OfDepth(3).Zip(Gen.Choose(1, 999)).ToArbitrary(), each =>
        {
            (RandomFormula formula, int thousandths) = each;
            ImmutableArray<SmoothPart> parts;
            try
            {
                parts = SmoothParts.Of(Parse(formula.Text), 0, 2);
            }
            catch (FormatException)
            {
                refused++;
                return;
            }

            foreach (SmoothPart part in parts)
                RequireAgreement(formula, part, [1e-9, 1e-4, thousandths / 1000.0, 0.5, 1 - 1e-4, 1 - 1e-9]);
            foreach ((SmoothPart before, SmoothPart after) in parts.Zip(parts.Skip(1)))
                RequireTruthfulJoin(before, after);
            irrational += parts.Count(part => part.From.Exact is null);
            joins.AddRange(parts.Skip(1).Select(part => part.Join));
        }, Cases);
        Assert.InRange(refused, 0, Cases / 7);
        Assert.True(irrational > Cases / 4);
        Assert.All([Join.Smooth, Join.Corner, Join.Jump], join => Assert.True(joins.Count(found => found == join) > Cases / 20));
    }

    [Fact]
    public void The_alternatives_enclose_direct_evaluation()
    {
        int compared = 0;
        Expect.ForAll(RandomFormula.OfDepth(2).Zip(Gen.Choose(1, 1900)).ToArbitrary(), each =>
        {
            (RandomFormula formula, int thousandths) = each;
            double low = thousandths / 1000.0;
            double high = low + 0.05;
            if (Record.Exception(() => new Alternatives(Parse(formula.Text), 0)) is FormatException)
                return;
            BoxBounds bounds = new Alternatives(Parse(formula.Text), 0).On(new Interval(low, high));
            double quotient = (formula.At(high) - formula.At(low)) / (high - low);
            if (!bounds.Value.IsDefined || double.IsNaN(quotient))
                return;
            Assert.True(bounds.Value.Overlaps(Near(formula.At(low))) && bounds.Value.Overlaps(Near(formula.At(high))));
            if (bounds is { IsContinuous: true, Slope.IsDefined: true })
                Assert.True(bounds.Slope.Overlaps(Near(quotient)));
            compared++;
        }, Cases);
        Assert.True(compared > Cases / 2);
    }

    [Fact]
    public void A_damaged_formula_is_split_or_refused()
    {
        int refused = 0;
        Gen<(int Place, string Scrap)> edits = Gen.Choose(0, 1000).Zip(Gen.Elements(Scraps));
        Expect.ForAll(RandomFormula.OfDepth(2).Zip(edits).ToArbitrary(), each =>
        {
            (RandomFormula formula, (int place, string scrap)) = each;
            int from = place % formula.Text.Length;
            string text = formula.Text[..from] + scrap + formula.Text[Math.Min(from + (place % 3), formula.Text.Length)..];
            try
            {
                Assert.All(SmoothParts.Of(Parse(text), 0, 2), part => Assert.False(part.Formula.HasConditions));
            }
            catch (FormatException error)
            {
                Assert.InRange(error.Message.Length, 20, 600 + text.Length);
                refused++;
            }
        }, 5 * Cases);
        Assert.InRange(refused, Cases / 2, 19 * Cases / 4);
    }

    private static void RequireAgreement(RandomFormula formula, SmoothPart part, double[] fractions)
    {
        Tape tape = part.Formula.Compile();
        var inside = new Interval(part.From.Bounds.Hi, part.To.Bounds.Lo);
        foreach (double x in fractions.Select(fraction => inside.Lo + (fraction * inside.Width)))
        {
            if (inside.Lo < x && x < inside.Hi && !double.IsNaN(formula.At(x)))
                Assert.True(tape.Evaluate((Interval)x).Overlaps(Near(formula.At(x))), $"at {x}");
        }
    }

    private static void RequireTruthfulJoin(SmoothPart before, SmoothPart after)
    {
        Assert.Equal(before.To, after.From);
        Jet<Interval> left = new Differentiable(before.Formula).At(1, after.From.Bounds);
        Jet<Interval> right = new Differentiable(after.Formula).At(1, after.From.Bounds);
        if (after.Join != Join.Jump)
            Expect.Agree(left.Value, right.Value, 1e-9);
        if (after.Join == Join.Smooth)
            Expect.Agree(left.Slope, right.Slope, 1e-4);
    }

    private static Interval Near(double value) => Interval.Around(value, 1e-11 * (1 + Math.Abs(value)));

    private static Formula Parse(string text) => FormulaParser.Parse(text, ["x"], None);
}
