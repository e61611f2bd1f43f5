namespace VslVerified.Certificates;

/// <summary>Polynomials with interval coefficients, as in <c>proofs/Certificates/Polynomials.v</c>.</summary>
internal static class Polynomial
{
    /// <summary>Taylor models in one variable with this range.</summary>
    public static PolynomialArithmetic<IntervalArithmetic, PaddedInterval> Arithmetic(
        PaddedInterval variable, WorkBudget budget) => new(new IntervalArithmetic(budget), variable);

    public static PaddedInterval[] Exact(IEnumerable<double> terms) => [.. terms.Select(term => (PaddedInterval)term)];

    /// <summary>All values for a range of the variable, by Horner's rule.</summary>
    public static PaddedInterval Over(PaddedInterval[] terms, PaddedInterval variable)
    {
        PaddedInterval sum = terms.Length == 0 ? 0 : terms[^1];
        for (int i = terms.Length - 2; i >= 0; i--)
            sum = terms[i] + (variable * sum);
        return sum;
    }

    /// <summary>The integral from −1.</summary>
    public static PaddedInterval[] Integral(IEnumerable<double> terms)
    {
        PaddedInterval[] divided = [.. terms.Select((term, i) => term / (PaddedInterval)(i + 1))];
        return [Over(divided, -1), .. divided];
    }

    /// <summary>The value of the middles, with no error bound.</summary>
    public static double Estimate(PaddedInterval[] terms, double variable)
    {
        double sum = 0;
        for (int i = terms.Length - 1; i >= 0; i--)
            sum = terms[i].Middle + (variable * sum);
        return sum;
    }
}
