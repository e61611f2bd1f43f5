using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// Clamps the powers whose base reaches 0 and is proved not to pass it, as in (x − x²)^1.5 on [0, 1]. Intervals would find
/// those undefined next to the zero. Any other power stays as it is, so that it is still undefined where its base is negative.
/// </summary>
internal sealed class Clamping(Algebra algebra, SignAnalysis analysis)
{
    /// <summary>How far, relative to its size, a caller's box may pass the end of a range.</summary>
    private const double Overhang = 64 * Rounding.Unit;

    /// <summary>Whether intervals leave the base of some power in doubt.</summary>
    public static bool MayApply(Formula formula, Interval range) => Doubtful(formula, range).Count > 0;

    public Formula Apply(Formula formula, OpenRange range)
    {
        foreach (int index in Doubtful(formula, range.Outer))
        {
            Node power = formula.Nodes[index];
            Polynomial value = algebra.Of(Formula.Of(formula.Nodes, power.Left));
            if (IsNeverNegative(value, range) && !IsClearOfZero(value, range))
                formula = formula with { Nodes = formula.Nodes.SetItem(index, power with { IsClamped = true }) };
        }

        return formula;
    }

    private static List<int> Doubtful(Formula formula, Interval range)
    {
        Interval[] values = formula.EncloseNodes(Widened(range));
        var doubtful = new List<int>();
        for (int i = 0; i < values.Length; i++)
        {
            Node node = formula.Nodes[i];
            if (node.Operation == Operation.Power && values[node.Right].Lo > 0 && !(values[node.Left].Lo >= 0))
                doubtful.Add(i);
        }

        return doubtful;
    }

    private static Interval Widened(Interval range) => range * Interval.Around(1, Overhang);

    private bool IsNeverNegative(Polynomial value, OpenRange range) =>
        SignsIfShown(value, range, Strictness.Weak)?.TrueForAll(piece => piece.Sign >= 0) == true;

    private bool IsClearOfZero(Polynomial value, OpenRange range)
    {
        Tape tape = PolynomialWriter.ToFormula(algebra, value).Compile();
        bool clearAtEnds = tape.Evaluate(Widened(range.From.Bounds)).Lo > 0 && tape.Evaluate(Widened(range.To.Bounds)).Lo > 0;
        return clearAtEnds && SignsIfShown(value, range, Strictness.Strict) is [{ Sign: 1 }];
    }

    private List<SignedRange>? SignsIfShown(Polynomial value, OpenRange range, Strictness strictness)
    {
        try
        {
            return analysis.Signs(value, range, strictness);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
