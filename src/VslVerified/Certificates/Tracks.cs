using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Finds local minima in a panel's coordinate, and polynomials that follow them, in plain doubles.</summary>
internal static class Tracks
{
    /// <summary>The lowest of evenly spaced places, both ends included.</summary>
    public static double Sample(Func<double, double> function, Box cell) =>
        Enumerable.Range(0, 9).Select(i => i == 8 ? cell.Hi : cell.Lo + (cell.Width * i / 8)).MinBy(function);

    /// <summary>Goes downhill from a place by Newton's method, and stays within the bounds.</summary>
    public static double Descend(Func<double, double> function, double place, Box bounds)
    {
        const double Step = 1e-4;
        double value = function(place), reach = bounds.Width / 8;
        for (int i = 0; i < 60 && reach > 1e-10; i++)
        {
            double before = function(place - Step), after = function(place + Step);
            double slope = (after - before) / (2 * Step), curvature = (after - value + (before - value)) / (Step * Step);
            bool newton = Math.Abs(slope) < reach * curvature;
            double next = Math.Clamp(place - (newton ? slope / curvature : Math.CopySign(reach, slope)), bounds.Lo, bounds.Hi);
            if (double.IsNaN(slope) || next == place || (newton && Math.Abs(next - place) < 1e-6))
                return newton ? next : place;
            double lower = function(next);
            (place, value, reach) = lower < value ? (next, lower, reach) : (place, value, Math.Abs(next - place) / 4);
        }

        return place;
    }

    /// <summary>The polynomial in s − origin that meets the path at Chebyshev points of the slice.</summary>
    public static ImmutableArray<double> Through(Func<double, double> path, Box slice, double origin, int degree)
    {
        double[] nodes = [.. Enumerable.Range(0, degree + 1).Select(j =>
            slice.Middle + (0.5 * slice.Width * Plain.Cos(Math.PI * (j + 0.5) / (degree + 1)).Value))];
        double[] terms = Array.ConvertAll(nodes, s => path(s));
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

        return terms.All(double.IsFinite) ? [.. terms] : [path(origin)];
    }

    /// <summary>The coefficients of a Chebyshev series in powers of s.</summary>
    public static ImmutableArray<double> Powers(ReadOnlySpan<double> chebyshev)
    {
        double[] next = new double[chebyshev.Length], afterNext = new double[chebyshev.Length];
        for (int k = chebyshev.Length - 1; k >= 0; k--)
        {
            for (int j = 0; j < next.Length; j++)
                afterNext[j] = (j == 0 ? chebyshev[k] : (k == 0 ? 1 : 2) * next[j - 1]) - afterNext[j];
            (next, afterNext) = (afterNext, next);
        }

        return [.. next];
    }
}
