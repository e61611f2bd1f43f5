using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// Undoes exp, log, tanh and powers, so that underflow, cancellation and infinite slopes hide less of a sign.
/// Each rule gives a simpler function with the same sign wherever the first is defined, or null.
/// </summary>
internal sealed class SameSign(Algebra algebra)
{
    public Polynomial? As(Atom atom) => atom.Operation switch
    {
        Operation.Power or Operation.Tanh => atom.Left,
        Operation.Log => atom.Left - Polynomial.Of(1),
        _ when atom.IsSum => AsSum(atom.Left),
        _ => null,
    };

    private Polynomial? AsSum(Polynomial sum)
    {
        if (algebra.IsZero(sum))
            return Polynomial.Zero;
        return WithoutBrackets(sum) ?? WithoutExponentials(sum) ?? WithoutLogarithm(sum) ?? WithoutLowestPower(sum);
    }

    /// <summary>c·(a + b) + d is c·a + c·b + d.</summary>
    private Polynomial? WithoutBrackets(Polynomial sum)
    {
        foreach (Term term in sum.Terms)
        {
            if (algebra.SoleAtom(term) is { IsSum: true } bracket)
                return sum - term + bracket.Left.Times(term with { Monomial = Monomial.One });
        }

        return null;
    }

    /// <summary>exp(a) − c·exp(b) has the sign of a − b − log c, for c &gt; 0.</summary>
    private Polynomial? WithoutExponentials(Polynomial sum)
    {
        if (sum.Terms is not [{ Coefficient.Sign: < 0 } negative, { Coefficient.Sign: > 0 } positive])
            return null;
        Polynomial? first = LogarithmOf(positive);
        Polynomial? second = LogarithmOf(negative with { Coefficient = -negative.Coefficient });
        return first is null || second is null ? null : first - second;
    }

    /// <summary>The logarithm of a positive fraction times exponentials.</summary>
    private Polynomial? LogarithmOf(Term term)
    {
        Polynomial logarithm = algebra.Apply(Operation.Log, Polynomial.Of(term.Coefficient));
        foreach (Factor factor in term.Monomial.Factors)
        {
            if (algebra[factor.Atom] is not { Operation: Operation.Exp } exponential)
                return null;
            logarithm += exponential.Left.Times(new Term(factor.Exponent, Monomial.One));
        }

        return logarithm;
    }

    /// <summary>log(a) + c has the sign of a − exp(−c). It is used for a moderate fraction c.</summary>
    private Polynomial? WithoutLogarithm(Polynomial sum)
    {
        if (sum.Terms is not [{ Monomial.Factors.Count: 0 } offset, Term last] || offset.Coefficient.Abs() > 100)
            return null;
        if (last.Coefficient != 1 || algebra.IsConstant(last))
            return null;
        return algebra.SoleAtom(last) is { Operation: Operation.Log } logarithm
            ? logarithm.Left - algebra.Apply(Operation.Exp, Polynomial.Of(-offset.Coefficient))
            : null;
    }

    /// <summary>
    /// x^1.5 − x² has the sign of x·(1 − x^0.5): a real power of x is defined only for x ≥ 0, and there x^p has the sign of x.
    /// </summary>
    private Polynomial? WithoutLowestPower(Polynomial sum)
    {
        List<(Rational Order, Polynomial Cofactor)> terms = [.. sum.Terms.Select(AsPowerOfX)];
        Rational lowest = terms.Min(term => term.Order);
        if (lowest.Sign == 0 || terms.TrueForAll(term => term.Order.IsInteger))
            return null;
        Polynomial x = algebra.Variable(0);
        Polynomial quotient = Polynomial.Zero;
        foreach ((Rational order, Polynomial cofactor) in terms)
        {
            Polynomial excess = Polynomial.Of(order - lowest);
            Polynomial power = excess.IsZero ? Polynomial.Of(1) : algebra.Apply(Operation.Power, x, excess);
            quotient += algebra.Apply(Operation.Multiply, cofactor, power);
        }

        return algebra.Apply(Operation.Multiply, x, quotient);
    }

    /// <summary>A term as x^order times a cofactor, by (c·x)^p = c^p·x^p for c &gt; 0.</summary>
    private (Rational Order, Polynomial Cofactor) AsPowerOfX(Term term)
    {
        Rational order = 0;
        Polynomial cofactor = Polynomial.Of(term.Coefficient);
        foreach (Factor factor in term.Monomial.Factors)
        {
            Atom atom = algebra[factor.Atom];
            Polynomial kept = new Term(1, Monomial.Of(factor.Atom));
            if (atom.Operation == Operation.Variable)
            {
                order += factor.Exponent;
                continue;
            }

            if (atom is { Operation: Operation.Power, Right.Number: { } p } && atom.Left.MultipleOf(algebra.X) is { Sign: > 0 } c)
            {
                order += p * factor.Exponent;
                kept = algebra.Apply(Operation.Power, Polynomial.Of(c), atom.Right);
            }

            Polynomial raised = algebra.Apply(Operation.IntegerPower, kept, Polynomial.Of(factor.Exponent));
            cofactor = algebra.Apply(Operation.Multiply, cofactor, raised);
        }

        return (order, cofactor);
    }
}
