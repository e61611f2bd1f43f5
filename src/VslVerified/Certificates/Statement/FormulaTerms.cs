using VslVerified.Formulas;

namespace VslVerified.Certificates;

/// <summary>Turns a parsed formula into a term, with min, max and abs under their own names again.</summary>
internal sealed class FormulaTerms
{
    private readonly Formula formula;
    private readonly List<Term> terms = [];

    private FormulaTerms(Formula formula) => this.formula = formula;

    public static Term Of(Formula formula)
    {
        var translation = new FormulaTerms(formula);
        foreach (Node node in formula.Nodes.Take(formula.Root + 1))
            translation.terms.Add(translation.Translate(node));
        return translation.terms[formula.Root];
    }

    private Term Translate(Node node) => node.Operation switch
    {
        Operation.Number => Term.Constant(node.Number),
        Operation.Pi => Term.Pi,
        Operation.Variable => Term.Input(node.Integer),
        Operation.Negate => -terms[node.Left],
        Operation.Add => terms[node.Left] + terms[node.Right],
        Operation.Subtract => terms[node.Left] - terms[node.Right],
        Operation.Multiply => terms[node.Left] * terms[node.Right],
        Operation.Divide => terms[node.Left] / terms[node.Right],
        Operation.IntegerPower => IntegerPower(terms[node.Left], formula.Nodes[node.Right].Integer),
        Operation.Power => RealPower(terms[node.Left], terms[node.Right]),
        Operation.Exp => Term.Of(TermKind.Exp, terms[node.Left]),
        Operation.Log => Term.Of(TermKind.Log, terms[node.Left]),
        Operation.Sin => Term.Of(TermKind.Sin, terms[node.Left]),
        Operation.Cos => Term.Of(TermKind.Cos, terms[node.Left]),
        Operation.Tanh => Term.Of(TermKind.Tanh, terms[node.Left]),
        Operation.Choice or Operation.ContinuousChoice => Choice(node),
        _ => throw new ArgumentOutOfRangeException(nameof(node), $"Coq has no term for {node.Operation}."),
    };

    private static Term IntegerPower(Term value, int exponent) =>
        exponent < 0 ? Term.Constant(1) / value.Raised(-exponent) : value.Raised(exponent);

    private static Term RealPower(Term value, Term exponent) => exponent.Kind == TermKind.Number
        ? value.RaisedToReal(exponent.Number)
        : Term.Of(TermKind.Exp, exponent * Term.Of(TermKind.Log, value));

    /// <summary>A choice takes its left operand where its test is negative.</summary>
    private Term Choice(Node choice)
    {
        Term whereNegative = terms[choice.Left];
        Term elsewhere = terms[choice.Right];
        if (choice.Right == choice.Test && IsNegation(choice.Left, choice.Test))
            return Term.Of(TermKind.Abs, elsewhere);
        if (IsDifference(choice.Test, choice.Left, choice.Right))
            return Term.Of(TermKind.Min, whereNegative, elsewhere);
        if (IsDifference(choice.Test, choice.Right, choice.Left))
            return Term.Of(TermKind.Max, elsewhere, whereNegative);

        Term test = terms[choice.Test];
        return test.Kind == TermKind.Subtract
            ? Term.Of(TermKind.IfLess, test[0], test[1], whereNegative, elsewhere)
            : Term.Of(TermKind.IfLess, test, Term.Constant(0), whereNegative, elsewhere);
    }

    /// <summary>The parser writes a − 0 as a, and 0 − b as −b.</summary>
    private bool IsDifference(int node, int a, int b)
    {
        if (IsZero(b))
            return node == a;
        return IsZero(a) ? IsNegation(node, b) : formula.Nodes[node] == new Node(Operation.Subtract, a, b);
    }

    private bool IsNegation(int node, int value) => formula.Nodes[node] == new Node(Operation.Negate, value);

    private bool IsZero(int node) => formula.Nodes[node] is { Operation: Operation.Number, Number.Sign: 0 };
}
