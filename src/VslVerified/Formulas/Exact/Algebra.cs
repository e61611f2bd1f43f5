namespace VslVerified.Formulas.Exact;

/// <summary>
/// An operation on two polynomials that is left as it is, such as exp(−1/4), or a leaf. A sum that is a factor of something is
/// the atom "sum + 0". A variable has its index on the left.
/// </summary>
internal sealed record Atom(Operation Operation, Polynomial Left, Polynomial Right)
{
    public bool IsSum => Operation == Operation.Add && Right.IsZero;
}

/// <summary>
/// Exact arithmetic on formulas, as polynomials in atoms, so that equal terms cancel. A result equals the formula wherever that
/// is defined, and may be defined in more places: x/x is 1. Equal formulas need not give equal results.
/// </summary>
internal sealed partial class Algebra(WorkBudget? budget = null)
{
    private const int MaxTerms = 512;

    private readonly List<Atom> atoms = [];
    private readonly List<bool> constant = [];
    private readonly Dictionary<Atom, int> indices = [];

    public Polynomial Pi => Opaque(Operation.Pi, Polynomial.Zero, Polynomial.Zero);

    /// <summary>The first variable.</summary>
    public Monomial X => Variable(0).Terms[0].Monomial;

    public Atom this[int atom] => atoms[atom];

    public Polynomial Variable(int index) => Opaque(Operation.Variable, Polynomial.Of(index), Polynomial.Zero);

    public bool IsConstant(Term term) => term.Monomial.Factors.All(factor => constant[factor.Atom]);

    public bool IsConstant(Polynomial value) => value.Terms.All(IsConstant);

    /// <summary>The atom, if the term is a fraction times one atom.</summary>
    public Atom? SoleAtom(Term term) => term.Monomial.Factors is [{ Exponent: 1 } factor] ? atoms[factor.Atom] : null;

    public Polynomial Leaf(Node node) => node.Operation switch
    {
        Operation.Number => Polynomial.Of(node.Number),
        Operation.Pi => Pi,
        _ => Variable(node.Integer),
    };

    public Polynomial Of(Formula formula) => formula.Walk(Leaf, (node, left, right) => Apply(node.Operation, left, right));

    /// <summary>One operation. A result that is too long to work with becomes an atom.</summary>
    public Polynomial Apply(Operation operation, Polynomial left, Polynomial? right = null)
    {
        right ??= Polynomial.Zero;
        Charge(left);
        Charge(right);
        Polynomial? result = Folded(operation, left, right) ?? Simplified(operation, left, right);
        return result is null || IsLong(result) ? Opaque(operation, left, right) : result;
    }

    /// <summary>
    /// A polynomial other than 0 as one term: what its terms have in common, times an atom for the rest. The last coefficient of
    /// the rest is 1, so that x − c and 2c − 2x have the same atom.
    /// </summary>
    public Term Factored(Polynomial value)
    {
        if (value.Terms is [Term only])
            return only;
        Term common = CommonFactor(value);
        return common.Times(Opaque(Operation.Add, value.Times(common.Raised(-1)), Polynomial.Zero));
    }

    /// <summary>True only if the value is 0 wherever it is defined. It tries multiplying out the brackets.</summary>
    public bool IsZero(Polynomial value)
    {
        const int MaxRounds = 24;
        for (int round = 0; round < MaxRounds && value.Terms.Count > 1 && !IsLong(value); round++)
        {
            // Without the common factor, no exponent is negative.
            if (WithOneSumOpened(value.Times(CommonFactor(value).Raised(-1))) is not { } opened)
                return false;
            value = opened;
        }

        return value.IsZero;
    }

    private static bool IsLong(Polynomial value) => value.Terms.Count > MaxTerms || value.Terms.Any(IsLong);

    private static bool IsLong(Term term) =>
        term.Coefficient.BitLength > FormulaBuilder.MaxExactBits
        || term.Monomial.Factors.Any(factor => Math.Abs(factor.Exponent) > FormulaBuilder.MaxIntegerExponent);

    private Term CommonFactor(Polynomial value)
    {
        Charge(value);
        Monomial shared = value.Terms.Select(term => term.Monomial).Aggregate((first, second) => first.Common(second));
        return new Term(value.Terms[^1].Coefficient, shared);
    }

    /// <summary>Multiplies out one power of the last sum. Null if there is no sum, or the result would be long.</summary>
    private Polynomial? WithOneSumOpened(Polynomial value)
    {
        int last = value.Terms.SelectMany(term => term.Monomial.Factors)
            .Select(factor => atoms[factor.Atom].IsSum ? factor.Atom : -1).DefaultIfEmpty(-1).Max();
        if (last < 0 || value.Terms.Count * atoms[last].Left.Terms.Count > MaxTerms)
            return null;
        Polynomial opened = Polynomial.Zero;
        foreach (Term term in value.Terms)
        {
            bool hasSum = term.Monomial.ExponentOf(last) > 0;
            opened += hasSum ? atoms[last].Left.Times(term with { Monomial = term.Monomial.Over(Monomial.Of(last)) }) : term;
        }

        Charge(opened);
        return opened;
    }

    private Term Opaque(Operation operation, Polynomial left, Polynomial right)
    {
        var atom = new Atom(operation, left, right);
        if (!indices.TryGetValue(atom, out int index))
        {
            index = atoms.Count;
            indices[atom] = index;
            atoms.Add(atom);
            constant.Add(operation != Operation.Variable && IsConstant(left) && IsConstant(right));
        }

        return new Term(1, Monomial.Of(index));
    }

    private void Charge(Polynomial value)
    {
        foreach (Term term in value.Terms)
            budget?.Spend(WorkBudget.PerTerm + (4 * term.Monomial.Factors.Count) + term.Coefficient.BitLength);
    }
}
