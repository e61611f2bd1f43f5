using System.Collections.Immutable;
using VslVerified.Formulas.Exact;
using VslVerified.Formulas.Splitting;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>
/// Splits a formula in one variable at its corners and jumps, so that no evaluator has to know of them, and puts each part in a
/// form that intervals can evaluate. A value that a formula takes at a single point only is ignored.
/// </summary>
internal static class SmoothParts
{
    public const int MaxParts = 1000;

    /// <summary>
    /// The parts from one end of a range to the other, in order. Each starts at the knot where the last ends. Outside its own
    /// range a part's formula says nothing about the function, not even that it is defined.
    /// </summary>
    /// <exception cref="FormatException">A corner or jump cannot be located, or there are too many.</exception>
    public static ImmutableArray<SmoothPart> Of(Formula formula, Rational from, Rational to)
    {
        var budget = new WorkBudget();
        var whole = new SmoothPart(Knot.At(from), Knot.At(to), formula, Join.Smooth);
        Interval range = Interval.Hull(whole.From.Bounds, whole.To.Bounds);
        if (formula.HasConditions)
            return Split(HiddenCorners.Exposed(formula, range), from, to, budget);
        try
        {
            Formula exposed = HiddenCorners.Exposed(formula, range);
            bool needsWork =
                exposed.HasConditions || Clamping.MayApply(formula, range) || Overflow.Occurs(formula, range, budget);
            return needsWork ? Split(exposed, from, to, budget) : [whole];
        }
        catch (FormatException)
        {
            // No better form was found. The formula as it stands is still right.
            return [whole];
        }
    }

    /// <exception cref="FormatException">The count is past the limit.</exception>
    public static void RequireFew(int parts, Knot reached)
    {
        if (parts <= MaxParts)
            return;
        string place = DecimalText.Rough(reached.Bounds.Midpoint);
        throw new FormatException(
            FormattableString.Invariant($"the formula has more than {MaxParts} smooth parts by {place}; give it as a table"));
    }

    private static ImmutableArray<SmoothPart> Split(Formula formula, Rational from, Rational to, WorkBudget budget)
    {
        var algebra = new Algebra(budget);
        var analysis = new SignAnalysis(algebra, budget);
        var clamping = new Clamping(algebra, analysis);
        var joins = new Joins(algebra, budget);
        var whole = new OpenRange(Cut.At(algebra, from), Cut.At(algebra, to));
        List<Branch> branches = formula.HasConditions
            ? new Branching(algebra, analysis, budget).Of(formula, whole)
            : [new Branch(whole, formula, () => true)];

        var parts = new List<SmoothPart>();
        for (int i = 0; i < branches.Count; i++)
        {
            OpenRange range = branches[i].Range;
            budget.Place = range.Outer.Lo;
            branches[i] = branches[i] with { Formula = clamping.Apply(branches[i].Formula, range) };
            List<SmoothPart> forms = Overflow.Avoided(branches[i].Formula, range, algebra, budget);
            if (i > 0)
            {
                Join join = joins.Between(branches[i - 1], branches[i], parts[^1].Formula, forms[0].Formula);
                forms[0] = forms[0] with { Join = join };
            }

            parts.AddRange(forms);
            RequireFew(parts.Count, range.To.Knot);
        }

        return [.. parts];
    }
}
