using System.Text;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>
/// The columns of a solution, and their CSV form. Bounds are rounded outward. An undefined quantity leaves its cells empty.
/// </summary>
internal static class SolutionCsv
{
    public static (string Name, Func<PointState, Interval> Of)[] Quantities(Scenario scenario) => Quantities(scenario.Road);

    public static (string Name, Func<PointState, Interval> Of)[] Quantities(Road road) =>
    [
        ("rho", state => state.Density),
        ("u", state => state.Control),
        ("flow", state => state.Flow),
        .. road.HasSpeedLimitRatio
            ? [("l", state => state.SpeedLimitRatio)]
            : Array.Empty<(string, Func<PointState, Interval>)>(),
    ];

    public static void Write(
        TextWriter output, Scenario scenario, IEnumerable<(Rational Time, Rational Position, PointState State)> points) =>
        Write(output, scenario.Road, points);

    public static void Write(
        TextWriter output, Road road, IEnumerable<(Rational Time, Rational Position, PointState State)> points)
    {
        var quantities = Quantities(road);
        output.Write("t,x" + string.Concat(quantities.Select(q => $",{q.Name},{q.Name}_lo,{q.Name}_hi")) + "\n");
        foreach (string line in points.InBlocks(Line))
            output.Write(line);

        string Line((Rational Time, Rational Position, PointState State) point)
        {
            StringBuilder line =
                new StringBuilder(320).Append(point.Time.ToString()).Append(',').Append(point.Position.ToString());
            foreach ((_, Func<PointState, Interval> quantity) in quantities)
                AppendCells(line, quantity(point.State));
            return line.Append('\n').ToString();
        }
    }

    /// <summary>Appends the three cells of one quantity, each after a comma: its middle and its two bounds.</summary>
    public static StringBuilder AppendCells(StringBuilder line, Interval value)
    {
        PrintedBounds? bounds = DecimalText.Bounds(value);
        line.Append(',').Append(DecimalText.Middle(value) is { } middle ? DecimalText.Nearest(middle) : "");
        return line.Append(',').Append(bounds?.Lo).Append(',').Append(bounds?.Hi);
    }
}
