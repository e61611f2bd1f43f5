using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Subtracts a number from a formula exactly, so that 0.3 + exp(−64) less 0.3 is exp(−64) and not rounding.</summary>
internal static class SumOfTerms
{
    public static Formula Less(Formula formula, Rational number)
    {
        // A product is multiplied out only if it must be, since 0.1·(1 + tanh x) keeps its sign better as it stands.
        (Formula difference, bool cancels) = Less(formula, number, multipliesOut: false);
        return cancels ? difference : Less(formula, number, multipliesOut: true).Difference;
    }

    /// <summary>
    /// Passes each node's weight in the sum down to its operands, from the root, and adds up the terms that are left.
    /// </summary>
    private static (Formula Difference, bool Cancels) Less(Formula formula, Rational number, bool multipliesOut)
    {
        var builder = new FormulaBuilder(formula.Nodes);
        var weights = new Rational[formula.Root + 1];
        weights[formula.Root] = 1;
        Rational constant = -number;
        int sum = builder.Number(0);
        for (int i = formula.Root; i >= 0; i--)
        {
            Node node = formula.Nodes[i];
            Rational weight = weights[i];
            if (weight.Sign == 0)
                continue;
            switch (node.Operation)
            {
                case Operation.Number:
                    constant += weight * node.Number;
                    break;
                case Operation.Add or Operation.Subtract:
                    weights[node.Left] += weight;
                    weights[node.Right] += node.Operation == Operation.Add ? weight : -weight;
                    break;
                case Operation.Multiply when multipliesOut && builder.ValueOf(node.Left) is { } factor:
                    weights[node.Right] += weight * factor;
                    break;
                case Operation.Multiply when multipliesOut && builder.ValueOf(node.Right) is { } factor:
                    weights[node.Left] += weight * factor;
                    break;
                default:
                    sum = builder.Apply(Operation.Add, sum, builder.Apply(Operation.Multiply, builder.Number(weight), i));
                    break;
            }
        }

        int root = builder.Apply(Operation.Add, sum, builder.Number(constant));
        return (Formula.Of(builder.Nodes, root), constant.Sign == 0);
    }
}
