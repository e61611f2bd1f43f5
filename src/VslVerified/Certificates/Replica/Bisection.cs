using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Halves a range until each part passes, as <c>by_halving</c> in <c>proofs/Certificates/Boxes.v</c> does.</summary>
internal sealed class Bisection(Func<PaddedInterval, bool> test, WorkBudget budget)
{
    /// <summary>Two short of the depth of Coq's <c>everywhere</c>.</summary>
    private const int FullDepth = 46;

    /// <summary>How far Coq halves before it turns to fractions.</summary>
    private const int QuickDepth = 8;

    /// <summary>The first part that fails and is too small to halve, or null if there is none.</summary>
    public PaddedInterval? FirstFailure(Rational from, Rational to) => Search(PaddedInterval.Between(from, to), FullDepth);

    public bool PassesQuickly(Rational from, Rational to) => Search(PaddedInterval.Between(from, to), QuickDepth) is null;

    private PaddedInterval? Search(PaddedInterval part, int depth)
    {
        if (test(part))
            return null;
        if (depth == 0 || budget.IsSpent)
            return part;
        return Search(part with { Hi = part.Middle }, depth - 1) ?? Search(part with { Lo = part.Middle }, depth - 1);
    }
}
