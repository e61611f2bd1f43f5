using VslVerified.Intervals;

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

    /// <summary>Whether two terms are shown to have exactly the same value at a fraction.</summary>
    public static bool MeetAt(Rational place, Term first, Term second, WorkBudget budget) =>
        Signs.At(first - second, place, budget).AlwaysZero;

    private static bool CasesJoin(Term condition, PaddedInterval range, WorkBudget budget)
    {
        PaddedInterval lead = condition[1].Enclose(budget, range) - condition[0].Enclose(budget, range);
        if (lead.Lo > 0)
            return IsShown(condition[2], range, budget);
        if (lead.Hi < 0)
            return IsShown(condition[3], range, budget);
        bool casesMeet = condition.Threshold is { } place && MeetAt(place, condition[2], condition[3], budget);
        return casesMeet && IsShown(condition[2], range, budget) && IsShown(condition[3], range, budget);
    }
}
