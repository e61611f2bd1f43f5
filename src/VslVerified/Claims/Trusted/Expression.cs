using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A formula in one or two variables with all that decides its sign: intervals, germs at 0 and exact values. A derivative
/// counts as defined only where the formulas that it comes from are.
/// </summary>
internal sealed class Expression(Formula formula, Expression? primitive = null)
{
    private readonly Tape tape = formula.Compile();
    private readonly Expression?[] derivatives = new Expression?[2];

    public Formula Formula => formula;

    private Interval?[] Constants => field ??= Tape.Constants(formula.Nodes);

    private bool[] Needed => field ??= Tape.Needed(formula.Nodes, [formula.Root], i => Constants[i] is not null);

    public Expression Derivative(int variable = 0)
    {
        if (derivatives[variable] is { } known)
            return known;
        var builder = new FormulaBuilder(formula.Nodes);
        int root = Derivatives.Of(builder, formula.Root, variable);
        return derivatives[variable] = new(new([.. builder.Nodes], root), this);
    }

    /// <summary>Contains the values on a closed box.</summary>
    public Interval On(Interval first, Interval second = default) =>
        primitive?.On(first, second).IsDefined == false ? Interval.Undefined : tape.Evaluate(first, second);

    /// <summary>The values on a box, where a side that starts at 0 is open there.</summary>
    public Germ Over(Interval first, Interval second = default)
    {
        Interval closed = On(first, second);
        if (Numbers.Sign(closed) != 0 || !(first is { Lo: 0, Hi: > 0 } || second is { Lo: 0, Hi: > 0 }))
            return closed;
        Germ open = GermOn(first, second);
        return new(0, 0, Numbers.Sharpest(closed, open.Range), default, open.Sign);
    }

    /// <summary>As <see cref="Over"/>, but with the orders at 0 kept.</summary>
    public Germ GermOn(Interval first, Interval second = default)
    {
        if (primitive?.GermOn(first, second).Range.IsDefined == false)
            return Interval.Undefined;
        var values = new Germ[formula.Root + 1];
        for (int i = 0; i < values.Length; i++)
        {
            Node node = formula.Nodes[i];
            if (!Needed[i])
                continue;
            Node? right = node.Right < 0 ? null : formula.Nodes[node.Right];
            values[i] = Constants[i] is { } constant ? constant
                : node.Operation == Operation.Variable ? Germ.Variable(node.Integer, node.Integer == 0 ? first : second)
                : Germ.Apply(
                    node.Operation,
                    values[node.Left],
                    right is null ? default : values[node.Right],
                    right is { Operation: Operation.Number } exponent ? exponent.Number : (Rational?)null);
        }

        return values[^1];
    }

    /// <summary>The value at a point, if it is defined and shown to be a fraction.</summary>
    public Rational? Exactly(Rational first, Rational second = default) =>
        On(first.Enclose(), second.Enclose()).IsDefined ? ExactValue.Of(formula, first, second) : null;

    /// <summary>Contains the value at a point, and is exactly 0 where that can be shown.</summary>
    public Interval At(Rational first, Rational second = default)
    {
        Interval value = On(first.Enclose(), second.Enclose());
        return Numbers.Sign(value) == 0 && Exactly(first, second) is { } exact ? exact.Enclose() : value;
    }

    /// <summary>True only if the formula is 0 for every value of its first variable at which it is defined.</summary>
    public bool IsZeroThroughout(Rational second = default)
    {
        // Exact evaluation takes log(−1), which no admitted formula holds, for a number of which nothing is known.
        IEnumerable<Node> shifted = formula.Nodes.Select(node => node is { Operation: Operation.Variable, Integer: 0 }
            ? new Node(Operation.Log, 0)
            : node with { Left = node.Left < 0 ? -1 : node.Left + 1, Right = node.Right < 0 ? -1 : node.Right + 1 });
        return ExactValue.Of(new([new(Operation.Number, Number: -1), .. shifted], formula.Root + 1), 0, second) == 0;
    }
}
