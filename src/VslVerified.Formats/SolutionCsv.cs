using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The columns of a solution, and their CSV form. Bounds are rounded outward. An undefined quantity leaves its cells empty.</summary>
internal static class SolutionCsv
{
    public static (string Name, Func<PointState, Interval> Of)[] Quantities(Scenario scenario) =>
    [
        ("rho", state => state.Density),
        ("u", state => state.Control),
        ("flow", state => state.Flow),
        .. scenario.HasSpeedLimitRatio ? [("l", state => state.SpeedLimitRatio)] : Array.Empty<(string, Func<PointState, Interval>)>(),
    ];

    public static void Write(TextWriter output, Scenario scenario, IEnumerable<(Rational Time, Rational Position, PointState State)> points)
    {
        var quantities = Quantities(scenario);
        output.Write("t,x" + string.Concat(quantities.Select(q => $",{q.Name},{q.Name}_lo,{q.Name}_hi")) + "\n");
        foreach ((Rational time, Rational position, PointState state) in points)
        {
            output.Write($"{time},{position}");
            foreach (Interval value in quantities.Select(quantity => quantity.Of(state)))
            {
                string middle = value.IsFinite ? DecimalText.Nearest(value.Midpoint) : "";
                output.Write(value.IsDefined ? $",{middle},{DecimalText.Below(value.Lo)},{DecimalText.Above(value.Hi)}" : ",,,");
            }

            output.Write('\n');
        }
    }
}
