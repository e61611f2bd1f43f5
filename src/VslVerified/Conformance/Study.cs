using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>One resolution of a study.</summary>
/// <param name="Index">Its place in the list that was given.</param>
/// <param name="Step">h.</param>
/// <param name="Comparison">Its errors over all of its rows.</param>
internal sealed record Level(int Index, Rational Step, Comparison Comparison)
{
    /// <summary>Its errors at the times that every level has. The orders rest on these.</summary>
    public Comparison AtCommonTimes { get; init; } = Comparison;

    public bool HasOtherTimes => AtCommonTimes.Rows < Comparison.Rows;
}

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

    /// <summary>Why an observed order that is high enough still shows no convergence, or null.</summary>
    public string? Objection =>
        Outcomes.AtMost(LeastOrder.Enclose(), Observed) == Outcome.Pass ? OrderEvidence.Objection(Levels[^2], Levels[^1]) : null;

    public Outcome OrderOutcome => Objection is null ? Outcomes.AtMost(LeastOrder.Enclose(), Observed) : Outcome.Undecided;

    /// <summary>Where no order is claimed, solutions that are all within the tolerance need not improve.</summary>
    public Outcome Convergence => Order is not null
        ? OrderOutcome
        : OrderOutcome.Or(Levels.Max(level => level.Comparison.DensityOutcome));

    /// <summary>The verdict before faults and jumps are taken into account.</summary>
    public Outcome OutcomeByErrors
    {
        get
        {
            Comparison finest = Levels[^1].Comparison;
            return Convergence.And(finest.ControlOutcome).And(JudgesFinest ? finest.DensityOutcome : Outcome.Pass);
        }
    }

    public Outcome Outcome =>
        Levels.All(level => level.Comparison.Faults.IsEmpty) ? Levels[^1].Comparison.Sparing(OutcomeByErrors) : Outcome.Fail;

    /// <summary>log(e₁/e₂)/log(h₁/h₂) from the level before. Undefined where an error may be zero.</summary>
    public Interval OrderAt(int level, Norm norm)
    {
        if (level == 0 || Levels[level].Step.Sign <= 0)
            return Interval.Undefined;
        Level coarse = Levels[level - 1];
        Level fine = Levels[level];
        return (LogOfError(coarse, norm) - LogOfError(fine, norm)) / Logarithm.Log((coarse.Step / fine.Step).Enclose());
    }

    public IEnumerable<Caveat> FindCaveats()
    {
        Level finest = Levels[^1];
        IEnumerable<Caveat> caveats = [.. Caveats.OfCoverage(finest.AtCommonTimes), .. Caveats.OfFindings(finest.Comparison)];
        double last = finest.AtCommonTimes.Times.To;
        if (Levels.Any(level => level.Comparison.Times.To > 1.05 * last))
            caveats = caveats.Append(new("common-times", $"the files share no time after t = {DecimalText.Rough(last, 6)}"));
        if (Order is { } claimed && Observed.Lo > claimed.Approximate() + 2)
            caveats = caveats.Append(new("high-order", "an order so far above the claim may come from a poor coarse run"));
        return caveats;
    }

    private static Interval LogOfError(Level level, Norm norm) =>
        level.AtCommonTimes.Density?.In(norm) is { Lo: > 0 } error ? Logarithm.Log(error) : Interval.Undefined;
}
