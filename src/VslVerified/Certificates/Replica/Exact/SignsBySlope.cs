using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// The signs of a term between two fractions, from its values at the ends and the signs of its slope. It follows
/// <c>signs_to_order</c> in <c>proofs/Certificates/ExactRanges.v</c>.
/// </summary>
internal sealed class SignsBySlope(Rational from, Rational to, WorkBudget budget)
{
    private const int MaxOrder = 8;
    private const int MaxSlopeSize = 1500;

    private readonly Simplification simplification = new(from, to, budget);
    private readonly EvidentSigns evidentSigns = new(from, to, budget);

    public Signs Of(Term term) => ToOrder(MaxOrder, hasSpare: true, term);

    /// <summary>The signs of a value that lies between a lesser and a greater one.</summary>
    private static Signs Between(Signs lesser, Signs greater) =>
        new(lesser.NeverBelow, greater.NeverAbove, lesser.AlwaysPositive || greater.AlwaysNegative);

    /// <summary>Whether the slope cannot add to what is found: the sign changes, or it is known and an end is a root.</summary>
    private static bool IsFinal(Signs found, Signs first, Signs last)
    {
        bool changes = (first.AlwaysPositive && last.AlwaysNegative) || (first.AlwaysNegative && last.AlwaysPositive);
        bool endsAtRoot = first.AlwaysZero || last.AlwaysZero;
        return found.IsSettled || changes || (found.HasOneSign && endsAtRoot);
    }

    /// <summary>A term with no root at either end is derived only once, while there is a derivative to spare.</summary>
    private Signs ToOrder(int order, bool hasSpare, Term given)
    {
        Term term = simplification.Of(given);
        Signs found = evidentSigns.Of(term);
        if (found.IsSettled || budget.IsSpent)
            return found;

        var first = Signs.At(term, from, budget);
        var last = Signs.At(term, to, budget);
        if (from == 0)
            found = found.TogetherWith(first.InCommonWith(evidentSigns.Leading(term)));
        if (order == 0 || IsFinal(found, first, last))
            return found;
        bool endsAtRoot = first.AlwaysZero || last.AlwaysZero;
        if (!endsAtRoot && !hasSpare)
            return found;

        Term slope = Derivative.Of(term);
        if (slope.Size > MaxSlopeSize || !Derivative.Exists(term, PaddedInterval.Between(from, to), budget))
            return found;
        Signs ofSlope = ToOrder(order - 1, hasSpare && endsAtRoot, slope);
        if (ofSlope.NeverBelow)
            found = found.TogetherWith(Between(first, last));
        return ofSlope.NeverAbove ? found.TogetherWith(Between(last, first)) : found;
    }
}
