using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Polynomials as Coq takes them: by their coefficients, from the constant term up.</summary>
internal static class PowerBasis
{
    /// <summary>The polynomial in s − origin that meets a function at the Chebyshev points of a range.</summary>
    public static ImmutableArray<double> Interpolate(
        Func<double, double> function, PaddedInterval range, double origin, int degree)
    {
        double[] nodes = new double[degree + 1];
        for (int j = 0; j <= degree; j++)
            nodes[j] = range.Middle + (0.5 * range.Width * Plain.Cos(Math.PI * (j + 0.5) / (degree + 1)).Value);

        // Newton's divided differences.
        double[] terms = [.. nodes.Select(function)];
        for (int k = 1; k <= degree; k++)
        {
            for (int j = degree; j >= k; j--)
                terms[j] = (terms[j] - terms[j - 1]) / (nodes[j] - nodes[j - k]);
        }

        // From Newton's form to powers of s − origin.
        for (int k = degree - 1; k >= 0; k--)
        {
            for (int j = k; j < degree; j++)
                terms[j] -= (nodes[k] - origin) * terms[j + 1];
        }

        return terms.All(double.IsFinite) ? [.. terms] : [function(origin)];
    }

    /// <summary>A Chebyshev series in powers of s, by Clenshaw's recurrence on polynomials.</summary>
    public static ImmutableArray<double> FromChebyshev(ReadOnlySpan<double> series)
    {
        double[] next = new double[series.Length];
        double[] afterNext = new double[series.Length];
        for (int k = series.Length - 1; k >= 0; k--)
        {
            double[] current = new double[series.Length];
            double factor = k == 0 ? 1 : 2;
            current[0] = series[k] - afterNext[0];
            for (int j = 1; j < current.Length; j++)
                current[j] = (factor * next[j - 1]) - afterNext[j];
            afterNext = next;
            next = current;
        }

        return [.. next];
    }
}
