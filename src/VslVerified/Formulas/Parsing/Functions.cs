using System.Collections.Immutable;
using static VslVerified.Formulas.Operation;

namespace VslVerified.Formulas.Parsing;

/// <summary>The functions of the notation, each written in the operations that the evaluators know.</summary>
internal sealed class Functions(FormulaBuilder builder, Conditions conditions)
{
    private const int Many = int.MaxValue;

    /// <summary>The first name of each is the one that messages list.</summary>
    private static readonly ImmutableArray<Function> All =
    [
        new(["exp"], "a", (f, a) => f.Apply(Exp, a[0])) { IsReserved = true },
        new(["log", "ln"], "a", (f, a) => f.Apply(Log, a[0])) { IsReserved = true },
        new(["sqrt"], "a", (f, a) => f.Raise(a[0], f.Half)) { IsReserved = true },
        new(["sin"], "a", (f, a) => f.Apply(Sin, a[0])) { IsReserved = true },
        new(["cos"], "a", (f, a) => f.Apply(Cos, a[0])) { IsReserved = true },
        new(["tanh"], "a", (f, a) => f.Apply(Tanh, a[0])) { IsReserved = true },
        new(["tan"], "a", (f, a) => f.Apply(Divide, f.Apply(Sin, a[0]), f.Apply(Cos, a[0]))),
        new(["sinh"], "a", (f, a) => f.Hyperbolic(Subtract, a[0])),
        new(["cosh"], "a", (f, a) => f.Hyperbolic(Add, a[0])),
        new(["sech"], "a", (f, a) => f.Apply(Divide, f.Whole(1), f.Hyperbolic(Add, a[0]))),
        new(["log10"], "a", (f, a) => f.Apply(Divide, f.Apply(Log, a[0]), f.Apply(Log, f.Whole(10)))),
        new(["log2"], "a", (f, a) => f.Apply(Divide, f.Apply(Log, a[0]), f.Apply(Log, f.Whole(2)))),
        new(["pow", "power"], "a, b", (f, a) => f.Raise(a[0], a[1]), 2, 2),
        new(["min", "minimum", "fmin"], "a, b", (f, a) => a.Aggregate(f.Conditions.Min), 2, Many),
        new(["max", "maximum", "fmax"], "a, b", (f, a) => a.Aggregate(f.Conditions.Max), 2, Many),
        new(["abs", "fabs", "absolute"], "a", (f, a) => f.Conditions.Abs(a[0])),
        new(["clip"], "a, low, high", (f, a) => f.Conditions.Min(f.Conditions.Max(a[0], a[1]), a[2]), 3, 3),
        new(["if", "where"], "a < b, p, q", (f, a) => f.Conditions.If(a[0], a[1], a[2]), 3, 3),
        new(["sign"], "a", (f, a) => f.Conditions.BySign(a[0], f.Whole(-1), f.Whole(0), f.Whole(1))),
        new(["heaviside"], "a", (f, a) => f.Conditions.BySign(a[0], f.Whole(0), a.Count > 1 ? a[1] : f.Half, f.Whole(1)), 1, 2),
    ];

    private Conditions Conditions => conditions;

    private int Half => builder.Number(0.5m);

    public static Function? Named(string name) => All.FirstOrDefault(function => function.Names.Contains(name));

    /// <summary>Whether no parameter may have this name. Any other function is hidden by a parameter of its name.</summary>
    public static bool IsReserved(string name) => Named(name) is { IsReserved: true } function && function.Names[0] == name;

    /// <summary>What to write for a function that the notation does not have.</summary>
    public static string Advice(string name) => name switch
    {
        "floor" or "ceil" or "round" or "fix" or "mod" or "rem" or "fmod" =>
            "Write each step as a comparison, as in 20 + 10*(x >= 1) + 10*(x >= 2), or give a table with \"shape\": \"steps\".",
        "atan" or "arctan" or "erf" or "erfc" => "For a smooth step, use tanh. For this very shape, give a table of its values.",
        "asin" or "arcsin" or "acos" or "arccos" or "atan2" or "arctan2" => "Give a table of its values.",
        "interp" or "interp1" or "pchip" or "spline" => "Give the points as a table, with \"shape\": \"linear\" or \"cubic\".",
        "piecewise" or "select" or "ifelse" or "iif" => "Write if(a < b, p, q), with another if in place of q for more cases.",
        "step" or "H" or "Heaviside" => "Write (a >= 0) or heaviside(a).",
        "logical_and" or "and" => "Write (a < b) & (c < d).",
        "logical_or" or "or" => "Write (a < b) | (c < d).",
        "logical_not" or "not" => "Reverse the comparison: the opposite of a < b is a >= b.",
        "sigmoid" or "expit" or "logistic" => "Write 1/(1 + exp(-a)).",
        "softplus" => "Write log(1 + exp(a)).",
        "relu" => "Write max(0, a).",
        "log1p" => "Write log(1 + a).",
        "expm1" => "Write exp(a) - 1.",
        "square" => "Write a^2.",
        "cbrt" or "nthroot" => "Write a power, as in a^(1/3).",
        "hypot" => "Write sqrt(a^2 + b^2).",
        "sec" => "Write 1/cos(a).",
        "csc" => "Write 1/sin(a).",
        "cot" => "Write cos(a)/sin(a).",
        "coth" => "Write 1/tanh(a).",
        "csch" => "Write 1/sinh(a).",
        "asinh" or "arcsinh" => "Write log(a + sqrt(a^2 + 1)).",
        "acosh" or "arccosh" => "Write log(a + sqrt(a^2 - 1)).",
        "atanh" or "arctanh" => "Write log((1 + a)/(1 - a))/2.",
        "ones" or "ones_like" or "zeros" or "zeros_like" or "full_like" => "Write the number alone.",
        "rand" or "randn" or "random" => "A formula has no random numbers. Draw them yourself, and give them as a table.",
        _ => Spelling.Suggest(name, All.Select(function => function.Names[0]), maxDistance: 1),
    };

    /// <summary>A power. That of Euler's number is the exponential function.</summary>
    public int Raise(int value, int exponent)
    {
        bool isEuler = builder.Nodes[value] is { Operation: Exp } power && builder.ValueOf(power.Left) == 1;
        return isEuler ? builder.Apply(Exp, exponent) : builder.Power(value, exponent);
    }

    private int Whole(int value) => builder.Number(value);

    private int Apply(Operation operation, int left, int right = -1) => builder.Apply(operation, left, right);

    /// <summary>(exp(a) ± exp(−a))/2.</summary>
    private int Hyperbolic(Operation sign, int a) =>
        Apply(Divide, Apply(sign, Apply(Exp, a), Apply(Exp, Apply(Negate, a))), Whole(2));

    /// <param name="Names">Its spellings.</param>
    /// <param name="Usage">Its arguments, as a message shows them.</param>
    /// <param name="Write">Makes its node from those of the arguments.</param>
    /// <param name="Fewest">The least number of arguments.</param>
    /// <param name="Most">The greatest number of arguments.</param>
    internal sealed record Function(
        ImmutableArray<string> Names, string Usage, Func<Functions, List<int>, int> Write, int Fewest = 1, int Most = 1)
    {
        public bool IsReserved { get; init; }
    }
}
