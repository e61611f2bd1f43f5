using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// Shows that a term is continuous on a range, with values that pass a test. It follows <c>all_values</c> in
/// <c>proofs/Certificates/Continuity.v</c>.
/// </summary>
internal sealed class Bisection(Term term, Func<PaddedInterval, bool> test, WorkBudget budget)
{
    /// <summary>Two short of Coq's depth.</summary>
    private const int MaxDepth = 46;

    /// <summary>The first place where that is not shown, or null if there is none.</summary>
    public Failure? Run(Rational from, Rational to) => Search(PaddedInterval.Between(from, to), depth: 0);

    private Failure? Search(PaddedInterval part, int depth)
    {
        bool passes = test(term.Enclose(budget, part));
        if (passes && Continuity.IsShown(term, part, budget))
            return null;
        if (depth == MaxDepth || budget.IsSpent)
            return new Failure(part.Middle, IsOfContinuity: passes);
        return Search(part with { Hi = part.Middle }, depth + 1) ?? Search(part with { Lo = part.Middle }, depth + 1);
    }

    /// <param name="Place">Where the bisection gave up.</param>
    /// <param name="IsOfContinuity">Whether the values pass there, and only the continuity is not shown.</param>
    internal sealed record Failure(double Place, bool IsOfContinuity);
}
