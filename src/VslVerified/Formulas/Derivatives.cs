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
        int zero = builder.Number(0);
        int one = builder.Number(1);
        int two = builder.Number(2);
        bool[] needed = Tape.Needed(builder.Nodes, [root]);
        int[] slopes = new int[root + 1];
        for (int i = 0; i <= root; i++)
            slopes[i] = needed[i] ? SlopeOf(i) : zero;
        return slopes[root];

        // The node is a function of a and b, whose derivatives are da and db.
        int SlopeOf(int self)
        {
            Node node = builder.Nodes[self];
            int a = node.Left;
            int b = node.Right;
            int da = a < 0 ? zero : slopes[a];
            int db = b < 0 ? zero : slopes[b];
            return node.Operation switch
            {
                Variable => node.Integer == variable ? one : zero,
                _ when da == zero && db == zero => zero,
                Negate => builder.Apply(Negate, da),
                Add or Subtract => builder.Apply(node.Operation, da, db),
                Multiply => builder.Apply(Add, Times(da, b), Times(a, db)),
                Divide => builder.Apply(Divide, builder.Apply(Subtract, da, Times(self, db)), b),
                IntegerPower or Power => Times(Times(b, da), PowerLessOne(node)),
                Exp => Times(self, da),
                Log => builder.Apply(Divide, da, a),
                Sin => Times(builder.Apply(Cos, a), da),
                Cos => builder.Apply(Negate, Times(builder.Apply(Sin, a), da)),
                Tanh => Times(builder.Apply(Subtract, one, builder.Power(self, two)), da),
                _ => throw new InvalidOperationException($"{node.Operation} has no derivative rule."),
            };
        }

        int Times(int left, int right) => left == zero || right == zero ? zero : builder.Apply(Multiply, left, right);

        int PowerLessOne(Node power)
        {
            int exponent = builder.Apply(Subtract, power.Right, one);
            if (power.IsClamped)
                return builder.ClampedPower(power.Left, exponent);
            return exponent == zero ? one : builder.Power(power.Left, exponent);
        }
    }
}
