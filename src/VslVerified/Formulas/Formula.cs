using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// A syntax tree with shared subtrees, listed so that operands come before their uses. Walking it needs no recursion.
/// </summary>
internal sealed record Formula(ImmutableArray<Node> Nodes, int Root)
{
    /// <summary>The number of operations and leaves when shared subtrees are written out.</summary>
    public double Size => Walk(_ => 1.0, (_, left, right) => 1 + left + right);

    /// <summary>Whether it holds a min, max, abs or comparison. Such a formula cannot be compiled or walked.</summary>
    public bool HasConditions
    {
        get
        {
            foreach (Node node in Nodes)
            {
                if (node.IsChoice)
                    return true;
            }

            return false;
        }
    }

    /// <summary>The formula for one node, without the nodes that it does not depend on.</summary>
    public static Formula Of(IReadOnlyList<Node> nodes, int root)
    {
        bool[] needed = Tape.Needed(nodes, [root]);
        int[] places = new int[root + 1];
        var kept = new List<Node>();
        for (int i = 0; i <= root; i++)
        {
            if (!needed[i])
                continue;
            places[i] = kept.Count;
            kept.Add(nodes[i] with { Left = Place(nodes[i].Left), Right = Place(nodes[i].Right), Test = Place(nodes[i].Test) });
        }

        return new Formula([.. kept], kept.Count - 1);

        int Place(int operand) => operand < 0 ? -1 : places[operand];
    }

    public bool Uses(int variable) => Nodes.Contains(new Node(Operation.Variable, Number: variable));

    /// <summary>
    /// The value in any arithmetic that wants the exact constants. <see cref="Tape.Walk"/> is the same with enclosed ones.
    /// </summary>
    /// <param name="leaf">The value of a number, of π or of a variable.</param>
    /// <param name="apply">The value of an operation on two values. The second is the default if there is only one.</param>
    public T Walk<T>(Func<Node, T> leaf, Func<Node, T, T, T> apply)
    {
        RequireNoConditions();
        bool[] needed = Tape.Needed(Nodes, [Root]);
        var values = new T[Root + 1];
        for (int i = 0; i <= Root; i++)
        {
            if (!needed[i])
                continue;
            Node node = Nodes[i];
            T right = node.Right < 0 ? default! : values[node.Right];
            values[i] = node.IsLeaf ? leaf(node) : apply(node, values[node.Left], right);
        }

        return values[Root];
    }

    /// <summary>Contains the values of each node, when the only variable runs through a box.</summary>
    public Interval[] EncloseNodes(Interval box)
    {
        RequireNoConditions();
        int[] all = new int[Nodes.Length];
        for (int i = 0; i < all.Length; i++)
            all[i] = i;
        var values = new Interval[all.Length];
        new Tape(Nodes, all).Evaluate<Interval>([box], values);
        return values;
    }

    /// <summary>The first derivative in one variable. It means something only where this formula is defined too.</summary>
    public Formula Derivative(int variable = 0)
    {
        RequireNoConditions();
        var builder = new FormulaBuilder(Nodes);
        int root = Derivatives.Of(builder, Root, variable);
        return Of(builder.Nodes, root);
    }

    /// <summary>A program for the value and the first <paramref name="derivatives"/> derivatives in one variable.</summary>
    public Tape Compile(int derivatives = 0, int variable = 0)
    {
        RequireNoConditions();
        var builder = new FormulaBuilder(Nodes);
        int[] outputs = new int[derivatives + 1];
        outputs[0] = Root;
        for (int order = 1; order <= derivatives; order++)
            outputs[order] = Derivatives.Of(builder, outputs[order - 1], variable);
        return new Tape(builder.Nodes, outputs);
    }

    private void RequireNoConditions()
    {
        if (HasConditions)
            throw new InvalidOperationException("A formula with conditions must be split before it is evaluated.");
    }
}
