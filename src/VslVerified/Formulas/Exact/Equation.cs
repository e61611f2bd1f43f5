namespace VslVerified.Formulas.Exact;

/// <summary>
/// What is known exactly about a point: that a monomial equals a polynomial there, as in x = 3/10 or x² = 2.
/// </summary>
internal sealed record Equation(Monomial Monomial, Polynomial Value)
{
    public static Equation VariableIs(Algebra algebra, Polynomial value) => new(algebra.X, value);

    /// <summary>"zero = 0", solved for its last term that is not constant.</summary>
    public static Equation Solving(Algebra algebra, Polynomial zero)
    {
        Term last = zero.Terms.Last(term => !algebra.IsConstant(term));
        return new(last.Monomial, (last - zero).Times(new Term(1 / last.Coefficient, Monomial.One)));
    }

    /// <summary>The value of a formula at the point, if it is defined there.</summary>
    public Polynomial ValueOf(Formula formula, Algebra algebra) => formula.Walk(
        leaf => Substituted(algebra.Leaf(leaf), algebra),
        (node, left, right) => Substituted(algebra.Apply(node.Operation, left, right), algebra));

    /// <summary>The same value at the point, with the monomial replaced once in each term that has it as a factor.</summary>
    public Polynomial Substituted(Polynomial value, Algebra algebra)
    {
        foreach (Term term in value.Terms.Where(HasMonomial))
        {
            Polynomial replaced = algebra.Apply(Operation.Multiply, term with { Monomial = term.Monomial.Over(Monomial) }, Value);
            value = algebra.Apply(Operation.Add, value - term, replaced);
        }

        return value;
    }

    private bool HasMonomial(Term term) =>
        Monomial.Factors.All(factor => term.Monomial.ExponentOf(factor.Atom) >= factor.Exponent);
}
