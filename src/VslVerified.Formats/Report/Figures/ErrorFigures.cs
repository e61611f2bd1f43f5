using VslVerified.Conformance;

namespace VslVerified.Formats.Report;

/// <summary>Where the error of someone else's solution lies.</summary>
internal sealed class ErrorFigures(Judgement judgement, Labels labels, RoadFeatures features)
{
    private readonly Comparison comparison = judgement.Finest.Comparison;

    private ErrorMap Map => comparison.Map;

    private string DensityLabel => labels.Of("error of ρ", "rho");

    private VerticalLines[] Breaks => [features.BorderLines, features.JumpLines];

    public List<Figure> All()
    {
        List<Figure> figures = [];
        if (judgement.Study is { } study)
            figures.Add(Orders(study));
        if (comparison.Density is { } density)
            figures.AddRange(FiguresOf(new Subject("density", "ρ", DensityLabel, density.Worst.Sample, Map.Density)));
        if (comparison.Control is { } control)
            figures.AddRange(FiguresOf(new Subject("control", "u", "error of u", control.Worst.Sample, Map.Control)));
        return figures;
    }

    private static IEnumerable<int> Each(ErrorMap.Bins bins) => Enumerable.Range(0, bins.Count);

    private static double Largest(IEnumerable<double> errors) => errors.Aggregate(double.NaN, double.MaxMagnitudeNumber);

    private static (double From, double To) Span(ErrorMap.Bins bins) => (bins.Centre(0), bins.Centre(bins.Count - 1));

    /// <summary>The bin nearest to each of some evenly spaced values, since the bins themselves may be uneven.</summary>
    private static int[] Pixels(ErrorMap.Bins bins)
    {
        const int Steps = 2 * ErrorMap.MaxBins;
        (double from, double to) = Span(bins);
        IEnumerable<double> values = Enumerable.Range(0, Steps + 1).Select(i => double.Lerp(from, to, (double)i / Steps));
        return [.. values.Select(value => Each(bins).MinBy(bin => Math.Abs(bins.Centre(bin) - value)))];
    }

    private static Chart Along(string axis, string label, ErrorMap.Bins bins, Func<int, double> error)
    {
        var zero = new Plot(null, Ink.Guide, Stroke.Dashed, [(Span(bins).From, 0), (Span(bins).To, 0)]);
        var errors = new Plot(null, Ink.Blue, Stroke.JoinedDots, [.. Each(bins).Select(bin => (bins.Centre(bin), error(bin)))]);
        return new Chart(new(axis), new(label), [zero, errors]);
    }

    private static (double Step, double Error)[] Points(Study study, Norm norm)
    {
        return [.. study.Levels.Select(level => (level.Step.Approximate(), ErrorOf(level.Comparison)))];

        double ErrorOf(Comparison file) => file.Density is { } errors ? Sampling.Drawn(errors.In(norm)) : double.NaN;
    }

    private IEnumerable<Figure> FiguresOf(Subject subject)
    {
        bool hasManyTimes = Map.Times.Count > 1;
        bool hasManyPlaces = Map.Positions.Count > 1;
        if (hasManyTimes && hasManyPlaces)
            yield return FigureOf("map", "in space and time", "nearby. Grey has no row.", InSpaceAndTime(subject));
        if (hasManyPlaces || !hasManyTimes)
        {
            Chart chart = Along(labels.Position, subject.Label, Map.Positions, LargestAtPlace) with { Lines = Breaks };
            yield return FigureOf("road", "along the road", "at each place.", chart);
        }

        if (hasManyTimes)
        {
            Chart chart = Along(labels.Time, subject.Label, Map.Times, LargestAtTime);
            yield return FigureOf("time", "over time", "at each time.", chart);
        }

        double LargestAtPlace(int place) => Largest(Each(Map.Times).Select(time => subject.Error(time, place)));

        double LargestAtTime(int time) => Largest(Each(Map.Positions).Select(place => subject.Error(time, place)));

        Figure FigureOf(string id, string title, string where, Chart chart) => new(
            $"{subject.Id}-error-{id}",
            $"Error of {subject.Symbol} {title}",
            Basis.Drawn,
            $"The file's {subject.Symbol} less the exact one, for the row whose error is the largest {where}",
            chart);
    }

    private Chart InSpaceAndTime(Subject subject)
    {
        int[] places = Pixels(Map.Positions);
        int[] times = Pixels(Map.Times);
        double[,] values = new double[places.Length, times.Length];
        for (int i = 0; i < places.Length; i++)
        {
            for (int j = 0; j < times.Length; j++)
                values[i, j] = subject.Error(times[j], places[i]);
        }

        var worst = new Plot("worst row", Ink.Black, Stroke.Diamond, [(subject.Worst.Position.Value, subject.Worst.Time.Value)]);
        return new Chart(new(labels.Position, Span(Map.Positions)), new(labels.Time, Span(Map.Times)), [worst])
        {
            Shading = new Shading(subject.Label, values, Shades.Error),
            Lines = Breaks,
        };
    }

    private Figure Orders(Study study)
    {
        double order = (study.Order ?? 1).Approximate();
        (double Step, double Error)[] judged = Points(study, study.Norm);
        IEnumerable<(double, double)> guide =
            judged.Select(point => (point.Step, judged[0].Error / 2 * Math.Pow(point.Step / judged[0].Step, order)));
        Plot[] plots =
        [
            new("max", Ink.Orange, Stroke.JoinedSquares, Points(study, Norm.Max)),
            new("L2", Ink.Black, Stroke.Dotted, Points(study, Norm.L2)),
            new("L1", Ink.Blue, Stroke.JoinedDots, Points(study, Norm.L1)),
            new($"order {Scale.Number(order)}", Ink.Guide, Stroke.Dashed, [.. guide]),
        ];
        return new(
            "orders",
            "Error under refinement",
            Basis.Drawn,
            "Each file's error of ρ against its step. An error that is too small to tell from zero is left out.",
            new Chart(new("step h", Logarithmic: true), new(DensityLabel, Logarithmic: true), plots));
    }

    /// <param name="Id">The start of the ids of its figures.</param>
    /// <param name="Symbol">ρ or u.</param>
    /// <param name="Label">The label of its axis.</param>
    /// <param name="Worst">The row with the largest error.</param>
    /// <param name="Error">The signed error in a bin of time and a bin of position.</param>
    private sealed record Subject(string Id, string Symbol, string Label, Sample Worst, Func<int, int, double> Error);
}
