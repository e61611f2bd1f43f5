using VslVerified.Conformance;

namespace VslVerified.Formats.Report;

/// <summary>Where the error of someone else's solution lies.</summary>
internal sealed class ErrorFigures(Judgement judgement, Labels labels)
{
    private readonly Comparison comparison = judgement.Finest.Comparison;

    private ErrorMap Map => comparison.Map;

    public IEnumerable<Figure> All()
    {
        Figure?[] figures =
        [
            judgement.Study is { } study ? Orders(study) : null,
            .. Of("density", "ρ", labels.Of("error of ρ", "rho"), comparison.Density, Map.Density),
            .. Of("control", "u", "error of u", comparison.Control, Map.Control),
        ];
        return figures.OfType<Figure>();
    }

    private static IEnumerable<int> Each(ErrorMap.Bins bins) => Enumerable.Range(0, bins.Count);

    private static double Largest(IEnumerable<double> errors) => errors.Aggregate(double.NaN, double.MaxMagnitudeNumber);

    /// <summary>The bin nearest to each of some evenly spaced values, since the bins themselves may be uneven.</summary>
    private static int[] Pixels(ErrorMap.Bins bins)
    {
        const int Steps = 2 * ErrorMap.MaxBins;
        (double from, double to) = Span(bins);
        return [.. Enumerable.Range(0, Steps + 1)
            .Select(i => Each(bins).MinBy(bin => Math.Abs(bins.Centre(bin) - double.Lerp(from, to, (double)i / Steps))))];
    }

    private static (double From, double To) Span(ErrorMap.Bins bins) => (bins.Centre(0), bins.Centre(bins.Count - 1));

    private IEnumerable<Figure> Of(string id, string name, string label, Errors? errors, Func<int, int, double> error)
    {
        if (errors is null)
            yield break;
        string meaning = $"The file's {name} less the exact one, for the row whose error is the largest";
        Sample worst = errors.Worst.Sample;
        if (Map.Times.Count > 1 && Map.Positions.Count > 1)
        {
            (int[] places, int[] times) = (Pixels(Map.Positions), Pixels(Map.Times));
            double[,] values = new double[places.Length, times.Length];
            for (int i = 0; i < places.Length; i++)
            {
                for (int j = 0; j < times.Length; j++)
                    values[i, j] = error(times[j], places[i]);
            }

            yield return new(
                $"{id}-error-map", $"Error of {name} in space and time", Basis.Drawn, $"{meaning} nearby. Grey has no row.",
                new(
                    new(labels.Position, Span(Map.Positions)), new(labels.Time, Span(Map.Times)),
                    [new("worst row", "#000000", Stroke.Diamond, [(worst.Position.Value, worst.Time.Value)])],
                    new(label, values, Shades.Error)));
        }

        if (Map.Positions.Count > 1 || Map.Times.Count == 1)
        {
            yield return Along(
                $"{id}-error-road", $"Error of {name} along the road", $"{meaning} at each place.", labels.Position, label,
                Map.Positions, place => Largest(Each(Map.Times).Select(time => error(time, place))));
        }

        if (Map.Times.Count > 1)
        {
            yield return Along(
                $"{id}-error-time", $"Error of {name} over time", $"{meaning} at each time.", labels.Time, label,
                Map.Times, time => Largest(Each(Map.Positions).Select(place => error(time, place))));
        }
    }

    private static Figure Along(
        string id, string title, string caption, string axis, string label, ErrorMap.Bins bins, Func<int, double> error) => new(
        id, title, Basis.Drawn, caption,
        new(new(axis), new(label), [
            new(null, Ink.Guide, Stroke.Dashed, [(Span(bins).From, 0), (Span(bins).To, 0)]),
            new(null, Ink.Blue, Stroke.JoinedDots, [.. Each(bins).Select(bin => (bins.Centre(bin), error(bin)))]),
        ]));

    private Figure Orders(Study study)
    {
        double order = (study.Order ?? 1).Approximate();
        (double Step, double Error)[] Points(Norm norm) => [.. study.Levels.Select(
            level => (level.Step.Approximate(),
                level.Comparison.Density is { } errors ? Sampling.Drawn(errors.In(norm)) : double.NaN))];
        (double step, double error) = Points(study.Norm)[0];
        return new(
            "orders", "Error under refinement", Basis.Drawn,
            "Each file's error of ρ against its step. An error that is too small to tell from zero is left out.",
            new(new("step h", Logarithmic: true), new(labels.Of("error of ρ", "rho"), Logarithmic: true), [
                new("max", Ink.Orange, Stroke.JoinedSquares, Points(Norm.Max)),
                new("L2", Ink.Ordered[0], Stroke.Dotted, Points(Norm.L2)),
                new("L1", Ink.Blue, Stroke.JoinedDots, Points(Norm.L1)),
                new($"order {Scale.Number(order)}", Ink.Guide, Stroke.Dashed,
                    [.. Points(study.Norm).Select(point => (point.Step, error / 2 * Math.Pow(point.Step / step, order)))]),
            ]));
    }
}
