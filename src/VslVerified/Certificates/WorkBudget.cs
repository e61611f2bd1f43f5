namespace VslVerified.Certificates;

/// <summary>
/// Counts the arithmetic that the search does, in interval operations. Each one is counted as it is done, so a long formula
/// spends the budget sooner.
/// </summary>
internal sealed class WorkBudget(long limit)
{
    /// <summary>The cost of exp, log, sin or a power.</summary>
    public const int FunctionCost = 20;

    public long Limit => limit;

    public long Spent { get; private set; }

    public bool IsSpent => Spent > limit;

    public void Spend(long operations) => Spent += operations;
}
