using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>The figures of the exact solution.</summary>
internal sealed class SolutionFigures(Sampling sampling, Audit audit, Labels labels)
{
    private readonly Scenario scenario = sampling.Scenario;
    private readonly double densities = sampling.Scenario.InitialCurve.Highest.Hi;

    private delegate Interval Quantity(RoadState road, Site<Interval> site);

    private Scale Road => new(labels.Position, (0, scenario.Length.Approximate()));

    private Scale Time => new(labels.Time, (0, sampling.End.Approximate()));

    /// <summary>The time and place at which a conclusion is refuted, if it is.</summary>
    public static Witness? WitnessOf(Audit audit, string id) =>
        audit[id].Witness is { Time: not null, Position: not null } witness ? witness : null;

    public IEnumerable<Figure> All()
    {
        Witness? crowded = WitnessOf(audit, "rho-range"), lawless = WitnessOf(audit, "u-range");
        Quantity density = (road, site) => road.Density(site), control = (road, site) => sampling.Control(road, site);
        List<Plot> levels = [Level("ρ*", scenario.SetPoint, Stroke.Dashed)];
        if (crowded is not null)
            levels.Add(Level("ρmax", scenario.MaxDensity, Stroke.Dotted));
        yield return Profiles(
            "density", "Density along the road", $"ρ(t, x) under the law {(scenario.Law is FreeInletLaw ? "(16)" : "(20)")}.",
            labels.Density, density, densities, crowded, levels);
        yield return Profiles(
            "control", "Speed-limit control along the road", "u(t, x), the share of the unlimited flow that is let through.",
            Labels.Control, control, 1, lawless, [Level("no limit", 1, Stroke.Dashed)]);
        if (scenario.HasSpeedLimitRatio)
        {
            yield return Profiles(
                "speed-limit", "Speed limit along the road", "l(t, x) of (8): the limit that realises u, over the free speed.",
                "speed limit l (ratio)", (road, site) => road.At(site).SpeedLimitRatio, 1, null,
                [Level("no limit", 1, Stroke.Dashed)]);
        }

        yield return SupNorm();
        yield return Flows();
        yield return Map("density-map", "Density in space and time", labels.Density, Shades.Density, density, crowded);
        yield return Map("control-map", "Control in space and time", Labels.Control, Shades.Control, control, lawless);
        yield return Bottleneck();
    }

    private static string Gaps(IEnumerable<double> values, string shown) =>
        values.Any(double.IsNaN) ? $" {shown} where the value is undefined, or its enclosure too wide to draw." : "";

    private Plot Level(string label, Rational value, Stroke stroke) =>
        new(label, Ink.Guide, stroke, [(0, value.Approximate()), (scenario.Length.Approximate(), value.Approximate())]);

    private Figure Profiles(
        string id, string title, string meaning, string label, Quantity quantity, double scale, Witness? witness,
        List<Plot> levels)
    {
        double widest = 0;
        List<Plot> plots = [.. sampling.Instants.Select((time, i) => Curve(time, Ink.Ordered[i], Stroke.Solid))];
        string caption = $"{meaning} The {sampling.Places.Length} enclosures behind each curve are at most "
            + $"{ShortBounds.Above(widest, 2)} wide."
            + Gaps(plots.SelectMany(plot => plot.Points).Select(point => point.Y), "A curve has a gap");
        if (witness is { Time: { } when, Position: { } where })
        {
            double value = Sampling.Drawn(quantity(sampling.Solution.At(when), scenario.InitialCurve.At(where)), scale);
            if (!sampling.Instants.Contains(when))
                plots.Add(Curve(when, Ink.Alarm, Stroke.Dashed));
            plots.Add(new("witness", Ink.Alarm, Stroke.Diamond, [(where.Approximate(), value)]));
            caption += $" The witness: {AuditOutput.Describe(witness)}.";
        }

        return new(id, title, Basis.Drawn, caption, new(Road, new(label), [.. plots, .. levels]));

        Plot Curve(Rational time, string colour, Stroke stroke)
        {
            RoadState road = sampling.Solution.At(time);
            Interval[] values = [.. sampling.Places.Select(site => quantity(road, site))];
            widest = values.Where(value => !double.IsNaN(Sampling.Drawn(value, scale))).Select(value => value.Width)
                .Append(widest).Max();
            return new(
                $"t = {Scale.Number(time.Approximate(), 6)}", colour, stroke,
                [.. sampling.Places.Zip(values, (site, value) => (site.Position.Midpoint, Sampling.Drawn(value, scale)))]);
        }
    }

    private Figure SupNorm()
    {
        const string Id = "sup-norm", Title = "Largest deviation from the set point";
        Interval start = scenario.InitialCurve.SupNorm, rate = audit.GuaranteedRate;
        if (sampling.AtRest)
        {
            return new(Id, Title, Basis.Drawn, $"The road starts at rest as far as can be told: ‖ρ0 − ρ*‖∞ is in "
                + $"{Enclosures.Outward(start, 2)}. A log scale cannot show zero.");
        }

        Plot norm = OverTime("‖ρ[t] − ρ*‖∞", Ink.Blue, Stroke.Solid, (_, road) => Sampling.Drawn(road.SupNorm));
        Plot bound = OverTime("the bound (17)", Ink.Guide, Stroke.Dashed, (time, _) => start.Hi * Math.Exp(-rate.Lo * time));
        return new(
            Id, Title, Basis.Drawn,
            $"The sup norm on a log scale, against exp(−ct)·‖ρ0 − ρ*‖∞ of (17), where c is in {Enclosures.Outward(rate, 4)}."
                + Gaps(norm.Points.Select(point => point.Y), "The curve has a gap"),
            new(Time, new(labels.Of("deviation", "rho"), Logarithmic: true), [norm, bound]));
    }

    private Figure Flows()
    {
        Plot inlet = OverTime("at the inlet", Ink.Blue, Stroke.Solid, (_, road) => Sampling.Drawn(road.Bottleneck));
        Plot outlet =
            OverTime("at the outlet", Ink.Orange, Stroke.Solid, (_, road) => Sampling.Drawn(road.Flow(sampling.Places[^1])));
        double nominal = scenario.FluxModel.At(scenario.InitialCurve.SetPoint).Midpoint;
        return new(
            "flows", "Flow in and out", Basis.Drawn,
            (scenario.Law is FreeInletLaw
                ? "The law admits the bottleneck value P of (22) at the inlet. While that is below f(ρ*), traffic is held back."
                : "The law leaves the inlet at f(ρ*), so a jam can leave only through the outlet.")
                + Gaps(inlet.Points.Concat(outlet.Points).Select(point => point.Y), "A curve has a gap"),
            new(
                Time, new(labels.Of("flow u·f(ρ)", "flow")),
                [inlet, outlet, OverTime("f(ρ*)", Ink.Guide, Stroke.Dashed, (_, _) => nominal)]));
    }

    private Plot OverTime(string? label, string colour, Stroke stroke, Func<double, RoadState, double> value) =>
        new(label, colour, stroke, [.. sampling.History.Select(each => (each.Time, value(each.Time, each.Road)))]);

    private Figure Map(string id, string title, string label, Shades shades, Quantity quantity, Witness? witness)
    {
        Site<Interval>[] sites = [.. Sampling.Even(scenario.Length, Sampling.MapSteps).Select(scenario.InitialCurve.At)];
        double[,] values = new double[sites.Length, sampling.History.Length];
        bool isControl = shades == Shades.Control, exceeds = false;
        for (int i = 0; i < sites.Length; i++)
        {
            for (int j = 0; j < sampling.History.Length; j++)
            {
                // The alarm colour is kept for a u that is certainly above 1.
                Interval value = quantity(sampling.History[j].Road, sites[i]);
                double drawn = Sampling.Drawn(value, isControl ? 1 : densities);
                values[i, j] = isControl && value.Lo <= 1 ? Math.Min(drawn, 1) : drawn;
                exceeds |= isControl && values[i, j] > 1;
            }
        }

        Plot[] marks = witness is { Time: { } time, Position: { } place } && time <= sampling.End
            ? [new("witness", "#000000", Stroke.Diamond, [(place.Approximate(), time.Approximate())])]
            : [];
        return new(
            id, title, Basis.Drawn,
            $"{(isControl ? "u" : "ρ")}(t, x) at {sites.Length} places and {sampling.History.Length} times. Traffic moves to "
                + "the right."
                + (exceeds ? " Red marks u above 1, which no speed limit can realise." : "")
                + Gaps(values.Cast<double>(), "It is grey"),
            new(Road, Time, marks, new(label, values, shades)));
    }

    private Figure Bottleneck()
    {
        bool free = scenario.Law is FreeInletLaw;
        string title = free ? "The bottleneck's path" : "The path of the largest deviation";
        if (sampling.AtRest)
            return new("bottleneck", title, Basis.Estimated, "On a road at rest every place is alike, so there is no path.");
        Plot path = OverTime(null, Ink.Blue, Stroke.Dots, (_, road) => Peak(site => free
            ? (road.Flow(site) / scenario.FluxModel.At(road.Density(site))).Midpoint
            : Math.Abs((road.Density(site) - scenario.InitialCurve.SetPoint).Midpoint)));
        double length = scenario.Length.Approximate();
        return new(
            "bottleneck", title, Basis.Estimated,
            (free
                ? "Where f(ρ)·M of (16) is least. There u = 1, and that place sets the flow on the whole road."
                : "Under (20) no bottleneck sets the flow. The law is steered by the sup norm (37), which is attained here.")
                + " It is the best of the places drawn, and of equal ones only one is shown.",
            new(
                Road with { Range = (-0.02 * length, 1.02 * length) }, Time,
                [path with { Points = [.. path.Points.Select(p => (p.Y, p.X))] }]));
    }

    /// <summary>The place of the greatest value.</summary>
    private double Peak(Func<Site<Interval>, double> value) =>
        sampling.Places.Select(site => (Value: value(site), Place: site.Position.Midpoint))
            .Where(each => double.IsFinite(each.Value)).DefaultIfEmpty((Value: 0, Place: double.NaN))
            .MaxBy(each => each.Value).Place;
}
