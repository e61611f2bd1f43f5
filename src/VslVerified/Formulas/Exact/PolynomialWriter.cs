namespace VslVerified.Formulas.Exact;

/// <summary>
/// Writes polynomials as nodes, so that they can be evaluated. Every real power is written clamped, which changes nothing
/// where the formula behind the polynomial is defined.
/// </summary>
internal sealed class PolynomialWriter(Algebra algebra, FormulaBuilder builder)
{
    private readonly Dictionary<int, int> nodeOfAtom = [];

    public static Formula ToFormula(Algebra algebra, Polynomial value)
    {
        var builder = new FormulaBuilder();
        int root = new PolynomialWriter(algebra, builder).Write(value);
        return Formula.Of(builder.Nodes, root);
    }

    public int Write(Polynomial value)
    {
        int sum = builder.Number(0);
        foreach (Term term in value.Terms)
            sum = builder.Apply(Operation.Add, sum, Write(term));
        return sum;
    }

    private int Write(Term term)
    {
        int product = builder.Number(term.Coefficient);
        foreach (Factor factor in term.Monomial.Factors)
        {
            int power = builder.Apply(Operation.IntegerPower, Write(factor.Atom), builder.Number(factor.Exponent));
            product = builder.Apply(Operation.Multiply, product, power);
        }

        return product;
    }

    private int Write(int index)
    {
        if (nodeOfAtom.TryGetValue(index, out int known))
            return known;
        Atom atom = algebra[index];
        return nodeOfAtom[index] = atom.Operation switch
        {
            Operation.Pi => builder.Pi(),
            Operation.Variable => builder.Variable((int)atom.Left.Number!.Value.Numerator),
            Operation.Power => builder.ClampedPower(Write(atom.Left), Write(atom.Right)),
            Operation.Add or Operation.Subtract or Operation.Multiply or Operation.Divide or Operation.IntegerPower =>
                builder.Apply(atom.Operation, Write(atom.Left), Write(atom.Right)),
            _ => builder.Apply(atom.Operation, Write(atom.Left)),
        };
    }
}
