using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>Rewrites a root of an even power, such as sqrt(a²), as a power of |a|. It has a corner where a is 0.</summary>
internal static class HiddenCorners
{
    /// <summary>The same function. It is the same formula unless such an a may be 0 in the range.</summary>
    public static Formula Exposed(Formula formula, Interval range)
    {
        if (!HasRootOfSquare(formula))
            return formula;
        var builder = new FormulaBuilder();
        int[] copies = new int[formula.Root + 1];
        bool changed = false;
        for (int i = 0; i <= formula.Root; i++)
        {
            Node node = formula.Nodes[i];
            if (node.IsChoice)
            {
                copies[i] = builder.Choice(node.Operation, copies[node.Test], copies[node.Left], copies[node.Right]);
            }
            else if (ExponentOfAbs(formula, node) is { } exponent && MayBeZero(formula, formula.Nodes[node.Left].Left, range))
            {
                int a = copies[formula.Nodes[node.Left].Left];
                int abs = builder.Choice(Operation.ContinuousChoice, a, builder.Apply(Operation.Negate, a), a);
                copies[i] = builder.Power(abs, builder.Number(exponent));
                changed = true;
            }
            else
            {
                copies[i] = builder.Copy(node, CopyOf(node.Left), CopyOf(node.Right));
            }
        }

        return changed ? Formula.Of(builder.Nodes, copies[formula.Root]) : formula;

        int CopyOf(int operand) => operand < 0 ? -1 : copies[operand];
    }

    private static bool HasRootOfSquare(Formula formula)
    {
        foreach (Node node in formula.Nodes)
        {
            if (ExponentOfAbs(formula, node) is not null)
                return true;
        }

        return false;
    }

    /// <summary>n·p, if the node is (a^n)^p with an even n &gt; 0 and a fraction p between 0 and 1.</summary>
    private static Rational? ExponentOfAbs(Formula formula, Node node)
    {
        if (node.Operation != Operation.Power || formula.Nodes[node.Left].Operation != Operation.IntegerPower)
            return null;
        if (formula.Nodes[node.Right] is not { Operation: Operation.Number, Number: { Sign: > 0 } p } || p >= 1)
            return null;
        int n = formula.Nodes[formula.Nodes[node.Left].Right].Integer;
        return n > 0 && n % 2 == 0 ? n * p : (Rational?)null;
    }

    private static bool MayBeZero(Formula formula, int node, Interval range)
    {
        var value = Formula.Of(formula.Nodes, node);
        return value.HasConditions || (value.Uses(0) && value.Compile().Evaluate(range).Overlaps(0));
    }
}
