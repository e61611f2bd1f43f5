using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The fundamental diagram f(ρ) of each section, with the set point and the densities that occur.</summary>
internal sealed class DiagramFigure(Sampling sampling)
{
    private const int EvenSteps = 200;
    private const int MostNamedSections = 3;

    private readonly Scenario scenario = sampling.Scenario;

    public Figure Draw()
    {
        List<SharedCurve> curves = DistinctCurves();
        List<Plot> highlights = [];
        List<(double X, double Y)> setPoints = [];
        foreach (RoadSection section in scenario.Layout)
        {
            (double least, double most) = DensitiesThatOccur(section);
            string? label = section.Index == 0 ? "densities that occur" : null;
            highlights.Add(new(label, Ink.Yellow, Stroke.Highlight, Graph(section, least, most)));
            setPoints.Add(PointAt(section, section.SetPointBounds));
        }

        Plot[] plots =
        [
            .. highlights,
            .. curves.Select((curve, index) => PlotOf(curve, index, curves.Count)),
            new("set point ρ*", Ink.Black, Stroke.Diamond, [.. setPoints.Distinct()]),
        ];
        string caption = Captions.Join(
            "f(ρ) of (9), the flow without a speed limit, from 0 to ρmax.",
            curves.Count > 1 ? "Sections with the same flux share a curve." : null,
            curves.Count > Ink.Distinct.Count ? "The curves run from dark at the inlet to light at the outlet." : null,
            scenario.Law is FreeInletLaw
                ? "Under (16) the density stays between its initial value and ρ*, on the part that is marked."
                : "The part that is marked holds ρ* and the densities at the times and places drawn.");
        var chart = new Chart(new(sampling.Labels.Density), new(sampling.Labels.Of("flow f(ρ)", "flow")), plots);
        return new("fundamental-diagram", "Fundamental diagram", Basis.Drawn, caption, chart);
    }

    /// <summary>f between two densities, on an even grid and at each corner.</summary>
    private static (double X, double Y)[] Graph(RoadSection section, double from, double to)
    {
        IEnumerable<double> even = Enumerable.Range(0, EvenSteps + 1).Select(i => double.Lerp(from, to, (double)i / EvenSteps));
        IEnumerable<double> corners = section.Flux.Branches.Skip(1).Select(branch => branch.From.Midpoint);

        // A formula such as ρ·log(1/ρ) has only a limit at an end, so the curve also gets a point close to each.
        double[] nearEnds = [double.Lerp(from, to, 1e-6), double.Lerp(from, to, 1 - 1e-6)];
        IEnumerable<double> densities = even.Concat(nearEnds).Concat(corners.Where(corner => from < corner && corner < to));
        return [.. densities.Order().Select(density => PointAt(section, density))];
    }

    /// <summary>The flow at the set point is the size against which an enclosure of f counts as narrow.</summary>
    private static (double X, double Y) PointAt(RoadSection section, Interval density)
    {
        double size = section.Flux.At((Plain)section.SetPointBounds.Midpoint).Value;
        return (density.Midpoint, Sampling.Drawn(section.Flux.At(density), size));
    }

    private static string NameOf(List<RoadSection> sections)
    {
        string numbers = string.Join(", ", sections.Take(MostNamedSections).Select(section => section.Index + 1));
        if (sections.Count == 1)
            return $"section {numbers}";
        return sections.Count > MostNamedSections ? $"sections {numbers}, …" : $"sections {numbers}";
    }

    /// <summary>Of many curves, the legend names the first and the last.</summary>
    private static Plot PlotOf(SharedCurve curve, int index, int count)
    {
        if (count == 1)
            return new("f(ρ)", Ink.Blue, Stroke.Solid, curve.Points);
        if (count <= Ink.Distinct.Count)
            return new(NameOf(curve.Sections), Ink.Distinct[index], Stroke.Solid, curve.Points);
        string? label = index == 0 || index == count - 1 ? NameOf(curve.Sections) : null;
        return new(label, Ink.InOrder(index, count), Stroke.Thin, curve.Points);
    }

    private List<SharedCurve> DistinctCurves()
    {
        List<SharedCurve> curves = [];
        foreach (RoadSection section in scenario.Layout)
        {
            (double X, double Y)[] points = Graph(section, 0, section.MaxDensityBounds.Lo);
            if (curves.Find(curve => curve.Points.SequenceEqual(points)) is { } same)
                same.Sections.Add(section);
            else
                curves.Add(new SharedCurve(points, [section]));
        }

        return curves;
    }

    /// <summary>Under (20) the term in x of (36) can carry the density beyond both ρ0 and ρ*.</summary>
    private (double Least, double Most) DensitiesThatOccur(RoadSection section)
    {
        Interval between = scenario.InitialProfile.DensitiesThatOccur(section);
        List<double> densities = [Math.Max(between.Lo, 0), Math.Min(between.Hi, section.MaxDensityBounds.Lo)];
        if (scenario.Law is FixedInletLaw)
        {
            ProfileSample<Interval>[] samples = [.. sampling.Places.Samples.Where(sample => sample.Section == section)];
            foreach (RoadState road in sampling.History.Select(each => each.Road))
                densities.AddRange(samples.Select(sample => sampling.DrawnDensity(road.Density(sample))).Where(double.IsFinite));
        }

        return (densities.Min(), densities.Max());
    }

    private sealed record SharedCurve((double X, double Y)[] Points, List<RoadSection> Sections);
}
