using VslVerified.Intervals;

namespace VslVerified.Formulas;

/// <summary>Counts the work of splitting one formula, in units of about one interval addition, and ends it at a limit.</summary>
internal sealed class WorkBudget
{
    /// <summary>The cost of one operation on one exact term.</summary>
    public const int PerTerm = 40;

    /// <summary>The cost of making or copying one node.</summary>
    public const int PerNode = 20;

    /// <summary>The cost of finding one short fraction.</summary>
    public const int PerGuess = 1000;

    private const long Limit = 50_000_000;

    private long spent;

    /// <summary>The value of the variable that is being worked on, for the message.</summary>
    public double Place { get; set; }

    /// <exception cref="FormatException">The limit is passed.</exception>
    public void Spend(long work)
    {
        spent += work;
        if (spent > Limit)
        {
            throw new FormatException(
                $"finding the corners and jumps takes too long, near {DecimalText.Rough(Place)}; "
                + "simplify the conditions, or give the function as a table");
        }
    }

    /// <summary>The formula of one node, counting the work of finding it.</summary>
    public Formula Extract(FormulaBuilder builder, int node)
    {
        Spend(builder.Nodes.Count / 4);
        Formula formula = Formula.Of(builder.Nodes, node);
        Spend(PerNode * formula.Nodes.Length);
        return formula;
    }

    /// <summary>Compiles a formula, and counts the work of that.</summary>
    public Tape Compile(Formula formula, int derivatives = 0)
    {
        Spend((long)PerNode * formula.Nodes.Length << (2 * derivatives));
        return formula.Compile(derivatives);
    }

    /// <summary>Evaluates a tape, and counts the work of that.</summary>
    public Interval Evaluate(Tape tape, Interval box)
    {
        Spend(10 + tape.Cost);
        return tape.Evaluate(box);
    }
}
