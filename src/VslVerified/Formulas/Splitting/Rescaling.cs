using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>
/// Rewrites a formula in which an exponential leaves the range of doubles though the result does not, as in log(1 + exp(1000x)).
/// Each value is carried as exp(s)·m. A sum takes the larger s of its two terms, so the range is divided near where that changes.
/// Every form is equal to the formula on the whole range: the places of division affect only what overflows.
/// </summary>
internal sealed class Rescaling
{
    /// <summary>An exponential is carried apart if its argument may pass this in size.</summary>
    private const double LargeArgument = 100;

    /// <summary>The most by which the s of a term may exceed that of the sum.</summary>
    private const double Slack = 30;

    private const int MaxProbes = 300;

    private readonly FormulaBuilder builder = new();
    private readonly Dictionary<Polynomial, Tape> tapes = [];

    /// <summary>For each argument of an exponential, the same as a polynomial if it is large.</summary>
    private readonly Dictionary<int, Polynomial?> largeArguments = [];

    private readonly Formula formula;
    private readonly Interval whole;
    private readonly Algebra algebra;
    private readonly PolynomialWriter writer;
    private readonly WorkBudget budget;

    private Rescaling(Formula formula, Interval whole, Algebra algebra, WorkBudget budget)
    {
        this.formula = formula;
        this.whole = whole;
        this.algebra = algebra;
        this.budget = budget;
        writer = new PolynomialWriter(algebra, builder);
    }

    /// <summary>Whether the formula has a large exponential, and a point is found at which it cannot be evaluated.</summary>
    public static bool MayApply(Formula formula, Interval range, WorkBudget budget)
    {
        Interval[] values = formula.EncloseNodes(range);
        foreach (Node node in formula.Nodes)
        {
            if (node.Operation == Operation.Exp && IsLarge(values[node.Left]))
                return FailsSomewhere(formula, range, budget);
        }

        return false;
    }

    /// <summary>Parts that can be evaluated, or null if rewriting does not help.</summary>
    public static List<SmoothPart>? Of(Formula formula, OpenRange range, Algebra algebra, WorkBudget budget)
    {
        List<SmoothPart>? parts = new Rescaling(formula, range.Outer, algebra, budget).Parts(range);
        bool fails = parts is null
            || parts.Exists(part => FailsSomewhere(part.Formula, Interval.Hull(part.From.Bounds, part.To.Bounds), budget));
        return fails ? null : parts;
    }

    private static bool IsLarge(Interval argument) => argument.IsFinite && argument.Magnitude > LargeArgument;

    /// <summary>Looks for a point where the value or the slope is not finite, or where the curvature overflows.</summary>
    private static bool FailsSomewhere(Formula formula, Interval range, WorkBudget budget)
    {
        Tape tape = budget.Compile(formula, derivatives: 2);
        var boxes = new Queue<Interval>([range]);
        for (int probes = 0; probes < MaxProbes && boxes.TryDequeue(out Interval box); probes++)
        {
            if (!FailsOn(box))
                continue;
            if (FailsOn(box.Midpoint))
                return true;
            boxes.Enqueue(new Interval(box.Lo, box.Midpoint));
            boxes.Enqueue(new Interval(box.Midpoint, box.Hi));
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

    private List<SmoothPart>? Parts(OpenRange range)
    {
        var parts = new List<SmoothPart>();
        int lastRoot = -1;
        var open = new Stack<OpenRange>([range]);
        while (open.TryPop(out OpenRange? piece))
        {
            if (Rewritten(piece.Outer) is { } root)
            {
                if (root == lastRoot)
                    parts[^1] = parts[^1] with { To = piece.To.Knot };
                else
                    parts.Add(new SmoothPart(piece.From.Knot, piece.To.Knot, Formula.Of(builder.Nodes, root), Join.Smooth));
                lastRoot = root;
                continue;
            }

            Interval centre = Interval.Around(piece.Outer.Midpoint, piece.Outer.Width / 8);
            Cut middle = Cut.At(algebra, ShortFractions.Simplest(centre));
            if (!piece.Surrounds(middle.Bounds))
                return null;
            open.Push(piece with { From = middle });
            open.Push(piece with { To = middle });
        }

        return parts;
    }

    /// <summary>The node of a form that suits the whole box, or null if the box must be divided.</summary>
    private int? Rewritten(Interval box)
    {
        budget.Spend(1000 + (WorkBudget.PerTerm * formula.Nodes.Length));
        bool suits = true;
        Scaled result = formula.Walk(leaf => Unscaled(builder.Copy(leaf, -1, -1)), Apply);
        return suits ? Collapsed(result) : null;

        Scaled Apply(Node node, Scaled a, Scaled b) => node.Operation switch
        {
            Operation.Negate => a with { Rest = builder.Copy(node, a.Rest, -1) },
            Operation.Add or Operation.Subtract => Sum(node, a, b),
            Operation.Multiply => new(a.Scale + b.Scale, builder.Copy(node, a.Rest, b.Rest)),
            Operation.Divide => new(a.Scale - b.Scale, builder.Copy(node, a.Rest, b.Rest)),
            Operation.IntegerPower or Operation.Power => Raised(node, a, Collapsed(b)),
            Operation.Exp => Exponential(Collapsed(a)),
            Operation.Log => Unscaled(builder.Apply(Operation.Add, writer.Write(a.Scale), builder.Copy(node, a.Rest, -1))),
            _ => Unscaled(builder.Copy(node, Collapsed(a), -1)),
        };

        Scaled Sum(Node node, Scaled a, Scaled b)
        {
            Interval lead = Enclose(a.Scale - b.Scale, box);
            bool firstLeads = lead.Midpoint >= 0;
            suits &= firstLeads ? lead.Lo >= -Slack : lead.Hi <= Slack;
            Polynomial scale = firstLeads ? a.Scale : b.Scale;
            int left = Collapsed(a with { Scale = a.Scale - scale });
            int right = Collapsed(b with { Scale = b.Scale - scale });
            return new(scale, builder.Copy(node, left, right));
        }
    }

    private static Scaled Unscaled(int node) => new(Polynomial.Zero, node);

    private Scaled Raised(Node power, Scaled value, int exponent)
    {
        Polynomial scale = value.Scale.IsZero
            ? value.Scale
            : algebra.Apply(Operation.Multiply, value.Scale, algebra.Of(Formula.Of(builder.Nodes, exponent)));
        return new(scale, builder.Copy(power, value.Rest, exponent));
    }

    /// <summary>An argument becomes an s only if it is defined on the whole range, since a polynomial forgets where it is not.</summary>
    private Scaled Exponential(int argument)
    {
        if (!largeArguments.TryGetValue(argument, out Polynomial? scale))
        {
            var alone = Formula.Of(builder.Nodes, argument);
            bool large = IsLarge(budget.Evaluate(budget.Compile(alone), whole));
            largeArguments[argument] = scale = large ? algebra.Of(alone) : null;
        }

        return scale is null ? Unscaled(builder.Apply(Operation.Exp, argument)) : new(scale, builder.Number(1));
    }

    private int Collapsed(Scaled value) => value.Scale.IsZero
        ? value.Rest
        : builder.Apply(Operation.Multiply, value.Rest, builder.Apply(Operation.Exp, writer.Write(value.Scale)));

    private Interval Enclose(Polynomial scale, Interval box)
    {
        if (!tapes.TryGetValue(scale, out Tape? tape))
            tapes[scale] = tape = budget.Compile(PolynomialWriter.ToFormula(algebra, scale));
        return budget.Evaluate(tape, box);
    }

    /// <summary>exp(Scale) times the node Rest.</summary>
    private sealed record Scaled(Polynomial Scale, int Rest);
}
