using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>Finite-volume runs of the closed loop, on finer and finer grids, beside the exact solution.</summary>
internal sealed class CrossCheck
{
    private const int Coarsest = 50;
    private const int Finest = 400;

    private readonly Sampling sampling;

    /// <summary>The runs that are shown. They all reach the same times.</summary>
    private readonly List<BudgetedRun> runs = [];

    /// <summary>Why a run stopped early, if one did.</summary>
    private readonly string? trouble;

    public CrossCheck(Sampling sampling)
    {
        this.sampling = sampling;
        Rational[] times = [.. sampling.Instants.Where(time => time.Sign > 0).DefaultIfEmpty(sampling.End)];

        // No grid here resolves what the curves cannot show, so a finer one would tell nothing.
        int finest = sampling.Places.ShowAllDetail ? Finest : Coarsest;
        for (int cells = Coarsest; cells <= finest && trouble is null; cells *= 2)
        {
            var run = new BudgetedRun(sampling.Scenario, new SimulationSettings { Cells = cells }, times);
            trouble = run.Trouble;
            bool isAllThereIs = cells == Coarsest && run.Snapshots.Count > 0;
            if (trouble is null || isAllThereIs)
                runs.Add(run);
        }
    }

    private bool HasJumps => sampling.Features.Jumps.Length > 0;

    public Figure[] Figures()
    {
        const string Id = "finite-volume";
        const string Title = "Finite volumes against the exact solution";
        if (runs.Count == 0)
            return [new(Id, Title, Basis.Simulated, $"There is no cross-check. {trouble} The verdicts do not rest on it.")];

        string caption = $"Lines are the exact solution. Dots are the {Coarsest} cell averages of a second-order run, which "
            + "applies the law at every step and knows nothing of the closed form.";
        if (HasJumps)
            caption += " The exact solution holds each jump still. A scheme may let one spread or move, so the two may part.";
        return [new(Id, Title, Basis.Simulated, caption, Profiles(runs[0])), Differences()];
    }

    /// <summary>Every second time is enough to compare by eye.</summary>
    private Chart Profiles(BudgetedRun run)
    {
        List<Plot> plots = [];
        foreach (Snapshot snapshot in run.Snapshots.Where((_, index) => index % 2 == 0))
        {
            string colour = sampling.ColourOf(snapshot.Time);
            RoadState road = sampling.Solution.At(snapshot.Time);
            plots.Add(sampling.AlongRoad(
                Labels.At(snapshot.Time), colour, Stroke.Solid, site => sampling.DrawnDensity(road.Density(site))));
            plots.Add(new(null, colour, Stroke.Dots, run.Points(snapshot)));
        }

        return sampling.RoadChart(new(sampling.Labels.Density), plots);
    }

    /// <summary>With a jump the two need not agree, so the figure speaks of a difference and claims no order.</summary>
    private Figure Differences()
    {
        const string Id = "finite-volume-error";
        string title = HasJumps ? "Difference from the finite volumes" : "Error of the finite volumes";
        Difference[] differences = [.. runs.Select(DifferenceOf)];
        Difference finest = differences[^1];
        List<Snapshot> snapshots = runs[0].Snapshots;
        if (!double.IsFinite(finest.Mean))
            return new(Id, title, Basis.Simulated, "The enclosures of the exact cell averages are too wide to measure against.");

        string largest = Scale.Number(finest.Largest, 2);
        string size = $"The difference from the exact cell averages, at {snapshots.Count} of the times up to "
            + $"{Labels.At(snapshots[^1].Time)}. With {finest.Cells} cells it is about {largest} at most.";
        if (finest.Largest <= 1e-11 * sampling.Scenario.InitialProfile.Highest.Hi)
            return new(Id, title, Basis.Simulated, Captions.Join(size, "That is too small to show an order.", trouble));
        if (differences.Length == 1)
            return new(Id, title, Basis.Simulated, Captions.Join(size, Expectation(), trouble));

        List<Plot> plots =
        [
            Series("largest", Ink.Orange, Stroke.JoinedSquares, each => each.Largest),
            Series("mean", Ink.Blue, Stroke.JoinedDots, each => each.Mean),
        ];
        int order = sampling.Features.IsSmooth ? 2 : 1;
        if (!HasJumps)
            plots.Add(Series($"order {order}", Ink.Guide, Stroke.Dashed, Guide));
        var chart = new Chart(
            new("number of cells", (0.8 * Coarsest, 1.25 * Finest), Logarithmic: true),
            new(sampling.Labels.Of(HasJumps ? "difference in ρ" : "error of ρ", "rho"), Logarithmic: true),
            plots);
        string caption = Captions.Join(size, Trend(differences[^2], finest), Expectation(), trouble);
        return new(Id, title, Basis.Simulated, caption, chart);

        Plot Series(string label, string colour, Stroke stroke, Func<Difference, double> value) =>
            new(label, colour, stroke, [.. differences.Select(each => ((double)each.Cells, value(each)))]);

        double Guide(Difference each) => differences[0].Mean / 2 * Math.Pow((double)Coarsest / each.Cells, order);
    }

    private string Trend(Difference before, Difference last)
    {
        string effect = HasJumps
            ? $"takes the mean from {Scale.Number(before.Mean, 2)} to {Scale.Number(last.Mean, 2)}"
            : $"shows order {Scale.Number(Math.Log2(before.Mean / last.Mean), 2)} in the mean";
        return $"The last doubling of the cells {effect}.";
    }

    /// <summary>What to make of the trend, on a road where order 2 is not to be expected.</summary>
    private string? Expectation()
    {
        if (HasJumps)
        {
            return "The density jumps on this road, and finite volumes need not converge to the closed form then. A difference "
                + "that stays is no evidence against either, and no verdict rests on it.";
        }

        if (!sampling.Places.ShowAllDetail)
            return "The profile has finer detail than the cells of a report resolve, so no order is measured.";
        return sampling.Features.IsSmooth ? null : "Corners and the borders of sections may lower the order of the scheme.";
    }

    private Difference DifferenceOf(BudgetedRun run)
    {
        Rational width = sampling.Scenario.Length / run.Cells;
        List<double> sizes = [];
        foreach (Snapshot snapshot in run.Snapshots)
        {
            RoadState road = sampling.Solution.At(snapshot.Time);
            for (int cell = 0; cell < run.Cells; cell++)
            {
                double exact = sampling.DrawnDensity(road.CellAverage(width * cell, width * (cell + 1)));
                sizes.Add(Math.Abs(snapshot.Density[cell] - exact));
            }
        }

        return new Difference(run.Cells, sizes.Average(), sizes.Max());
    }

    /// <summary>The mean is NaN if some exact cell average is too wide to use.</summary>
    private sealed record Difference(int Cells, double Mean, double Largest);
}
