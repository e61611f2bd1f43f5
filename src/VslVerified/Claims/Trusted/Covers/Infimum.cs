using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The infimum of a quantity over times and places, by branch and bound.</summary>
internal static class Infimum
{
    /// <summary>An enclosure, which is about as sharp as the relative tolerance unless the budget is spent first.</summary>
    /// <param name="road">The road.</param>
    /// <param name="times">The times.</param>
    /// <param name="enclose">The quantity on a box.</param>
    /// <param name="tolerance">The relative width to stop at.</param>
    /// <param name="from">Positions below this are left out.</param>
    public static Interval Of<TState>(
        RoadFacts road, TimeRange<TState> times, Func<TState, Stretch, StretchBounds> enclose, double tolerance,
        Interval from = default)
    {
        var waiting = new PriorityQueue<(SpaceTimeBox<TState> Box, StretchBounds Bounds), double>();
        double attained = double.PositiveInfinity;
        foreach (Stretch section in road.Stretches)
            Add(new(times, section));

        Budget budget = road.Meter.Allow(Budget.Small);
        while (waiting.TryDequeue(out var lowest, out double lowerBound))
        {
            bool isSharp = double.IsFinite(attained) && attained - lowerBound <= tolerance * Math.Abs(attained);
            if (isSharp || !budget.TakeStep() || lowest.Box.Halves(road.Search, lowest.Bounds) is not var (first, second))
                return new(lowerBound, attained);
            Add(first);
            Add(second);
        }

        return Interval.Undefined;

        void Add(SpaceTimeBox<TState> box)
        {
            if (box.Stretch.Initial.Position.Hi < from.Lo)
                return;
            StretchBounds bounds = enclose(box.Times.State, box.Stretch);

            // NaN: an undefined value is never below what was attained.
            if (box.Stretch.Centre.Position.Lo >= from.Hi && bounds.AtCentre.Hi < attained)
                attained = bounds.AtCentre.Hi;
            waiting.Enqueue((box, bounds), bounds.OnBox.IsDefined ? bounds.OnBox.Lo : double.NegativeInfinity);
        }
    }
}
