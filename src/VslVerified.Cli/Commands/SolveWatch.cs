using System.Numerics;
using System.Runtime.CompilerServices;
using VslVerified.ClosedForm;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Cli.Commands;

/// <summary>Watches the points of a solution go by, for what deserves a warning. Only certain findings count.</summary>
internal sealed class SolveWatch(Solution solution)
{
    private readonly double lowestMaxDensity = solution.Scenario.Layout.Min(section => section.MaxDensityBounds.Hi);
    private readonly double widestDensity = solution.Tolerance * solution.Scenario.MaxDensityBounds.Lo;
    private readonly Finding wide = new();
    private readonly Finding above = new();
    private readonly Finding stopped = new();
    private readonly Finding crowded = new();
    private readonly Finding noRatio = new();

    /// <summary>The number of points that have gone by.</summary>
    public long Seen { get; private set; }

    public bool ToleranceReached => wide.Count == 0;

    public (Rational, Rational, PointState) See((Rational Time, Rational Position, PointState State) point)
    {
        PointState state = point.State;
        Seen++;
        if (!solution.MeetsTolerance(state))
            wide.Add(point, state.Control.IsDefined ? solution.Width(state) : double.PositiveInfinity);
        if (state.Control.Lo > 1)
            above.Add(point, state.Control.Lo);
        if (state.Control.Hi <= 0)
            stopped.Add(point, -state.Control.Hi);
        if (state.Density.Lo > lowestMaxDensity && state.Density.Lo > MaxDensityAt(point.Position))
            crowded.Add(point, state.Density.Lo);
        if (solution.Scenario.HasSpeedLimitRatio && !state.SpeedLimitRatio.IsDefined)
            noRatio.Add(point, 0);
        return point;
    }

    /// <summary>The same for a block. Nearly all points are passed over by a quick test.</summary>
    public void See(GridBlock block, GridAxes axes)
    {
        long seenAfter = Seen + block.Count;
        for (int start = 0; start < block.Count; start += IntervalLanes.Count)
        {
            if (!axes.HasRatio && AreUnremarkable(block.Density.Load(start), block.Control.Load(start)))
                continue;
            for (int i = start; i < Math.Min(start + IntervalLanes.Count, block.Count); i++)
                See((axes.Times[block.TimeOf(i)], axes.Positions[block.PositionOf(i)], block.StateOf(i)));
        }

        Seen = seenAfter;
    }

    public IEnumerable<string> Warnings(Rational tolerance)
    {
        if (solution.Scenario.InletGap is { } gap)
        {
            string size = gap.Contains(0) ? "at most a rounding error" : $"about {DecimalText.Rough(gap.Midpoint, 2)}";
            yield return $"rho0(0) is not exactly rho_star, as (14) asks: the gap is {size}. The scenario is solved as typed, "
                + "so u is not exactly 1 at the inlet.";
        }

        if (above.Count > 0)
            yield return $"u > 1 at {above.Where}, where u is in {above.State.Control}. No speed limit can do that. The values "
                + "are not clipped.";
        if (stopped.Count > 0)
            yield return $"u <= 0 at {stopped.Where}, where u is in {stopped.State.Control}. The values are not clipped.";
        if (crowded.Count > 0)
            yield return $"rho > rho_max at {crowded.Where}, where rho is in {crowded.State.Density}.";
        if (noRatio.Count > 0)
            yield return $"no ratio l is shown to give the flow at {noRatio.Where}. Those cells are empty.";
        if (wide.Count > 0)
        {
            string detail = wide.State.Control.IsDefined
                ? $"the width is about {DecimalText.Rough(wide.Worst, 2)}"
                : "f may be zero or undefined, so u is empty";
            yield return $"the tolerance {tolerance} was not reached at {wide.Where}, where {detail}. The printed bounds are "
                + "still true.";
        }
    }

    /// <summary>
    /// Printing moves each end by at most 2 units in its last place, which the second term covers. The factor 0.99 covers the
    /// rounding of this test. It is false for NaN.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AreWellWithin(IntervalLanes values, double width)
    {
        Vector<double> printing = (1e-15 * (Vector.Abs(values.Lo) + Vector.Abs(values.Hi))) + Vector.Create(Rounding.Tiny);
        return Vector.LessThanOrEqualAll(values.Lo, values.Hi)
            && Vector.LessThanAll(values.Hi - values.Lo + printing, Vector.Create(0.99 * width));
    }

    /// <summary>Whether ρ and u certainly give no finding, in any lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool AreUnremarkable(IntervalLanes density, IntervalLanes control)
    {
        bool isInRange = Vector.LessThanOrEqualAll(control.Lo, Vector<double>.One)
            && Vector.GreaterThanAll(control.Hi, Vector<double>.Zero)
            && Vector.LessThanOrEqualAll(density.Lo, Vector.Create(lowestMaxDensity));
        return isInRange && AreWellWithin(density, widestDensity) && AreWellWithin(control, solution.Tolerance);
    }

    private double MaxDensityAt(Rational position) => solution.Scenario.Road.SectionAt(position).MaxDensityBounds.Hi;

    private sealed class Finding
    {
        private Rational time;
        private Rational position;

        public long Count { get; private set; }

        public double Worst { get; private set; } = double.NegativeInfinity;

        public PointState State { get; private set; }

        public string Where => (Count == 1 ? "" : $"{Count} points, such as ") + $"t = {time}, x = {position}";

        public void Add((Rational Time, Rational Position, PointState State) point, double severity)
        {
            Count++;
            if (Count == 1 || severity > Worst)
            {
                Worst = severity;
                State = point.State;
                time = point.Time;
                position = point.Position;
            }
        }
    }
}
