using VslVerified.Formulas;

namespace VslVerified.Model;

/// <summary>The work of running a tape, roughly in interval additions. It sets budgets, and no bound depends on it.</summary>
internal static class EvaluationCost
{
    public static long Of(Tape tape)
    {
        long total = 0;
        foreach (Tape.Step step in tape.Steps)
            total += Of(step.Operation);
        return total;
    }

    private static int Of(Operation operation) => operation switch
    {
        Operation.Divide => 2,
        Operation.IntegerPower => 4,
        Operation.Exp or Operation.Log => 12,
        Operation.Power or Operation.Sin or Operation.Cos or Operation.Tanh => 24,
        _ => 1,
    };
}
