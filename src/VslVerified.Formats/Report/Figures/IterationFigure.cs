using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The convergence of the Banach iteration.</summary>
internal static class IterationFigure
{
    private const string Id = "banach";
    private const string Title = "Convergence of the Banach iteration";
    private const int MostWindows = 6;

    public static Figure Of(Solution solution, Labels labels)
    {
        ImmutableArray<BanachWindow> windows = solution.Trace().Windows;
        if (windows.IsEmpty)
            return new(Id, Title, Basis.Estimated, "No window was iterated: a bound in closed form covers all times.");

        string which = windows.Length == 1 ? "the one window" : $"all {windows.Length} windows";
        string residual = ShortBounds.Above(windows.Max(window => window.Residual), 2);
        string proof = $"On {which}, |Gg/g − 1| is proved to be at most {residual}. The enclosures rest on that alone.";
        int[] moving = [.. Enumerable.Range(0, windows.Length).Where(i => windows[i].Distances.Any(distance => distance > 0))];
        if (moving.Length == 0)
            return new(Id, Title, Basis.Estimated, $"The first guess was already the fixed point, to within rounding. {proof}");

        List<Plot> plots = [];
        int count = Math.Min(moving.Length, MostWindows);
        for (int i = 0; i < count; i++)
        {
            int index = moving[i * (moving.Length - 1) / Math.Max(count - 1, 1)];
            plots.Add(new Plot(
                $"from t = {Scale.Number(windows[index].Start.Midpoint)}",
                Ink.InOrder(i, count),
                i % 2 == 0 ? Stroke.JoinedDots : Stroke.JoinedSquares,
                [.. windows[index].Distances.Select((distance, step) => (step + 1.0, distance))]));
        }

        bool hasFreeInlet = solution.Scenario.Law is FreeInletLaw;
        string effect = hasFreeInlet ? "(27) moves the bottleneck value" : "(38) moves the sup norm";
        var chart = new Chart(
            new("step of the iteration") { Counts = true },
            new(labels.Of("change of g", hasFreeInlet ? "flow" : "rho"), Logarithmic: true),
            plots);
        string meaning = $"How far each step g ← Gg of {effect} g. Each curve is one window of time.";
        return new(Id, Title, Basis.Estimated, $"{meaning} {proof}", chart);
    }
}
