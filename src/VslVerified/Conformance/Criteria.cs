using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>How to read and judge a solution.</summary>
/// <param name="DensityTolerance">The largest error of ρ that passes.</param>
/// <param name="ControlTolerance">The largest error of u that passes. Without it, that error is only reported.</param>
/// <param name="CellAverages">Whether ρ is the mean over a cell, with x its centre.</param>
internal sealed record Criteria(Rational DensityTolerance, Rational? ControlTolerance = null, bool CellAverages = false)
{
    /// <summary>Whether an error that stands out beside a jump fails. Otherwise it leaves the verdict undecided.</summary>
    public bool JudgesJumps { get; init; }

    /// <summary>What the invariants allow for u.</summary>
    public Interval ControlSlack(Scenario scenario) => (ControlTolerance ?? Relative(scenario)).Enclose();

    /// <summary>A width for the exact solution that leaves few verdicts undecided.</summary>
    public double OracleTolerance(Scenario scenario, double widest) =>
        Math.Clamp(Math.Min(Relative(scenario).Enclose().Lo, ControlSlack(scenario).Lo) / 1000, 1e-13, widest);

    private Rational Relative(Scenario scenario) => DensityTolerance / scenario.Road.LargestMaxDensity;
}

/// <summary>The data cannot be judged as it stands. The message names the cause and the remedy.</summary>
internal sealed class DataException(string message) : Exception(message);
