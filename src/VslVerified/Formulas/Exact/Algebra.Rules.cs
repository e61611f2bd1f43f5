using System.Numerics;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Exact;

// The identities that the algebra knows. Each gives null where it does not apply.
internal sealed partial class Algebra
{
    private static Polynomial? Folded(Operation operation, Polynomial left, Polynomial right)
    {
        if (left.Number is not { } a || right.Number is not { } b)
            return null;
        Rational? exact = FormulaBuilder.Fold(operation, a, b);
        if (exact is null && operation == Operation.Power)
            exact = ExactPower(a, b);
        return exact is { } value ? Polynomial.Of(value) : null;
    }

    /// <summary>a^(m/n), if a is the n-th power of a short fraction.</summary>
    private static Rational? ExactPower(Rational value, Rational exponent)
    {
        if (value.Sign <= 0 || value.BitLength > 100 || exponent.BitLength > 5)
            return null;
        int degree = (int)exponent.Denominator;
        var root = new Rational(NearestRoot(value.Numerator), NearestRoot(value.Denominator));
        return root.Pow(degree) == value ? root.Pow((int)exponent.Numerator) : (Rational?)null;

        BigInteger NearestRoot(BigInteger whole) => new(Math.Round(Plain.Power((double)whole, 1.0 / degree).Value));
    }

    /// <summary>sin(n·π/6), where that is a fraction.</summary>
    private static Polynomial? SineOfSixths(BigInteger n) => (int)(((n % 12) + 12) % 12) switch
    {
        0 or 6 => Polynomial.Zero,
        1 or 5 => Polynomial.Of(0.5m),
        3 => Polynomial.Of(1),
        7 or 11 => Polynomial.Of(-0.5m),
        9 => Polynomial.Of(-1),
        _ => null,
    };

    private static bool IsNegated(Polynomial value) => value.Terms is [.., { Coefficient.Sign: < 0 }];

    private Polynomial? Simplified(Operation operation, Polynomial a, Polynomial b) => operation switch
    {
        Operation.Negate => -a,
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => Product(a, b),
        Operation.Divide when !b.IsZero => a.Times(Factored(b).Raised(-1)),
        Operation.IntegerPower when !a.IsZero && b.Number is { } exponent => WholePower(Factored(a), exponent),
        Operation.Exp => ArgumentOf(Operation.Log, a),
        Operation.Log => ArgumentOf(Operation.Exp, a),
        Operation.Sin or Operation.Tanh when IsNegated(a) => -Apply(operation, -a),
        Operation.Cos when IsNegated(a) => Apply(operation, -a),
        Operation.Sin when SixthsOfPi(a) is { } n => SineOfSixths(n),
        Operation.Cos when SixthsOfPi(a) is { } n => SineOfSixths(n + 3),
        _ => null,
    };

    /// <summary>A product of two sums is not multiplied out, since that would hide its roots and cost accuracy.</summary>
    private Polynomial Product(Polynomial a, Polynomial b)
    {
        if (a.IsZero || b.IsZero)
            return Polynomial.Zero;
        if (a.Terms is [Term first])
            return b.Times(first);
        return b.Terms is [Term second] ? a.Times(second) : Factored(a).Times(Factored(b));
    }

    private static Polynomial? WholePower(Term term, Rational exponent)
    {
        if (exponent.Abs() * term.Coefficient.BitLength > FormulaBuilder.MaxExactBits)
            return null;
        return term.Raised((int)exponent.Numerator);
    }

    /// <summary>The a of a value that is just this function of a.</summary>
    private Polynomial? ArgumentOf(Operation function, Polynomial value)
    {
        if (value.Terms is not [Term term] || term.Coefficient != 1)
            return null;
        return SoleAtom(term) is { } atom && atom.Operation == function ? atom.Left : null;
    }

    private BigInteger? SixthsOfPi(Polynomial angle) =>
        angle.MultipleOf(Pi.Terms[0].Monomial) * 6 is { IsInteger: true } sixths ? sixths.Numerator : null;
}
