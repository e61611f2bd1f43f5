using VslVerified.ClosedForm;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Formats;

/// <summary>The record of the Banach iteration, as text and as JSON.</summary>
internal static class TraceOutput
{
    public static void WriteText(TextWriter output, BanachTrace trace)
    {
        output.WriteLine(trace.PaperWindowLength is { } length
            ? $"Banach iteration of (27), where g is the bottleneck value. The paper's window length from (28)-(29): {length}"
            : "Banach iteration of (38), where g is the sup norm. By (39) it contracts on a window of any length.");
        output.WriteLine("Intervals and residuals are guaranteed. The other figures are rounded, and carry no bound.");
        foreach ((int i, BanachWindow window) in trace.Windows.Index())
        {
            output.WriteLine(
                FormattableString.Invariant(
                    $"\nwindow {i + 1}: t from {Rough(window.Start.Midpoint, 10)} to {Rough(window.End.Midpoint, 10)}"));
            output.WriteLine($"  contraction constant: about {Rough(window.Contraction, 3)} for this profile; the paper's is "
                + $"{window.PaperContraction}");
            output.WriteLine($"  {"iterate",7}  {"g at the first node",-23}  {"g at the last node",-23}  distance");
            foreach ((int n, var iterate) in window.Iterates.Index())
            {
                string distance = n == 0 ? "" : Rough(window.Distances[n - 1], 3);
                string row = FormattableString.Invariant($"  {n,7}  {Nearest(iterate[0]),-23}  {Nearest(iterate[^1]),-23}");
                output.WriteLine($"{row}  {distance}".TrimEnd());
            }

            output.WriteLine($"  residual |Gg/g - 1| <= {UpperBound(window.Residual) ?? "inf"}");
        }

        Interval end = trace.Windows.IsEmpty ? 0 : trace.Windows[^1].End;
        output.WriteLine($"\nFrom t = {Rough(end.Midpoint, 10)} on, a bound in closed form covers all later times.");
    }

    public static void WriteJson(JsonOutput json, BanachTrace trace)
    {
        json.Writer.WriteStartObject("trace");
        json.Bounds("paper_window_length", trace.PaperWindowLength);
        json.Objects("windows", trace.Windows, window =>
        {
            json.Bounds("start", window.Start);
            json.Bounds("end", window.End);
            json.Approximate("contraction", window.Contraction);
            json.Bounds("paper_contraction", window.PaperContraction);
            json.UpperBound("residual", window.Residual);
            json.Approximate("times", window.Times);
            json.Approximate("iterates", window.Iterates.Select(iterate => iterate.AsEnumerable()));
            json.Approximate("distances", window.Distances);
        });
        json.Writer.WriteEndObject();
    }
}
