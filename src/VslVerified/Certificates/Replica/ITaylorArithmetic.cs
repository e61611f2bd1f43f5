namespace VslVerified.Certificates;

/// <summary>An <c>arithmetic</c> of <c>proofs/Certificates/Models.v</c>: a kind of enclosure with sums and products.</summary>
internal interface ITaylorArithmetic<T>
{
    WorkBudget Budget { get; }

    T Constant(PaddedInterval value);

    T Add(T a, T b);

    T Scale(PaddedInterval factor, T a);

    /// <summary>The product, cut off at this order.</summary>
    T Times(int order, T a, T b);

    PaddedInterval Range(T a);

    /// <summary>The value about which a series in this argument is expanded.</summary>
    double Centre(T a);
}

/// <summary>Plain intervals. Every other arithmetic is built on this one, so this is where work is counted.</summary>
internal readonly struct IntervalArithmetic(WorkBudget budget) : ITaylorArithmetic<PaddedInterval>
{
    public WorkBudget Budget => budget;

    public PaddedInterval Constant(PaddedInterval value) => value;

    public PaddedInterval Add(PaddedInterval a, PaddedInterval b)
    {
        budget.Spend(1);
        return a + b;
    }

    public PaddedInterval Scale(PaddedInterval factor, PaddedInterval a)
    {
        budget.Spend(1);
        return factor * a;
    }

    public PaddedInterval Times(int order, PaddedInterval a, PaddedInterval b) => Scale(a, b);

    public PaddedInterval Range(PaddedInterval a) => a;

    public double Centre(PaddedInterval a) => a.Middle;
}
