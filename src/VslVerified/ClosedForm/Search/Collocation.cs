using System.Collections.Immutable;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>Polynomials on [−1, 1] held by their values at Chebyshev points, in plain doubles. No point is an end.</summary>
internal static class Collocation
{
    public const int Count = 18;

    /// <summary>T_k at node j, in row k.</summary>
    private static readonly ImmutableArray<double> Basis = [.. Enumerable.Range(0, (Count + 1) * Count).Select(BasisEntry)];

    /// <summary>T_k at node j, in row j.</summary>
    private static readonly ImmutableArray<double> BasisByNode =
        [.. Enumerable.Range(0, Count * Count).Select(index => Basis[(index % Count * Count) + (index / Count)])];

    /// <summary>The nodes, in increasing order.</summary>
    public static ImmutableArray<double> Nodes { get; } = Basis.Slice(Count, Count);

    public static double[] Coefficients(ReadOnlySpan<double> values)
    {
        // Working with differences from one value keeps the rounding at the size of the variation.
        double[] coefficients = new double[Count];
        double reference = values[Count / 2];
        for (int j = 0; j < Count; j++)
            AddMultiple(coefficients, values[j] - reference, BasisByNode.AsSpan(j * Count, Count));
        coefficients[0] = reference + (coefficients[0] / Count);
        for (int k = 1; k < Count; k++)
            coefficients[k] = 2 * coefficients[k] / Count;
        return coefficients;
    }

    /// <summary>Fills in the integral from −1 to each node, and returns the integral up to 1.</summary>
    public static double Integrate(ReadOnlySpan<double> values, Span<double> integrals)
    {
        double[] c = Coefficients(values);
        double total = 0;
        integrals.Clear();
        for (int k = Count; k > 0; k--)
        {
            double before = k == 1 ? 2 * c[0] : c[k - 1];
            double after = k + 1 < Count ? c[k + 1] : 0;
            double term = (before - after) / (2 * k);
            double atStart = k % 2 == 0 ? 1 : -1;
            total += term * (1 - atStart);
            AddMultiple(integrals, term, Basis.AsSpan(k * Count, Count), atStart);
        }

        return total;
    }

    /// <summary>Drops the last coefficients while they are at most this size.</summary>
    public static double[] Shorten(double[] coefficients, double negligible) =>
        coefficients[..(Math.Max(0, Array.FindLastIndex(coefficients, c => !(Math.Abs(c) <= negligible))) + 1)];

    /// <summary>Adds factor·(row − shift) to the sums, two at a time, since <see cref="Count"/> is even.</summary>
    private static void AddMultiple(Span<double> sums, double factor, ReadOnlySpan<double> row, double shift = 0)
    {
        Span<Vector128<double>> sumPairs = MemoryMarshal.Cast<double, Vector128<double>>(sums);
        ReadOnlySpan<Vector128<double>> rowPairs = MemoryMarshal.Cast<double, Vector128<double>>(row);
        for (int i = 0; i < rowPairs.Length; i++)
            sumPairs[i] += factor * (rowPairs[i] - Vector128.Create(shift));
    }

    /// <summary>cos(mπ/(2·Count)), reduced to the first quadrant so that the table has its exact symmetries.</summary>
    private static double BasisEntry(int index)
    {
        int m = index / Count * ((2 * (Count - (index % Count))) - 1) % (4 * Count);
        m = Math.Min(m, (4 * Count) - m);
        return Math.Sign(Count - m) * Plain.Sin(Math.PI * Math.Abs(Count - m) / (2 * Count)).Value;
    }
}
