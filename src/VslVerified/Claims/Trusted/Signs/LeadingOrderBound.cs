using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A function of s and t in (0, 1], written s^P·t^Q·(c + k·Λ) with Λ = −log s, where c and k may vary within their intervals.
/// It decides signs on a range that is open at 0, such as 0 &lt; ρ ≤ ε, where a plain interval would contain 0 or be undefined.
/// It also keeps the sign of a value that is too small for a double, such as exp(−1000).
/// </summary>
/// <param name="P">The order in s.</param>
/// <param name="Q">The order in t.</param>
/// <param name="C">Contains c.</param>
/// <param name="K">Contains k.</param>
/// <param name="KnownSign">A strict sign that follows from the operands, or 0.</param>
internal readonly record struct LeadingOrderBound(Rational P, Rational Q, Interval C, Interval K = default, int KnownSign = 0)
{
    /// <summary>1 or −1 where the function has that sign throughout, and otherwise 0.</summary>
    public int Sign
    {
        get
        {
            if (!Factor.IsDefined)
                return 0;
            return KnownSign != 0 ? KnownSign : Enclosure.Sign(Factor);
        }
    }

    /// <summary>Contains every value.</summary>
    public Interval Range
    {
        get
        {
            Interval factor = Lowered(Least(P, 0), Least(Q, 0)).Factor;
            bool hasPole = P.Sign < 0 || Q.Sign < 0;
            return hasPole ? factor * new Interval(1, double.PositiveInfinity) : factor;
        }
    }

    /// <summary>Whether the function tends to 0 with s.</summary>
    public bool VanishesWithFirst => IsZero || (P.Sign > 0 && C.IsFinite && K.IsFinite);

    /// <summary>Whether the function tends to 0 with t, uniformly while s stays away from 0.</summary>
    public bool VanishesWithSecond => IsZero || (Q.Sign > 0 && C.IsFinite && K.IsFinite);

    /// <summary>Whether the function is unbounded as s tends to 0.</summary>
    public bool Diverges => Enclosure.Sign(Factor) != 0 && (P.Sign < 0 || (P.Sign == 0 && Enclosure.Sign(K) != 0));

    private Interval Factor => C + (K * Interval.NonNegative);

    private bool IsZero => Enclosure.IsZero(C) && Enclosure.IsZero(K);

    private bool HasLog => !Enclosure.IsZero(K);

    private bool IsSmall => (P + Q).Sign > 0 && Range.IsFinite;

    public static implicit operator LeadingOrderBound(Interval value) => new(0, 0, value);

    public static LeadingOrderBound operator -(LeadingOrderBound a) => new(a.P, a.Q, -a.C, -a.K, -a.Sign);

    public static LeadingOrderBound operator -(LeadingOrderBound a, LeadingOrderBound b) => a + -b;

    public static LeadingOrderBound operator +(LeadingOrderBound a, LeadingOrderBound b)
    {
        if (a.IsZero || b.IsZero)
            return a.IsZero ? b : a;
        Rational p = Least(a.P, b.P);
        Rational q = Least(a.Q, b.Q);
        LeadingOrderBound first = a.Lowered(p, q);
        LeadingOrderBound second = b.Lowered(p, q);
        return new(p, q, first.C + second.C, first.K + second.K, a.Sign == b.Sign ? a.Sign : 0);
    }

    public static LeadingOrderBound operator *(LeadingOrderBound a, LeadingOrderBound b)
    {
        int sign = a.Sign * b.Sign;
        if (a.HasLog && b.HasLog)
            b = b.Lowered(b.P - 0.125m, b.Q);
        return new(a.P + b.P, a.Q + b.Q, a.C * b.C, (a.C * b.K) + (a.K * b.C), sign);
    }

    /// <summary>A variable that runs through a box, without 0 if the box starts there. The first variable is tied to s.</summary>
    public static LeadingOrderBound Variable(int index, Interval box)
    {
        if (box is not { Lo: 0, Hi: > 0 })
            return box;
        return index == 0 ? new(1, 0, box.Hi) : new(0, 1, box.Hi);
    }

    /// <summary>One operation of a formula. <paramref name="exponent"/> is the second operand, if that is a fraction.</summary>
    public static LeadingOrderBound Apply(Operation operation, LeadingOrderBound a, LeadingOrderBound b, Rational? exponent) =>
        operation switch
        {
            Operation.Negate => -a,
            Operation.Add => a + b,
            Operation.Subtract => a - b,
            Operation.Multiply => a * b,
            Operation.Divide => a * new LeadingOrderBound(-b.P, -b.Q, 1 / b.Factor, KnownSign: b.Sign),
            Operation.IntegerPower when exponent is { } n => a.IntegerPower(n),
            Operation.Power when exponent is { } r =>
                new(a.P * r, a.Q * r, Powers.Real(a.Factor, b.C), KnownSign: Math.Max(0, a.Sign)),
            Operation.Power => (b * a.Log()).Exponentiated(),
            Operation.Exp => a.Exponentiated(),
            Operation.Log => a.Log(),

            // Near 0, sin v and tanh v are v times a slope between 0 and v. An unbounded angle is refused, so limits exist.
            Operation.Sin when a.IsSmall => a * Trigonometric.Cos(Interval.Hull(0, a.Range)),
            Operation.Tanh when a.IsSmall => a * (1 - Tanh(Interval.Hull(0, a.Range)).Square()),
            Operation.Tanh => Tanh(a.Range),
            Operation.Sin when a.Range.IsFinite => Trigonometric.Sin(a.Range),
            Operation.Cos when a.Range.IsFinite => Trigonometric.Cos(a.Range),
            _ => Interval.Undefined,
        };

    /// <summary>
    /// The integral from 0 of a function of s alone, with respect to a variable that ends at <paramref name="end"/>.
    /// </summary>
    public LeadingOrderBound Integral(double end) =>
        P.Sign >= 0 && !HasLog ? new LeadingOrderBound(P + 1, Q, C * end / (P + 1).Enclose()) : Interval.Undefined;

    private static Rational Least(Rational a, Rational b) => a < b ? a : b;

    /// <summary>
    /// The same function with orders that are no higher. For d &gt; 0, s^d lies in [0, 1] and s^d·Λ in [0, 1/d].
    /// </summary>
    private LeadingOrderBound Lowered(Rational p, Rational q)
    {
        Interval c = C;
        Interval k = K;
        if (p < P)
        {
            c = (Interval.UnitRange * c) + (HasLog ? Interval.UnitRange * k / (P - p).Enclose() : 0);
            k = 0;
        }

        return q < Q ? new(p, q, Interval.UnitRange * c, Interval.UnitRange * k) : new(p, q, c, k);
    }

    private LeadingOrderBound IntegerPower(Rational n)
    {
        int sign = n.Numerator.IsEven ? Sign * Sign : Sign;
        return new(P * n, Q * n, Powers.Integer(Factor, (int)n.Numerator), KnownSign: sign);
    }

    private LeadingOrderBound Log() => new(0, 0, Logarithm.Log(Factor) - (Q.Enclose() * Interval.NonNegative), -P.Enclose());

    private LeadingOrderBound Exponentiated()
    {
        // exp(kΛ) = s^(−k).
        bool hasOrderZero = P.Sign == 0 && Q.Sign == 0;
        if (hasOrderZero && HasLog && K.IsFinite)
            return new(Rational.FromDouble(-K.Hi), 0, Exp(C) * (K.Lo == K.Hi ? 1 : Interval.UnitRange), KnownSign: 1);

        // exp(−z) ≤ 8!/z^8 for z > 0.
        bool hasOnlyPoles = P.Sign <= 0 && Q.Sign <= 0 && !hasOrderZero;
        if (hasOnlyPoles && Factor.Hi < -16)
            return new(-8 * P, -8 * Q, Interval.UnitRange * 40320 / Powers.Integer(Factor.Hi, 8), KnownSign: 1);
        return new(0, 0, Exp(Range), KnownSign: 1);
    }
}
