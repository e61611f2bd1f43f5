using System.Collections.Immutable;
using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>A range on which every choice of a formula falls the same way.</summary>
/// <param name="Range">The range.</param>
/// <param name="Formula">The formula there, without conditions.</param>
/// <param name="IsContinuousAtStart">Whether the choices alone show that the function has no jump where the range starts.</param>
internal sealed record Branch(OpenRange Range, Formula Formula, Func<bool> IsContinuousAtStart);

/// <summary>Removes the conditions of a formula in one variable, by dividing a range wherever a test changes its sign.</summary>
internal sealed class Branching(Algebra algebra, SignAnalysis analysis, WorkBudget budget)
{
    private readonly FormulaBuilder builder = new();
    private readonly Dictionary<int, Test> tests = [];

    /// <summary>The branches in order. Neighbours have different formulas.</summary>
    /// <exception cref="FormatException">A sign is not shown, or a limit is passed.</exception>
    public List<Branch> Of(Formula formula, OpenRange whole)
    {
        var branches = new List<Branch>();
        Resolution? last = null;
        var open = new Stack<(OpenRange Range, Resolution Resolution)>();
        open.Push((whole, new Resolution(formula, builder)));
        while (open.TryPop(out (OpenRange Range, Resolution Resolution) next))
        {
            (OpenRange range, Resolution resolution) = next;
            budget.Place = range.Outer.Lo;
            if (resolution.Advance())
            {
                List<SignedRange> pieces = Signs(resolution, range);
                for (int i = pieces.Count - 1; i >= 0; i--)
                    open.Push((pieces[i].Range, Decided(i == 0 ? resolution : Forked(resolution), pieces[i].Sign)));
                continue;
            }

            if (resolution.Root == last?.Root)
                branches[^1] = branches[^1] with { Range = branches[^1].Range with { To = range.To } };
            else
                branches.Add(new Branch(range, Extract(resolution.Root), Continuity(last, resolution, range.From)));
            SmoothParts.RequireFew(branches.Count, range.From.Knot);
            last = resolution;
        }

        return branches;

        Resolution Forked(Resolution resolution)
        {
            budget.Spend(WorkBudget.PerNode * formula.Nodes.Length);
            return new Resolution(resolution);
        }
    }

    private static Resolution Decided(Resolution resolution, int sign)
    {
        resolution.Decide(isNegative: sign < 0);
        return resolution;
    }

    /// <summary>Where the test of a min, max or abs is 0 either operand is right, so a weak sign is enough for those.</summary>
    private List<SignedRange> Signs(Resolution resolution, OpenRange range)
    {
        Test test = TestAt(resolution.Test);
        if (!budget.Evaluate(test.Tape, range.Outer).IsDefined)
            new Domain(algebra, analysis).RequireAlmostAll(test.Formula, range);
        if (test.Product is null)
            return [new SignedRange(range, 0)];
        return analysis.Signs(test.Product, range, resolution.IsContinuous ? Strictness.Weak : Strictness.Strict);
    }

    /// <summary>A min, max or abs of continuous operands is continuous, and so is any choice whose test is not 0.</summary>
    private Func<bool> Continuity(Resolution? before, Resolution after, Cut cut)
    {
        ImmutableStack<Decision> earlier = before?.Decisions ?? [];
        ImmutableStack<Decision> later = after.Decisions;
        return () => earlier.Concat(later).All(KeepsContinuity);

        bool KeepsContinuity(Decision decision)
        {
            Interval value = budget.Evaluate(TestAt(decision.Test).Tape, cut.Bounds);
            return value.IsDefined && (decision.IsContinuous || !value.Overlaps(0));
        }
    }

    private Test TestAt(int node)
    {
        if (tests.TryGetValue(node, out Test? known))
            return known;
        Formula formula = Extract(node);
        Polynomial value = algebra.Of(formula);
        return tests[node] = new Test(formula, budget.Compile(formula), value.IsZero ? null : algebra.Factored(value));
    }

    private Formula Extract(int node) => budget.Extract(builder, node);

    /// <summary>A test as it was typed, compiled, and as a product. That is null if the test is 0 throughout.</summary>
    private sealed record Test(Formula Formula, Tape Tape, Term? Product);
}
