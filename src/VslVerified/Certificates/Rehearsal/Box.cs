using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// An interval that is a little wider than the one Coq will compute in its place, so that what passes here passes there.
/// Nothing rests on it: if it is too narrow, Coq rejects the certificate.
/// </summary>
internal readonly record struct Box(double Lo, double Hi)
{
    public static Box Anything => new(double.NaN, double.NaN);

    public static Box Unit => new(-1, 1);

    public double Middle => Lo == Hi ? Lo : (0.5 * Lo) + (0.5 * Hi);

    public double Width => Hi - Lo;

    public double Size => Math.Max(-Lo, Hi);

    public static implicit operator Box(double value) => new(value, value);

    public static Box operator -(Box a) => new(-a.Hi, -a.Lo);

    public static Box operator +(Box a, Box b) => Outward(a.Lo + b.Lo, a.Hi + b.Hi);

    public static Box operator -(Box a, Box b) => Outward(a.Lo - b.Hi, a.Hi - b.Lo);

    public static Box operator *(Box a, Box b)
    {
        if (a.Lo >= 0 && b.Lo >= 0)
            return Outward(a.Lo * b.Lo, a.Hi * b.Hi);
        double p = a.Lo * b.Lo, q = a.Lo * b.Hi, r = a.Hi * b.Lo, s = a.Hi * b.Hi;
        return Outward(Math.Min(Math.Min(p, q), Math.Min(r, s)), Math.Max(Math.Max(p, q), Math.Max(r, s)));
    }

    public static Box operator /(Box a, Box b) => a * Inverse(b);

    /// <summary>Coq rounds the numerator and the denominator, and then divides.</summary>
    public static Box Of(Rational value)
    {
        Interval near = value.Enclose();
        return value.BitLength > 1000 ? Anything : near.Lo == near.Hi && value.IsInteger ? near.Lo : Widened(near, 1e-15, 0);
    }

    public static Box Hull(Box a, Box b) => new(Math.Min(a.Lo, b.Lo), Math.Max(a.Hi, b.Hi));

    public static Box Inverse(Box a) => a.Lo > 0 || a.Hi < 0 ? Outward(1 / a.Hi, 1 / a.Lo) : Anything;

    /// <summary>Coq's exp squares its way up from a small argument, and so loses digits in proportion to it.</summary>
    public static Box Exp(Box a)
    {
        double lo = Exponential.Approximate(a.Lo) * (1 - Loss(a.Lo)), hi = Exponential.Approximate(a.Hi) * (1 + Loss(a.Hi));
        return new(Math.Min(lo, 1e308), hi);

        static double Loss(double x) => 1e-15 + (2.3e-13 * Math.Min(Math.Abs(x), 800));
    }

    public static Box Log(Box a) => Widened(Logarithm.Log(new Interval(a.Lo, a.Hi)), 5e-13, 1e-15);

    public static Box Sin(Box a) => Wave(Plain.Sin(a.Middle), a);

    public static Box Cos(Box a) => Wave(Plain.Cos(a.Middle), a);

    public static Box Power(Box a, Box exponent) =>
        a.Lo > 0 ? Exp(exponent * Log(a))
        : exponent.Lo > 0 ? Hull(0, Exp(exponent * Log((2.1 * a.Size) + 1e-300)))
        : Anything;

    private static Box Wave(Plain middle, Box a)
    {
        double radius = (0.5 * a.Width) + 1e-14 + (1e-13 * a.Size);
        return a.Width < 4 ? new(Math.Max(-1, middle.Value - radius), Math.Min(1, middle.Value + radius)) : Unit;
    }

    private static Box Widened(Interval a, double relative, double absolute) =>
        new(a.Lo - (relative * Math.Abs(a.Lo)) - absolute, a.Hi + (relative * Math.Abs(a.Hi)) + absolute);

    private static Box Outward(double lo, double hi) =>
        new(lo * (lo > 0 ? 1 - 4.5e-16 : 1 + 4.5e-16), hi * (hi > 0 ? 1 + 4.5e-16 : 1 - 4.5e-16));
}
