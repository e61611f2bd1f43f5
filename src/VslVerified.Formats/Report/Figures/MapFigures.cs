using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>ρ and u in space and time, as heat maps.</summary>
internal sealed class MapFigures
{
    private readonly Sampling sampling;
    private readonly ProfileSample<Interval>[] samples;

    public MapFigures(Sampling sampling)
    {
        this.sampling = sampling;
        samples =
            [.. Sampling.Even(sampling.Scenario.Length, sampling.MapColumns - 1).Select(sampling.Scenario.InitialProfile.At)];
        Densities = Tabulate((road, sample) => sampling.DrawnDensity(road.Density(sample)));
    }

    /// <summary>ρ by place and time.</summary>
    public double[,] Densities { get; }

    /// <param name="counterexample">A time and place at which ρ leaves its range, if there is one.</param>
    /// <param name="uncontrolled">The densities of the road without control, which get the same colours.</param>
    public Figure Density(Witness? counterexample, double[,]? uncontrolled)
    {
        var shading = new Shading(sampling.Labels.Density, Densities, Shades.Density) { SharesColoursWith = uncontrolled };
        string caption = Captions.Join(Meaning("ρ"), Captions.Gaps(Densities));
        return Draw("density-map", "Density in space and time", caption, shading, counterexample);
    }

    /// <param name="counterexample">A time and place at which u leaves (0, 1], if there is one.</param>
    public Figure Control(Witness? counterexample)
    {
        double[,] values = Tabulate(DrawnControl);
        bool exceedsOne = values.Cast<double>().Any(value => value > 1);
        string caption = Captions.Join(
            Meaning("u"), exceedsOne ? "Red marks u above 1, which no speed limit can realise." : null, Captions.Gaps(values));
        var shading = new Shading(Labels.Control, values, Shades.Control);
        return Draw("control-map", "Control in space and time", caption, shading, counterexample);
    }

    /// <summary>The colour of an alarm is kept for a u that is certainly above 1.</summary>
    private double DrawnControl(RoadState road, ProfileSample<Interval> sample)
    {
        Interval control = sampling.Control(road, sample);
        double drawn = Sampling.Drawn(control, 1);
        return control.Lo > 1 ? drawn : Math.Min(drawn, 1);
    }

    private string Meaning(string quantity) =>
        $"{quantity}(t, x) under the law, at {samples.Length} places and {sampling.History.Length} times. "
        + (sampling.Places.ShowAllDetail ? "" : "The profile has finer detail than they can show. ")
        + "Traffic moves to the right.";

    private double[,] Tabulate(Func<RoadState, ProfileSample<Interval>, double> value)
    {
        double[,] values = new double[samples.Length, sampling.History.Length];
        for (int place = 0; place < samples.Length; place++)
        {
            for (int time = 0; time < sampling.History.Length; time++)
                values[place, time] = value(sampling.History[time].Road, samples[place]);
        }

        return values;
    }

    private Figure Draw(string id, string title, string caption, Shading shading, Witness? counterexample)
    {
        if (shading.IsBlank)
            return Figure.Blank(id, title);
        List<Plot> marks = [];
        if (counterexample is { Time: { } time, Position: { } place } && time <= sampling.End)
            marks.Add(new("counterexample", Ink.Black, Stroke.Diamond, [(place.Approximate(), time.Approximate())]));
        return new(id, title, Basis.Drawn, caption, sampling.RoadChart(sampling.TimeAxis, marks) with { Shading = shading });
    }
}
