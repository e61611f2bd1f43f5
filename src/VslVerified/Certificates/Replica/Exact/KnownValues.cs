using System.Numerics;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Elementary functions of a sum, with known values put in. See <c>proofs/Certificates/KnownValues.v</c>.</summary>
internal static class KnownValues
{
    public static FormalSum Applied(TermKind function, FormalSum argument) => FormalSum.Of(Term.Of(function, argument.Written()));

    /// <summary>A function with g(−u) = parity·g(u), at an argument whose leading coefficient is made positive.</summary>
    public static FormalSum BySymmetry(int parity, TermKind function, FormalSum argument) =>
        argument.Leading < 0 ? parity * Applied(function, -argument) : Applied(function, argument);

    public static FormalSum Exp(FormalSum a) => a.Number == 0 ? FormalSum.Of(1) : Applied(TermKind.Exp, a);

    public static FormalSum Log(FormalSum a) =>
        ExponentialIn(a) is { } operand && operand.Factor == 1 ? FormalSum.Of(operand.Exponent) : Applied(TermKind.Log, a);

    public static FormalSum Sin(FormalSum a) => SineOfSixths(SixthsOfPi(a)) ?? BySymmetry(-1, TermKind.Sin, a);

    public static FormalSum Cos(FormalSum a) => SineOfSixths(SixthsOfPi(a) + 3) ?? BySymmetry(1, TermKind.Cos, a);

    /// <summary>tanh u = 1 − 2/(1 + exp 2u), whose second term keeps its digits where u is large.</summary>
    public static FormalSum SaturatedTanh(FormalSum a) =>
        FormalSum.Of(1) + (-2 * FormalSum.Of(Folding.One / (Folding.One + Term.Of(TermKind.Exp, (2 * a).Written()))));

    public static FormalSum Multiply(FormalSum a, FormalSum b) => ExponentialIn(a) is { } first && ExponentialIn(b) is { } second
        ? first.Factor * second.Factor * Exp(FormalSum.Of(first.Exponent + second.Exponent))
        : a * b;

    public static FormalSum Divide(FormalSum a, FormalSum b) => ExponentialIn(b) is { } divisor
        ? Multiply(a, Exp(FormalSum.Of(-divisor.Exponent)) / FormalSum.Of(divisor.Factor))
        : a / b;

    public static FormalSum Raised(FormalSum a, int exponent) => ExponentialIn(a) is { } operand
        ? operand.Factor.Pow(exponent) * Exp(FormalSum.Of(exponent * operand.Exponent))
        : a.Raised(exponent);

    /// <summary>The root of a positive fraction, if it is a fraction too.</summary>
    public static Rational? SquareRoot(Rational square)
    {
        var root = new Rational(RootRoundedDown(square.Numerator), RootRoundedDown(square.Denominator));
        return root * root == square ? root : (Rational?)null;
    }

    /// <summary>By Newton's method, from above.</summary>
    private static BigInteger RootRoundedDown(BigInteger square)
    {
        BigInteger root = BigInteger.One << (int)((square.GetBitLength() + 1) / 2);
        while (root * root > square)
            root = (root + (square / root)) / 2;
        return root;
    }

    /// <summary>The whole number k, if the angle is k·π/6.</summary>
    private static BigInteger? SixthsOfPi(FormalSum angle)
    {
        bool isMultipleOfPi = angle.Number == 0 || angle.SoleTerm is { Kind: TermKind.Pi };
        Rational sixths = 6 * angle.Leading;
        return isMultipleOfPi && sixths.IsInteger ? sixths.Numerator : null;
    }

    /// <summary>sin(k·π/6), where that is a fraction.</summary>
    private static FormalSum? SineOfSixths(BigInteger? sixths) => (int?)(((sixths % 12) + 12) % 12) switch
    {
        0 or 6 => FormalSum.Of(0),
        1 or 5 => FormalSum.Of(0.5m),
        3 => FormalSum.Of(1),
        7 or 11 => FormalSum.Of(-0.5m),
        9 => FormalSum.Of(-1),
        _ => null,
    };

    private static Exponential? ExponentialIn(FormalSum a) => a switch
    {
        { Number: { } number } => new(number, 0),
        { SoleTerm: { Kind: TermKind.Exp, Operands: [{ Kind: TermKind.Number } exponent] } } => new(a.Leading, exponent.Number),
        _ => null,
    };

    /// <summary>The number Factor · exp(Exponent). Such numbers are closed under products, quotients and powers.</summary>
    private sealed record Exponential(Rational Factor, Rational Exponent);
}
