namespace VslVerified.Intervals;

/// <summary>exp and its relatives. All increase, so the ends of an interval decide its image.</summary>
internal static class Exponential
{
    /// <summary>The leading 32 bits of ln 2, so that its product with a small integer is exact.</summary>
    public const double Ln2Head = 2977044471.0 / (1L << 32);

    public const double InverseLn2 = 1.4426950408889634;
    public const double LastCoefficient = 1.0 / 87178291200;

    private const double Ln2Rest = 1.9082149292705877e-10;

    /// <summary>1/13! down to 1/2!, which follow 1/14! in Horner's rule.</summary>
    public static ReadOnlySpan<double> Coefficients =>
    [
        1.0 / 6227020800, 1.0 / 479001600, 1.0 / 39916800, 1.0 / 3628800, 1.0 / 362880, 1.0 / 40320, 1.0 / 5040,
        1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 1.0 / 2,
    ];

    /// <summary>Contains ln 2 − <see cref="Ln2Head"/>.</summary>
    public static Interval Ln2Tail => new(Math.BitDecrement(Ln2Rest), Math.BitIncrement(Ln2Rest));

    public static Interval Exp(Interval x)
    {
        if (!x.IsDefined)
            return Interval.Undefined;
        return x.Lo == x.Hi ? ExpAt(x.Lo) : new(ExpAt(x.Lo).Lo, ExpAt(x.Hi).Hi);
    }

    public static Interval ExpMinusOne(Interval x) =>
        x.IsDefined ? new(ExpMinusOneAt(x.Lo).Lo, ExpMinusOneAt(x.Hi).Hi) : Interval.Undefined;

    public static Interval Tanh(Interval x) => x.IsDefined ? new(TanhAt(x.Lo).Lo, TanhAt(x.Hi).Hi) : Interval.Undefined;

    /// <summary>exp(x) to a few units in the last place, with no bound, and the same bits on every platform.</summary>
    public static double Approximate(double x)
    {
        if (!(Math.Abs(x) < 750))
            return x < 0 ? 0 : x * double.PositiveInfinity;
        double k = Math.Round(x * InverseLn2), r = x - (k * Ln2Head) - (k * Ln2Rest);
        return Math.ScaleB(1 + Math.FusedMultiplyAdd(r * r, Remainder(r), r), (int)k);
    }

    /// <summary>exp(x) = 2^k·exp(r) with r = x − k ln 2, where |r| ≤ 0.35.</summary>
    private static Interval ExpAt(double x)
    {
        if (x > 710)
            return new(double.MaxValue, double.PositiveInfinity);
        if (x < -746)
            return new(0, double.Epsilon);
        double k = Math.Round(x * InverseLn2);
        Interval r = (Interval)x - (k * Ln2Head) - (k * Ln2Tail);
        return Powers.TimesPowerOfTwo(1 + SmallExpMinusOne(r), (int)k);
    }

    private static Interval ExpMinusOneAt(double x) => Math.Abs(x) <= 0.35 ? SmallExpMinusOne(x) : ExpAt(x) - 1;

    /// <summary>tanh(x) = −m/(2 + m) with m = exp(−2x) − 1, for x ≥ 0.</summary>
    private static Interval TanhAt(double x)
    {
        if (x < 0)
            return -TanhAt(-x);
        Interval m = ExpMinusOneAt(-2 * x);
        return (-m / (2 + m)).Within(Interval.UnitRange);
    }

    /// <summary>
    /// exp(r) − 1 = r + r²·q(r) for |r| ≤ 0.35. <see cref="Remainder"/> is within 2^-52 of q, and |q′| ≤ 1/4 carries that
    /// from one end of r to the rest.
    /// </summary>
    private static Interval SmallExpMinusOne(Interval r)
    {
        double error = Rounding.AddUp(2 * Rounding.Unit, r.Width);
        return r + (r.Square() * Interval.Around(Remainder(r.Lo), error));
    }

    /// <summary>
    /// q(r) = Σ r^n/(n + 2)! up to n = 12, for |r| ≤ 0.35. The terms left out add up to less than 1e-18. Step n rounds
    /// a coefficient and a partial sum, each below 1.14/(n + 2)!, so rounding costs less than 2·1.14·0.57·2^-53.
    /// For the Coq model, exp_remainder_bound proves that the whole error is at most 2^-52.
    /// </summary>
    public static double Remainder(double r)
    {
        double sum = LastCoefficient;
        foreach (double coefficient in Coefficients)
            sum = Math.FusedMultiplyAdd(sum, r, coefficient);
        return sum;
    }
}
