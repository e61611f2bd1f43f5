using VslVerified.Formulas;
using static VslVerified.Formulas.Operation;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// F′/F as a formula, by the rules (ab)′/(ab) = a′/a + b′/b, (a^p)′/a^p = p·a′/a and (exp a)′/exp a = a′. It is right wherever
/// it is defined and F is defined and not 0. A steep exponential drops out, and so does every factor free of the variable.
/// </summary>
internal static class LogarithmicDerivative
{
    public static Formula Of(Formula formula, int variable)
    {
        var builder = new FormulaBuilder(formula.Nodes);
        int zero = builder.Number(0);
        int one = builder.Number(1);

        // For each node v: v′, and v′/v. Both are the node of 0 where v is free of the variable.
        int[] slope = new int[formula.Root + 1];
        int[] relative = new int[formula.Root + 1];
        for (int i = 0; i <= formula.Root; i++)
        {
            Node node = formula.Nodes[i];
            bool isVariable = node.Operation == Variable && node.Integer == variable;
            if (!isVariable && IsFree(node.Left) && IsFree(node.Right))
            {
                slope[i] = zero;
                relative[i] = zero;
            }
            else if (RelativeByRule(node) is { } quotient)
            {
                relative[i] = quotient;
                slope[i] = SlopeOfProduct(node) ?? Times(i, quotient);
            }
            else
            {
                slope[i] = SlopeOfOther(i, node);
                relative[i] = builder.Apply(Divide, slope[i], i);
            }
        }

        return Formula.Of(builder.Nodes, relative[formula.Root]);

        bool IsFree(int operand) => operand < 0 || slope[operand] == zero;

        int Times(int left, int right) => left == zero || right == zero ? zero : builder.Apply(Multiply, left, right);

        int? RelativeByRule(Node node) => node.Operation switch
        {
            Negate => relative[node.Left],
            Multiply => builder.Apply(Add, relative[node.Left], relative[node.Right]),
            Divide => builder.Apply(Subtract, relative[node.Left], relative[node.Right]),
            IntegerPower or Power => Times(node.Right, relative[node.Left]),
            Exp => slope[node.Left],
            _ => null,
        };

        // These forms stay defined where the node is 0.
        int? SlopeOfProduct(Node node) => node.Operation switch
        {
            Negate => builder.Apply(Negate, slope[node.Left]),
            Multiply => builder.Apply(Add, Times(slope[node.Left], node.Right), Times(node.Left, slope[node.Right])),
            Divide when IsFree(node.Right) => builder.Apply(Divide, slope[node.Left], node.Right),
            IntegerPower when builder.ValueOf(node.Right) > 0 =>
                Times(Times(node.Right, slope[node.Left]), builder.Power(node.Left, builder.Apply(Subtract, node.Right, one))),
            _ => null,
        };

        int SlopeOfOther(int index, Node node) => node.Operation switch
        {
            Variable => one,
            Add or Subtract => builder.Apply(node.Operation, slope[node.Left], slope[node.Right]),
            Log => relative[node.Left],
            Sin => Times(builder.Apply(Cos, node.Left), slope[node.Left]),
            Cos => builder.Apply(Negate, Times(builder.Apply(Sin, node.Left), slope[node.Left])),
            Tanh => Times(builder.Apply(Subtract, one, builder.Power(index, builder.Number(2))), slope[node.Left]),
            _ => throw new InvalidOperationException($"{node.Operation} has no derivative rule."),
        };
    }
}
