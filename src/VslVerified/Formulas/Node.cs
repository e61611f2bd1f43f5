using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// One operation on earlier nodes, or −1 for no operand. A variable keeps its index in <paramref name="Number"/>.
/// </summary>
internal readonly record struct Node(Operation Operation, int Left = -1, int Right = -1, Rational Number = default)
{
    /// <summary>The node whose sign decides a choice.</summary>
    public int Test { get; init; } = -1;

    /// <summary>
    /// Marks a power as max(base, 0)^exponent, for a base that is proved to be at least 0 but may round to less.
    /// An evaluator may ignore the mark: it then finds the power undefined near a zero of the base, and never wrong.
    /// </summary>
    public bool IsClamped { get; init; }

    public int Integer => (int)Number.Numerator;

    public bool IsLeaf => Left < 0;

    public bool IsChoice => Operation is Operation.Choice or Operation.ContinuousChoice;
}
