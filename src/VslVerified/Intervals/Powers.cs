namespace VslVerified.Intervals;

/// <summary>Integer and real powers of intervals.</summary>
internal static class Powers
{
    /// <summary>x^0 is 1 for every x that is defined.</summary>
    public static Interval Integer(Interval x, int exponent)
    {
        if (!x.IsDefined)
            return Interval.Undefined;
        if (exponent < 0)
            return Integer(1 / x, -exponent);
        if (exponent % 2 == 0 || x.Lo >= 0)
            return BySquaring(x.Abs(), exponent);
        return x.Hi <= 0
            ? -BySquaring(-x, exponent)
            : new(-BySquaring(new Interval(0, -x.Lo), exponent).Hi, BySquaring(new Interval(0, x.Hi), exponent).Hi);
    }

    /// <summary>x^p = exp(p log x) for x &gt; 0, and 0^p = 0 for p &gt; 0.</summary>
    public static Interval Real(Interval x, Interval exponent)
    {
        if (x.Lo >= 0 && exponent == 0.5)
            return new(Rounding.SqrtDown(x.Lo), Rounding.SqrtUp(x.Hi));
        if (x.Lo == 0 && exponent.Lo > 0)
            return new(0, x.Hi == 0 || double.IsInfinity(x.Hi) ? x.Hi : Real(x.Hi, exponent).Hi);
        return Exponential.Exp(exponent * Logarithm.Log(x));
    }

    /// <summary>max(x, 0)^p.</summary>
    public static Interval Clamped(Interval x, Interval exponent) => Real(Interval.Max(x, 0), exponent);

    /// <summary>x·2^k, in factors that are themselves doubles, so that overflow and underflow round outward.</summary>
    public static Interval TimesPowerOfTwo(Interval x, long k)
    {
        do
        {
            long step = Math.Clamp(k, -1000, 1000);
            x *= BitConverter.Int64BitsToDouble((1023 + step) << 52);
            k -= step;
        }
        while (k != 0);
        return x;
    }

    /// <summary>x^n for n ≥ 0 in any arithmetic, by the binary digits of n from the highest down.</summary>
    public static T BySquaring<T>(T x, int exponent)
        where T : struct, IArithmetic<T>
    {
        if (exponent <= 1)
            return exponent == 0 ? T.From(1) : x;
        T power = x;
        for (int digit = int.Log2(exponent) - 1; digit >= 0; digit--)
        {
            power *= power;
            if (int.IsOddInteger(exponent >> digit))
                power *= x;
        }

        return power;
    }
}
