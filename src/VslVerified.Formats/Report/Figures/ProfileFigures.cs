using VslVerified.Claims;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>A quantity of the exact solution, from the road at one time and the initial profile at one place.</summary>
internal delegate Interval Field(RoadState road, ProfileSample<Interval> sample);

/// <summary>ρ, u and l along the road, with one curve for each of a few times.</summary>
internal sealed class ProfileFigures(Sampling sampling)
{
    private readonly Scenario scenario = sampling.Scenario;
    private readonly RoadFeatures features = sampling.Features;

    private Plot NoLimit => features.Level("no limit", Stroke.Dashed, _ => 1);

    /// <param name="counterexample">A time and place at which ρ leaves its range, if there is one.</param>
    public Figure Density(Witness? counterexample)
    {
        List<Plot> levels = [features.Level("ρ*", Stroke.Dashed, section => section.SetPoint)];
        if (counterexample is not null || features.HasSections)
            levels.Add(features.Level("ρmax", Stroke.Dotted, section => section.MaxDensity) with { Colour = Ink.Alarm });
        string meaning = Captions.Join(
            $"ρ(t, x) under the law {(scenario.Law is FreeInletLaw ? "(16)" : "(20)")}.",
            features.Jumps.Length > 0 ? "Where a curve is vertical the density jumps. A jump stays in its place." : null);
        var subject =
            new Subject(sampling.Labels.Density, (road, sample) => road.Density(sample), scenario.InitialProfile.Highest.Hi);
        return Draw("density", "Density along the road", meaning, subject, counterexample, levels);
    }

    /// <param name="counterexample">A time and place at which u leaves (0, 1], if there is one.</param>
    public Figure Control(Witness? counterexample)
    {
        const string Meaning = "u(t, x), the share of the unlimited flow that is let through.";
        var subject = new Subject(Labels.Control, sampling.Control, Size: 1);
        return Draw("control", "Speed-limit control along the road", Meaning, subject, counterexample, [NoLimit]);
    }

    public Figure SpeedLimit()
    {
        const string Meaning = "l(t, x) of (8): the limit that realises u, over the free speed.";
        var subject = new Subject("speed limit l (ratio)", (road, sample) => road.At(sample).SpeedLimitRatio, Size: 1);
        return Draw("speed-limit", "Speed limit along the road", Meaning, subject, counterexample: null, [NoLimit]);
    }

    private Figure Draw(string id, string title, string meaning, Subject subject, Witness? counterexample, List<Plot> levels)
    {
        double widest = 0;
        List<Plot> plots = [.. sampling.Instants.Select(time => Line(time, sampling.ColourOf(time), Stroke.Solid))];
        if (plots.All(plot => plot.IsBlank))
            return Figure.Blank(id, title);
        string caption = Captions.Join(
            meaning,
            $"The {sampling.Places.Samples.Length} enclosures behind each curve are at most {ShortBounds.Above(widest, 2)} wide.",
            sampling.Places.ShowAllDetail ? null : "The profile has finer detail than they can show.",
            Captions.Gaps(plots));
        if (counterexample is { Time: { } when, Position: { } where })
        {
            if (!sampling.Instants.Contains(when))
                plots.Add(Line(when, Ink.Alarm, Stroke.Dashed));
            Interval value = subject.Value(sampling.Solution.At(when), scenario.InitialProfile.At(where));
            (double, double) point = (where.Approximate(), Sampling.Drawn(value, subject.Size));
            plots.Add(new("counterexample", Ink.Alarm, Stroke.Diamond, [point]));
            caption += $" The counterexample: {ClaimWords.Counterexample(counterexample)}.";
        }

        return new(id, title, Basis.Drawn, caption, sampling.RoadChart(new(subject.Label), [.. plots, .. levels]));

        Plot Line(Rational time, string colour, Stroke stroke)
        {
            RoadState road = sampling.Solution.At(time);
            return sampling.AlongRoad(Labels.At(time), colour, stroke, sample =>
            {
                Interval value = subject.Value(road, sample);
                double drawn = Sampling.Drawn(value, subject.Size);
                if (!double.IsNaN(drawn))
                    widest = Math.Max(widest, value.Width);
                return drawn;
            });
        }
    }

    /// <param name="Label">The label of its axis.</param>
    /// <param name="Value">What is drawn.</param>
    /// <param name="Size">Its usual size, against which an enclosure counts as narrow or wide.</param>
    private sealed record Subject(string Label, Field Value, double Size);
}
