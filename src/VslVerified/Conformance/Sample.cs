using System.Runtime.CompilerServices;
using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>One row of someone else's solution.</summary>
/// <param name="Line">Its line in a text, or 0.</param>
/// <param name="Time">t.</param>
/// <param name="Position">x, which is the centre where the density is a cell average.</param>
/// <param name="Density">ρ.</param>
/// <param name="Control">u, if the solution has it.</param>
internal readonly record struct Sample(long Line, Reading Time, Reading Position, Reading Density, Reading? Control = null)
{
    public string Where => $"t = {Time}, x = {Position}" + (Line > 0 ? FormattableString.Invariant($" (line {Line})") : "");
}

/// <summary>A number as it was printed or stored.</summary>
/// <param name="Value">That number or a double next to it, with the same sign. It is 0 only for an exact zero.</param>
/// <param name="Precision">How many digits it was given with.</param>
internal readonly record struct Reading(double Value, Precision Precision)
{
    /// <summary>An empty cell.</summary>
    public static Reading Blank => new(double.NaN, Precision.None);

    public bool IsBlank => double.IsNaN(Value) && Precision == Precision.None;

    public bool IsFinite => double.IsFinite(Value);

    /// <summary>Contains the exact number.</summary>
    public Interval Bounds => Around(Value);

    /// <summary>
    /// About the most that printing has moved it. A number with very few digits is more likely exact than rounded.
    /// </summary>
    public double Rounding => Precision.Digits >= 3 && IsFinite ? Precision.HalfUnit(Value) : 0;

    /// <summary>Whether it is a number of single precision, stored as such or printed with enough digits to show that.</summary>
    public bool IsSingle => Precision.Digits >= Precision.OfSingle.Digits && Math.Abs((float)Value - Value) <= 1.001 * Rounding;

    public static Reading Of(double value) => new(value, Precision.OfDouble);

    public static Reading Of(Rational value) => Of(value.Sign == 0 ? 0 : value.Sign * value.Abs().Enclose().Hi);

    /// <summary>From the double below to the one above, or else exactly 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Interval Around(double value) =>
        value == 0 ? default : new Interval(-Intervals.Rounding.Next(-value), Intervals.Rounding.Next(value));

    public override string ToString() => DecimalText.Nearest(Value);
}

/// <summary>The digits of a number, or the most that any number in a column has.</summary>
/// <param name="Digits">Significant digits.</param>
/// <param name="Decimals">Places after the point, once the exponent is multiplied out.</param>
internal readonly record struct Precision(short Digits, short Decimals)
{
    public static Precision None => new(0, short.MinValue);

    public static Precision OfDouble => new(17, short.MaxValue);

    public static Precision OfSingle => new(7, short.MaxValue);

    public static Precision OfHalf => new(3, short.MaxValue);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Precision Or(Precision other) => new(Math.Max(Digits, other.Digits), Math.Max(Decimals, other.Decimals));

    /// <summary>About the most that printing moves this value, whether the format fixes the digits or the decimals.</summary>
    public double HalfUnit(double value)
    {
        const double Ln10 = 2.302585092994046;
        double leading = value == 0 ? -400 : Math.Floor((Logarithm.Log(Math.Abs(value)).Midpoint / Ln10) + 1e-12);
        return 0.5 * Exponential.Approximate(Ln10 * Math.Clamp(Math.Max(leading + 1 - Digits, -Decimals), -300, 300));
    }
}
