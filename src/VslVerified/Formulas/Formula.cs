using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

internal enum Operation : byte
{
    Number,
    Pi,
    Variable,
    Negate,
    Add,
    Subtract,
    Multiply,
    Divide,

    /// <summary>The exponent is a number node that holds a small integer. The base may have any sign.</summary>
    IntegerPower,

    /// <summary>The exponent is free of variables. The base is positive, or zero under a positive exponent.</summary>
    Power,
    Exp,
    Log,
    Sin,
    Cos,
    Tanh,
}

/// <summary>
/// One operation on earlier nodes, or −1 for no operand. A variable keeps its index in <paramref name="Number"/>.
/// </summary>
internal readonly record struct Node(Operation Operation, int Left = -1, int Right = -1, Rational Number = default)
{
    public int Integer => (int)Number.Numerator;
}

/// <summary>
/// A syntax tree with shared subtrees, listed so that operands come before their uses. Walking it needs no recursion.
/// </summary>
internal sealed record Formula(ImmutableArray<Node> Nodes, int Root)
{
    /// <summary>The number of operations and leaves when shared subtrees are written out.</summary>
    public double Size
    {
        get
        {
            double[] sizes = new double[Nodes.Length];
            foreach ((int i, Node node) in Nodes.Index())
                sizes[i] = 1 + (node.Left < 0 ? 0 : sizes[node.Left]) + (node.Right < 0 ? 0 : sizes[node.Right]);
            return sizes[Root];
        }
    }

    public bool Uses(int variable) => Nodes.Contains(new Node(Operation.Variable, Number: variable));

    /// <summary>A program for the value and the first <paramref name="derivatives"/> derivatives in one variable.</summary>
    public Tape Compile(int derivatives = 0, int variable = 0)
    {
        var builder = new FormulaBuilder(Nodes);
        int[] outputs = new int[derivatives + 1];
        outputs[0] = Root;
        for (int order = 1; order <= derivatives; order++)
            outputs[order] = Derivatives.Of(builder, outputs[order - 1], variable);
        return new Tape(builder.Nodes, outputs);
    }
}
