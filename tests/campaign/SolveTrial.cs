using System.Text.Json;
using VslVerified.ClosedForm;

namespace VslVerified.Campaign;

/// <summary>Holds what <c>vsl solve</c> prints against the peer. A quantity that the peer lacks is a fault.</summary>
internal sealed class SolveTrial(Scenario scenario, PeerSolution expected, Tally tally)
{
    public JsonElement Run(string tolerance) => Printed.Run(
        "solve", scenario, "--trace", "--tol", tolerance,
        "--t", string.Join(',', expected.Rows.Select(row => row.Moment.Time)), "--x", string.Join(',', expected.Positions));

    public void Judge(JsonElement output)
    {
        foreach ((int i, PeerRow row) in expected.Rows.Index())
        {
            JudgeMoment(output.GetProperty("times")[i], row.Moment);
            foreach ((int j, PeerPoint point) in row.Points.Index())
                JudgePoint(output.GetProperty("points")[(i * row.Points.Length) + j], point);
        }

        JudgeTrace(output.GetProperty("trace"));
    }

    /// <summary>The cell averages and the fast table, as <c>compare</c>, <c>test</c> and <c>report</c> use them.</summary>
    public void JudgeLibrary()
    {
        Solution solution = Solution.Of(scenario, 1e-12);
        SolutionTable table = solution.Tabulate([.. expected.Rows.Select(row => row.Moment.Time)], expected.Positions);
        foreach ((int n, PeerPoint point) in expected.Points.Index())
        {
            tally.Compare("table rho", Printed.Of(table.Density[n]), point.Density, $" at index {n}");
            tally.Compare("table u", Printed.Of(table.Control[n]), point.Control, $" at index {n}");
        }

        foreach (PeerRow row in expected.Rows)
        {
            RoadState road = solution.At(row.Moment.Time);
            foreach ((Rational from, Rational to, Estimate mean) in expected.Positions.Zip(expected.Positions.Skip(1), row.Means))
                tally.Compare("cell average", Printed.Of(road.CellAverage(from, to)), mean, $"({row.Moment.Time}, {from}..{to})");
        }
    }

    private void JudgePoint(JsonElement row, PeerPoint point)
    {
        foreach ((string name, Printed bounds) in Printed.Columns(row))
        {
            Estimate? value = name switch
            {
                "rho" => point.Density,
                "u" => point.Control,
                "flow" => point.Flow,
                "l" => point.Ratio,
                _ => throw KnownFields.Unknown(name),
            };
            tally.Compare(name, bounds, value, $"({row.GetProperty("t")}, {row.GetProperty("x")})");
            bool isAsked = name == "l" && point.Ratio is not null && point.Flow.Least > 0;
            if (isAsked && !(bounds.Hi - bounds.Lo <= 1e-4m))
                tally.Note("l is empty or wider than 1e-4, for a positive flow that has a ratio");
        }
    }

    private void JudgeMoment(JsonElement row, PeerMoment moment)
    {
        foreach ((string name, Printed bounds) in Printed.Columns(row))
        {
            Estimate value = name switch
            {
                "sup_norm" => moment.SupNorm,
                "bottleneck" => moment.Bottleneck,
                _ => throw KnownFields.Unknown(name),
            };
            tally.Compare(name, bounds, value, $"({moment.Time})");
        }
    }

    /// <summary>
    /// The windows and their residuals are the library's own choice, so the peer knows only the paper's constants. Under (16)
    /// the constant is the length of the window over the paper's.
    /// </summary>
    private void JudgeTrace(JsonElement trace)
    {
        Estimate? paperLength = expected.Constants.GetValueOrDefault("paper_window_length");
        Printed printedLength = Printed.Pair(trace.GetProperty("paper_window_length"));

        // Where f′ is unbounded, differences give a finite slope, and the library rightly gives no length.
        if (scenario.Law is FreeInletLaw && !(printedLength.Lo > 0))
            return;
        tally.Compare("paper_window_length", printedLength, paperLength);
        foreach (JsonElement window in trace.GetProperty("windows").EnumerateArray())
        {
            Printed start = Printed.Pair(window.GetProperty("start"));
            Printed end = Printed.Pair(window.GetProperty("end"));
            Estimate? constant = paperLength is { } length
                ? new Estimate((end.Lo - start.Hi)!.Value / length.Greatest, (end.Hi - start.Lo)!.Value / length.Least)
                : expected.Constants["paper_contraction"];
            tally.Compare("paper_contraction", Printed.Pair(window.GetProperty("paper_contraction")), constant);
        }
    }
}
