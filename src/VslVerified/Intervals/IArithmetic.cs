namespace VslVerified.Intervals;

/// <summary>
/// What a formula needs of its numbers. Each equation is written once against this, and then runs on
/// <see cref="Plain"/> for guesses, on <see cref="Interval"/> for boxes and on <see cref="ChebyshevModel"/> along paths.
/// </summary>
internal interface IArithmetic<T>
    where T : struct, IArithmetic<T>
{
    /// <summary>A typical value, with no guarantee. It may choose between equal expressions, and nothing else.</summary>
    double Estimate { get; }

    static abstract T From(Interval constant);

    static abstract T operator +(T left, T right);

    static abstract T operator -(T left, T right);

    static abstract T operator *(T left, T right);

    static abstract T operator /(T left, T right);

    static abstract T operator -(T value);

    /// <summary>The sharper result from two expressions for the same quantity.</summary>
    static abstract T Sharper(T first, T second);

    static abstract T IntegerPower(T value, int exponent);

    /// <summary>Defined for a positive base, and for zero when the exponent is positive.</summary>
    static abstract T Power(T value, Interval exponent);

    /// <summary>max(value, 0)^exponent. <see cref="Power"/> will do, since it is the same wherever it is defined.</summary>
    static virtual T ClampedPower(T value, Interval exponent) => T.Power(value, exponent);

    static abstract T Exp(T value);

    /// <summary>exp(value) − 1, without cancellation near zero.</summary>
    static abstract T ExpMinusOne(T value);

    static abstract T Log(T value);

    static abstract T Sin(T value);

    static abstract T Cos(T value);

    static abstract T Tanh(T value);
}
