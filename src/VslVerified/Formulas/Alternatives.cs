using System.Collections.Immutable;
using VslVerified.Formulas.Exact;
using VslVerified.Formulas.Splitting;
using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>One side of a choice: where a test without conditions is below 0, or else where it is at least 0.</summary>
/// <param name="Test">The test.</param>
/// <param name="IsNegative">Whether it is the side below 0.</param>
/// <param name="IsContinuous">Whether the choice is a min, max or abs. Then either side is right where the test is 0.</param>
internal sealed record Guard(Formula Test, bool IsNegative, bool IsContinuous);

/// <summary>A formula without conditions, which is the function wherever all its guards hold.</summary>
/// <param name="Formula">The formula.</param>
/// <param name="Guards">A test needs to be defined only where the guards before it hold.</param>
internal sealed record Alternative(Formula Formula, ImmutableArray<Guard> Guards);

/// <summary>What holds for a function on a whole box.</summary>
/// <param name="Value">Contains its values.</param>
/// <param name="Slope">Contains the derivative of every alternative that may apply. It is undefined if the value is.</param>
/// <param name="IsContinuous">
/// Whether the function is shown to be continuous along the variable. Then the slope contains every difference quotient.
/// </param>
internal readonly record struct BoxBounds(Interval Value, Interval Slope, bool IsContinuous)
{
    public static BoxBounds Undefined => new(Interval.Undefined, Interval.Undefined, false);
}

/// <summary>A formula with conditions in any number of variables, as a list of formulas without any.</summary>
internal sealed class Alternatives
{
    public const int MaxCount = 256;

    private readonly FormulaBuilder builder = new();
    private readonly WorkBudget budget = new();
    private readonly List<Alternative> all = [];
    private readonly int variable;
    private readonly Case tree;

    /// <param name="formula">Any formula. One without conditions is its own only alternative.</param>
    /// <param name="variable">The variable that slopes and continuity refer to.</param>
    /// <exception cref="FormatException">There are more than <see cref="MaxCount"/> alternatives.</exception>
    public Alternatives(Formula formula, int variable)
    {
        this.variable = variable;
        tree = formula.HasConditions ? Resolve(new Resolution(formula, builder), []) : Add(formula, []);
    }

    /// <summary>The guards of exactly one hold at each point where the formula is defined. Some may never apply.</summary>
    public IReadOnlyList<Alternative> All => all;

    /// <summary>The most work that one call of <see cref="On"/> takes, in the units of <see cref="Tape.Cost"/>.</summary>
    public long Cost { get; private set; }

    /// <summary>Bounds on a closed box, which has one interval for each variable.</summary>
    public BoxBounds On(params ReadOnlySpan<Interval> box) => tree.On(box);

    /// <summary>The side that the same test took before. A continuous choice may take either at 0, so it binds no jump.</summary>
    private static bool? EarlierSide(Resolution resolution) => resolution.Decisions
        .FirstOrDefault(earlier => earlier.Test == resolution.Test && (resolution.IsContinuous || !earlier.IsContinuous))
        ?.IsNegative;

    private static void RequireFew(int count)
    {
        if (count > MaxCount)
        {
            throw new FormatException(FormattableString.Invariant(
                $"min, max, abs and the comparisons combine in more than {MaxCount} ways; use fewer, or nest them"));
        }
    }

    private Case Resolve(Resolution resolution, ImmutableArray<Guard> guards)
    {
        while (resolution.Advance())
        {
            if (EarlierSide(resolution) is not { } side)
                return Divide(resolution, guards);
            resolution.Decide(side);
        }

        return Add(Formula.Of(builder.Nodes, resolution.Root), guards);
    }

    private Fork Divide(Resolution resolution, ImmutableArray<Guard> guards)
    {
        RequireFew(guards.Length);
        Formula test = Formula.Of(builder.Nodes, resolution.Test);
        var guard = new Guard(test, IsNegative: true, resolution.IsContinuous);
        var other = new Resolution(resolution);
        resolution.Decide(isNegative: true);
        other.Decide(isNegative: false);
        Case negative = Resolve(resolution, guards.Add(guard));
        Case elsewhere = Resolve(other, guards.Add(guard with { IsNegative = false }));
        bool keepsContinuity = guard.IsContinuous || !test.Uses(variable) || MeetAtZeroOf(test, negative, elsewhere);
        return new Fork(Counted(test.Compile()), negative, elsewhere, guard.IsContinuous, keepsContinuity);
    }

    /// <summary>Whether two alternatives are shown, within the budget, to be equal wherever the test is 0.</summary>
    private bool MeetAtZeroOf(Formula test, Case first, Case second)
    {
        if (first is not Leaf left || second is not Leaf right)
            return false;
        var algebra = new Algebra(budget);
        try
        {
            Polynomial zero = algebra.Of(test);
            if (algebra.IsConstant(zero))
                return false;
            var equation = Equation.Solving(algebra, zero);
            return algebra.IsZero(equation.ValueOf(left.Formula, algebra) - equation.ValueOf(right.Formula, algebra));
        }
        catch (FormatException)
        {
            return false;
        }
    }

    private Leaf Add(Formula formula, ImmutableArray<Guard> guards)
    {
        all.Add(new Alternative(formula, guards));
        RequireFew(all.Count);
        return new Leaf(formula, Counted(formula.Compile(1, variable)));
    }

    private Tape Counted(Tape tape)
    {
        Cost += tape.Cost;
        return tape;
    }

    private abstract class Case
    {
        public abstract BoxBounds On(ReadOnlySpan<Interval> box);
    }

    private sealed class Leaf(Formula formula, Tape withSlope) : Case
    {
        public Formula Formula => formula;

        public override BoxBounds On(ReadOnlySpan<Interval> box)
        {
            Span<Interval> results = stackalloc Interval[2];
            withSlope.Evaluate(box, results);
            return results[0].IsDefined ? new(results[0], results[1], IsContinuous: true) : BoxBounds.Undefined;
        }
    }

    private sealed class Fork(Tape test, Case negative, Case elsewhere, bool eitherAtZero, bool keepsContinuity) : Case
    {
        public override BoxBounds On(ReadOnlySpan<Interval> box)
        {
            Interval sign = test.Evaluate(box);
            if (!sign.IsDefined)
                return BoxBounds.Undefined;
            if (sign.Lo >= 0)
                return elsewhere.On(box);
            if (sign.Hi < 0 || (sign.Hi == 0 && eitherAtZero))
                return negative.On(box);
            BoxBounds first = negative.On(box);
            BoxBounds second = elsewhere.On(box);
            bool continuous = keepsContinuity && first.IsContinuous && second.IsContinuous;
            return new(Interval.Hull(first.Value, second.Value), Interval.Hull(first.Slope, second.Slope), continuous);
        }
    }
}
