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
        if (formula.HasConditions)
            return Split(formula, from, to, budget);
        var whole = new SmoothPart(Knot.At(from), Knot.At(to), formula, Join.Smooth);
        Interval range = Interval.Hull(whole.From.Bounds, whole.To.Bounds);
        try
        {
            bool needsWork = Clamping.MayApply(formula, range) || Rescaling.MayApply(formula, range, budget);
            return needsWork ? Split(formula, from, to, budget) : [whole];
        }
        catch (FormatException)
        {
            // A limit was passed while looking for a better form. The formula as it stands is still right.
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
            List<SmoothPart> forms = Forms(clamping.Apply(branches[i].Formula, range), range);
            if (i > 0)
                forms[0] = forms[0] with { Join = joins.Between(branches[i - 1], branches[i], parts[^1].Formula, forms[0].Formula) };
            parts.AddRange(forms);
            RequireFew(parts.Count, range.To.Knot);
        }

        return [.. parts];

        List<SmoothPart> Forms(Formula smooth, OpenRange range)
        {
            bool overflows = Rescaling.MayApply(smooth, range.Outer, budget);
            List<SmoothPart>? rescaled = overflows ? Rescaling.Of(smooth, range, algebra, budget) : null;
            return rescaled ?? [new SmoothPart(range.From.Knot, range.To.Knot, smooth, Join.Smooth)];
        }
    }
}
