namespace VslVerified.Certificates;

/// <summary>An arithmetic of <c>proofs/Certificates/Models.v</c>. The types below take the same steps as that file.</summary>
internal interface IModels<T>
{
    T Lift(Box value);

    T Add(T a, T b);

    T Scale(Box factor, T a);

    T Times(int order, T a, T b);

    Box Range(T a);

    double Centre(T a);
}

internal readonly struct Boxes : IModels<Box>
{
    public Box Lift(Box value) => value;

    public Box Add(Box a, Box b) => a + b;

    public Box Scale(Box factor, Box a) => factor * a;

    public Box Times(int order, Box a, Box b) => a * b;

    public Box Range(Box a) => a;

    public double Centre(Box a) => a.Middle;
}

/// <summary>Polynomials in a variable with this range, cut off at the order or at the greatest degree.</summary>
internal readonly struct Polynomials<TInner, T>(TInner inner, Box variable, int maxDegree = int.MaxValue) : IModels<T[]>
    where TInner : struct, IModels<T>
{
    public T[] Lift(Box value) => [inner.Lift(value)];

    public T[] Add(T[] a, T[] b)
    {
        T[] sum = [.. a.Length >= b.Length ? a : b];
        for (int i = Math.Min(a.Length, b.Length) - 1; i >= 0; i--)
            sum[i] = inner.Add(a[i], b[i]);
        return sum;
    }

    public T[] Scale(Box factor, T[] a)
    {
        var scaled = new T[a.Length];
        for (int i = 0; i < a.Length; i++)
            scaled[i] = inner.Scale(factor, a[i]);
        return scaled;
    }

    /// <summary>Row i multiplies a[i] by b, cut to the degree that is left. The last row takes the rest of a.</summary>
    public T[] Times(int order, T[] a, T[] b)
    {
        if (a.Length == 0 || b.Length == 0)
            return [];
        int degree = Math.Min(order, maxDegree), reached = 0, last = Math.Min(degree, b.Length - 1);
        var product = new T[Math.Min(degree, a.Length + b.Length - 2) + 1];
        T tail = Span(b.AsSpan(last));
        for (int i = 0; i < a.Length && i <= degree; i++)
        {
            if (last > degree - i)
                tail = inner.Add(b[--last], inner.Scale(variable, tail));
            T factor = i == degree ? Span(a.AsSpan(i)) : a[i];
            for (int j = 0; j <= last; j++)
            {
                T term = inner.Times(order >> (i + j), factor, j == last ? tail : b[j]);
                product[i + j] = i + j < reached ? inner.Add(term, product[i + j]) : term;
            }

            reached = i + last + 1;
        }

        return product;
    }

    public Box Range(T[] a) => inner.Range(Span(a));

    public double Centre(T[] a) => a.Length == 0 ? 0 : inner.Centre(a[0]);

    public T[] Cut(int degree, T[] a) => a.Length <= degree + 1 ? a : [.. a.AsSpan(0, degree), Span(a.AsSpan(degree))];

    public T Span(ReadOnlySpan<T> a)
    {
        T sum = a.IsEmpty ? inner.Lift(0) : a[^1];
        for (int i = a.Length - 2; i >= 0; i--)
            sum = inner.Add(a[i], inner.Scale(variable, sum));
        return sum;
    }
}

/// <summary>Polynomials with box coefficients, as in <c>proofs/Certificates/Polynomials.v</c>.</summary>
internal static class Curves
{
    public static Polynomials<Boxes, Box> On(Box variable) => new(default, variable);

    public static Box Span(Box variable, Box[] terms) => On(variable).Span(terms);

    public static Box[] Exact(IEnumerable<double> terms) => [.. terms.Select(term => (Box)term)];

    /// <summary>The integral from −1.</summary>
    public static Box[] Area(IEnumerable<double> terms)
    {
        Box[] divided = [.. terms.Select((term, i) => term / (Box)(i + 1))];
        return [Span(-1, divided), .. divided];
    }

    /// <summary>The value of the middles, with no error bound.</summary>
    public static double Near(Box[] terms, double v)
    {
        double sum = 0;
        for (int i = terms.Length - 1; i >= 0; i--)
            sum = terms[i].Middle + (v * sum);
        return sum;
    }
}
