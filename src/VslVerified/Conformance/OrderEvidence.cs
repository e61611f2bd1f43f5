using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>
/// A quotient of two errors is large whenever the coarse run is bad, or the fine one leaves out the rows that are hard. These
/// are the conditions under which it shows convergence. One that is not met makes a study undecided, and never fails it.
/// </summary>
internal static class OrderEvidence
{
    /// <summary>Between closer steps, a slight change in the error passes for a high order.</summary>
    private const double LeastRatio = 1.1;

    /// <summary>The share of the fine run's error that may lie where refining did not help.</summary>
    private const double MostNotReduced = 0.25;

    /// <summary>The first condition that is not met, with its remedy, or null.</summary>
    public static string? Objection(Level coarse, Level fine)
    {
        double ratio = (coarse.Step / fine.Step).Approximate();
        if (ratio < LeastRatio)
            return "their steps differ by less than a tenth; refine by more";
        return TooFarOff(coarse.Comparison, "coarser")
            ?? TooFarOff(fine.Comparison, "finer")
            ?? StoppedEarly(coarse, fine)
            ?? OtherRows(coarse.AtCommonTimes, fine.AtCommonTimes)
            ?? NotReduced(coarse.AtCommonTimes, fine.AtCommonTimes, ratio);
    }

    /// <summary>A run is no approximation of the solution if its error is as large as the disturbance that it follows.</summary>
    private static string? TooFarOff(Comparison run, string name)
    {
        Scenario scenario = run.Solution.Scenario;
        double disturbance = run.Solution.During(0).SupNorm.Hi;
        double scale = disturbance > 1e-9 * scenario.MaxDensityBounds.Hi ? disturbance : scenario.MaxDensityBounds.Hi / 2;
        scale = Math.Max(scale, run.LargestDeviation);
        Errors errors = run.Density!;
        if (errors.Max.Lo <= 2 * scale && errors.L1.Lo <= scale / 4)
            return null;
        return $"the {name} one is too far off to show an order: its error reaches about {DecimalText.Rough(errors.Max.Lo, 3)} "
            + $"at {errors.Worst.Sample.Where}; mend that run, or add a finer one";
    }

    private static string? StoppedEarly(Level coarse, Level fine)
    {
        double shared = Math.Min(coarse.AtCommonTimes.Times.To, fine.AtCommonTimes.Times.To);
        double last = Math.Max(coarse.Comparison.Times.To, fine.Comparison.Times.To);
        return shared < last / 2
            ? $"one runs to t = {DecimalText.Rough(last, 6)}, and the files share no time after {DecimalText.Rough(shared, 6)}; "
                + "run each to the same time, or pick one with --time"
            : null;
    }

    private static string? OtherRows(Comparison coarse, Comparison fine)
    {
        double length = coarse.Solution.Scenario.Length.Approximate();
        double allowed = (1.5 * Math.Max(coarse.Step.Approximate(), fine.Step.Approximate())) + (0.01 * length);
        double mismatch = Math.Max(
            Math.Abs(coarse.Positions.From - fine.Positions.From), Math.Abs(coarse.Positions.To - fine.Positions.To));
        if (mismatch > allowed)
            return "they cover different parts of the road; print the same part in each";
        return coarse.Regions.WeighsTimesLike(fine.Regions)
            ? null
            : "their rows are spread differently over the times; print each position once at each time, or pick one with --time";
    }

    /// <summary>
    /// An error that belongs to the model stays as it is in most regions, however the coarse run's total grows.
    /// </summary>
    private static string? NotReduced(Comparison coarse, Comparison fine, double ratio)
    {
        if (fine.DensityOutcome == Outcome.Pass)
            return null;
        double share = fine.Regions.ShareNotReduced(coarse.Regions, factor: Math.Sqrt(Math.Sqrt(ratio)));
        return share > MostNotReduced
            ? $"{DecimalText.Rough(100 * share, 2)}% of the finer one's error lies where refining did not reduce it; "
                + "look for stray values in the coarser one, or add a finer run"
            : null;
    }
}
