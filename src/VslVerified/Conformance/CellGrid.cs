using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>The cells that a solution's positions are the centres of.</summary>
internal sealed class CellGrid
{
    private readonly Axis centres;
    private readonly Interval length;
    private readonly long count;
    private readonly Interval[]? edges;

    private CellGrid(Axis centres, Interval length, long count, Interval[]? edges = null)
    {
        this.centres = centres;
        this.length = length;
        this.count = count;
        this.edges = edges;
    }

    public long Count => count;

    public double Widest => edges?.Zip(edges.Skip(1), (from, to) => (to - from).Midpoint).Max() ?? Width;

    /// <summary>The mean width of a cell.</summary>
    private double Width => length.Midpoint / count;

    /// <summary>
    /// Equal cells that divide the road, if the positions are their centres to the printed digits; some may be absent.
    /// Otherwise unequal cells that fill the road, which their centres fix one after another. Otherwise null.
    /// </summary>
    public static CellGrid? Of(Survey survey, Interval length) => Of(survey.Positions, survey.PositionCount, length);

    /// <summary>The same, from the positions and their number.</summary>
    public static CellGrid? Of(Axis axis, double positionCount, Interval length)
    {
        double[] listed = axis.Values ?? [axis.Min, axis.Max];
        double gap = listed.Zip(listed.Skip(1), (left, right) => right - left).DefaultIfEmpty(length.Hi).Min();
        foreach (double count in (double[])[positionCount, Math.Round(length.Hi / gap)])
        {
            var equal = new CellGrid(axis, length, (long)Math.Clamp(count, 1, 1e12));
            if (listed.All(x => equal.Around(x) is not null))
                return equal;
        }

        return axis.Values is null ? null : Unequal(axis, listed, length);
    }

    /// <summary>Whether some cell is wider than those of a road with this many equal cells.</summary>
    public bool IsCoarserThan(int cells) => Widest > 1.001 * length.Hi / cells;

    /// <summary>The cell with this centre, if there is one.</summary>
    public (Interval From, Interval To, Interval Width)? Around(double centre)
    {
        if (edges is not null)
            return centres.IndexOf(centre, -1) is >= 0 and int i ? (edges[i], edges[i + 1], edges[i + 1] - edges[i]) : null;
        double index = Math.Min(Math.Floor(centre / Width), count - 1);
        double miss = Math.Abs(centre - ((index + 0.5) * Width));
        bool fits = miss <= Width / 4 && (miss <= 2e-7 * length.Hi || IsRounding(miss, new Reading(centre, centres.Precision)));
        return fits ? (length * index / count, length * (index + 1) / count, length / count) : null;
    }

    private bool IsRounding(double miss, Reading centre) =>
        miss <= 1.001 * centre.Rounding || (centre.IsSingle && miss <= Survey.SingleSlack * length.Hi);

    private static CellGrid? Unequal(Axis axis, double[] listed, Interval length)
    {
        var edges = new Interval[listed.Length + 1];
        for (int i = 0; i < listed.Length; i++)
        {
            edges[i + 1] = (2 * Reading.Around(listed[i])) - edges[i];
            if (!((edges[i + 1] - edges[i]).Lo > 0))
                return null;
        }

        if ((edges[^1] - length).Magnitude > 1e-6 * length.Hi || edges[^2].Hi >= length.Lo)
            return null;
        edges[^1] = length;
        return new CellGrid(axis, length, listed.Length, edges);
    }
}
