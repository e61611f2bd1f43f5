using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Finds where a formula is defined, from the signs of its divisors and of what is under its roots and logs.</summary>
internal sealed class Domain(Algebra algebra, SignAnalysis analysis)
{
    /// <summary>Requires the test of a choice to be defined on the range, except at single points.</summary>
    /// <exception cref="FormatException">That is not shown.</exception>
    public void RequireAlmostAll(Formula test, OpenRange range)
    {
        foreach (Node node in test.Nodes)
        {
            switch (node.Operation)
            {
                case Operation.Divide:
                    Require(node.Right, Strictness.Strict, sign => sign != 0);
                    break;
                case Operation.IntegerPower when test.Nodes[node.Right].Number.Sign < 0:
                    Require(node.Left, Strictness.Strict, sign => sign != 0);
                    break;
                case Operation.Power when Operand(node.Right).Compile().Evaluate<Interval>().Lo > 0:
                    Require(node.Left, Strictness.Weak, sign => sign >= 0);
                    break;
                case Operation.Power or Operation.Log:
                    Require(node.Left, Strictness.Strict, sign => sign > 0);
                    break;
            }
        }

        Formula Operand(int node) => Formula.Of(test.Nodes, node);

        void Require(int operand, Strictness strictness, Func<int, bool> allowed)
        {
            List<SignedRange> pieces = analysis.Signs(algebra.Of(Operand(operand)), range, strictness);
            if (pieces.Find(piece => !allowed(piece.Sign)) is { } outside)
                throw Undefined(outside.Range.Outer);
        }
    }

    private static FormatException Undefined(Interval range) => new(
        $"between {DecimalText.Rough(range.Lo)} and {DecimalText.Rough(range.Hi)}, a min, max, abs or comparison holds a "
        + "division, root or log that does not exist; keep it out of that range, as in if(x > 2, sqrt(x - 2), 0)");
}
