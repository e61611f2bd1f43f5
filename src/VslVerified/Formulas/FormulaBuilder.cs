using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Collects nodes, shares equal ones and works out exact constants. No rewrite changes a value or where it is defined.
/// </summary>
internal sealed class FormulaBuilder
{
    /// <summary>Larger constants are left to interval arithmetic, so that 9^9^9 costs nothing.</summary>
    private const int MaxExactBits = 4096;

    private const int MaxIntegerExponent = 1024;

    private readonly List<Node> nodes = [];
    private readonly List<bool> constant = [];
    private readonly Dictionary<Node, int> indices = [];

    public FormulaBuilder(IEnumerable<Node>? start = null)
    {
        foreach (Node node in start ?? [])
            Add(node);
    }

    public IReadOnlyList<Node> Nodes => nodes;

    /// <summary>The exact result of an operation on fractions, if it is a fraction of moderate size.</summary>
    public static Rational? Fold(Operation operation, Rational a, Rational b) =>
        a.BitLength + b.BitLength > MaxExactBits ? null : operation switch
        {
            Operation.Negate => -a,
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide when b.Sign != 0 => a / b,
            Operation.IntegerPower when (a.Sign != 0 || b.Sign >= 0) && b.Abs() * a.BitLength <= MaxExactBits =>
                a.Pow((int)b.Numerator),
            Operation.Power when a == 1 || (a.Sign == 0 && b.Sign > 0) => a,
            Operation.Exp or Operation.Cos when a.Sign == 0 => 1,
            Operation.Sin or Operation.Tanh when a.Sign == 0 => 0,
            Operation.Log when a == 1 => 0,
            _ => (Rational?)null,
        };

    public bool IsConstant(int node) => constant[node];

    public Rational? ValueOf(int node) => nodes[node].Operation == Operation.Number ? nodes[node].Number : (Rational?)null;

    public int Number(Rational value) => Add(new Node(Operation.Number, Number: value));

    public int Variable(int index) => Add(new Node(Operation.Variable, Number: index));

    public int Pi() => Add(new Node(Operation.Pi));

    public int Apply(Operation operation, int left, int right = -1)
    {
        Rational? a = ValueOf(left), b = right < 0 ? (Rational)0 : ValueOf(right);
        if (a is { } x && b is { } y && Fold(operation, x, y) is { } exact)
            return Number(exact);
        return operation switch
        {
            Operation.Add or Operation.Subtract when b == 0 => left,
            Operation.Multiply or Operation.Divide or Operation.IntegerPower when b == 1 => left,
            Operation.Add when a == 0 => right,
            Operation.Multiply when a == 1 => right,
            Operation.Subtract when a == 0 => Apply(Operation.Negate, right),
            Operation.Multiply when (JoinRoot(left, right) ?? JoinRoot(right, left)) is { } joined => joined,
            _ => Add(new Node(operation, left, right)),
        };
    }

    public int Power(int value, int exponent)
    {
        if (!IsConstant(exponent))
            return Apply(Operation.Exp, Apply(Operation.Multiply, exponent, Apply(Operation.Log, value)));
        Rational? power = ValueOf(exponent);

        // sqrt(x)^3 and sqrt(x^3) become x^1.5, whose derivative is defined at 0. Both forms need x ≥ 0.
        if (power is { Sign: > 0 } outer && nodes[value] is { Operation: Operation.Power or Operation.IntegerPower } inner
            && ValueOf(inner.Right) is { Sign: > 0 } first && !(first / 2).IsInteger
            && Fold(Operation.Multiply, first, outer) is { IsInteger: false } product)
        {
            return Apply(Operation.Power, inner.Left, Number(product));
        }

        bool small = power is { IsInteger: true } whole && whole.Abs() <= MaxIntegerExponent;
        return Apply(small ? Operation.IntegerPower : Operation.Power, value, exponent);
    }

    /// <summary>c·x·sqrt(x) becomes c·x^1.5, for the same reason.</summary>
    private int? JoinRoot(int factor, int root)
    {
        if (nodes[root] is not { Operation: Operation.Power } power || ValueOf(power.Right) is not { Sign: > 0 } exponent)
            return null;
        if (factor == power.Left)
            return Apply(Operation.Power, factor, Number(exponent + 1));
        return nodes[factor] is { Operation: Operation.Multiply } product && product.Right == power.Left
            ? Add(new Node(Operation.Multiply, product.Left, Apply(Operation.Power, power.Left, Number(exponent + 1))))
            : null;
    }

    private int Add(Node node)
    {
        if (indices.TryGetValue(node, out int index))
            return index;
        nodes.Add(node);
        constant.Add(
            node.Operation != Operation.Variable
            && (node.Left < 0 || constant[node.Left]) && (node.Right < 0 || constant[node.Right]));
        return indices[node] = nodes.Count - 1;
    }
}
