namespace VslVerified.Model;

/// <summary>Sets budgets. No bound depends on it.</summary>
internal static class EvaluationCost
{
    /// <summary>The cost of the formulas that people type by hand stays below this.</summary>
    private const long Ordinary = 200;

    /// <summary>
    /// The cost of a formula on wide boxes, which is where a budget runs out. The series of its Taylor models are at their
    /// longest there, and a long formula also needs its registers on the heap. Together that about triples its cost.
    /// </summary>
    public static long WhenHard(long cost) => cost + (2 * Math.Max(0, cost - Ordinary));
}
