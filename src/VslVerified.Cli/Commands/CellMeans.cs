using VslVerified.ClosedForm;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

/// <summary>The rows of <c>vsl solve --cell-averages</c>: ρ is the mean over a cell, and all else is at its centre.</summary>
internal static class CellMeans
{
    public static NumberRange Centres(Rational length, int cells) =>
        new(length / (2 * cells), length - (length / (2 * cells)), cells);

    /// <param name="solution">The exact solution.</param>
    /// <param name="atCentres">Its points at every centre, time after time.</param>
    /// <param name="cells">The number of equal cells.</param>
    public static IEnumerable<(Rational Time, Rational Position, PointState State)> Of(
        Solution solution, IEnumerable<(Rational Time, Rational Position, PointState State)> atCentres, int cells)
    {
        CellSample[] samples = CellSample.OfEqualCells(solution.Scenario, cells);
        RoadState? road = null;
        int cell = 0;
        foreach ((Rational time, Rational centre, PointState state) in atCentres)
        {
            if (cell == 0)
                road = solution.At(time);
            yield return (time, centre, state with { Density = road!.Average(samples[cell]) });
            cell = (cell + 1) % cells;
        }
    }
}
