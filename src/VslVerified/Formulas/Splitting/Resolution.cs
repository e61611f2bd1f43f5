using System.Collections.Immutable;

namespace VslVerified.Formulas.Splitting;

/// <summary>A choice that was made: the node of its test, which has no conditions, and the side that was taken.</summary>
internal sealed record Decision(int Test, bool IsNegative, bool IsContinuous);

/// <summary>
/// Copies a formula into a builder without its conditions, stopping at each choice for the caller to make it.
/// An operand that is not chosen is never looked at.
/// </summary>
internal sealed class Resolution
{
    private const int NotYet = -1;

    private readonly Formula formula;
    private readonly FormulaBuilder builder;

    /// <summary>The node in the builder for each node of the formula.</summary>
    private readonly int[] copies;

    /// <summary>For each choice that is made, the operand that it stands for.</summary>
    private readonly int[] chosen;

    /// <summary>The nodes that wait for an operand. The last is the one to work on.</summary>
    private readonly List<int> waiting;

    public Resolution(Formula formula, FormulaBuilder builder)
    {
        this.formula = formula;
        this.builder = builder;
        copies = new int[formula.Root + 1];
        Array.Fill(copies, NotYet);
        chosen = [.. copies];
        waiting = [formula.Root];
    }

    /// <summary>A copy that goes on by itself from the same place.</summary>
    public Resolution(Resolution other)
    {
        formula = other.formula;
        builder = other.builder;
        copies = [.. other.copies];
        chosen = [.. other.chosen];
        waiting = [.. other.waiting];
        Decisions = other.Decisions;
    }

    public ImmutableStack<Decision> Decisions { get; private set; } = [];

    /// <summary>The whole formula in the builder, once <see cref="Advance"/> has found no more choices.</summary>
    public int Root => copies[formula.Root];

    /// <summary>The test, in the builder, of the choice at which it has stopped.</summary>
    public int Test => copies[Current.Test];

    /// <summary>Whether that choice is a min, max or abs.</summary>
    public bool IsContinuous => Current.Operation == Operation.ContinuousChoice;

    private Node Current => formula.Nodes[waiting[^1]];

    /// <summary>Goes on to the next choice. False if none is left.</summary>
    public bool Advance()
    {
        while (waiting.Count > 0)
        {
            int index = waiting[^1];
            Node node = Current;
            if (node.IsChoice && chosen[index] == NotYet)
            {
                if (WaitsFor(node.Test))
                    continue;
                if (builder.ValueOf(Test) is not { } constant)
                    return true;
                chosen[index] = constant.Sign < 0 ? node.Left : node.Right;
            }

            bool waits = node.IsChoice ? WaitsFor(chosen[index]) : WaitsFor(node.Left) || WaitsFor(node.Right);
            if (waits)
                continue;
            copies[index] = node.IsChoice ? CopyOf(chosen[index]) : builder.Copy(node, CopyOf(node.Left), CopyOf(node.Right));
            waiting.RemoveAt(waiting.Count - 1);
        }

        return false;
    }

    /// <summary>Makes the choice at which it has stopped.</summary>
    public void Decide(bool isNegative)
    {
        Decisions = Decisions.Push(new Decision(Test, isNegative, IsContinuous));
        chosen[waiting[^1]] = isNegative ? Current.Left : Current.Right;
    }

    private int CopyOf(int operand) => operand < 0 ? -1 : copies[operand];

    private bool WaitsFor(int operand)
    {
        if (operand < 0 || copies[operand] != NotYet)
            return false;
        waiting.Add(operand);
        return true;
    }
}
