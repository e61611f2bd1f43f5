using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Shows that a term stays in a range, whose ends it may touch. See <c>proofs/Certificates/Levels.v</c>.</summary>
internal static class Levels
{
    /// <summary>The first place where the term is not shown to be in the range, or null if there is none.</summary>
    public static Rational? FirstFailure(Segment segment, FractionRange range, WorkBudget budget) =>
        MayBeNegative(segment with { Term = segment.Term - Term.Constant(range.Lo) }, Cuts.Depth, budget)
        ?? MayBeNegative(segment with { Term = Term.Constant(range.Hi) - segment.Term }, Cuts.Depth, budget);

    private static Rational? MayBeNegative(Segment segment, int depth, WorkBudget budget)
    {
        (Rational from, Rational to, Term term) = segment;
        if (new Bisection(part => term.Enclose(budget, part).Lo > 0, budget).PassesQuickly(from, to))
            return null;
        if (Signs.On(term, from, to, budget).NeverBelow)
            return null;
        if (depth == 0 || budget.IsSpent)
            return from;

        Rational cut = Cuts.Between(depth - 1, from, to);
        if (!Signs.At(term, cut, budget).NeverBelow)
            return cut;
        return MayBeNegative(segment with { To = cut }, depth - 1, budget)
            ?? MayBeNegative(segment with { From = cut }, depth - 1, budget);
    }
}
