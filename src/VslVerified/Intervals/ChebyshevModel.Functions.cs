namespace VslVerified.Intervals;

// Elementary functions of a model: a power series about its constant term, or the image of its range if that is sharper.
internal readonly partial struct ChebyshevModel
{
    private const int MaxOrder = 48;

    /// <summary>The model less its constant term.</summary>
    private ChebyshevModel Offset => new([0, .. terms.AsSpan(1)], Radius);

    public static ChebyshevModel IntegerPower(ChebyshevModel value, int exponent)
    {
        if (exponent > 0)
            return Powers.BySquaring(value, exponent);
        return Compose(
            value, x => Powers.Integer(x, exponent), (c, h) => From(Powers.Integer(c, exponent)) * Binomial(h, c, exponent));
    }

    public static ChebyshevModel Power(ChebyshevModel value, Interval exponent) =>
        Compose(value, x => Powers.Real(x, exponent), (c, h) => From(Powers.Real(c, exponent)) * Binomial(h, c, exponent));

    public static ChebyshevModel ClampedPower(ChebyshevModel value, Interval exponent) =>
        value.Range.Lo >= 0 ? Power(value, exponent) : From(Powers.Clamped(value.Range, exponent));

    public static ChebyshevModel Exp(ChebyshevModel value) =>
        Compose(value, Exponential.Exp, (c, h) => From(Exponential.Exp(c)) * Series(h, n => 1 / (Interval)(n + 1), 0));

    public static ChebyshevModel ExpMinusOne(ChebyshevModel value) => Compose(
        value,
        Exponential.ExpMinusOne,
        (c, h) => From(Exponential.ExpMinusOne(c)) + (From(Exponential.Exp(c)) * h * Series(h, n => 1 / (Interval)(n + 2), 0)));

    public static ChebyshevModel Log(ChebyshevModel value) => Compose(value, Logarithm.Log, (c, h) =>
    {
        ChebyshevModel relative = h * From(1 / c);
        return From(Logarithm.Log(c)) + (relative * Series(relative, n => -(n + 1) / (Interval)(n + 2), 1));
    });

    public static ChebyshevModel Sin(ChebyshevModel value) =>
        Compose(value, Trigonometric.Sin, (c, h) => Rotate(h, Trigonometric.Sin(c), Trigonometric.Cos(c)));

    public static ChebyshevModel Cos(ChebyshevModel value) =>
        Compose(value, Trigonometric.Cos, (c, h) => Rotate(h, Trigonometric.Cos(c), -Trigonometric.Sin(c)));

    public static ChebyshevModel Tanh(ChebyshevModel value) =>
        value.Estimate < 0 ? -Tanh(-value) : Compose(value, Exponential.Tanh, (_, _) =>
    {
        ChebyshevModel m = ExpMinusOne(From(-2) * value);
        return -m / (From(2) + m);
    });

    /// <summary>The series is used only where the function is defined on the whole range.</summary>
    private static ChebyshevModel Compose(
        ChebyshevModel value, Func<Interval, Interval> image, Func<Interval, ChebyshevModel, ChebyshevModel> series)
    {
        Interval range = image(value.Range);
        return value.terms.Length == 1 || !range.IsDefined
            ? From(range)
            : Sharper(From(range), series(value.terms[0], value.Offset));
    }

    /// <summary>(1 + h/c)^p.</summary>
    private static ChebyshevModel Binomial(ChebyshevModel h, Interval c, Interval exponent) =>
        Series(h * From(1 / c), n => (exponent - n) / (n + 1), 1);

    /// <summary>a·cos h + b·sin h.</summary>
    private static ChebyshevModel Rotate(ChebyshevModel h, Interval a, Interval b)
    {
        ChebyshevModel square = h * h;
        return (From(a) * Series(square, n => -1 / (Interval)(((2 * n) + 1) * ((2 * n) + 2)), 0))
            + (From(b) * h * Series(square, n => -1 / (Interval)(((2 * n) + 2) * ((2 * n) + 3)), 0));
    }

    /// <summary>
    /// Σ a_n·h^n with a_0 = 1 and a_{n+1} = ratio(n)·a_n. Each ratio used here has |ratio(m)| ≤ q = max(limit, |ratio(n)|)
    /// for all m ≥ n, so the terms from n on add up to at most |a_n|·|h|^n/(1 − q|h|) when q|h| &lt; 1.
    /// </summary>
    private static ChebyshevModel Series(ChebyshevModel h, Func<int, Interval> ratio, double limit)
    {
        Interval size = h.Range.Magnitude, term = 1;
        Span<Interval> coefficients = stackalloc Interval[MaxOrder + 1];
        coefficients[0] = 1;
        int order = 0;
        for (; order < MaxOrder && term.Hi > Rounding.Unit / 16; order++)
        {
            Interval step = ratio(order);
            coefficients[order + 1] = coefficients[order] * step;
            term *= step.Abs() * size;
        }

        Interval room = 1 - (Math.Max(limit, ratio(order).Magnitude) * size);
        if (!(room.Lo > 0 && term.Hi < 1))
            return From(Interval.Undefined);
        ChebyshevModel sum = From(coefficients[order - 1]);
        for (int n = order - 2; n >= 0; n--)
            sum = (sum * h) + From(coefficients[n]);
        return new(sum.terms, Rounding.AddUp(sum.Radius, (term / room).Hi));
    }
}
