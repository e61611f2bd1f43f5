namespace VslVerified.Intervals;

/// <summary>Sine and cosine. Beyond 1e15 in size only [−1, 1] is claimed.</summary>
internal static class Trigonometric
{
    /// <summary>The leading 33 bits of π/2.</summary>
    private const double QuarterTurnHead = 6746518852.0 / (1L << 32);

    private const double QuarterTurnRest = 6.077100506506192e-11;

    public static Interval Pi => new(Math.PI, Math.BitIncrement(Math.PI));

    /// <summary>Contains π/2 − <see cref="QuarterTurnHead"/>.</summary>
    private static Interval QuarterTurnTail => new(Math.BitDecrement(QuarterTurnRest), Math.BitIncrement(QuarterTurnRest));

    private static Interval Swing => new(-1, 1);

    public static Interval Sin(Interval x) => Wave(x, 0);

    public static Interval Cos(Interval x) => Wave(x, 1);

    /// <summary>sin(x + shift·π/2): the values at the ends, and ±1 wherever a crest or trough may lie between them.</summary>
    private static Interval Wave(Interval x, int shift)
    {
        if (!x.IsDefined)
            return Interval.Undefined;
        if (x.Magnitude > 1e15 || x.Width > 7)
            return Swing;
        Interval image = WaveAt(x.Lo, shift);
        if (x.Lo == x.Hi)
            return image;
        image = Interval.Hull(image, WaveAt(x.Hi, shift));
        Interval quarters = 2 * x / Pi;
        for (long k = (long)Math.Ceiling(quarters.Lo); k <= quarters.Hi; k++)
        {
            if (((k + shift) & 1) == 1)
                image = Interval.Hull(image, ((k + shift) & 3) == 1 ? 1 : -1);
        }

        return image;
    }

    private static Interval WaveAt(double x, int shift)
    {
        double k = Math.Round(x * (2 / Math.PI));
        Interval r = x - ((Interval)k * QuarterTurnHead) - (k * QuarterTurnTail);
        if (r.Magnitude > 0.8)
            return Swing;
        long quadrant = ((long)k + shift) & 3;
        Interval square = r.Square();
        Interval value = (quadrant & 1) == 0 ? r - (r * square * Remainder(square, 3)) : 1 - (square * Remainder(square, 2));
        return (quadrant < 2 ? value : -value).Within(Swing);
    }

    /// <summary>
    /// q(v) = Σ (−v)^n/(2n + first)! for 0 ≤ v ≤ 0.64, from nine terms in nested form. The terms left out add up to less
    /// than 1e-20. Each step rounds twice and passes on at most 0.054 of the error before it, so with the last division
    /// rounding costs less than 2^-52. Then |q′| ≤ 1 covers the width of v.
    /// </summary>
    private static Interval Remainder(Interval square, int first)
    {
        double sum = 1;
        for (int n = 16 + first; n > first; n -= 2)
            sum = Math.FusedMultiplyAdd(-square.Lo / (n * (n - 1)), sum, 1);
        return Interval.Around(sum / (first * (first - 1)), Rounding.AddUp(2 * Rounding.Unit, square.Width));
    }
}
