using static VslVerified.Certificates.Folding;

namespace VslVerified.Certificates;

/// <summary>The derivative of a term in one input, just as <c>proofs/Certificates/Derived.v</c> writes it.</summary>
internal static class Derivative
{
    public static Term Of(Term term) => term.Kind switch
    {
        TermKind.Input when term.Integer == 0 => One,
        TermKind.Input or TermKind.Number or TermKind.Pi => Zero,
        TermKind.Negate => Negated(Of(term[0])),
        TermKind.Add => Added(Of(term[0]), Of(term[1])),
        TermKind.Subtract => Subtracted(Of(term[0]), Of(term[1])),
        TermKind.Multiply => Added(Multiplied(Of(term[0]), term[1]), Multiplied(term[0], Of(term[1]))),
        TermKind.Divide =>
            Subtracted(Divided(Of(term[0]), term[1]), Divided(Multiplied(term[0], Of(term[1])), term[1].Raised(2))),
        TermKind.IntegerPower when term.Integer == 0 => Zero,
        TermKind.IntegerPower => OfPower(term, Raised(term[0], term.Integer - 1)),
        TermKind.Power => OfPower(term, term[0].RaisedToReal(term.Number - 1)),
        TermKind.Exp => Multiplied(term, Of(term[0])),
        TermKind.Log => Divided(Of(term[0]), term[0]),
        TermKind.Sin => Multiplied(Term.Of(TermKind.Cos, term[0]), Of(term[0])),
        TermKind.Cos => Negated(Multiplied(Term.Of(TermKind.Sin, term[0]), Of(term[0]))),
        TermKind.Tanh => Multiplied((One - term) * (One + term), Of(term[0])),
        TermKind.Call => Multiplied(Called(Of(term[0]), term[1]), Of(term[1])),
        TermKind.Min => Term.Of(TermKind.IfLess, term[0], term[1], Of(term[0]), Of(term[1])),
        TermKind.Max => Term.Of(TermKind.IfLess, term[0], term[1], Of(term[1]), Of(term[0])),
        TermKind.Abs => OfAbs(term[0], Of(term[0])),
        TermKind.IfLess => Term.Of(TermKind.IfLess, term[0], term[1], Of(term[2]), Of(term[3])),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    /// <summary>Whether Coq's <c>differentiable</c> accepts the term on this range.</summary>
    public static bool Exists(Term term, PaddedInterval range, WorkBudget budget)
    {
        return term.Kind switch
        {
            TermKind.Divide when !PaddedInterval.Inverse(Values(term[1])).IsDefined => false,
            TermKind.Power when term.Number > 1 => Exists(term[0], range, budget),
            TermKind.Power or TermKind.Log => Values(term[0]).Lo > 0 && Exists(term[0], range, budget),
            TermKind.Call => Exists(term[1], range, budget) && Exists(term[0], Values(term[1]), budget),
            TermKind.Min => InOneCase(term[1] - term[0], term[0], term[1]),
            TermKind.Max => InOneCase(term[1] - term[0], term[1], term[0]),
            TermKind.Abs => InOneCase(Zero - term[0], term[0], term[0]),
            TermKind.IfLess => InOneCase(term[1] - term[0], term[2], term[3]),
            _ => term.Operands.All(operand => Exists(operand, range, budget)),
        };

        PaddedInterval Values(Term part) => part.Enclose(budget, range);

        bool InOneCase(Term lead, Term wherePositive, Term whereNegative)
        {
            PaddedInterval leads = Values(lead);
            bool isDecided = leads.Lo > 0 || leads.Hi < 0;
            return isDecided
                && Continuity.IsShown(lead, range, budget)
                && Exists(leads.Lo > 0 ? wherePositive : whereNegative, range, budget);
        }
    }

    private static Term OfPower(Term power, Term lowered) =>
        Multiplied(Multiplied(Term.Constant(power.Number), lowered), Of(power[0]));

    private static Term OfAbs(Term operand, Term slope) => Term.Of(TermKind.IfLess, operand, Zero, Negated(slope), slope);
}
