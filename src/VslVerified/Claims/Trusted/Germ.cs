using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A function of s and t in (0, 1], written s^P·t^Q·(c + k·Λ) with Λ = −log s, where c and k may vary within their intervals.
/// It decides signs on a range that is open at 0, such as 0 &lt; ρ ≤ ε, where a plain interval would contain 0 or be undefined.
/// </summary>
/// <param name="P">The order in s.</param>
/// <param name="Q">The order in t.</param>
/// <param name="C">Contains c.</param>
/// <param name="K">Contains k.</param>
/// <param name="Inherited">A strict sign that follows from the operands, or 0.</param>
internal readonly record struct Germ(Rational P, Rational Q, Interval C, Interval K = default, int Inherited = 0)
{
    /// <summary>1 or −1 where the function has that sign throughout, and otherwise 0.</summary>
    public int Sign => !Factor.IsDefined ? 0 : Inherited != 0 ? Inherited : Numbers.Sign(Factor);

    public Interval Range => Lowered(P.Sign > 0 ? 0 : P, Q.Sign > 0 ? 0 : Q).Factor
        * (P.Sign < 0 || Q.Sign < 0 ? new Interval(1, double.PositiveInfinity) : 1);

    /// <summary>Whether the function tends to 0 with s.</summary>
    public bool Vanishes => IsZero || (P.Sign > 0 && C.IsFinite && K.IsFinite);

    /// <summary>Whether the function is unbounded as s tends to 0.</summary>
    public bool Diverges => Numbers.Sign(Factor) != 0 && (P.Sign < 0 || (P.Sign == 0 && Numbers.Sign(K) != 0));

    private Interval Factor => C + (K * Interval.NonNegative);

    private bool IsZero => Numbers.IsZero(C) && Numbers.IsZero(K);

    private bool HasLog => !Numbers.IsZero(K);

    private bool IsSmall => (P + Q).Sign > 0 && Range.IsFinite;

    public static implicit operator Germ(Interval value) => new(0, 0, value);

    public static Germ operator -(Germ a) => new(a.P, a.Q, -a.C, -a.K, -a.Sign);

    public static Germ operator -(Germ a, Germ b) => a + -b;

    public static Germ operator +(Germ a, Germ b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        Rational p = a.P < b.P ? a.P : b.P, q = a.Q < b.Q ? a.Q : b.Q;
        (Germ first, Germ second) = (a.Lowered(p, q), b.Lowered(p, q));
        return new(p, q, first.C + second.C, first.K + second.K, a.Sign == b.Sign ? a.Sign : 0);
    }

    public static Germ operator *(Germ a, Germ b)
    {
        int sign = a.Sign * b.Sign;
        if (a.HasLog && b.HasLog)
            b = b.Lowered(b.P - 0.125m, b.Q);
        return new(a.P + b.P, a.Q + b.Q, a.C * b.C, (a.C * b.K) + (a.K * b.C), sign);
    }

    /// <summary>A variable that runs through a box, without 0 if the box starts there. The first variable is tied to s.</summary>
    public static Germ Variable(int index, Interval box) =>
        box.Lo == 0 && box.Hi > 0 ? new Germ(index == 0 ? 1 : 0, index == 0 ? 0 : 1, box.Hi) : box;

    /// <summary>One operation of a formula. <paramref name="exponent"/> is the second operand, if that is a fraction.</summary>
    public static Germ Apply(Operation operation, Germ a, Germ b, Rational? exponent) => operation switch
    {
        Operation.Negate => -a,
        Operation.Add => a + b,
        Operation.Subtract => a - b,
        Operation.Multiply => a * b,
        Operation.Divide => a * new Germ(-b.P, -b.Q, 1 / b.Factor, default, b.Sign),
        Operation.IntegerPower when exponent is { } n => new(
            a.P * n, a.Q * n, Powers.Integer(a.Factor, (int)n.Numerator), default, n.Numerator.IsEven ? a.Sign * a.Sign : a.Sign),
        Operation.Power when exponent is { } r => new(a.P * r, a.Q * r, Powers.Real(a.Factor, b.C), default, Math.Max(0, a.Sign)),
        Operation.Power => (b * a.Log()).Exponentiated(),
        Operation.Exp => a.Exponentiated(),
        Operation.Log => a.Log(),

        // Near 0, sin v and tanh v are v times a slope between 0 and v. An unbounded angle is refused, so that limits exist.
        Operation.Sin when a.IsSmall => a * Trigonometric.Cos(Interval.Hull(0, a.Range)),
        Operation.Tanh when a.IsSmall => a * (1 - Tanh(Interval.Hull(0, a.Range)).Square()),
        Operation.Tanh => Tanh(a.Range),
        Operation.Sin when a.Range.IsFinite => Trigonometric.Sin(a.Range),
        Operation.Cos when a.Range.IsFinite => Trigonometric.Cos(a.Range),
        _ => Interval.Undefined,
    };

    /// <summary>
    /// The integral from 0 of a germ in s alone, with respect to a variable that ends at <paramref name="end"/>.
    /// </summary>
    public Germ Integral(double end) =>
        P.Sign >= 0 && !HasLog ? new Germ(P + 1, Q, C * end / (P + 1).Enclose()) : Interval.Undefined;

    /// <summary>
    /// The same function with orders that are no higher. For d &gt; 0, s^d lies in [0, 1] and s^d·Λ in [0, 1/d].
    /// </summary>
    private Germ Lowered(Rational p, Rational q)
    {
        (Interval c, Interval k) = (C, K);
        if (p < P)
            (c, k) = ((Interval.UnitRange * c) + (HasLog ? Interval.UnitRange * k / (P - p).Enclose() : 0), 0);
        return q < Q ? new(p, q, Interval.UnitRange * c, Interval.UnitRange * k) : new(p, q, c, k);
    }

    private Germ Log() => new(0, 0, Logarithm.Log(Factor) - (Q.Enclose() * Interval.NonNegative), -P.Enclose());

    private Germ Exponentiated()
    {
        // exp(kΛ) = s^(−k).
        if (P.Sign == 0 && Q.Sign == 0 && HasLog && K.IsFinite)
            return new(Rational.FromDouble(-K.Hi), 0, Exp(C) * (K.Lo == K.Hi ? 1 : Interval.UnitRange), default, 1);

        // exp(−z) ≤ 8!/z^8 for z > 0.
        if (P.Sign <= 0 && Q.Sign <= 0 && (P + Q).Sign < 0 && Factor.Hi < -16)
            return new(-8 * P, -8 * Q, Interval.UnitRange * 40320 / Powers.Integer(Factor.Hi, 8), default, 1);
        return new(0, 0, Exp(Range), default, 1);
    }
}
