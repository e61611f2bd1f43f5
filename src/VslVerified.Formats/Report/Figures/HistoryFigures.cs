using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The sup norm, the flows at the ends and the place of the bottleneck, over time.</summary>
internal sealed class HistoryFigures(Sampling sampling)
{
    private readonly Scenario scenario = sampling.Scenario;

    private bool HasFreeInlet => scenario.Law is FreeInletLaw;

    /// <param name="rate">c of (17).</param>
    public Figure SupNorm(Claims.Quantity rate)
    {
        const string Id = "sup-norm";
        const string Title = "Largest deviation from the set point";
        Interval start = scenario.InitialProfile.SupNorm;
        if (sampling.AtRest)
        {
            string rest = $"The road starts at rest as far as can be told: ‖ρ0 − ρ*‖∞ is in {Enclosures.Outward(start, 2)}.";
            return new(Id, Title, Basis.Drawn, $"{rest} A log scale cannot show zero.");
        }

        Plot norm = sampling.OverTime("‖ρ[t] − ρ*‖∞", Ink.Blue, Stroke.Solid, road => Sampling.Drawn(road.SupNorm));
        if (norm.IsBlank)
            return Figure.Blank(Id, Title);
        List<Plot> plots = [norm];
        string meaning = "The sup norm on a log scale. The rate c of (17) is not known.";
        if (rate.Value.IsFinite)
        {
            double Bound(double time) => start.Hi * Math.Exp(-rate.Value.Lo * time);
            plots.Add(new("the bound (17)", Ink.Guide, Stroke.Dashed, [.. norm.Points.Select(at => (at.X, Bound(at.X)))]));
            meaning = "The sup norm on a log scale, against exp(−ct)·‖ρ0 − ρ*‖∞ of (17), "
                + $"where {ClaimWords.Margin(rate with { Meaning = "c" })}.";
        }

        var chart = new Chart(sampling.TimeAxis, new(sampling.Labels.Of("deviation", "rho"), Logarithmic: true), plots);
        return new(Id, Title, Basis.Drawn, Captions.Join(meaning, Captions.Gaps(norm)), chart);
    }

    public Figure Flows()
    {
        const string Id = "flows";
        const string Title = "Flow in and out";
        ProfileSample<Interval> end = sampling.Places.Samples[^1];
        Plot inlet = sampling.OverTime("at the inlet", Ink.Blue, Stroke.Solid, road => Sampling.Drawn(road.Bottleneck));
        Plot outlet = sampling.OverTime("at the outlet", Ink.Orange, Stroke.Solid, road => Sampling.Drawn(road.Flow(end)));
        if (inlet.IsBlank && outlet.IsBlank)
            return Figure.Blank(Id, Title);

        // In the end the whole road carries the least f(ρ*) under (16), and that of the first section under (20).
        double[] flows = [.. scenario.Layout.Select(section => section.Flux.At(section.SetPointBounds).Midpoint)];
        double settled = HasFreeInlet ? flows.Min() : flows[0];
        string name = (sampling.Features.HasSections, HasFreeInlet) switch
        {
            (false, _) => "f(ρ*)",
            (true, true) => "the least f(ρ*)",
            (true, false) => "the first section's f(ρ*)",
        };
        Plot level = sampling.OverTime(name, Ink.Guide, Stroke.Dashed, _ => settled);

        string meaning = HasFreeInlet
            ? $"The law admits the bottleneck value P of (22) at the inlet. While that is below {name}, traffic is held back."
            : $"The law leaves the inlet at {name}, so a jam can leave only through the outlet.";
        var chart = new Chart(sampling.TimeAxis, new(sampling.Labels.Of("flow u·f(ρ)", "flow")), [inlet, outlet, level]);
        return new(Id, Title, Basis.Drawn, Captions.Join(meaning, Captions.Gaps(inlet, outlet)), chart);
    }

    public Figure Bottleneck()
    {
        const string Id = "bottleneck";
        string title = HasFreeInlet ? "The bottleneck's path" : "The path of the largest deviation";
        if (sampling.AtRest && !(HasFreeInlet && sampling.Features.HasSections))
            return new(Id, title, Basis.Estimated, "On a road at rest every place is alike, so there is no path.");

        IEnumerable<(double, double)> points =
            sampling.History.Select(each => (DecisivePlace(each.Road), each.Time.Approximate()));
        var path = new Plot(null, Ink.Blue, Stroke.Dots, [.. points]);
        if (path.IsBlank)
            return Figure.Blank(Id, title);
        double length = scenario.Length.Approximate();
        Chart chart = sampling.RoadChart(sampling.TimeAxis, [path]);
        string meaning = HasFreeInlet
            ? "Where f(ρ)·M of (16) is least. There u = 1, and that place sets the flow on the whole road."
            : "Under (20) no bottleneck sets the flow. The law is steered by the sup norm (37), which is attained here.";
        return new(
            Id,
            title,
            Basis.Estimated,
            $"{meaning} It is the best of the places drawn, and of equal ones only one is shown.",
            chart with { X = chart.X with { Range = (-0.02 * length, 1.02 * length) } });
    }

    /// <summary>Where u is greatest under (16), and where the deviation is under (20).</summary>
    private double DecisivePlace(RoadState road)
    {
        double greatest = double.NegativeInfinity;
        double place = double.NaN;
        foreach (ProfileSample<Interval> sample in sampling.Places.Samples)
        {
            Interval density = road.Density(sample);
            double value = HasFreeInlet
                ? Sampling.Drawn(road.Flow(sample) / sample.Section.Flux.At(density))
                : Math.Abs((density - sample.Section.SetPointBounds).Midpoint);
            if (double.IsFinite(value) && value > greatest)
            {
                greatest = value;
                place = sample.Position.Midpoint;
            }
        }

        return place;
    }
}
