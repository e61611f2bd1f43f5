using VslVerified.Intervals;

namespace VslVerified.Formulas.Exact;

/// <summary>A fraction other than 0, times a monomial.</summary>
internal sealed record Term(Rational Coefficient, Monomial Monomial)
{
    public Term Times(Term other) => new(Coefficient * other.Coefficient, Monomial.Times(other.Monomial));

    public Term Raised(int exponent) => new(Coefficient.Pow(exponent), Monomial.Raised(exponent));
}

/// <summary>A sum of terms with different monomials, in ascending order. Exponents may be negative.</summary>
internal sealed class Polynomial : IEquatable<Polynomial>
{
    private readonly Term[] terms;

    private Polynomial(Term[] terms) => this.terms = terms;

    public static Polynomial Zero { get; } = new([]);

    public IReadOnlyList<Term> Terms => terms;

    public bool IsZero => terms.Length == 0;

    /// <summary>The value, if there is no atom in it.</summary>
    public Rational? Number => MultipleOf(Monomial.One);

    public static implicit operator Polynomial(Term term) => new([term]);

    public static Polynomial operator -(Polynomial value) => value.Times(new Term(-1, Monomial.One));

    public static Polynomial operator -(Polynomial left, Polynomial right) => left + -right;

    public static Polynomial operator +(Polynomial left, Polynomial right)
    {
        var sum = new List<Term>(left.terms.Length + right.terms.Length);
        int next = 0;
        foreach (Term term in right.terms)
        {
            while (next < left.terms.Length && Monomial.Compare(left.terms[next].Monomial, term.Monomial) < 0)
                sum.Add(left.terms[next++]);
            bool shared = next < left.terms.Length && left.terms[next].Monomial.Equals(term.Monomial);
            Term total = shared ? term with { Coefficient = term.Coefficient + left.terms[next++].Coefficient } : term;
            if (total.Coefficient.Sign != 0)
                sum.Add(total);
        }

        sum.AddRange(left.terms.AsSpan(next));
        return new([.. sum]);
    }

    public static Polynomial Of(Rational number) => number.Sign == 0 ? Zero : new Term(number, Monomial.One);

    /// <summary>The product. A common factor keeps the order of the terms.</summary>
    public Polynomial Times(Term factor) => new(Array.ConvertAll(terms, factor.Times));

    /// <summary>The fraction c, if this is c times the monomial.</summary>
    public Rational? MultipleOf(Monomial monomial) => terms switch
    {
        [] => 0,
        [Term only] when only.Monomial.Equals(monomial) => only.Coefficient,
        _ => (Rational?)null,
    };

    public bool Equals(Polynomial? other) => other is not null && terms.SequenceEqual(other.terms);

    public override bool Equals(object? obj) => Equals(obj as Polynomial);

    public override int GetHashCode() => terms.Aggregate(0, HashCode.Combine);
}
