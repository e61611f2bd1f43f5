using static VslVerified.Formulas.Operation;

namespace VslVerified.Formulas;

/// <summary>
/// Symbolic differentiation. Where a formula and its derivative formula are both defined, the formula is continuously
/// differentiable there: each rule divides by whatever vanishes at a corner or a pole.
/// </summary>
internal static class Derivatives
{
    public static int Of(FormulaBuilder builder, int root, int variable)
    {
        int zero = builder.Number(0), one = builder.Number(1), two = builder.Number(2);
        bool[] needed = Tape.Needed(builder.Nodes, [root]);
        int[] slopes = new int[root + 1];
        for (int i = 0; i <= root; i++)
        {
            Node node = builder.Nodes[i];
            int a = node.Left, b = node.Right, da = a < 0 ? zero : slopes[a], db = b < 0 ? zero : slopes[b];
            slopes[i] = !needed[i] ? zero : node.Operation switch
            {
                Variable => node.Integer == variable ? one : zero,
                _ when da == zero && db == zero => zero,
                Negate => builder.Apply(Negate, da),
                Add or Subtract => builder.Apply(node.Operation, da, db),
                Multiply => builder.Apply(Add, Times(da, b), Times(a, db)),
                Divide => builder.Apply(Divide, builder.Apply(Subtract, da, Times(i, db)), b),
                IntegerPower or Power => Times(Times(b, da), Lowered(a, builder.Apply(Subtract, b, one))),
                Exp => Times(i, da),
                Log => builder.Apply(Divide, da, a),
                Sin => Times(builder.Apply(Cos, a), da),
                Cos => builder.Apply(Negate, Times(builder.Apply(Sin, a), da)),
                Tanh => Times(builder.Apply(Subtract, one, builder.Power(i, two)), da),
                _ => throw new InvalidOperationException($"{node.Operation} has no derivative rule."),
            };
        }

        return slopes[root];

        int Times(int left, int right) => left == zero || right == zero ? zero : builder.Apply(Multiply, left, right);

        int Lowered(int value, int exponent) => exponent == zero ? one : builder.Power(value, exponent);
    }
}
