using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>A multiple of a term.</summary>
internal readonly record struct Summand(Rational Coefficient, Term Term);

/// <summary>
/// A fraction plus multiples of terms, in which like terms cancel. It follows <c>proofs/Certificates/Sums.v</c>, down to the
/// order of the summands. No coefficient is 0.
/// </summary>
internal sealed record FormalSum(Rational FreeTerm, ImmutableArray<Summand> Summands)
{
    /// <summary>The value, if the sum is only a fraction.</summary>
    public Rational? Number => Summands.IsEmpty ? FreeTerm : (Rational?)null;

    /// <summary>The term, if the sum is only a multiple of one.</summary>
    public Term? SoleTerm => FreeTerm == 0 && Summands is [var only] ? only.Term : null;

    public Rational Leading => Summands.IsEmpty ? FreeTerm : Summands[0].Coefficient;

    /// <summary>The sum divided by its leading coefficient, which is the same for all its multiples.</summary>
    public Term Monic => (Reciprocal(Leading) * this).Written();

    public static FormalSum operator -(FormalSum a) => -1 * a;

    public static FormalSum operator +(FormalSum a, FormalSum b)
    {
        List<Summand> summands = [.. a.Summands];
        foreach (Summand added in b.Summands.Reverse())
        {
            int like = summands.FindIndex(each => each.Term.IsSameAs(added.Term));
            if (like < 0)
                summands.Add(added);
            else if (summands[like].Coefficient == -added.Coefficient)
                summands.RemoveAt(like);
            else
                summands[like] = added with { Coefficient = summands[like].Coefficient + added.Coefficient };
        }

        return new(a.FreeTerm + b.FreeTerm, [.. summands]);
    }

    public static FormalSum operator -(FormalSum a, FormalSum b) => a + -b;

    public static FormalSum operator *(Rational factor, FormalSum a) => factor == 0
        ? Of(0)
        : new(factor * a.FreeTerm, [.. a.Summands.Select(each => each with { Coefficient = factor * each.Coefficient })]);

    public static FormalSum operator *(FormalSum a, FormalSum b) => (a.Number, b.Number) switch
    {
        ({ } factor, _) => factor * b,
        (_, { } factor) => factor * a,
        _ => a.Leading * b.Leading * Of(a.Monic * b.Monic),
    };

    public static FormalSum operator /(FormalSum a, FormalSum b) =>
        b.Number is { } divisor ? Reciprocal(divisor) * a : a.Leading / b.Leading * Of(a.Monic / b.Monic);

    public static FormalSum Of(Rational number) => new(number, []);

    public static FormalSum Of(Term term) => new(0, [new Summand(1, term)]);

    public FormalSum Raised(int exponent) =>
        Summands.IsEmpty ? Of(Leading.Pow(exponent)) : Leading.Pow(exponent) * Of(Folding.Raised(Monic, exponent));

    public Term Written() => Summands.Reverse().Aggregate(
        Term.Constant(FreeTerm),
        (rest, summand) => Folding.Added(Folding.Multiplied(Term.Constant(summand.Coefficient), summand.Term), rest));

    /// <summary>In Coq, 1/0 is 0.</summary>
    private static Rational Reciprocal(Rational value) => value == 0 ? 0 : 1 / value;
}
