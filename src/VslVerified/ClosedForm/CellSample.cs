using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>What the mean density of a cell needs of the profile. It does not depend on the time.</summary>
/// <param name="SetPoint">The mean of ρ*.</param>
/// <param name="Deviation">The mean of ρ0 − ρ*.</param>
/// <param name="Centre">The mean of x.</param>
internal readonly record struct CellSample(Interval SetPoint, Interval Deviation, Interval Centre)
{
    /// <summary>The cell must lie on the road, and not be empty.</summary>
    public static CellSample Of(Scenario scenario, Rational from, Rational to) => new(
        (scenario.Road.VehiclesAtSetPointBetween(from, to) / (to - from)).Enclose(),
        scenario.InitialProfile.MeanDeviation(from, to),
        ((from + to) / 2).Enclose());

    /// <summary>Equal cells from the inlet to the outlet.</summary>
    public static CellSample[] OfEqualCells(Scenario scenario, int cells)
    {
        Rational width = scenario.Length / cells;
        return [.. Enumerable.Range(0, cells).InBlocks(cell => Of(scenario, width * cell, width * (cell + 1)))];
    }
}
