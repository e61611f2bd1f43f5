namespace VslVerified.Formulas.Exact;

/// <summary>One atom of an <see cref="Algebra"/> to a whole power other than 0.</summary>
internal sealed record Factor(int Atom, int Exponent);

/// <summary>A product of factors, with the atoms in descending order.</summary>
internal sealed class Monomial : IEquatable<Monomial>
{
    private readonly Factor[] factors;

    private Monomial(Factor[] factors) => this.factors = factors;

    public static Monomial One { get; } = new([]);

    public IReadOnlyList<Factor> Factors => factors;

    public static Monomial Of(int atom) => new([new Factor(atom, 1)]);

    /// <summary>The order of a dictionary: by the exponent of the last atom made, then by that of the one before.</summary>
    public static int Compare(Monomial first, Monomial second)
    {
        for (int i = 0; i < Math.Max(first.factors.Length, second.factors.Length); i++)
        {
            int atom = Math.Max(first.AtomAt(i), second.AtomAt(i));
            int difference = first.ExponentAt(i, atom) - second.ExponentAt(i, atom);
            if (difference != 0)
                return difference;
        }

        return 0;
    }

    public Monomial Times(Monomial other) => Merged(other, (mine, theirs) => mine + theirs);

    public Monomial Over(Monomial other) => Merged(other, (mine, theirs) => mine - theirs);

    public Monomial Raised(int exponent) => Merged(One, (mine, _) => mine * exponent);

    /// <summary>Each atom to the lower of its two exponents.</summary>
    public Monomial Common(Monomial other) => Merged(other, Math.Min);

    public int ExponentOf(int atom) => Array.Find(factors, factor => factor.Atom == atom)?.Exponent ?? 0;

    public bool Equals(Monomial? other) => other is not null && Compare(this, other) == 0;

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => factors.Aggregate(0, HashCode.Combine);

    private int AtomAt(int place) => place < factors.Length ? factors[place].Atom : -1;

    private int ExponentAt(int place, int atom) => AtomAt(place) == atom ? factors[place].Exponent : 0;

    private Monomial Merged(Monomial other, Func<int, int, int> combine)
    {
        var merged = new List<Factor>();
        int mine = 0;
        int theirs = 0;
        while (mine < factors.Length || theirs < other.factors.Length)
        {
            int atom = Math.Max(AtomAt(mine), other.AtomAt(theirs));
            int exponent = combine(ExponentAt(mine, atom), other.ExponentAt(theirs, atom));
            if (exponent != 0)
                merged.Add(new Factor(atom, exponent));
            if (AtomAt(mine) == atom)
                mine++;
            if (other.AtomAt(theirs) == atom)
                theirs++;
        }

        return new([.. merged]);
    }
}
