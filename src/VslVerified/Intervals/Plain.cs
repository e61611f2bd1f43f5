namespace VslVerified.Intervals;

/// <summary>
/// A double with no error bound, for guesses that are checked afterwards. Its functions are ours, not the platform's,
/// so that the guesses, and with them the printed bounds, have the same bits everywhere.
/// </summary>
internal readonly record struct Plain(double Value) : IArithmetic<Plain>
{
    public double Estimate => Value;

    public static implicit operator Plain(double value) => new(value);

    public static Plain operator +(Plain left, Plain right) => left.Value + right.Value;

    public static Plain operator -(Plain left, Plain right) => left.Value - right.Value;

    public static Plain operator *(Plain left, Plain right) => left.Value * right.Value;

    public static Plain operator /(Plain left, Plain right) => left.Value / right.Value;

    public static Plain operator -(Plain value) => -value.Value;

    public static Plain From(Interval constant) => constant.Midpoint;

    public static Plain Sharper(Plain first, Plain second) => first;

    public static Plain IntegerPower(Plain value, int exponent) =>
        exponent < 0 ? Powers.BySquaring(1.0 / value, -exponent) : Powers.BySquaring(value, exponent);

    public static Plain Power(Plain value, Interval exponent) => From(Powers.Real(value.Value, exponent.Midpoint));

    public static Plain ClampedPower(Plain value, Interval exponent) => Power(Math.Max(value.Value, 0), exponent);

    public static Plain Exp(Plain value) => Exponential.Approximate(value.Value);

    public static Plain ExpMinusOne(Plain value) => From(Exponential.ExpMinusOne(value.Value));

    public static Plain Log(Plain value) => From(Logarithm.Log(value.Value));

    public static Plain Sin(Plain value) => From(Trigonometric.Sin(value.Value));

    public static Plain Cos(Plain value) => From(Trigonometric.Cos(value.Value));

    public static Plain Tanh(Plain value) => From(Exponential.Tanh(value.Value));
}
