using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>A reason why a pass says less than it seems to.</summary>
/// <param name="Id">A name that does not change.</param>
/// <param name="Message">A clause that can follow "but".</param>
internal sealed record Caveat(string Id, string Message);

/// <summary>Finds what the rows of a comparison leave untested, and what is wrong with them outside the verdict.</summary>
internal static class Caveats
{
    /// <summary>Fewer cells than this average away most of a profile.</summary>
    private const int FewCells = 20;

    /// <summary>An error of u beyond this is far off, whatever the error of ρ is.</summary>
    private const double LargeControlError = 0.05;

    public static IEnumerable<Caveat> OfCoverage(Comparison comparison) =>
        new[] { OfTimes(comparison), OfPositions(comparison) }.OfType<Caveat>();

    public static IEnumerable<Caveat> OfFindings(Comparison comparison)
    {
        foreach (Invariant invariant in comparison.Invariants.Where(each => each.Outcome == Outcome.Fail))
        {
            yield return invariant.ExactFailsToo
                ? new("exact-" + invariant.Id, $"{invariant.Statement} fails, as it does for the exact solution")
                : new(invariant.Id, $"{invariant.Statement} fails");
        }

        if (comparison is { Criteria.ControlTolerance: null, Control: { } control } && control.Max.Lo > FarOff(comparison))
            yield return new(
                "u-off", $"u is off by about {DecimalText.Rough(control.Max.Lo, 2)} and was not judged (see --utol)");
    }

    /// <summary>What a wrong solver could be off by unseen. In a study, that is the error of the run itself.</summary>
    private static double Unseen(Comparison comparison) =>
        Math.Max(comparison.Criteria.DensityTolerance.Approximate(), comparison.Density?.Max.Hi ?? 0);

    private static double FarOff(Comparison comparison) =>
        Math.Min(100 * Unseen(comparison) / comparison.Solution.Scenario.MaxDensityBounds.Hi, LargeControlError);

    private static Caveat? OfTimes(Comparison comparison)
    {
        Rational horizon = comparison.Solution.Scenario.Horizon;
        double last = comparison.Times.To;
        if (last == 0)
            return new("start-only", "only t = 0 was judged");
        if (comparison.LargestChange <= Unseen(comparison))
            return new("no-change", "the initial profile, left unchanged, is about as close on these rows");
        if (comparison.LargestDeviation <= Unseen(comparison))
            return new("settled", "the constant rho_star is about as close on these rows");
        return last < horizon.Approximate() / 10
            ? new("early", $"only times up to {DecimalText.Rough(last, 6)} were judged, and the horizon is {horizon}")
            : null;
    }

    private static Caveat? OfPositions(Comparison comparison)
    {
        Scenario scenario = comparison.Solution.Scenario;
        CellGrid? cells = comparison.Criteria.CellAverages ? comparison.Cells : null;
        if (cells is not null && cells.IsCoarserThan(FewCells))
            return new("wide-cells", $"only means over cells as wide as {DecimalText.Rough(cells.Widest, 3)} were judged");
        (double from, double to) = comparison.Positions;
        if (to - from >= scenario.Length.Approximate() / 2)
            return null;
        string span = from == to
            ? $"= {DecimalText.Rough(from, 6)}"
            : $"from {DecimalText.Rough(from, 6)} to {DecimalText.Rough(to, 6)}";
        return new("part-of-road", $"only x {span} was judged");
    }
}
