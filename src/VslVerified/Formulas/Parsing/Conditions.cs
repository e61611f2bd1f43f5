using VslVerified.Intervals;
using static VslVerified.Formulas.Operation;

namespace VslVerified.Formulas.Parsing;

/// <summary>
/// Writes comparisons, min, max and abs as choices. A condition is a node that is 1 where it holds and 0 elsewhere.
/// A choice by a constant is made at once.
/// </summary>
/// <param name="builder">Takes the nodes.</param>
/// <param name="fault">Makes the error for a problem at the place that is being read.</param>
internal sealed class Conditions(FormulaBuilder builder, Func<string, FormatException> fault)
{
    /// <summary>The nodes that are a value where a condition holds, and 0 elsewhere. A condition has the value 1.</summary>
    private readonly Dictionary<int, Term> switched = [];

    private int Zero => builder.Number(0);

    private int One => builder.Number(1);

    public int Less(int left, int right) => Condition(Choose(builder.Apply(Subtract, left, right), One, Zero));

    public int AtLeast(int left, int right) => Condition(Choose(builder.Apply(Subtract, left, right), Zero, One));

    public int And(int first, int second) => Condition(If(first, Required(second), Zero));

    public int Or(int first, int second) => Condition(If(first, One, Required(second)));

    public int Min(int left, int right) => Choose(builder.Apply(Subtract, left, right), left, right);

    public int Max(int left, int right) => Choose(builder.Apply(Subtract, left, right), right, left);

    public int Abs(int value) => Choose(value, builder.Apply(Negate, value), value);

    /// <summary>One of three results, by the sign of a value.</summary>
    public int BySign(int value, int negative, int zero, int positive) =>
        Choose(value, negative, Choose(builder.Apply(Negate, value), positive, zero));

    public int If(int condition, int then, int otherwise)
    {
        Node node = builder.Nodes[Required(condition)];
        if (!node.IsChoice)
            return condition == One ? then : otherwise;
        if (node.Left == One && node.Right == Zero)
            return Choose(node.Test, then, otherwise);
        if (node.Left == Zero && node.Right == One)
            return Choose(node.Test, otherwise, then);
        return Choose(builder.Apply(Negate, condition), then, otherwise);
    }

    /// <summary>A product. Where one factor is a condition that fails, it is 0, and the others need not be defined.</summary>
    public int Times(int left, int right)
    {
        if (!switched.ContainsKey(left) && !switched.ContainsKey(right))
            return builder.Apply(Multiply, left, right);
        Term first = TermOf(left);
        Term second = TermOf(right);
        return Switched(And(first.Condition, second.Condition), builder.Apply(Multiply, first.Value, second.Value));
    }

    /// <summary>A quotient, which a failing condition in the numerator makes 0 in the same way.</summary>
    public int Over(int left, int right) => switched.TryGetValue(left, out Term? term)
        ? Switched(term.Condition, builder.Apply(Divide, term.Value, right))
        : builder.Apply(Divide, left, right);

    public int Negative(int value) => switched.TryGetValue(value, out Term? term)
        ? Switched(term.Condition, builder.Apply(Negate, term.Value))
        : builder.Apply(Negate, value);

    private Term TermOf(int node) => switched.GetValueOrDefault(node) ?? new Term(One, node);

    private int Switched(int condition, int value)
    {
        int node = If(condition, value, Zero);
        switched.TryAdd(node, new Term(value == One ? node : condition, value));
        return node;
    }

    private int Condition(int node)
    {
        if (builder.Nodes[node].IsChoice)
            switched[node] = new Term(node, One);
        return node;
    }

    private int Required(int condition) => condition == Zero || TermOf(condition).Value == One
        ? condition
        : throw fault("a condition must be a comparison, such as x < 2, or several joined by & or |");

    /// <summary>A choice that amounts to min, max or abs is continuous, however it was typed.</summary>
    private int Choose(int test, int whereNegative, int elsewhere)
    {
        if (builder.IsConstant(test))
            return IsNegative(test) ? whereNegative : elsewhere;
        bool isMin = test == builder.Apply(Subtract, whereNegative, elsewhere);
        bool isMax = test == builder.Apply(Subtract, elsewhere, whereNegative);
        bool isAbs = test == elsewhere && whereNegative == builder.Apply(Negate, test);
        return builder.Choice(isMin || isMax || isAbs ? ContinuousChoice : Choice, test, whereNegative, elsewhere);
    }

    private bool IsNegative(int constant)
    {
        if (builder.ValueOf(constant) is { } fraction)
            return fraction.Sign < 0;
        var formula = Formula.Of(builder.Nodes, constant);
        Interval value = formula.Compile().Evaluate<Interval>();
        if (!value.IsDefined)
            throw fault("this compares something that has no real value");
        if (value.Hi < 0 || value.Lo >= 0)
            return value.Hi < 0;
        return ExactValue.Of(formula) is { } exact
            ? exact.Sign < 0
            : throw fault("this compares constants that agree to within rounding; write the case that you mean");
    }

    private sealed record Term(int Condition, int Value);
}
