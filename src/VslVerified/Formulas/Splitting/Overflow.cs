using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Chooses between a formula and its <see cref="ScaledForms"/>. Either is right, so nothing here is trusted.</summary>
internal static class Overflow
{
    private const int MaxProbes = 300;

    /// <summary>Whether the formula has a large exponential, and a point is found at which it cannot be evaluated.</summary>
    public static bool Occurs(Formula formula, Interval range, WorkBudget budget) =>
        ScaledForms.HasLargeExponential(formula, range) && FailsSomewhere(formula, range, budget);

    /// <summary>The scaled forms as parts, where they are needed and help. Otherwise the formula as it is.</summary>
    public static List<SmoothPart> Avoided(Formula formula, OpenRange range, Algebra algebra, WorkBudget budget)
    {
        List<ScaledForm>? forms = Occurs(formula, range.Outer, budget) ? ScaledForms.Of(formula, range, algebra, budget) : null;
        if (forms is null || forms.Exists(form => FailsSomewhere(form.Whole, form.Range.Outer, budget)))
            return [Part(range, formula)];
        return forms.ConvertAll(form => Part(form.Range, form.Whole));
    }

    private static SmoothPart Part(OpenRange range, Formula formula) => new(range.From.Knot, range.To.Knot, formula, Join.Smooth);

    /// <summary>Looks for a point where the value or the slope is not finite, or where the curvature overflows.</summary>
    private static bool FailsSomewhere(Formula formula, Interval range, WorkBudget budget)
    {
        Tape tape = budget.Compile(formula, derivatives: 2);
        var boxes = new List<Interval> { range };
        for (int next = 0; next < Math.Min(boxes.Count, MaxProbes); next++)
        {
            Interval box = boxes[next];
            if (!FailsOn(box))
                continue;
            if (FailsOn(box.Midpoint))
                return true;
            boxes.Add(new Interval(box.Lo, box.Midpoint));
            boxes.Add(new Interval(box.Midpoint, box.Hi));
        }

        return false;

        bool FailsOn(Interval box)
        {
            budget.Spend(tape.Cost);
            var jet = new Interval[3];
            tape.Evaluate<Interval>([box], jet);
            return !jet[0].IsFinite || !jet[1].IsFinite || (jet[2].IsDefined && !jet[2].IsFinite);
        }
    }
}
