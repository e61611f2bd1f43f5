namespace VslVerified.Certificates;

/// <summary>
/// Taylor models: polynomials whose coefficients are enclosures, from the constant term up. It takes the same steps as
/// <c>polynomials</c> in <c>proofs/Certificates/Models.v</c>.
/// </summary>
/// <param name="inner">The arithmetic of the coefficients.</param>
/// <param name="variable">The range of the variable.</param>
/// <param name="maxDegree">Products are cut off here, or at their order if that is lower.</param>
internal readonly struct PolynomialArithmetic<TInner, T>(TInner inner, PaddedInterval variable, int maxDegree = int.MaxValue)
    : ITaylorArithmetic<T[]>
    where TInner : struct, ITaylorArithmetic<T>
{
    public WorkBudget Budget => inner.Budget;

    public T[] Constant(PaddedInterval value) => [inner.Constant(value)];

    public T[] Add(T[] a, T[] b)
    {
        T[] sum = [.. a.Length >= b.Length ? a : b];
        for (int i = Math.Min(a.Length, b.Length) - 1; i >= 0; i--)
            sum[i] = inner.Add(a[i], b[i]);
        return sum;
    }

    public T[] Scale(PaddedInterval factor, T[] a)
    {
        var scaled = new T[a.Length];
        for (int i = 0; i < a.Length; i++)
            scaled[i] = inner.Scale(factor, a[i]);
        return scaled;
    }

    /// <summary>
    /// Row i multiplies a[i] by b, cut to the degree that is left. The last row takes the rest of a. Each further power of the
    /// variable matters less, so its coefficient is computed to half the order.
    /// </summary>
    public T[] Times(int order, T[] a, T[] b)
    {
        if (a.Length == 0 || b.Length == 0)
            return [];
        int degree = Math.Min(order, maxDegree);
        var product = new T[Math.Min(degree, a.Length + b.Length - 2) + 1];
        int filled = 0;
        int last = Math.Min(degree, b.Length - 1);
        T tail = Values(b.AsSpan(last));
        for (int i = 0; i < a.Length && i <= degree; i++)
        {
            if (last > degree - i)
            {
                last--;
                tail = inner.Add(b[last], inner.Scale(variable, tail));
            }

            T factor = i == degree ? Values(a.AsSpan(i)) : a[i];
            for (int j = 0; j <= last; j++)
            {
                T term = inner.Times(order >> (i + j), factor, j == last ? tail : b[j]);
                product[i + j] = i + j < filled ? inner.Add(term, product[i + j]) : term;
            }

            filled = i + last + 1;
        }

        return product;
    }

    public PaddedInterval Range(T[] a) => inner.Range(Values(a));

    public double Centre(T[] a) => a.Length == 0 ? 0 : inner.Centre(a[0]);

    /// <summary>The terms past this degree go into the last coefficient.</summary>
    public T[] Cut(int degree, T[] a) => a.Length <= degree + 1 ? a : [.. a.AsSpan(0, degree), Values(a.AsSpan(degree))];

    /// <summary>All values over the range of the variable, by Horner's rule.</summary>
    private T Values(ReadOnlySpan<T> a)
    {
        T sum = a.IsEmpty ? inner.Constant(0) : a[^1];
        for (int i = a.Length - 2; i >= 0; i--)
            sum = inner.Add(a[i], inner.Scale(variable, sum));
        return sum;
    }
}
