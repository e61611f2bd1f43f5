using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// Cuts a formula where its comparisons switch, so that Coq can tell a jump from a corner exactly. A comparison that switches at
/// an irrational place stays in the formula, as do min, max and abs.
/// </summary>
internal static class Comparisons
{
    /// <summary>
    /// Formulas that equal this one from each start to the next. A start belongs to the formula that follows it.
    /// </summary>
    public static IEnumerable<(Rational Start, Formula Formula)> Cut(Formula formula, Rational from, Rational to)
    {
        Dictionary<int, ImmutableArray<Outcome>> outcomes = [];
        foreach (int test in formula.Nodes.Where(node => node.Operation == Operation.Choice).Select(node => node.Test).Distinct())
        {
            if (Outcomes(formula, test, from, to) is { } known)
                outcomes[test] = known;
        }

        IEnumerable<Rational> switches = outcomes.Values.SelectMany(ofTest => ofTest).Select(outcome => outcome.Start);
        foreach (Rational start in switches.Append(from).Distinct().Order())
        {
            Dictionary<int, bool> isNegative = outcomes.ToDictionary(
                test => test.Key, test => test.Value.Last(outcome => outcome.Start <= start).IsNegative);
            yield return (start, Decided(formula, isNegative));
        }
    }

    /// <summary>The sign of a test along the range, or null unless it changes only at fractions.</summary>
    private static ImmutableArray<Outcome>? Outcomes(Formula formula, int test, Rational from, Rational to)
    {
        var builder = new FormulaBuilder(formula.Nodes);
        int indicator = builder.Choice(Operation.Choice, test, builder.Number(1), builder.Number(0));
        ImmutableArray<SmoothPart> parts;
        try
        {
            parts = SmoothParts.Of(Formula.Of(builder.Nodes, indicator), from, to);
        }
        catch (FormatException)
        {
            // The test is not defined on the whole range, as when another comparison guards it.
            return null;
        }

        List<Outcome> outcomes = [];
        foreach (SmoothPart part in parts)
        {
            if (part.Formula.Nodes[part.Formula.Root] is not { Operation: Operation.Number } value)
                return null;
            bool isNegative = value.Number == 1;
            if (outcomes.Count > 0 && outcomes[^1].IsNegative == isNegative)
                continue;
            if (part.From.Exact is not { } start)
                return null;
            outcomes.Add(new Outcome(start, isNegative));
        }

        return [.. outcomes];
    }

    /// <summary>The formula with each choice made whose test has a known sign.</summary>
    private static Formula Decided(Formula formula, Dictionary<int, bool> isNegative)
    {
        var builder = new FormulaBuilder();
        List<int> copies = [];
        foreach (Node node in formula.Nodes.Take(formula.Root + 1))
            copies.Add(node.IsChoice ? Choose(node) : builder.Copy(node, CopyOf(node.Left), CopyOf(node.Right)));
        return Formula.Of(builder.Nodes, copies[^1]);

        int CopyOf(int operand) => operand < 0 ? -1 : copies[operand];

        int Choose(Node choice)
        {
            if (isNegative.TryGetValue(choice.Test, out bool takesLeft))
                return copies[takesLeft ? choice.Left : choice.Right];
            if (builder.ValueOf(copies[choice.Test]) is { } constant)
                return copies[constant.Sign < 0 ? choice.Left : choice.Right];
            return builder.Choice(choice.Operation, copies[choice.Test], copies[choice.Left], copies[choice.Right]);
        }
    }

    private readonly record struct Outcome(Rational Start, bool IsNegative);
}
