using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Simplifies a term between two fractions, as <c>proofs/Certificates/Simplification.v</c> does.</summary>
internal sealed class Simplification(Rational from, Rational to, WorkBudget budget)
{
    /// <summary>Stands for a result that was not worked out, since the budget is spent. No sign is then found.</summary>
    private static readonly FormalSum Abandoned = FormalSum.Of(Term.Input(0));

    private static readonly FormalSum One = FormalSum.Of(1);

    private readonly EvidentSigns evidentSigns = new(from, to, budget);

    public Term Of(Term term) => SumOf(term, from == to ? FormalSum.Of(from) : FormalSum.Of(Term.Input(0))).Written();

    /// <summary>The work of bringing a fraction to lowest terms in Coq, which takes it bit by bit.</summary>
    private static long Cost(double bits) => FractionBounds.OperationCost + (long)Math.Min(bits * bits / 20, 1e12);

    private FormalSum SumOf(Term term, FormalSum input)
    {
        if (budget.IsSpent)
            return Abandoned;
        FormalSum sum = term.Kind switch
        {
            TermKind.Input => term.Integer == 0 ? input : FormalSum.Of(0),
            TermKind.Number => FormalSum.Of(term.Number),
            TermKind.Pi => FormalSum.Of(term),
            TermKind.Negate => -Operand(0),
            TermKind.Add => Operand(0) + Operand(1),
            TermKind.Subtract => Operand(0) - Operand(1),
            TermKind.Multiply => Multiply(Operand(0), Operand(1)),
            TermKind.Divide => Divide(Operand(0), Operand(1)),
            TermKind.IntegerPower => Raised(Operand(0), term.Integer),
            TermKind.Power => RealPower(Operand(0), term.Number),
            TermKind.Exp => Exp(Operand(0)),
            TermKind.Log => KnownValues.Log(Operand(0)),
            TermKind.Sin => KnownValues.Sin(Operand(0)),
            TermKind.Cos => KnownValues.Cos(Operand(0)),
            TermKind.Tanh => Tanh(Operand(0)),
            TermKind.Call => SumOf(term[0], Operand(1)),
            TermKind.Min or TermKind.Max => Extreme(term.Kind, Operand(0), Operand(1)),
            TermKind.Abs => Abs(Operand(0)),
            TermKind.IfLess => IfLess(term, input),
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };
        budget.Spend((1 + sum.Summands.Length) * Cost(Math.Max(sum.FreeTerm.BitLength, sum.Leading.BitLength)));
        return sum;

        FormalSum Operand(int index) => SumOf(term[index], input);
    }

    private FormalSum Raised(FormalSum a, int exponent)
    {
        budget.Spend(Cost((double)a.Leading.BitLength * exponent));
        return budget.IsSpent ? Abandoned : KnownValues.Raised(a, exponent);
    }

    /// <summary>The power of a fraction, where <c>exact_power</c> finds it to be a fraction.</summary>
    private FormalSum? ExactPower(Rational? value, Rational exponent)
    {
        if (value is not { } number)
            return null;
        if (number <= 0 || number == 1)
            return FormalSum.Of(number == 1 ? 1 : 0);
        if (exponent.IsInteger)
            return Raised(FormalSum.Of(exponent < 0 ? 1 / number : number), int.CreateSaturating(exponent.Abs().Numerator));
        return (2 * exponent).IsInteger ? ExactPower(KnownValues.SquareRoot(number), 2 * exponent) : null;
    }

    private FormalSum RealPower(FormalSum a, Rational exponent) =>
        ExactPower(a.Number, exponent) ?? FormalSum.Of(a.Written().RaisedToReal(exponent));

    /// <summary>A power with a variable exponent is written exp(p·ln base).</summary>
    private FormalSum Exp(FormalSum a) =>
        a.SoleTerm is { Kind: TermKind.Log, Operands: [{ Kind: TermKind.Number, Number.Sign: > 0 } value] }
            ? ExactPower(value.Number, a.Leading) ?? KnownValues.Exp(a)
            : KnownValues.Exp(a);

    /// <summary>The product of c/v and a multiple of v, where v has no root.</summary>
    private FormalSum? Cancelled(FormalSum a, FormalSum b)
    {
        if (a.SoleTerm is not { Kind: TermKind.Divide, Operands: [{ Kind: TermKind.Number } numerator, var divisor] })
            return null;
        bool cancels = divisor.IsSameAs(b.Monic) && evidentSigns.Of(divisor).NeverZero;
        return cancels ? FormalSum.Of(a.Leading * numerator.Number * b.Leading) : null;
    }

    private FormalSum Multiply(FormalSum a, FormalSum b) => Cancelled(a, b) ?? Cancelled(b, a) ?? KnownValues.Multiply(a, b);

    private FormalSum Divide(FormalSum a, FormalSum b) => Cancelled(One / b, a) ?? KnownValues.Divide(a, b);

    private Signs SignsOf(FormalSum a) => evidentSigns.Of(a.Written());

    private FormalSum Tanh(FormalSum a)
    {
        if (a.Number == 0)
            return a;
        if (SignsOf(a - One).NeverBelow)
            return KnownValues.SaturatedTanh(a);
        return SignsOf(-a - One).NeverBelow
            ? -KnownValues.SaturatedTanh(-a)
            : KnownValues.BySymmetry(-1, TermKind.Tanh, a);
    }

    private FormalSum Extreme(TermKind kind, FormalSum a, FormalSum b) => SignsOf(b - a) switch
    {
        { NeverBelow: true } => kind == TermKind.Min ? a : b,
        { NeverAbove: true } => kind == TermKind.Min ? b : a,
        _ => FormalSum.Of(Term.Of(kind, a.Written(), b.Written())),
    };

    private FormalSum Abs(FormalSum a) => SignsOf(a) switch
    {
        { NeverBelow: true } => a,
        { NeverAbove: true } => -a,
        _ => KnownValues.Applied(TermKind.Abs, a),
    };

    private FormalSum IfLess(Term condition, FormalSum input)
    {
        FormalSum left = SumOf(condition[0], input);
        FormalSum right = SumOf(condition[1], input);
        return SignsOf(right - left) switch
        {
            { AlwaysPositive: true } => Case(2),
            { NeverAbove: true } => Case(3),
            _ => FormalSum.Of(Term.Of(TermKind.IfLess, left.Written(), right.Written(), Case(2).Written(), Case(3).Written())),
        };

        FormalSum Case(int operand) => SumOf(condition[operand], input);
    }
}
