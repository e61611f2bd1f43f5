using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>
/// An <c>exact_range</c> of <c>proofs/Certificates/Ranges.v</c>. Its ends are Coq's own, except that they are a little wider
/// where they come from a double.
/// </summary>
/// <param name="OfValue">A lower bound of the value.</param>
/// <param name="OfOpposite">A lower bound of minus the value.</param>
internal readonly record struct FractionBounds(LowerBound OfValue, LowerBound OfOpposite)
{
    /// <summary>The work of an operation on fractions, in interval operations.</summary>
    public const int OperationCost = 200;

    private static readonly Term Variable = Term.Input(0);

    public static FractionBounds operator -(FractionBounds a) => new(a.OfOpposite, a.OfValue);

    public static FractionBounds operator +(FractionBounds a, FractionBounds b) => new(LeastSum(a, b), LeastSum(-a, -b));

    public static FractionBounds operator *(FractionBounds a, FractionBounds b) => new(LeastProduct(a, b), LeastProduct(-a, b));

    public static FractionBounds Between(Rational from, Rational to) => new(new(from), new(-to));

    /// <summary>Nothing is known of the result once the budget is spent.</summary>
    public static FractionBounds Of(Term term, FractionBounds input, WorkBudget budget)
    {
        budget.Spend(OperationCost * (term.Kind == TermKind.IntegerPower ? 1L + term.Integer : 1));
        if (budget.IsSpent)
            return default;
        return term.Kind switch
        {
            TermKind.Input => term.Integer == 0 ? input : Between(0, 0),
            TermKind.Number => Between(term.Number, term.Number),
            TermKind.Pi => Around(term.Bounds),
            TermKind.Negate => -Operand(0),
            TermKind.Add => Operand(0) + Operand(1),
            TermKind.Subtract => Operand(0) + -Operand(1),
            TermKind.Multiply => Operand(0) * Operand(1),
            TermKind.Divide => Operand(0) * Inverse(Operand(1)),
            TermKind.IntegerPower => Raised(Operand(0), term.Integer),
            TermKind.Call => Of(term[0], Operand(1), budget),
            TermKind.Min => -Max(-Operand(0), -Operand(1)),
            TermKind.Max => Max(Operand(0), Operand(1)),
            TermKind.Abs => Abs(Operand(0)),
            TermKind.IfLess => Hull(Operand(2), Operand(3)),
            _ => Elementary(term, Operand(0), budget),
        };

        FractionBounds Operand(int index) => Of(term[index], input, budget);
    }

    private static FractionBounds Around(PaddedInterval values) =>
        values.IsDefined ? new(LowerBound.Below(values.Lo), LowerBound.Below(-values.Hi)) : default;

    private static FractionBounds Meet(FractionBounds a, FractionBounds b) =>
        new(LowerBound.Sharper(a.OfValue, b.OfValue), LowerBound.Sharper(a.OfOpposite, b.OfOpposite));

    private static FractionBounds Hull(FractionBounds a, FractionBounds b) =>
        new(LowerBound.Weaker(a.OfValue, b.OfValue), LowerBound.Weaker(a.OfOpposite, b.OfOpposite));

    private static FractionBounds Max(FractionBounds a, FractionBounds b) =>
        new(LowerBound.Sharper(a.OfValue, b.OfValue), LowerBound.Weaker(a.OfOpposite, b.OfOpposite));

    private static FractionBounds Abs(FractionBounds a) => Meet(Max(a, -a), new(new(0), LowerBound.None));

    private static LowerBound LeastSum(FractionBounds a, FractionBounds b) =>
        a.OfValue.Value + b.OfValue.Value is { } sum ? LowerBound.Shortened(sum) : LowerBound.None;

    private static LowerBound LeastProduct(FractionBounds a, FractionBounds b)
    {
        Rational?[] corners =
        [
            a.OfValue.Value * b.OfValue.Value,
            -(a.OfValue.Value * b.OfOpposite.Value),
            -(a.OfOpposite.Value * b.OfValue.Value),
            a.OfOpposite.Value * b.OfOpposite.Value,
        ];
        return corners.Contains(null)
            ? LowerBound.Sharper(ProductOfBounds(a.OfValue, b.OfValue), ProductOfBounds(a.OfOpposite, b.OfOpposite))
            : LowerBound.Shortened(corners.Min()!.Value);
    }

    private static LowerBound ProductOfBounds(LowerBound a, LowerBound b) =>
        a.Reaches(0) && b.Reaches(0) ? LowerBound.Shortened(a.Value!.Value * b.Value!.Value) : LowerBound.None;

    private static FractionBounds Inverse(FractionBounds a) =>
        a.OfValue.ExceedsZero || a.OfOpposite.ExceedsZero ? new(LeastReciprocal(a), LeastReciprocal(-a)) : default;

    private static LowerBound LeastReciprocal(FractionBounds a) => new(a.OfOpposite.Value is { } end ? -1 / end : 0);

    private static FractionBounds Raised(FractionBounds a, int exponent)
    {
        FractionBounds factor = int.IsEvenInteger(exponent) ? Abs(a) : a;
        FractionBounds power = Between(1, 1);
        for (int i = 0; i < exponent; i++)
            power = factor * power;
        return power;
    }

    /// <summary>The range in doubles, sharpened by what is known exactly.</summary>
    private static FractionBounds Elementary(Term term, FractionBounds argument, WorkBudget budget)
    {
        Term function = term.Kind == TermKind.Power ? Variable.RaisedToReal(term.Number) : Term.Of(term.Kind, Variable);
        var arguments = new PaddedInterval(LowestDouble(argument.OfValue), -LowestDouble(argument.OfOpposite));
        return Meet(Around(function.Enclose(budget, arguments)), Known(term, argument));
    }

    private static double LowestDouble(LowerBound bound) =>
        bound.Value is { } end ? PaddedInterval.Of(end).Lo : double.NegativeInfinity;

    private static FractionBounds Known(Term term, FractionBounds argument)
    {
        (LowerBound lower, LowerBound opposite) = argument;
        return term.Kind switch
        {
            TermKind.Exp => new(new(lower.Reaches(0) ? 1 : 0), LowerBound.Provided(opposite.Reaches(0), -1)),
            TermKind.Log => new(LowerBound.Provided(lower.Reaches(1), 0), LowerBound.Provided(opposite.Reaches(-1), 0)),
            TermKind.Power => new(new(0), LowerBound.Provided(term.Number >= 0 && opposite.Reaches(-1), -1)),
            TermKind.Sin or TermKind.Tanh => new(LeastOfOdd(argument), LeastOfOdd(-argument)),
            TermKind.Cos => Between(-1, 1),
            _ => throw new ArgumentOutOfRangeException(nameof(term)),
        };
    }

    /// <summary>Sine and tanh have the sign of their argument from −3 to 3.</summary>
    private static LowerBound LeastOfOdd(FractionBounds argument) =>
        new(argument.OfValue.Reaches(0) && argument.OfOpposite.Reaches(-3) ? 0 : -1);
}
