using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Testing;

/// <summary>The verdict on one case of any kind, and why.</summary>
internal abstract record TrialResult(Outcome Outcome, Ending Ending, string Reason, Comparison? Comparison = null)
{
    public abstract string Id { get; }

    /// <summary>The end of what a program wrote to standard error.</summary>
    public string Log { get; init; } = "";

    public double Seconds { get; init; }

    /// <summary>The largest error of ρ, where that was judged.</summary>
    public Interval? DensityError { get => field ?? Comparison?.Density?.Max; init; }

    /// <summary>The largest error of u, where that was judged.</summary>
    public Interval? ControlError { get => field ?? Comparison?.Control?.Max; init; }

    /// <summary>What the answer has left out.</summary>
    public Caveat? Omission { get; init; }

    /// <summary>The case as a file that <c>--scenario</c> reads.</summary>
    public abstract string ScenarioJson();
}
