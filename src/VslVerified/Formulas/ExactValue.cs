using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>Evaluates a formula exactly at a fraction, to settle equalities that intervals cannot.</summary>
internal static class ExactValue
{
    /// <summary>The value, if it can be shown to be a fraction. The formula must be defined at this point.</summary>
    public static Rational? Of(Formula formula, params ReadOnlySpan<Rational> inputs)
    {
        var algebra = new Algebra();
        Rational[] point = [.. inputs];
        Polynomial value = formula.Walk(
            leaf => leaf.Operation == Operation.Variable ? Polynomial.Of(point[leaf.Integer]) : algebra.Leaf(leaf),
            (node, left, right) => algebra.Apply(node.Operation, left, right));
        return value.Number;
    }
}
