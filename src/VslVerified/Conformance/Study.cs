using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>One resolution of a study.</summary>
/// <param name="Index">Its place in the list that was given.</param>
/// <param name="Step">h.</param>
/// <param name="Comparison">Its errors.</param>
internal sealed record Level(int Index, Rational Step, Comparison Comparison);

/// <summary>A refinement study: one scenario solved at several resolutions.</summary>
/// <param name="Levels">From coarse to fine, with different steps.</param>
/// <param name="Norm">The norm whose order is judged.</param>
/// <param name="Order">The order that is claimed, if any.</param>
/// <param name="JudgesFinest">Whether the finest level must also be within the tolerance of ρ.</param>
internal sealed record Study(ImmutableArray<Level> Levels, Norm Norm, Rational? Order, bool JudgesFinest)
{
    /// <summary>An observed order only tends to the true one, so it may fall short by this much.</summary>
    public static Rational Allowance => 0.2m;

    public Rational LeastOrder => (Order ?? 1) - Allowance;

    /// <summary>The order between the two finest levels.</summary>
    public Interval Observed => OrderAt(Levels.Length - 1, Norm);

    public Outcome OrderOutcome => Outcomes.AtMost(LeastOrder.Enclose(), Observed);

    /// <summary>Where no order is claimed, solutions that are all within the tolerance need not improve.</summary>
    public Outcome Convergence => Order is not null
        ? OrderOutcome
        : OrderOutcome.Or(Levels.Max(level => level.Comparison.DensityOutcome));

    public Outcome Outcome => Levels.Any(level => !level.Comparison.Faults.IsEmpty)
        ? Outcome.Fail
        : Convergence.And(JudgesFinest ? Levels[^1].Comparison.Outcome : Levels[^1].Comparison.ControlOutcome);

    /// <summary>log(e₁/e₂)/log(h₁/h₂) from the level before. Undefined where an error may be zero.</summary>
    public Interval OrderAt(int level, Norm norm) =>
        level > 0 && Levels[level].Step.Sign > 0 && Levels[level - 1].Comparison.Density?.In(norm) is { Lo: > 0 } coarse
        && Levels[level].Comparison.Density?.In(norm) is { Lo: > 0 } fine
            ? (Logarithm.Log(coarse) - Logarithm.Log(fine))
                / Logarithm.Log((Levels[level - 1].Step / Levels[level].Step).Enclose())
            : Interval.Undefined;
}
