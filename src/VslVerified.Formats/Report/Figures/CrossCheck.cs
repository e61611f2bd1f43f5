using VslVerified.ClosedForm;
using VslVerified.FiniteVolume;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>
/// Finite-volume runs beside the exact solution. Their work is counted, so the page does not depend on the machine.
/// </summary>
internal sealed class CrossCheck
{
    private const string ProfileId = "finite-volume", ProfileTitle = "Finite volumes against the exact solution";
    private const int Coarsest = 50, Finest = 400;

    /// <summary>A run reports its progress about every two million cell updates.</summary>
    private const int MostReports = 8;

    private readonly Sampling sampling;
    private readonly List<Snapshot[]> runs = [];

    /// <summary>Why a run stopped early.</summary>
    private string trouble = "";

    private CrossCheck(Sampling sampling)
    {
        this.sampling = sampling;

        // The coarsest run settles how far in time the check goes.
        Rational[] times = sampling.Instants[1..];
        for (int cells = Coarsest; cells <= Finest; cells *= 2)
        {
            Snapshot[] run = Run(cells, times);
            if (run.Length == 0 || (cells > Coarsest && run.Length < times.Length))
                break;
            runs.Add(run);
            if (run.Length < times.Length)
                break;
        }
    }

    public static Figure[] Of(Sampling sampling, Labels labels)
    {
        var check = new CrossCheck(sampling);
        return check.runs.Count == 0
            ? [new(
                ProfileId, ProfileTitle, Basis.Simulated,
                $"There is no cross-check.{check.trouble} The verdicts do not rest on it.")]
            : [check.Profiles(labels), check.Errors(labels)];
    }

    private Snapshot[] Run(int cells, Rational[] times)
    {
        var simulation = new Simulation(sampling.Scenario, new SimulationSettings { Cells = cells });
        var snapshots = new List<Snapshot>();
        using var budget = new CancellationTokenSource();
        int reports = 0;
        try
        {
            if (simulation.Refusal(times[^1], times.Length) is not null)
                throw new OperationCanceledException();
            snapshots.AddRange(simulation.Run(times, _ => Spend(), budget.Token));
        }
        catch (OperationCanceledException)
        {
            trouble =
                $" A run with {cells} cells to t = {Scale.Number(times[^1].Approximate(), 6)} takes too many steps for a report.";
        }
        catch (Exception error) when (error is SimulationException or ScenarioException)
        {
            trouble = $" The run with {cells} cells failed ({error.Message}).";
        }

        return [.. snapshots];

        void Spend()
        {
            if (++reports == MostReports)
                budget.Cancel();
        }
    }

    private Figure Profiles(Labels labels)
    {
        double length = sampling.Scenario.Length.Approximate(), scale = sampling.Scenario.InitialCurve.Highest.Hi;
        IEnumerable<Plot> plots = runs[0].Index().Where(each => each.Index % 2 == 0).SelectMany(each =>
        {
            (string colour, RoadState road) = (Ink.Ordered[each.Index], sampling.Solution.At(each.Item.Time));
            return new Plot[]
            {
                new($"t = {Scale.Number(each.Item.Time.Approximate(), 6)}", colour, Stroke.Solid,
                    [.. sampling.Places.Select(site => (site.Position.Midpoint, Sampling.Drawn(road.Density(site), scale)))]),
                new(null, colour, Stroke.Dots, [.. each.Item.Density.Select((mean, i) => (length * (i + 0.5) / Coarsest, mean))]),
            };
        });
        return new(
            ProfileId, ProfileTitle, Basis.Simulated,
            $"Lines are the exact solution. Dots are the {Coarsest} cell averages of a second-order run, which applies the law "
                + "at "
                + "every step and knows nothing of the closed form.",
            new(new(labels.Position, (0, length)), new(labels.Density), [.. plots]));
    }

    private Figure Errors(Labels labels)
    {
        const string Id = "finite-volume-error", Title = "Error of the finite volumes";
        (double Cells, double Mean, double Most)[] errors = [.. runs.Select(run =>
        {
            double[] sizes = [.. run.SelectMany(Differences)];
            return (run[0].Density.Length, sizes.Average(), sizes.Max());
        })];
        (double cells, double mean, double most) = errors[^1];
        string caption = $"The difference from the exact cell averages, at {runs[0].Length} of the times up to "
            + $"t = {Scale.Number(runs[0][^1].Time.Approximate(), 6)}. With {cells} cells it is about {Scale.Number(most, 2)} "
            + "at most.";
        if (!(most > 1e-11 * sampling.Scenario.InitialCurve.Highest.Hi))
            return new(Id, Title, Basis.Simulated, $"{caption} That is too small to show an order.{trouble}");
        if (errors is [.., var before, _])
            caption += $" The last doubling of the cells shows order {Scale.Number(Math.Log2(before.Mean / mean), 2)} in the "
                + "mean.";
        return new(Id, Title, Basis.Simulated, caption + trouble, new(
            new("number of cells", (0.8 * Coarsest, 1.25 * Finest), Logarithmic: true),
            new(labels.Of("error of ρ", "rho"), Logarithmic: true),
            [
                new("largest", Ink.Orange, Stroke.JoinedSquares, [.. errors.Select(each => (each.Cells, each.Most))]),
                new("mean", Ink.Blue, Stroke.JoinedDots, [.. errors.Select(each => (each.Cells, each.Mean))]),
                new("order 2", Ink.Guide, Stroke.Dashed,
                    [.. errors.Select(each => (each.Cells, errors[0].Mean / 2 * Math.Pow(Coarsest / each.Cells, 2)))]),
            ]));
    }

    private IEnumerable<double> Differences(Snapshot snapshot)
    {
        RoadState road = sampling.Solution.At(snapshot.Time);
        Rational width = sampling.Scenario.Length / snapshot.Density.Length;
        return snapshot.Density.Select((mean, i) => Math.Abs(mean - road.CellAverage(width * i, width * (i + 1)).Midpoint));
    }
}
