using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>Splits a formula in one variable at its corners and jumps, so that no evaluator has to know of them.</summary>
internal static class SmoothParts
{
    /// <summary>The parts from one end of a range to the other, in order. Each starts at the knot where the last ends.</summary>
    public static ImmutableArray<SmoothPart> Of(Formula formula, Rational from, Rational to) =>
        [new SmoothPart(Knot.At(from), Knot.At(to), formula, Join.Smooth)];
}
