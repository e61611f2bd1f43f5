using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>The value of a term as an interval and as a guess.</summary>
internal static class TermValues
{
    public static PaddedInterval Enclose(this Term term, WorkBudget budget, params ReadOnlySpan<PaddedInterval> inputs) =>
        new TaylorEvaluator<IntervalArithmetic, PaddedInterval>(new IntervalArithmetic(budget), 0).Evaluate(term, inputs);

    /// <summary>The value in plain doubles, with no error bound.</summary>
    public static double Estimate(this Term term, WorkBudget budget, params ReadOnlySpan<double> inputs)
    {
        budget.Spend(term.Kind is >= TermKind.IntegerPower and <= TermKind.Tanh ? WorkBudget.FunctionCost / 2 : 1);
        return term.Kind switch
        {
            TermKind.Input => inputs[term.Integer],
            TermKind.Number or TermKind.Pi => term.Bounds.Middle,
            TermKind.Call => term[0].Estimate(budget, term[1].Estimate(budget, inputs)),
            TermKind.IfLess when term[0].Estimate(budget, inputs) < term[1].Estimate(budget, inputs) =>
                term[2].Estimate(budget, inputs),
            TermKind.IfLess => term[3].Estimate(budget, inputs),
            _ when term.Operands.Length == 1 => Apply(term, term[0].Estimate(budget, inputs)).Value,
            _ => Apply(term.Kind, term[0].Estimate(budget, inputs), term[1].Estimate(budget, inputs)),
        };
    }

    private static Plain Apply(Term term, Plain a) => term.Kind switch
    {
        TermKind.Negate => -a,
        TermKind.IntegerPower => Plain.IntegerPower(a, term.Integer),
        TermKind.Power => a.Value > 0 ? Plain.Exp(term.Bounds.Middle * Plain.Log(a)) : 0,
        TermKind.Exp => Plain.Exp(a),
        TermKind.Log => Plain.Log(a),
        TermKind.Sin => Plain.Sin(a),
        TermKind.Cos => Plain.Cos(a),
        TermKind.Tanh => Plain.Tanh(a),
        TermKind.Abs => Math.Abs(a.Value),
        _ => throw new ArgumentOutOfRangeException(nameof(term)),
    };

    private static double Apply(TermKind kind, double a, double b) => kind switch
    {
        TermKind.Add => a + b,
        TermKind.Subtract => a - b,
        TermKind.Multiply => a * b,
        TermKind.Divide => a / b,
        TermKind.Min => Math.Min(a, b),
        TermKind.Max => Math.Max(a, b),
        _ => throw new ArgumentOutOfRangeException(nameof(kind)),
    };
}
