using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Tests.Formulas;

/// <summary>
/// The text of a formula on [0, 2] and its value in doubles, which shares no code with the library. The value is NaN where
/// rounding could decide a comparison. The few constants make shared roots, tangencies and roots at the ends common.
/// </summary>
internal sealed record RandomFormula(string Text, Func<double, double> At)
{
    private static readonly RandomFormula[] Leaves =
    [
        new("0", _ => 0), new("1", _ => 1), new("0.3", _ => 0.3), new("0.5", _ => 0.5), new("2", _ => 2),
        new("x", x => x), new("x", x => x), new("(2 - x)", x => 2 - x), new("(x - 0.3)", x => x - 0.3),
        new("x^2", x => x * x), new("(x - 1)^2", x => (x - 1) * (x - 1)), new("(x^2 - 2)", x => (x * x) - 2),
        new("x*(2 - x)", x => x * (2 - x)), new("(1/(x + 1))", x => 1 / (x + 1)), new("x^1.5", x => Math.Pow(x, 1.5)),
        new("sin(pi*x)", x => Math.Sin(Math.PI * x)), new("cos(5*x)", x => Math.Cos(5 * x)),
        new("log(1 + x)", x => Math.Log(1 + x)), new("exp(-x)", x => Math.Exp(-x)), new("tanh(x - 1)", x => Math.Tanh(x - 1)),
        new("exp(-50*(x - 1)^2)", x => Math.Exp(-50 * (x - 1) * (x - 1))),
        new("(1/(1 + exp(2000*(x - 0.5))))", x => 0.5 - (0.5 * Math.Tanh(1000 * (x - 0.5)))),
        new("(2*x - x^2)^1.5", x => Math.Pow(x * (2 - x), 1.5)),
    ];

    public static Gen<RandomFormula> OfDepth(int depth)
    {
        if (depth == 0)
            return Gen.Elements(Leaves);
        Gen<RandomFormula> operand = Gen.Frequency((1, OfDepth(0)), (2, OfDepth(depth - 1)));
        return Gen.Choose(0, 11).Zip(operand.ArrayOf(4), (kind, each) => Of(kind, each[0], each[1], each[2], each[3]));
    }

    public override string ToString() => Text;

    private static RandomFormula Of(int kind, RandomFormula a, RandomFormula b, RandomFormula p, RandomFormula q) => kind switch
    {
        0 => new($"({a} + {b})", x => a.At(x) + b.At(x)),
        1 => new($"({a} - {b})", x => a.At(x) - b.At(x)),
        2 => new($"({a}.*{b})", x => a.At(x) * b.At(x)),
        3 => new($"min({a}, {b})", x => Math.Min(a.At(x), b.At(x))),
        4 => new($"np.maximum({a}, {b})", x => Math.Max(a.At(x), b.At(x))),
        5 => new($"min({a}, {b}, {p})", x => Math.Min(Math.Min(a.At(x), b.At(x)), p.At(x))),
        6 => new($"abs({a})", x => Math.Abs(a.At(x))),
        7 => new($"max(0, {a})^1.5", x => Math.Pow(Math.Max(0, a.At(x)), 1.5)),
        8 => new($"if({a} < {b}, {p}, {q})", x => Below(a, b, x, p.At(x), q.At(x))),
        9 => new($"({a} <= {b} ? {a} : {b})", x => Math.Min(a.At(x), b.At(x))),
        10 => new($"(({a} >= {b})*{p})", x => Below(a, b, x, 0, p.At(x))),
        _ => new($"({a} < {b} & {p} > {q} | x > 1.9)", x => x > 1.9 ? 1 : Below(a, b, x, Below(q, p, x, 1, 0), 0)),
    };

    private static double Below(RandomFormula a, RandomFormula b, double x, double yes, double no)
    {
        double gap = a.At(x) - b.At(x);
        if (!(Math.Abs(gap) > 1e-12))
            return double.NaN;
        return gap < 0 ? yes : no;
    }
}
