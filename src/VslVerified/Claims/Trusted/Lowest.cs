using VslVerified.ClosedForm;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The infimum of a quantity over times and places, by branch and bound.</summary>
internal static class Lowest
{
    /// <summary>An enclosure, which is about as sharp as the relative tolerance unless the work runs out.</summary>
    /// <param name="road">Sets the limit on work.</param>
    /// <param name="whole">The times and the road.</param>
    /// <param name="enclose">The quantity on a box, and at its cell's centre during its times.</param>
    /// <param name="tolerance">The relative width to stop at.</param>
    /// <param name="from">Positions below this are left out.</param>
    public static Interval Of<T>(
        Road road, Patch<T> whole, Func<T, Cell, (Interval Whole, Interval Line)> enclose, double tolerance,
        Interval from = default)
    {
        var open = new PriorityQueue<(Patch<T> Box, Interval Whole, Interval Line), double>();
        double best = double.PositiveInfinity;
        int budget = Math.Min(road.Budget(6000, perPiece: 2), 20_000);
        Add(whole);
        for (int work = 0; open.TryDequeue(out var item, out double bound); work++)
        {
            bool done = double.IsFinite(best) && best - bound <= tolerance * Math.Abs(best);
            if (done || work > budget || item.Box.Halves(item.Whole, item.Line) is not var (first, second))
                return new(bound, best);
            Add(first);
            Add(second);
        }

        return Interval.Undefined;

        void Add(Patch<T> box)
        {
            if (box.Cell.Site.Position.Hi < from.Lo)
                return;
            (Interval value, Interval line) = enclose(box.Era.State, box.Cell);
            if (box.Cell.Centre.Site.Position.Lo >= from.Hi && line.Hi < best)
                best = line.Hi;
            open.Enqueue((box, value, line), value.IsDefined ? value.Lo : double.NegativeInfinity);
        }
    }
}
