using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Collects nodes, shares equal ones and works out exact constants. No rewrite changes a value or where it is defined.
/// </summary>
internal sealed class FormulaBuilder
{
    /// <summary>Larger constants are left to interval arithmetic, so that 9^9^9 costs nothing.</summary>
    public const int MaxExactBits = 4096;

    public const int MaxIntegerExponent = 1024;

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
    public static Rational? Fold(Operation operation, Rational a, Rational b)
    {
        if (a.BitLength + b.BitLength > MaxExactBits)
            return null;
        return operation switch
        {
            Operation.Negate => -a,
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide when b.Sign != 0 => a / b,
            Operation.IntegerPower when a.Sign == 0 && b.Sign < 0 => null,
            Operation.IntegerPower when b.Abs() * a.BitLength <= MaxExactBits => a.Pow((int)b.Numerator),
            Operation.Power when a == 1 || (a.Sign == 0 && b.Sign > 0) => a,
            Operation.Exp or Operation.Cos when a.Sign == 0 => 1,
            Operation.Sin or Operation.Tanh when a.Sign == 0 => 0,
            Operation.Log when a == 1 => 0,
            _ => (Rational?)null,
        };
    }

    public bool IsConstant(int node) => constant[node];

    public Rational? ValueOf(int node) => nodes[node].Operation == Operation.Number ? nodes[node].Number : (Rational?)null;

    public int Number(Rational value) => Add(new Node(Operation.Number, Number: value));

    public int Variable(int index) => Add(new Node(Operation.Variable, Number: index));

    public int Pi() => Add(new Node(Operation.Pi));

    public int Apply(Operation operation, int left, int right = -1)
    {
        Rational? a = ValueOf(left);
        Rational? b = right < 0 ? (Rational)0 : ValueOf(right);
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
        if (power is { Sign: > 0 } outer && JoinPowers(nodes[value], outer) is { } joined)
            return joined;
        bool small = power is { IsInteger: true } whole && whole.Abs() <= MaxIntegerExponent;
        return Apply(small ? Operation.IntegerPower : Operation.Power, value, exponent);
    }

    /// <summary>max(value, 0)^exponent, for a constant exponent.</summary>
    public int ClampedPower(int value, int exponent) => Add(new Node(Operation.Power, value, exponent) { IsClamped = true });

    /// <summary>A choice of either kind, by a test that is not constant.</summary>
    public int Choice(Operation kind, int test, int whereNegative, int elsewhere) =>
        Add(new Node(kind, whereNegative, elsewhere) { Test = test });

    /// <summary>The operation of a node from another formula, on operands from this one.</summary>
    public int Copy(Node node, int left, int right) => node switch
    {
        { IsLeaf: true } => Add(node),
        { IsClamped: true } => ClampedPower(left, right),
        { Operation: Operation.Power } => Power(left, right),
        _ => Apply(node.Operation, left, node.Right < 0 ? -1 : right),
    };

    /// <summary>sqrt(x)^3 and sqrt(x^3) become x^1.5, whose derivative is defined at 0. Both forms need x ≥ 0.</summary>
    private int? JoinPowers(Node inner, Rational outer)
    {
        if (inner.Operation is not (Operation.Power or Operation.IntegerPower))
            return null;
        if (ValueOf(inner.Right) is not { Sign: > 0 } first || (first / 2).IsInteger)
            return null;
        return Fold(Operation.Multiply, first, outer) is { IsInteger: false } product ? WithExponent(inner, product) : null;
    }

    /// <summary>c·x·sqrt(x) becomes c·x^1.5, for the same reason.</summary>
    private int? JoinRoot(int factor, int root)
    {
        if (nodes[root] is not { Operation: Operation.Power } power || ValueOf(power.Right) is not { Sign: > 0 } exponent)
            return null;
        if (factor == power.Left)
            return WithExponent(power, exponent + 1);
        if (nodes[factor] is { Operation: Operation.Multiply } product && product.Right == power.Left)
            return Add(new Node(Operation.Multiply, product.Left, WithExponent(power, exponent + 1)));
        return null;
    }

    private int WithExponent(Node power, Rational exponent) =>
        power.IsClamped ? ClampedPower(power.Left, Number(exponent)) : Apply(Operation.Power, power.Left, Number(exponent));

    private int Add(Node node)
    {
        if (indices.TryGetValue(node, out int index))
            return index;
        nodes.Add(node);
        bool varies = node.Operation == Operation.Variable || node.IsChoice;
        constant.Add(!varies && !Varies(node.Left) && !Varies(node.Right));
        return indices[node] = nodes.Count - 1;
    }

    private bool Varies(int operand) => operand >= 0 && !constant[operand];
}
