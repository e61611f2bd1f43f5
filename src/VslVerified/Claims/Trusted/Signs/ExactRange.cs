using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>An interval with exact ends. It shows that 0.7 + 0.9·sin(3x)² is at most 1.6, which doubles cannot.</summary>
internal readonly record struct ExactRange(Rational Lo, Rational Hi)
{
    private const int MaxBits = 2000;

    private Interval Doubles => Interval.Hull(Lo.Enclose(), Hi.Enclose());

    /// <summary>Contains the values of a formula in one variable. Null if no finite range is found.</summary>
    public static ExactRange? Of(Formula formula, ExactRange input) => formula.Walk<ExactRange?>(
        leaf => leaf.Operation switch
        {
            Operation.Number => new(leaf.Number, leaf.Number),
            Operation.Variable => input,
            _ => From(Trigonometric.Pi),
        },
        (node, left, right) => Shortened(Apply(node.Operation, left, node.Right < 0 ? left : right)));

    private static ExactRange? Shortened(ExactRange? range) =>
        range is { } exact && exact.Lo.BitLength + exact.Hi.BitLength > MaxBits ? From(exact.Doubles) : range;

    private static ExactRange? From(Interval value) =>
        value.IsFinite ? new(Rational.FromDouble(value.Lo), Rational.FromDouble(value.Hi)) : null;

    private static ExactRange Spanning(params Rational[] values) => new(values.Min(), values.Max());

    private static ExactRange? Apply(Operation operation, ExactRange? left, ExactRange? right) =>
        left is { } a && right is { } b ? Apply(operation, a, b) : null;

    private static ExactRange? Apply(Operation operation, ExactRange a, ExactRange b) => operation switch
    {
        Operation.Negate => new(-a.Hi, -a.Lo),
        Operation.Add => new(a.Lo + b.Lo, a.Hi + b.Hi),
        Operation.Subtract => new(a.Lo - b.Hi, a.Hi - b.Lo),
        Operation.Multiply => Spanning(a.Lo * b.Lo, a.Lo * b.Hi, a.Hi * b.Lo, a.Hi * b.Hi),
        Operation.Divide when b.Lo.Sign * b.Hi.Sign > 0 => Spanning(a.Lo / b.Lo, a.Lo / b.Hi, a.Hi / b.Lo, a.Hi / b.Hi),
        Operation.IntegerPower => From(Powers.Integer(a.Doubles, (int)b.Lo.Numerator)),
        Operation.Power => From(Powers.Real(a.Doubles, b.Doubles)),
        Operation.Exp => From(Exponential.Exp(a.Doubles)),
        Operation.Log => From(Logarithm.Log(a.Doubles)),
        Operation.Sin => From(Trigonometric.Sin(a.Doubles).Within(new(-1, 1))),
        Operation.Cos => From(Trigonometric.Cos(a.Doubles).Within(new(-1, 1))),
        Operation.Tanh => From(Exponential.Tanh(a.Doubles)),
        _ => null,
    };
}
