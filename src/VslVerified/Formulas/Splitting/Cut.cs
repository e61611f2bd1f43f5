using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>A knot, with an equation that holds at it exactly.</summary>
internal sealed record Cut(Knot Knot, Equation Equation)
{
    public Interval Bounds => Knot.Bounds;

    public static Cut At(Algebra algebra, Rational value) =>
        new(Knot.At(value), Equation.VariableIs(algebra, Polynomial.Of(value)));

    /// <summary>The cut at a constant such as π/2.</summary>
    public static Cut At(Algebra algebra, Polynomial constant)
    {
        if (constant.Number is { } value)
            return At(algebra, value);
        Interval bounds = PolynomialWriter.ToFormula(algebra, constant).Compile().Evaluate<Interval>();
        return new(new Knot(bounds, null), Equation.VariableIs(algebra, constant));
    }
}

/// <summary>The numbers strictly between two cuts, of which the first is the smaller.</summary>
internal sealed record OpenRange(Cut From, Cut To)
{
    /// <summary>Contains the range and its ends.</summary>
    public Interval Outer => new(From.Bounds.Lo, To.Bounds.Hi);

    /// <summary>Lies within the range and its ends. It is undefined if the bounds of the ends overlap.</summary>
    public Interval Inner => From.Bounds.Hi <= To.Bounds.Lo ? new(From.Bounds.Hi, To.Bounds.Lo) : Interval.Undefined;

    /// <summary>Whether all these numbers are certainly in the range.</summary>
    public bool Surrounds(Interval numbers) => From.Bounds.Hi < numbers.Lo && numbers.Hi < To.Bounds.Lo;
}

/// <summary>A range on which a function has one sign: 1 or −1, or 0 if the function is 0 throughout.</summary>
internal sealed record SignedRange(OpenRange Range, int Sign);

/// <summary>What a sign of 1 promises. The same goes for −1.</summary>
internal enum Strictness
{
    /// <summary>The function is above 0.</summary>
    Strict,

    /// <summary>The function is at least 0.</summary>
    Weak,
}
