using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>The values y^Order · exp(Growth) · w, for w in Rest. The growth is a whole number.</summary>
internal readonly record struct Magnitude(Rational Order, double Growth, PaddedInterval Rest)
{
    public static Magnitude operator -(Magnitude a) => a with { Rest = -a.Rest };

    public static Magnitude operator *(Magnitude a, Magnitude b) => new(a.Order + b.Order, a.Growth + b.Growth, a.Rest * b.Rest);

    public static Magnitude Ordinary(PaddedInterval values) => new(0, 0, values);

    public static Magnitude Inverse(Magnitude a) => new(-a.Order, -a.Growth, PaddedInterval.Inverse(a.Rest));

    /// <summary>Coq takes the growth from 40 bits of the exponent, which must therefore not be huge.</summary>
    public static Magnitude Exp(PaddedInterval exponent)
    {
        double growth = Math.Floor(exponent.Hi);
        return Math.Abs(growth) < 1e12
            ? new(0, growth, PaddedInterval.Exp(exponent - growth))
            : Ordinary(PaddedInterval.Undefined);
    }
}

/// <summary>Evaluates terms with their order of magnitude apart, as <c>proofs/Certificates/Magnitudes.v</c> does.</summary>
/// <param name="bases">Contains the base y.</param>
/// <param name="places">Contains the input.</param>
/// <param name="input">Contains the input too.</param>
/// <param name="budget">Counts the work.</param>
internal sealed class Magnitudes(PaddedInterval bases, PaddedInterval places, Magnitude input, WorkBudget budget)
{
    /// <summary>Anything smaller may have underflowed in Coq.</summary>
    public const double Tiny = 1e-280;

    public Magnitude Of(Term term)
    {
        budget.Spend(WorkBudget.FunctionCost);
        if (budget.IsSpent)
            return Magnitude.Ordinary(PaddedInterval.Undefined);
        return term.Kind switch
        {
            TermKind.Input => input,
            TermKind.Negate => -Of(term[0]),
            TermKind.Add => Add(Of(term[0]), Of(term[1])),
            TermKind.Subtract => Add(Of(term[0]), -Of(term[1])),
            TermKind.Multiply => Of(term[0]) * Of(term[1]),
            TermKind.Divide => Of(term[0]) * Magnitude.Inverse(Of(term[1])),
            TermKind.IntegerPower =>
                Enumerable.Repeat(Of(term[0]), term.Integer).Aggregate(Magnitude.Ordinary(1), (a, b) => a * b),
            TermKind.Power => RealPower(term, Of(term[0])),
            TermKind.Exp => Magnitude.Exp(term[0].Enclose(budget, places)),
            _ => Magnitude.Ordinary(term.Enclose(budget, places)),
        };
    }

    private Magnitude RealPower(Term power, Magnitude operand)
    {
        if (!(operand.Rest.Lo > Tiny))
            return Magnitude.Ordinary(power.Enclose(budget, places));
        PaddedInterval logarithm = operand.Growth + PaddedInterval.Log(operand.Rest);
        return new Magnitude(power.Number * operand.Order, 0, 1) * Magnitude.Exp(power.Bounds * logarithm);
    }

    private Magnitude Add(Magnitude a, Magnitude b)
    {
        Rational order = a.Order < b.Order ? a.Order : b.Order;
        double growth = Math.Max(a.Growth, b.Growth);
        return new(order, growth, Rescaled(a, order, growth) + Rescaled(b, order, growth));
    }

    private PaddedInterval Rescaled(Magnitude a, Rational order, double growth)
    {
        PaddedInterval rest = PaddedInterval.Exp(a.Growth - growth) * a.Rest;
        return a.Order == order ? rest : PaddedInterval.Power(bases, PaddedInterval.Of(a.Order - order)) * rest;
    }
}
