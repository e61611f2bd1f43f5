using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>The slack H on a box of stages and places, with its derivatives in x over <paramref name="Scale"/>.</summary>
/// <param name="Value">H.</param>
/// <param name="Slope">H′/Scale.</param>
/// <param name="Curvature">H″/Scale.</param>
/// <param name="Scale">A positive factor.</param>
/// <param name="IsClear">Whether H is certainly non-negative on the box, or certainly has its minimum over the road
/// elsewhere.</param>
/// <param name="Line">H and H′/Scale at the cell's centre alone. It is set only for a box that is not clear.</param>
internal readonly record struct BoxSlack(
    Interval Value, Interval Slope, Interval Curvature, Interval Scale, bool IsClear, (Interval Value, Interval Slope) Line)
{
    /// <summary>Tries plain interval arithmetic first, and then the mean value theorem about the cell's centre.</summary>
    public static BoxSlack On(ScalarLoop loop, in Stage<Interval> stage, Interval level, Cell cell, int sheet)
    {
        Quotient<Interval> box = loop.QuotientAt(stage, cell.Site, sheet, 2);
        Interval value = box.Slack(level), slope = box.Slope(level), curvature = box.Curvature(level);
        bool clear = value.Lo >= 0 || Excludes(cell, slope, curvature);
        if (clear || cell.IsPoint)
            return new(value, slope, curvature, box.Scale, clear, (value, slope));

        Quotient<Interval> centre = loop.QuotientAt(stage, cell.Centre.Site, sheet, 1);
        (Interval Value, Interval Slope) line = (centre.Slack(level), centre.Slope(level));
        Interval offset = cell.Site.Position - cell.Centre.Site.Position;
        slope = slope.Within(line.Slope + (curvature * offset));
        value = value.Within(line.Value + (box.Scale * slope * offset));
        return new(value, slope, curvature, box.Scale, value.Lo >= 0 || Excludes(cell, slope, curvature), line);
    }

    /// <summary>
    /// A minimum inside the road has zero slope and is not concave on either side. One at an end of the road does not have
    /// the slack falling as it leaves that end.
    /// </summary>
    private static bool Excludes(Cell cell, Interval slope, Interval curvature) => cell.IsPoint
        ? (cell.Part.Lo == 0 ? slope.Hi < 0 : slope.Lo > 0)
        : slope.Lo > 0 || slope.Hi < 0 || (slope.IsDefined && curvature.Hi < 0);
}
