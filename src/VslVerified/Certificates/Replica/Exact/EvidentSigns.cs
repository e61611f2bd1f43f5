using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>The signs of a term as it stands, between two fractions. It follows <c>proofs/Certificates/Signs.v</c>.</summary>
internal sealed class EvidentSigns(Rational from, Rational to, WorkBudget budget)
{
    private readonly PaddedInterval places = PaddedInterval.Between(from, to);

    public Signs Of(Term term)
    {
        Signs found = AsAWhole(term);
        return found.HasOneSign && !found.IsSettled ? found with { NeverZero = HasNoRoot(term) } : found;
    }

    /// <summary>The signs after the start, which must be 0, from the lowest power of the input.</summary>
    public Signs Leading(Term term) => OfMagnitude(new Magnitudes(places, places, new Magnitude(1, 0, 1), budget).Of(term));

    private static Signs OfMagnitude(Magnitude magnitude)
    {
        bool isPositive = magnitude.Rest is { IsDefined: true, Lo: > Magnitudes.Tiny };
        bool isNegative = magnitude.Rest is { IsDefined: true, Hi: < -Magnitudes.Tiny };
        return new(isPositive, isNegative, isPositive || isNegative);
    }

    private Signs AsAWhole(Term term)
    {
        (LowerBound lower, LowerBound opposite) = FractionBounds.Of(term, FractionBounds.Between(from, to), budget);
        var byRange = new Signs(lower.Reaches(0), opposite.Reaches(0), lower.ExceedsZero || opposite.ExceedsZero);
        if (byRange.IsSettled)
            return byRange;
        return byRange.TogetherWith(OfMagnitude(new Magnitudes(1, places, Magnitude.Ordinary(places), budget).Of(term)));
    }

    private bool HasNoRoot(Term term) => term.Kind switch
    {
        TermKind.Multiply or TermKind.Divide or TermKind.IntegerPower => term.Operands.All(HasNoRoot),
        TermKind.Exp => true,
        _ => AsAWhole(term).NeverZero,
    };
}
