namespace VslVerified.Certificates;

/// <summary>A <c>function</c> of <c>proofs/Certificates/Functions.v</c>.</summary>
/// <param name="Image">Its values on an interval.</param>
/// <param name="Derivatives">For an interval, its k-th derivative there.</param>
internal sealed record ElementaryFunction(
    Func<PaddedInterval, PaddedInterval> Image, Func<PaddedInterval, Func<int, PaddedInterval>> Derivatives)
{
    public static ElementaryFunction Exp { get; } = new(PaddedInterval.Exp, x =>
    {
        var value = PaddedInterval.Exp(x);
        return _ => value;
    });

    public static ElementaryFunction Inverse { get; } =
        new(PaddedInterval.Inverse, x => OfPower(-1, PaddedInterval.Inverse(x), x));

    public static ElementaryFunction Log { get; } =
        new(PaddedInterval.Log, x => k => k == 0 ? PaddedInterval.Log(x) : Inverse.Derivatives(x)(k - 1));

    public static ElementaryFunction Sin { get; } =
        new(PaddedInterval.Sin, x => OfWave(PaddedInterval.Sin(x), PaddedInterval.Cos(x)));

    public static ElementaryFunction Cos { get; } =
        new(PaddedInterval.Cos, x => OfWave(PaddedInterval.Cos(x), -PaddedInterval.Sin(x)));

    public static ElementaryFunction Power(PaddedInterval exponent) => new(
        x => PaddedInterval.Power(x, exponent),
        x => OfPower(exponent, x.Lo > 0 ? PaddedInterval.Power(x, exponent) : PaddedInterval.Undefined, x));

    /// <summary>The derivatives of a function g with g′ = exponent·g/x, from its value.</summary>
    private static Func<int, PaddedInterval> OfPower(PaddedInterval exponent, PaddedInterval value, PaddedInterval x) => k =>
    {
        var inverse = PaddedInterval.Inverse(x);
        PaddedInterval derivative = value;
        for (int i = 0; i < k; i++)
            derivative = (exponent - i) * derivative * inverse;
        return derivative;
    };

    /// <summary>The derivatives of a function g with g″ = −g, from its value and its slope.</summary>
    private static Func<int, PaddedInterval> OfWave(PaddedInterval value, PaddedInterval slope) =>
        k => (k % 4) switch { 0 => value, 1 => slope, 2 => -value, _ => -slope };
}
