using System.Numerics;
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

    private static FormalSum Applied(TermKind function, FormalSum argument) =>
        FormalSum.Of(Term.Of(function, argument.Written()));

    /// <summary>A function with g(−u) = parity·g(u), at an argument whose leading coefficient is made positive.</summary>
    private static FormalSum BySymmetry(int parity, TermKind function, FormalSum argument) =>
        argument.Leading < 0 ? parity * Applied(function, -argument) : Applied(function, argument);

    /// <summary>The whole number k, if the angle is k·π/2.</summary>
    private static BigInteger? QuarterTurns(FormalSum angle) => angle.Summands switch
    {
        _ when angle.FreeTerm != 0 => null,
        [] => BigInteger.Zero,
        [{ Term.Kind: TermKind.Pi } multiple] when (2 * multiple.Coefficient).IsInteger => (2 * multiple.Coefficient).Numerator,
        _ => null,
    };

    private static FormalSum QuarterSine(BigInteger turns) => FormalSum.Of((int)(turns & 3) switch { 1 => 1, 3 => -1, _ => 0 });

    private static FormalSum Exp(FormalSum a) => a.Number == 0 ? One : Applied(TermKind.Exp, a);

    private static Exponential? ExponentialIn(FormalSum a) => a.Summands switch
    {
        [] => new(a.FreeTerm, 0),
        [{ Term: { Kind: TermKind.Exp, Operands: [{ Kind: TermKind.Number } exponent] } }] when a.FreeTerm == 0 =>
            new(a.Leading, exponent.Number),
        _ => null,
    };

    private static FormalSum Multiply(FormalSum a, FormalSum b) => ExponentialIn(a) is { } first && ExponentialIn(b) is { } second
        ? first.Factor * second.Factor * Exp(FormalSum.Of(first.Exponent + second.Exponent))
        : a * b;

    private static FormalSum Divide(FormalSum a, FormalSum b) => ExponentialIn(b) is { } divisor
        ? Multiply(a, Exp(FormalSum.Of(-divisor.Exponent)) / FormalSum.Of(divisor.Factor))
        : a / b;

    private static FormalSum Log(FormalSum a) =>
        ExponentialIn(a) is { } operand && operand.Factor == 1 ? FormalSum.Of(operand.Exponent) : Applied(TermKind.Log, a);

    private static FormalSum Sin(FormalSum a) =>
        QuarterTurns(a) is { } turns ? QuarterSine(turns) : BySymmetry(-1, TermKind.Sin, a);

    private static FormalSum Cos(FormalSum a) =>
        QuarterTurns(a) is { } turns ? QuarterSine(turns + 1) : BySymmetry(1, TermKind.Cos, a);

    /// <summary>tanh u = 1 − 2/(1 + exp 2u), whose second term keeps its digits where u is large.</summary>
    private static FormalSum SaturatedTanh(FormalSum a) =>
        One + (-2 * FormalSum.Of(Folding.One / (Folding.One + Term.Of(TermKind.Exp, (2 * a).Written()))));

    private static BigInteger? SquareRoot(BigInteger square)
    {
        BigInteger root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        while (root * root > square)
            root = (root + (square / root)) / 2;
        return root * root == square ? root : null;
    }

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
            TermKind.Log => Log(Operand(0)),
            TermKind.Sin => Sin(Operand(0)),
            TermKind.Cos => Cos(Operand(0)),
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
        if (budget.IsSpent)
            return Abandoned;
        return ExponentialIn(a) is { } operand
            ? operand.Factor.Pow(exponent) * Exp(FormalSum.Of(exponent * operand.Exponent))
            : a.Raised(exponent);
    }

    private FormalSum RealPower(FormalSum a, Rational exponent)
    {
        if (a.Number <= 0)
            return FormalSum.Of(0);
        if (a.Number == 1)
            return One;
        if (a.Number is { } number && 2 * exponent is { IsInteger: true } halves
            && SquareRoot(number.Numerator) is { } above && SquareRoot(number.Denominator) is { } below)
        {
            Rational root = halves < 0 ? new(below, above) : new(above, below);
            return Raised(FormalSum.Of(root), int.CreateSaturating(halves.Abs().Numerator));
        }

        return FormalSum.Of(a.Written().RaisedToReal(exponent));
    }

    private Signs SignsOf(FormalSum a) => evidentSigns.Of(a.Written());

    private FormalSum Tanh(FormalSum a)
    {
        if (a.Number == 0)
            return a;
        if (SignsOf(a - One).NeverBelow)
            return SaturatedTanh(a);
        return SignsOf(-a - One).NeverBelow ? -SaturatedTanh(-a) : BySymmetry(-1, TermKind.Tanh, a);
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
        _ => Applied(TermKind.Abs, a),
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

    /// <summary>The number Factor · exp(Exponent). Such numbers are closed under products, quotients and powers.</summary>
    private sealed record Exponential(Rational Factor, Rational Exponent);
}
