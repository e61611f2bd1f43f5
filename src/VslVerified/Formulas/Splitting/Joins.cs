using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Finds what can be shown about the two sides of a knot.</summary>
internal sealed class Joins(Algebra algebra, WorkBudget budget)
{
    /// <param name="before">The branch that ends at the knot.</param>
    /// <param name="after">The branch that starts there.</param>
    /// <param name="left">The function of the first near the knot, in a form that intervals can evaluate.</param>
    /// <param name="right">The same for the second.</param>
    public Join Between(Branch before, Branch after, Formula left, Formula right)
    {
        Cut cut = after.Range.From;
        if (!MayAgree(left, right, cut))
            return Join.Jump;
        Polynomial gap = Difference(before.Formula, after.Formula, cut);
        if (gap.Number is { Sign: not 0 })
            return Join.Jump;
        if (!algebra.IsZero(gap) && !after.IsContinuousAtStart())
            return Join.Close;
        if (!MayAgree(left.Derivative(), right.Derivative(), cut))
            return Join.Corner;
        Formula slopeBefore = before.Formula.Derivative();
        Formula slopeAfter = after.Formula.Derivative();
        bool defined = At(cut, slopeBefore).IsDefined && At(cut, slopeAfter).IsDefined;
        return defined && algebra.IsZero(Difference(slopeBefore, slopeAfter, cut)) ? Join.Smooth : Join.Corner;
    }

    private Interval At(Cut cut, Formula formula) => budget.Evaluate(budget.Compile(formula), cut.Bounds);

    /// <summary>Whether both are defined at the cut, as exact values require, and their enclosures overlap.</summary>
    private bool MayAgree(Formula left, Formula right, Cut cut)
    {
        Interval first = At(cut, left);
        Interval second = At(cut, right);
        return first.IsFinite && second.IsFinite && first.Overlaps(second);
    }

    private Polynomial Difference(Formula left, Formula right, Cut cut) =>
        cut.Equation.ValueOf(left, algebra) - cut.Equation.ValueOf(right, algebra);
}
