using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>Shows that a profile is continuously differentiable. It follows <c>proofs/Certificates/Smoothness.v</c>.</summary>
internal sealed class Smoothness
{
    private readonly WorkBudget budget;

    private Smoothness(WorkBudget budget) => this.budget = budget;

    public static bool IsC1(StatedFunction profile, Rational length, WorkBudget budget) =>
        new Smoothness(budget).OfChain(profile.Term, 0, length) is not null;

    /// <summary>A chain of conditions x &lt; t says itself where to cut.</summary>
    private EndSlopes? OfChain(Term term, Rational from, Rational to)
    {
        if (term.Threshold is not { } place || term[0].Kind != TermKind.Input)
            return ByCutting(term, from, to, Cuts.Depth);
        if (place <= from)
            return OfChain(term[3], from, to);
        if (to < place)
            return OfChain(term[2], from, to);
        if (!Continuity.MeetAt(place, term[2], term[3], budget))
            return null;
        EndSlopes? before = OfChain(term[2], from, place);
        return place == to ? before : Joined(place, before, () => OfChain(term[3], place, to));
    }

    private EndSlopes? ByCutting(Term given, Rational from, Rational to, int depth)
    {
        Term term = Resolved(given, from, to);
        Term slope = Derivative.Of(term);
        var bisection = new Bisection(
            part => Derivative.Exists(term, part, budget) && Continuity.IsShown(slope, part, budget), budget);
        if (bisection.PassesQuickly(from, to))
            return new(slope, slope);
        if (depth == 0 || budget.IsSpent)
            return null;
        Rational cut = Cuts.Between(depth - 1, from, to);
        return Joined(cut, ByCutting(term, from, cut, depth - 1), () => ByCutting(term, cut, to, depth - 1));
    }

    private EndSlopes? Joined(Rational cut, EndSlopes? before, Func<EndSlopes?> findAfter)
    {
        if (before is null || findAfter() is not { } after)
            return null;
        return Continuity.MeetAt(cut, before.Last, after.First, budget) ? new(before.First, after.Last) : null;
    }

    /// <summary>The term without the conditions that do not switch between two fractions.</summary>
    private Term Resolved(Term term, Rational from, Rational to)
    {
        if (term.Kind == TermKind.Call)
            return term[0].At(Resolved(term[1], from, to));
        if (term.Kind == TermKind.IfLess)
        {
            return Signs.On(term[1] - term[0], from, to, budget) switch
            {
                { AlwaysPositive: true } => Resolved(term[2], from, to),
                { NeverAbove: true } => Resolved(term[3], from, to),
                _ => term,
            };
        }

        Term rest = term.WithOperands([.. term.Operands.Select(operand => Resolved(operand, from, to))]);
        return term.Kind switch
        {
            TermKind.Min => BySign(rest[1] - rest[0], rest[0], rest[1]),
            TermKind.Max => BySign(rest[1] - rest[0], rest[1], rest[0]),
            TermKind.Abs => BySign(rest[0] - Folding.Zero, rest[0], -rest[0]),
            _ => rest,
        };

        Term BySign(Term lead, Term whereAbove, Term whereBelow) => Signs.On(lead, from, to, budget) switch
        {
            { NeverBelow: true } => whereAbove,
            { NeverAbove: true } => whereBelow,
            _ => rest,
        };
    }

    /// <summary>Terms for the slopes at the first and the last place of a stretch.</summary>
    private sealed record EndSlopes(Term First, Term Last);
}
