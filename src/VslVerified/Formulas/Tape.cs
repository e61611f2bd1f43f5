using System.Runtime.CompilerServices;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>A formula as straight-line steps, with every constant part enclosed beforehand. It runs in any arithmetic.</summary>
internal sealed class Tape
{
    private const int StackSteps = 48;

    private readonly Step[] steps;
    private readonly int[] outputs;

    /// <summary>The node that each step comes from.</summary>
    private readonly Node[] sources;

    public Tape(IReadOnlyList<Node> nodes, int[] roots)
    {
        Interval?[] constants = Constants(nodes);
        bool[] needed = Needed(nodes, roots, i => constants[i] is not null);
        int[] slots = new int[nodes.Count];
        var list = new List<Step>();
        var kept = new List<Node>();
        for (int i = 0; i < nodes.Count; i++)
        {
            if (!needed[i])
                continue;
            slots[i] = list.Count;
            list.Add(constants[i] is { } value ? new Step(Operation.Number, 0, 0, value) : StepOf(nodes[i], slots, constants));
            kept.Add(nodes[i]);
        }

        steps = [.. list];
        sources = [.. kept];
        outputs = Array.ConvertAll(roots, root => slots[root]);
        foreach (Step step in steps)
            Cost += CostOf(step.Operation);
    }

    /// <summary>The work of one run, roughly in interval additions. It sets budgets, and no bound depends on it.</summary>
    public long Cost { get; }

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
            if (!needed[i] || nodes[i].IsLeaf || isLeaf?.Invoke(i) == true)
                continue;
            needed[nodes[i].Left] = true;
            if (nodes[i].Right >= 0)
                needed[nodes[i].Right] = true;
            if (nodes[i].IsChoice)
                needed[nodes[i].Test] = true;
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
            if (node.IsLeaf || node.IsChoice)
                continue;
            Interval? right = node.Right < 0 ? default(Interval) : values[node.Right];
            if (values[node.Left] is { } a && right is { } b)
                values[i] = Apply(new Step(node.Operation, 0, 0, b, node.IsClamped), a, b);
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
                _ => Apply(step, values[step.Left], values[step.Right]),
            };
        }
    }

    /// <summary>The first result, in an arithmetic that is no <see cref="IArithmetic{T}"/>.</summary>
    /// <param name="constant">The value of an enclosed constant.</param>
    /// <param name="variable">The value of the variable with this index.</param>
    /// <param name="apply">
    /// The value of an operation on two values, where the second is the default if there is only one. The last argument is the
    /// second operand again, if that is a fraction.
    /// </param>
    public T Walk<T>(Func<Interval, T> constant, Func<int, T> variable, Func<Operation, T, T, Rational?, T> apply)
    {
        var values = new T[outputs[0] + 1];
        for (int i = 0; i < values.Length; i++)
        {
            Step step = steps[i];
            values[i] = step.Operation switch
            {
                Operation.Number => constant(step.Constant),
                Operation.Variable => variable(step.Left),
                _ when sources[i].Right < 0 => apply(step.Operation, values[step.Left], default!, null),
                _ => apply(step.Operation, values[step.Left], values[step.Right], FractionAt(step.Right)),
            };
        }

        return values[^1];
    }

    private Rational? FractionAt(int step) =>
        sources[step].Operation == Operation.Number ? sources[step].Number : (Rational?)null;

    private static int CostOf(Operation operation) => operation switch
    {
        Operation.Divide => 2,
        Operation.IntegerPower => 4,
        Operation.Exp or Operation.Log => 12,
        Operation.Power or Operation.Sin or Operation.Cos or Operation.Tanh => 24,
        _ => 1,
    };

    private static Step StepOf(Node node, int[] slots, Interval?[] constants)
    {
        if (node.Operation == Operation.Variable)
            return new Step(Operation.Variable, node.Integer, 0, default);
        if (node.Right < 0)
            return new Step(node.Operation, slots[node.Left], 0, default);
        return new Step(node.Operation, slots[node.Left], slots[node.Right], constants[node.Right] ?? default, node.IsClamped);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Apply<T>(in Step step, T left, T right)
        where T : struct, IArithmetic<T> => step.Operation switch
        {
            Operation.Negate => -left,
            Operation.Add => left + right,
            Operation.Subtract => left - right,
            Operation.Multiply => left * right,
            Operation.Divide => left / right,
            Operation.IntegerPower => T.IntegerPower(left, (int)step.Constant.Lo),
            Operation.Power when step.IsClamped => T.ClampedPower(left, step.Constant),
            Operation.Power => T.Power(left, step.Constant),
            Operation.Exp => T.Exp(left),
            Operation.Log => T.Log(left),
            Operation.Sin => T.Sin(left),
            Operation.Cos => T.Cos(left),
            Operation.Tanh => T.Tanh(left),
            _ => throw new InvalidOperationException("A leaf or a choice is no arithmetic operation."),
        };

    /// <summary>An operation on earlier steps. <paramref name="Constant"/> is a number's value or a power's exponent.</summary>
    internal readonly record struct Step(Operation Operation, int Left, int Right, Interval Constant, bool IsClamped = false);

    [InlineArray(StackSteps)]
    private struct Registers<T>
    {
        private T first;
    }
}
