namespace VslVerified.Intervals;

/// <summary>The natural logarithm, defined for positive numbers.</summary>
internal static class Logarithm
{
    /// <summary>Near √2. A mantissa above it is halved.</summary>
    public const double Split = 1.414;

    public const int LastTerm = 11;

    public static Interval Log(Interval x)
    {
        if (!(x.Lo > 0))
            return Interval.Undefined;
        if (x.Lo == x.Hi)
            return LogAt(x.Lo);
        return new(LogAt(x.Lo).Lo, double.IsInfinity(x.Hi) ? x.Hi : LogAt(x.Hi).Hi);
    }

    /// <summary>With x = 2^k·m and s = (m − 1)/(m + 1), log x = k ln 2 + 2(s + s³·q(s²)), where s² ≤ 0.03.</summary>
    private static Interval LogAt(double x)
    {
        int k = Math.ILogB(x);
        if (Math.ScaleB(x, -k) > Split)
            k++;
        Interval m = Math.ScaleB(x, -k), s = (m - 1) / (m + 1), square = s.Square();

        // q(v) = Σ v^n/(2n + 3) up to n = 11. The rest is below 1e-19, rounding costs less than 2^-53, and |q′| ≤ 1.
        double sum = 0;
        for (int n = LastTerm; n >= 0; n--)
            sum = Math.FusedMultiplyAdd(sum, square.Lo, 1.0 / ((2 * n) + 3));
        Interval q = Interval.Around(sum, Rounding.AddUp(2 * Rounding.Unit, square.Width));
        return (k * Exponential.Ln2Head) + ((k * Exponential.Ln2Tail) + (2 * (s + (s * square * q))));
    }
}
