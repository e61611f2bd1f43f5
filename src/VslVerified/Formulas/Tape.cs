using System.Runtime.CompilerServices;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>A formula as straight-line steps, with every constant part enclosed beforehand. It runs in any arithmetic.</summary>
internal sealed class Tape
{
    private const int StackSteps = 48;

    private readonly Step[] steps;
    private readonly int[] outputs;

    public Tape(IReadOnlyList<Node> nodes, int[] roots)
    {
        Interval?[] constants = Constants(nodes);
        bool[] needed = Needed(nodes, roots, i => constants[i] is not null);
        int[] slots = new int[nodes.Count];
        var list = new List<Step>();
        for (int i = 0; i < nodes.Count; i++)
        {
            if (!needed[i])
                continue;
            slots[i] = list.Count;
            Node node = nodes[i];
            list.Add(
                constants[i] is { } value ? new Step(Operation.Number, 0, 0, value)
                : node.Operation == Operation.Variable ? new Step(Operation.Variable, node.Integer, 0, default)
                : new Step(node.Operation, slots[node.Left], node.Right < 0 ? 0 : slots[node.Right], Second(node, constants)));
        }

        steps = [.. list];
        outputs = Array.ConvertAll(roots, root => slots[root]);
    }

    public ReadOnlySpan<Step> Steps => steps;

    /// <summary>The step that yields each result.</summary>
    public ReadOnlySpan<int> Outputs => outputs;

    /// <summary>Marks the nodes that the roots depend on, without looking inside the leaves.</summary>
    public static bool[] Needed(IReadOnlyList<Node> nodes, int[] roots, Func<int, bool>? isLeaf = null)
    {
        bool[] needed = new bool[nodes.Count];
        foreach (int root in roots)
            needed[root] = true;
        for (int i = nodes.Count - 1; i >= 0; i--)
        {
            if (!needed[i] || nodes[i].Left < 0 || isLeaf?.Invoke(i) == true)
                continue;
            needed[nodes[i].Left] = true;
            if (nodes[i].Right >= 0)
                needed[nodes[i].Right] = true;
        }

        return needed;
    }

    /// <summary>An enclosure of each node that is free of variables, and null for the others.</summary>
    public static Interval?[] Constants(IReadOnlyList<Node> nodes)
    {
        var values = new Interval?[nodes.Count];
        for (int i = 0; i < nodes.Count; i++)
        {
            Node node = nodes[i];
            if (node.Operation is Operation.Number or Operation.Pi)
                values[i] = node.Operation == Operation.Pi ? Trigonometric.Pi : node.Number.Enclose();
            else if (node.Left >= 0 && values[node.Left] is { } left && (node.Right < 0 || values[node.Right] is not null))
                values[i] = Apply(node.Operation, left, Second(node, values), Second(node, values));
        }

        return values;
    }

    public T Evaluate<T>(params ReadOnlySpan<T> inputs)
        where T : struct, IArithmetic<T>
    {
        T result = default;
        Evaluate(inputs, new Span<T>(ref result));
        return result;
    }

    /// <summary>Fills <paramref name="results"/> with the value and then its derivatives, as far as either goes.</summary>
    public void Evaluate<T>(ReadOnlySpan<T> inputs, Span<T> results)
        where T : struct, IArithmetic<T>
    {
        Registers<T> onStack = default;
        Span<T> values = steps.Length <= StackSteps ? onStack : new T[steps.Length];
        Run(inputs, values);
        for (int k = 0; k < Math.Min(outputs.Length, results.Length); k++)
            results[k] = values[outputs[k]];
    }

    /// <summary>Fills <paramref name="values"/> with the value of each step.</summary>
    public void Run<T>(ReadOnlySpan<T> inputs, Span<T> values)
        where T : struct, IArithmetic<T>
    {
        for (int i = 0; i < steps.Length; i++)
        {
            ref readonly Step step = ref steps[i];
            values[i] = step.Operation switch
            {
                Operation.Number => T.From(step.Constant),
                Operation.Variable => inputs[step.Left],
                _ => Apply(step.Operation, values[step.Left], values[step.Right], step.Constant),
            };
        }
    }

    private static Interval Second(Node node, Interval?[] constants) =>
        node.Right < 0 ? default : constants[node.Right] ?? default;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Apply<T>(Operation operation, T left, T right, Interval exponent)
        where T : struct, IArithmetic<T> => operation switch
        {
            Operation.Negate => -left,
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.Multiply => left * right,
            Operation.Divide => left / right,
            Operation.IntegerPower => T.IntegerPower(left, (int)exponent.Lo),
            Operation.Power => T.Power(left, exponent),
            Operation.Exp => T.Exp(left),
            Operation.Log => T.Log(left),
            Operation.Sin => T.Sin(left),
            Operation.Cos => T.Cos(left),
            Operation.Tanh => T.Tanh(left),
            _ => throw new InvalidOperationException("A leaf has no operands."),
        };

    /// <summary>An operation on earlier steps. <paramref name="Constant"/> is a number's value or a power's exponent.</summary>
    internal readonly record struct Step(Operation Operation, int Left, int Right, Interval Constant);

    [InlineArray(StackSteps)]
    private struct Registers<T>
    {
        private T first;
    }
}
