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
    public Failure? Run(Rational from, Rational to) =>
        Search(PaddedInterval.Hull(PaddedInterval.Of(from), PaddedInterval.Of(to)), depth: 0);

    private Failure? Search(PaddedInterval part, int depth)
    {
        bool passes = test(term.Enclose(budget, part));
        if (passes && IsContinuous(term, part))
            return null;
        if (depth == MaxDepth || budget.IsSpent)
            return new Failure(part.Middle, IsOfContinuity: passes);
        return Search(part with { Hi = part.Middle }, depth + 1) ?? Search(part with { Lo = part.Middle }, depth + 1);
    }

    private bool IsContinuous(Term part, PaddedInterval range) => part.Kind switch
    {
        TermKind.IfLess => IsContinuous(part[0], range) && IsContinuous(part[1], range) && AreCasesContinuous(part, range),
        TermKind.Call => IsContinuous(part[1], range) && IsContinuous(part[0], part[1].Enclose(budget, range)),
        TermKind.Divide or TermKind.Log or TermKind.Power when !part.Enclose(budget, range).IsDefined => false,
        _ => part.Operands.All(operand => IsContinuous(operand, range)),
    };

    private bool AreCasesContinuous(Term condition, PaddedInterval range)
    {
        PaddedInterval lead = condition[1].Enclose(budget, range) - condition[0].Enclose(budget, range);
        if (lead.Lo > 0)
            return IsContinuous(condition[2], range);
        if (lead.Hi < 0)
            return IsContinuous(condition[3], range);
        return CasesMeet(condition) && IsContinuous(condition[2], range) && IsContinuous(condition[3], range);
    }

    /// <summary>Whether the variable is compared with a fraction, at which both cases have exactly the same value.</summary>
    private bool CasesMeet(Term condition)
    {
        if (condition.Threshold is not { } place)
            return false;
        budget.Spend(WorkBudget.FunctionCost * (long)condition[2].Size);
        return condition[2].Exactly(place) is { } value && value == condition[3].Exactly(place);
    }

    /// <param name="Place">Where the bisection gave up.</param>
    /// <param name="IsOfContinuity">Whether the values pass there, and only the continuity is not shown.</param>
    internal sealed record Failure(double Place, bool IsOfContinuity);
}
