using VslVerified.Formulas.Exact;
using VslVerified.Intervals;

namespace VslVerified.Formulas.Splitting;

/// <summary>A formula written as exp(s)·m, in a way that avoids overflow on one range.</summary>
/// <param name="Range">That range.</param>
/// <param name="Whole">exp(s)·m.</param>
/// <param name="Mantissa">m, which has the sign of the formula even where that is too large or too small for a double.</param>
internal sealed record ScaledForm(OpenRange Range, Formula Whole, Formula Mantissa);

/// <summary>
/// Rewrites a formula in which an exponential leaves the range of doubles, as in log(1 + exp(1000x)). Each value is carried
/// as exp(s)·m. A sum takes the larger s of its two terms, so the range is divided near where that changes. Every form is
/// equal to the formula on the whole range: the places of division affect only what overflows.
/// </summary>
internal sealed class ScaledForms
{
    /// <summary>An exponential is carried apart if its argument may pass this in size.</summary>
    private const double LargeArgument = 100;

    /// <summary>The most by which the s of a term may exceed that of the sum.</summary>
    private const double Slack = 30;

    private readonly FormulaBuilder builder = new();
    private readonly Dictionary<Polynomial, Tape> tapes = [];

    /// <summary>For each argument of an exponential, the same as a polynomial if it is large.</summary>
    private readonly Dictionary<int, Polynomial?> largeArguments = [];

    private readonly Formula formula;
    private readonly OpenRange whole;
    private readonly Algebra algebra;
    private readonly PolynomialWriter writer;
    private readonly WorkBudget budget;

    private ScaledForms(Formula formula, OpenRange whole, Algebra algebra, WorkBudget budget)
    {
        this.formula = formula;
        this.whole = whole;
        this.algebra = algebra;
        this.budget = budget;
        writer = new PolynomialWriter(algebra, builder);
    }

    public static bool HasLargeExponential(Formula formula, Interval range)
    {
        Interval[] values = formula.EncloseNodes(range);
        foreach (Node node in formula.Nodes)
        {
            if (node.Operation == Operation.Exp && IsLarge(values[node.Left]))
                return true;
        }

        return false;
    }

    /// <summary>The forms in order, or null if the range cannot be divided finely enough.</summary>
    public static List<ScaledForm>? Of(Formula formula, OpenRange range, Algebra algebra, WorkBudget budget) =>
        new ScaledForms(formula, range, algebra, budget).Forms();

    private static bool IsLarge(Interval argument) => argument.IsFinite && argument.Magnitude > LargeArgument;

    private static Scaled Unscaled(int node) => new(Polynomial.Zero, node);

    private List<ScaledForm>? Forms()
    {
        var forms = new List<ScaledForm>();
        Scaled? last = null;
        var open = new Stack<OpenRange>([whole]);
        while (open.TryPop(out OpenRange? piece))
        {
            if (Rewritten(piece.Outer) is { } form)
            {
                if (form == last)
                    forms[^1] = forms[^1] with { Range = forms[^1].Range with { To = piece.To } };
                else
                    forms.Add(new ScaledForm(piece, Extract(Collapsed(form)), Extract(form.Mantissa)));
                last = form;
                continue;
            }

            Interval centre = Interval.Around(piece.Outer.Midpoint, piece.Outer.Width / 8);
            Cut middle = Cut.At(algebra, ShortFractions.Simplest(centre));
            if (!piece.Surrounds(middle.Bounds))
                return null;
            open.Push(piece with { From = middle });
            open.Push(piece with { To = middle });
        }

        return forms;
    }

    /// <summary>A form that suits the whole box, or null if the box must be divided.</summary>
    private Scaled? Rewritten(Interval box)
    {
        budget.Spend(WorkBudget.PerGuess + (WorkBudget.PerTerm * formula.Nodes.Length));
        bool suits = true;
        Scaled result = formula.Walk(leaf => Unscaled(builder.Copy(leaf, -1, -1)), Apply);
        return suits ? result : null;

        Scaled Apply(Node node, Scaled a, Scaled b) => node.Operation switch
        {
            Operation.Negate => a with { Mantissa = builder.Copy(node, a.Mantissa, -1) },
            Operation.Add or Operation.Subtract => Sum(node, a, b),
            Operation.Multiply => new(Plus(a.Scale, b.Scale), builder.Copy(node, a.Mantissa, b.Mantissa)),
            Operation.Divide => new(Minus(a.Scale, b.Scale), builder.Copy(node, a.Mantissa, b.Mantissa)),
            Operation.IntegerPower or Operation.Power => Raised(node, a, Collapsed(b)),
            Operation.Exp => Exponential(Collapsed(a)),
            Operation.Log => Unscaled(builder.Apply(Operation.Add, writer.Write(a.Scale), builder.Copy(node, a.Mantissa, -1))),
            _ => Unscaled(builder.Copy(node, Collapsed(a), -1)),
        };

        Scaled Sum(Node node, Scaled a, Scaled b)
        {
            Interval lead = Enclose(Minus(a.Scale, b.Scale), box);
            bool firstLeads = lead.Midpoint >= 0;
            suits &= firstLeads ? lead.Lo >= -Slack : lead.Hi <= Slack;
            Polynomial scale = firstLeads ? a.Scale : b.Scale;
            int left = Collapsed(a with { Scale = Minus(a.Scale, scale) });
            int right = Collapsed(b with { Scale = Minus(b.Scale, scale) });
            return new(scale, builder.Copy(node, left, right));
        }
    }

    private Scaled Raised(Node power, Scaled value, int exponent)
    {
        Polynomial scale = value.Scale.IsZero
            ? value.Scale
            : algebra.Apply(Operation.Multiply, value.Scale, algebra.Of(Extract(exponent)));
        return new(scale, builder.Copy(power, value.Mantissa, exponent));
    }

    /// <summary>An argument becomes an s only if it is defined throughout, since a polynomial forgets where it is not.</summary>
    private Scaled Exponential(int argument)
    {
        if (!largeArguments.TryGetValue(argument, out Polynomial? scale))
        {
            Formula alone = Extract(argument);
            scale = IsLarge(budget.Evaluate(budget.Compile(alone), whole.Outer)) ? algebra.Of(alone) : null;
            largeArguments[argument] = scale;
        }

        return scale is null ? Unscaled(builder.Apply(Operation.Exp, argument)) : new(scale, builder.Number(1));
    }

    private int Collapsed(Scaled value) => value.Scale.IsZero
        ? value.Mantissa
        : builder.Apply(Operation.Multiply, value.Mantissa, builder.Apply(Operation.Exp, writer.Write(value.Scale)));

    private Polynomial Plus(Polynomial left, Polynomial right) => algebra.Apply(Operation.Add, left, right);

    private Polynomial Minus(Polynomial left, Polynomial right) => algebra.Apply(Operation.Subtract, left, right);

    private Formula Extract(int node) => budget.Extract(builder, node);

    private Interval Enclose(Polynomial scale, Interval box)
    {
        if (!tapes.TryGetValue(scale, out Tape? tape))
        {
            tape = budget.Compile(PolynomialWriter.ToFormula(algebra, scale));
            tapes[scale] = tape;
        }

        return budget.Evaluate(tape, box);
    }

    /// <summary>exp(Scale) times the node Mantissa.</summary>
    private sealed record Scaled(Polynomial Scale, int Mantissa);
}
