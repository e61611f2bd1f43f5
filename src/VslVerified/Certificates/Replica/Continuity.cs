namespace VslVerified.Certificates;

/// <summary>Follows <c>unbroken</c> in <c>proofs/Certificates/Continuity.v</c>.</summary>
internal static class Continuity
{
    /// <summary>Whether no divisor vanishes on the range, no logarithm or power is at a break, and no condition jumps.</summary>
    public static bool IsShown(Term term, PaddedInterval range, WorkBudget budget) => term.Kind switch
    {
        TermKind.IfLess => IsShown(term[0], range, budget) && IsShown(term[1], range, budget) && CasesJoin(term, range, budget),
        TermKind.Call => IsShown(term[1], range, budget) && IsShown(term[0], term[1].Enclose(budget, range), budget),
        TermKind.Divide or TermKind.Log or TermKind.Power when !term.Enclose(budget, range).IsDefined => false,
        _ => term.Operands.All(operand => IsShown(operand, range, budget)),
    };

    private static bool CasesJoin(Term condition, PaddedInterval range, WorkBudget budget)
    {
        PaddedInterval lead = condition[1].Enclose(budget, range) - condition[0].Enclose(budget, range);
        if (lead.Lo > 0)
            return IsShown(condition[2], range, budget);
        if (lead.Hi < 0)
            return IsShown(condition[3], range, budget);
        return CasesMeet(condition, budget) && IsShown(condition[2], range, budget) && IsShown(condition[3], range, budget);
    }

    /// <summary>Whether the variable is compared with a fraction, at which both cases have exactly the same value.</summary>
    private static bool CasesMeet(Term condition, WorkBudget budget)
    {
        if (condition.Threshold is not { } place)
            return false;
        budget.Spend(WorkBudget.FunctionCost * (long)condition[2].Size);
        return condition[2].Exactly(place) is { } value && value == condition[3].Exactly(place);
    }
}
