using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// An interval that is a little wider than the one Coq will compute in its place, so that what passes here passes there.
/// Nothing rests on it: if it is too narrow, Coq rejects the certificate. Undefined ends are NaN, and fail every comparison.
/// </summary>
internal readonly record struct PaddedInterval(double Lo, double Hi)
{
    /// <summary>Two units in the last place, relative.</summary>
    private const double Rounding = 4.5e-16;

    public static PaddedInterval Undefined => new(double.NaN, double.NaN);

    public static PaddedInterval Unit => new(-1, 1);

    public static PaddedInterval Pi => Outward(Math.PI, Math.PI).Rounded();

    public double Middle => Lo == Hi ? Lo : (0.5 * Lo) + (0.5 * Hi);

    public double Width => Hi - Lo;

    /// <summary>The largest absolute value.</summary>
    public double Size => Math.Max(-Lo, Hi);

    public bool IsDefined => Lo <= Hi;

    public static implicit operator PaddedInterval(double value) => new(value, value);

    public static PaddedInterval operator -(PaddedInterval a) => new(-a.Hi, -a.Lo);

    public static PaddedInterval operator +(PaddedInterval a, PaddedInterval b) => Outward(a.Lo + b.Lo, a.Hi + b.Hi);

    public static PaddedInterval operator -(PaddedInterval a, PaddedInterval b) => Outward(a.Lo - b.Hi, a.Hi - b.Lo);

    public static PaddedInterval operator *(PaddedInterval a, PaddedInterval b)
    {
        if (a.Lo >= 0 && b.Lo >= 0)
            return Outward(a.Lo * b.Lo, a.Hi * b.Hi);
        double least = Math.Min(Math.Min(a.Lo * b.Lo, a.Lo * b.Hi), Math.Min(a.Hi * b.Lo, a.Hi * b.Hi));
        double greatest = Math.Max(Math.Max(a.Lo * b.Lo, a.Lo * b.Hi), Math.Max(a.Hi * b.Lo, a.Hi * b.Hi));
        return Outward(least, greatest);
    }

    public static PaddedInterval operator /(PaddedInterval a, PaddedInterval b) => a * Inverse(b);

    /// <summary>Coq rounds the numerator and the denominator, and then divides. Either may overflow.</summary>
    public static PaddedInterval Of(Rational value)
    {
        if (value.BitLength > 1000)
            return Undefined;
        Interval near = value.Enclose();
        return near.Lo == near.Hi && value.IsInteger ? near.Lo : Widened(near, relative: 1e-15, absolute: 0);
    }

    public static PaddedInterval Between(Rational from, Rational to) => Hull(Of(from), Of(to));

    public static PaddedInterval Hull(PaddedInterval a, PaddedInterval b) => new(Math.Min(a.Lo, b.Lo), Math.Max(a.Hi, b.Hi));

    public static PaddedInterval Inverse(PaddedInterval a) => a.Lo > 0 || a.Hi < 0 ? Outward(1 / a.Hi, 1 / a.Lo) : Undefined;

    /// <summary>Coq's exp squares its way up from a small argument, and so loses digits in proportion to it.</summary>
    public static PaddedInterval Exp(PaddedInterval a)
    {
        double lo = Exponential.Approximate(a.Lo) * (1 - Loss(a.Lo));
        double hi = Exponential.Approximate(a.Hi) * (1 + Loss(a.Hi));
        return new(Math.Min(lo, 1e308), hi);

        static double Loss(double x) => 1e-15 + (2.3e-13 * Math.Min(Math.Abs(x), 800));
    }

    public static PaddedInterval Log(PaddedInterval a) =>
        Widened(Logarithm.Log(new Interval(a.Lo, a.Hi)), relative: 5e-13, absolute: 1e-15);

    public static PaddedInterval Sin(PaddedInterval a) => Wave(Plain.Sin(a.Middle), a);

    public static PaddedInterval Cos(PaddedInterval a) => Wave(Plain.Cos(a.Middle), a);

    /// <summary>Where the base may be zero, Coq bounds the power by that of twice the largest base.</summary>
    public static PaddedInterval Power(PaddedInterval a, PaddedInterval exponent)
    {
        if (a.Lo > 0)
            return Exp(exponent * Log(a));
        return exponent.Lo > 0 ? Hull(0, Exp(exponent * Log((2.1 * a.Size) + 1e-300))) : Undefined;
    }

    /// <summary>This interval after one more rounding.</summary>
    public PaddedInterval Rounded() => Outward(Lo, Hi);

    /// <summary>Sine and cosine have slopes of at most 1.</summary>
    private static PaddedInterval Wave(Plain atMiddle, PaddedInterval a)
    {
        double radius = (0.5 * a.Width) + 1e-14 + (1e-13 * a.Size);
        return a.Width < 4 ? new(Math.Max(-1, atMiddle.Value - radius), Math.Min(1, atMiddle.Value + radius)) : Unit;
    }

    private static PaddedInterval Widened(Interval a, double relative, double absolute) =>
        new(a.Lo - (relative * Math.Abs(a.Lo)) - absolute, a.Hi + (relative * Math.Abs(a.Hi)) + absolute);

    private static PaddedInterval Outward(double lo, double hi) =>
        new(lo * (lo > 0 ? 1 - Rounding : 1 + Rounding), hi * (hi > 0 ? 1 + Rounding : 1 - Rounding));
}
