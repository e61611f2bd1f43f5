using VslVerified.ClosedForm;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The convergence of the Banach iteration.</summary>
internal static class IterationFigure
{
    private const string Id = "banach", Title = "Convergence of the Banach iteration";

    public static Figure Of(Solution solution, Labels labels)
    {
        var windows = solution.Trace().Windows;
        bool free = solution.Scenario.Law is FreeInletLaw;
        if (windows.IsEmpty)
            return new(Id, Title, Basis.Estimated, "No window was iterated: a bound in closed form covers all times.");
        string proof =
            $"On {(windows.Length == 1 ? "the one window" : $"all {windows.Length} windows")}, |Gg/g − 1| is proved to be "
            + $"at most {ShortBounds.Above(windows.Max(window => window.Residual), 2)}. The enclosures rest on that alone.";
        (int Index, BanachWindow Item)[] moving =
            [.. windows.Index().Where(each => each.Item.Distances.Any(distance => distance > 0))];
        if (moving.Length == 0)
            return new(Id, Title, Basis.Estimated, $"The first guess was already the fixed point, to within rounding. {proof}");
        int count = Math.Min(moving.Length, Ink.Ordered.Count);
        Plot[] plots = [.. Enumerable.Range(0, count).Select(i =>
        {
            (int index, BanachWindow window) = moving[i * (moving.Length - 1) / Math.Max(count - 1, 1)];
            return new Plot(
                $"window {index + 1}, from t = {Scale.Number(window.Start.Midpoint)}", Ink.Ordered[i],
                i % 2 == 0 ? Stroke.JoinedDots : Stroke.JoinedSquares,
                [.. window.Distances.Select((distance, n) => (n + 1.0, distance))]);
        })];
        return new(
            Id, Title, Basis.Estimated,
            $"How far each step g ← Gg of {(free ? "(27) moves the bottleneck value" : "(38) moves the sup norm")} g, on a "
                + $"window of time. {proof}",
            new(
                new("step of the iteration") { Counts = true },
                new(labels.Of("change of g", free ? "flow" : "rho"), Logarithmic: true), plots));
    }
}
