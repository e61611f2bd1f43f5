namespace VslVerified.Intervals;

/// <summary>
/// A Taylor model in the Chebyshev basis: it stands for every function of s in [−1, 1] that stays within
/// <see cref="Radius"/> of Σ c[k]·T_k(s). As with intervals, a result contains the true result.
/// </summary>
/// <remarks>
/// All bounds rest on |T_k| ≤ 1, so that ‖c‖ = Σ|c[k]| bounds the polynomial. Radii are sums of a few hundred
/// non-negative terms in plain doubles; <see cref="Inflate"/> covers their own rounding and all underflow.
/// </remarks>
internal readonly partial struct ChebyshevModel : IArithmetic<ChebyshevModel>
{
    public const int MaxTerms = 25;

    private const double Underflow = 1e-305;

    private readonly double[] terms;

    // Σ|c[k]| over k ≥ 1, rounded up.
    private readonly double swing;

    private ChebyshevModel(double[] terms, double radius)
    {
        this.terms = terms;
        double sum = 0;
        for (int k = 1; k < terms.Length; k++)
            sum += Math.Abs(terms[k]);
        swing = sum == 0 ? 0 : Inflate(sum);
        Radius = double.IsFinite(terms[0] + swing + radius) ? radius : double.NaN;
    }

    /// <summary>NaN when the function may be undefined or too large for doubles.</summary>
    public double Radius { get; }

    public ReadOnlySpan<double> Terms => terms;

    public double Estimate => terms[0];

    /// <summary>Contains every value on [−1, 1].</summary>
    public Interval Range => Interval.Around(terms[0], Rounding.AddUp(swing, Radius));

    private double Norm => Math.Abs(terms[0]) + swing;

    public static ChebyshevModel operator -(ChebyshevModel value) => new(Array.ConvertAll(value.terms, c => -c), value.Radius);

    public static ChebyshevModel operator +(ChebyshevModel left, ChebyshevModel right) => Add(left, right, 1);

    public static ChebyshevModel operator -(ChebyshevModel left, ChebyshevModel right) => Add(left, right, -1);

    /// <summary>T_i·T_j = (T_{i+j} + T_{|i−j|})/2, and |fg − pq| ≤ ‖p‖·r_g + ‖q‖·r_f + r_f·r_g.</summary>
    public static ChebyshevModel operator *(ChebyshevModel left, ChebyshevModel right)
    {
        double[] a = left.terms, b = right.terms;
        Span<double> product = stackalloc double[a.Length + b.Length - 1];
        for (int i = a.Length - 1; i > 0; i--)
        {
            for (int j = b.Length - 1; j > 0; j--)
            {
                double half = 0.5 * (a[i] * b[j]);
                product[i + j] += half;
                product[Math.Abs(i - j)] += half;
            }
        }

        // The constant terms come last, so the long sums above round only at the size of the varying parts.
        for (int k = 1; k < a.Length; k++)
            product[k] = Math.FusedMultiplyAdd(a[k], b[0], product[k]);
        for (int k = 0; k < b.Length; k++)
            product[k] = Math.FusedMultiplyAdd(a[0], b[k], product[k]);

        // Each sum above has fewer than 3·min(lengths) terms. Then come the two roundings of the last loops.
        double rounding = (3 * Math.Min(a.Length, b.Length) * (left.swing * right.swing))
            + (left.swing * right.Norm) + (left.Norm * right.Norm);
        double spread = (left.Norm * right.Radius) + (right.Norm * left.Radius) + (left.Radius * right.Radius);
        return Trimmed(product, spread + (Rounding.Unit * rounding));
    }

    public static ChebyshevModel operator /(ChebyshevModel left, ChebyshevModel right) => left * IntegerPower(right, -1);

    /// <summary>Exactly the polynomial with these coefficients.</summary>
    public static ChebyshevModel Polynomial(ReadOnlySpan<double> coefficients)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(coefficients.Length, MaxTerms);
        return new(coefficients.ToArray(), 0);
    }

    /// <summary>The straight line from one value at s = −1 to another at s = 1.</summary>
    public static ChebyshevModel Line(Interval from, Interval to) => FromIntervals([0.5 * (from + to), 0.5 * (to - from)], 0);

    /// <summary>Every function with values in the interval.</summary>
    public static ChebyshevModel From(Interval constant) => new([constant.Midpoint], (constant - constant.Midpoint).Magnitude);

    public static ChebyshevModel Sharper(ChebyshevModel first, ChebyshevModel second) =>
        second.Radius < first.Radius || double.IsNaN(first.Radius) ? second : first;

    private static ChebyshevModel Add(ChebyshevModel left, ChebyshevModel right, double sign)
    {
        Span<double> sum = stackalloc double[Math.Max(left.terms.Length, right.terms.Length)];
        left.terms.CopyTo(sum);
        double rounded = 0;
        for (int k = 0; k < right.terms.Length; k++)
        {
            sum[k] += sign * right.terms[k];
            rounded += Math.Abs(sum[k]);
        }

        return Trimmed(sum, left.Radius + right.Radius + (Rounding.Unit * rounded));
    }

    private static ChebyshevModel FromIntervals(ReadOnlySpan<Interval> coefficients, double radius)
    {
        Span<double> middles = stackalloc double[coefficients.Length];
        for (int k = 0; k < coefficients.Length; k++)
        {
            middles[k] = coefficients[k].Midpoint;
            radius += (coefficients[k] - middles[k]).Magnitude;
        }

        return Trimmed(middles, radius);
    }

    /// <summary>Moves into the radius the terms past <see cref="MaxTerms"/> and the last ones that are far below it.</summary>
    private static ChebyshevModel Trimmed(ReadOnlySpan<double> coefficients, double radius)
    {
        int count = coefficients.Length;
        double negligible = radius / 64;
        while (count > MaxTerms || (count > 1 && Math.Abs(coefficients[count - 1]) <= negligible))
            radius += Math.Abs(coefficients[--count]);
        return new(coefficients[..count].ToArray(), Inflate(radius));
    }

    /// <summary>A thousand roundings lose less than a relative 1e-12, and a million underflows less than 1e-305.</summary>
    private static double Inflate(double bound) => (bound * (1 + 1e-12)) + Underflow;
}
