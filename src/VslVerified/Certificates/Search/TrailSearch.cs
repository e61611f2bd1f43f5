using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>
/// Looks for a proof that at each moment of a window some attaining slack is not negative somewhere. It follows the highest
/// value of any of them, which is at the bottleneck under (16) and at the largest deviation under (20).
/// </summary>
internal sealed class TrailSearch(WindowModel window, ImmutableArray<Panel> panels, Func<bool> isOutOfWork)
{
    /// <summary>Null if the ratio's margins are too narrow for Coq's rounding, or the work runs out.</summary>
    public ProofTree? Run() => Trail(PaddedInterval.Unit, depth: 0);

    /// <summary>How far a probe's track may leave its panel.</summary>
    private static double Overshoot(PaddedInterval moments, Probe probe) =>
        (1.01 * Math.Max(0, WindowModel.Visits(moments, probe).Size - 1)) + 4e-15;

    private ProofTree? Trail(PaddedInterval moments, int depth)
    {
        if (depth > Probes.MaxDepth || isOutOfWork())
            return null;
        Peak peak = HighestAt(moments.Middle);
        if (!Probes.SurvivesRounding(window, SlackOf(peak), panels[peak.Panel], moments.Middle, peak.Place))
            return null;

        Probe? probe = FirstToPass(peak, moments, order => Probes.At(peak.Place, moments.Middle, order));
        if (probe is null && Math.Abs(peak.Place) < 1)
        {
            if (MomentOfLeaving(peak, moments) is { } leaves)
                return Probes.CutInTime(moments, leaves, part => Trail(part, depth + 1));
            probe = MovingProbe(peak, moments);
        }

        return probe is null
            ? Probes.CutInTime(moments, moments.Middle, part => Trail(part, depth + 1))
            : new ProofTree.Reach(peak.Slack, peak.Panel, probe, Overshoot(moments, probe));
    }

    private Peak HighestAt(double moment)
    {
        List<Peak> peaks = [];
        for (int slack = 0; slack < panels[0].Law.Attaining.Length; slack++)
        {
            for (int panel = 0; panel < panels.Length; panel++)
                peaks.Add(HighestOn(slack, panel, moment));
        }

        return peaks.MaxBy(peak => peak.Value);
    }

    private Peak HighestOn(int slack, int panel, double moment)
    {
        Func<double, double> values = window.Estimate(panels[panel].Law.Attaining[slack].Whole, panels[panel], moment);
        double place = LocalMinimum.Within(each => -values(each), PaddedInterval.Unit);
        var smooth = new Peak(slack, panel, place, values(place), Corner: null);
        if (MovingCorner.Near(window, panels[panel], moment, place, Probes.CornerDistance) is not { } corner)
            return smooth;
        double onCorner = corner.PlaceAt(moment);
        bool isHigher = Math.Abs(onCorner) < 1 && values(onCorner) >= smooth.Value;
        return isHigher ? new Peak(slack, panel, onCorner, values(onCorner), corner) : smooth;
    }

    private Slack SlackOf(Peak peak) => panels[peak.Panel].Law.Attaining[peak.Slack];

    /// <summary>Where the peak is at another moment.</summary>
    private double PlaceAt(Peak peak, double moment)
    {
        if (peak.Corner is { } corner)
            return corner.PlaceAt(moment);
        Func<double, double> values = window.Estimate(SlackOf(peak).Whole, panels[peak.Panel], moment);
        return LocalMinimum.From(place => -values(place), peak.Place, Probes.Reach);
    }

    /// <summary>A moment at which the peak leaves its panel, which a track must not do. Null if it stays.</summary>
    private double? MomentOfLeaving(Peak peak, PaddedInterval moments)
    {
        double Distance(double moment) => Math.Abs(PlaceAt(peak, moment));

        double inside = moments.Middle;
        double outside = Distance(moments.Lo) > Distance(moments.Hi) ? moments.Lo : moments.Hi;
        if (Distance(outside) <= 1 + 1e-6)
            return null;
        for (int i = 0; i < 30; i++)
        {
            double between = 0.5 * (inside + outside);
            if (Distance(between) > 1)
                outside = between;
            else
                inside = between;
        }

        return inside;
    }

    private Probe? MovingProbe(Peak peak, PaddedInterval moments)
    {
        Probe Following(double origin, int order) => peak.Corner is { } corner
            ? Probes.Along(corner, moments, origin, order)
            : Probes.Along(moment => PlaceAt(peak, moment), moments, origin, order);

        double bestOrigin = Probes.Landmarks(moments).MinBy(origin => Overshoot(moments, Following(origin, order: 4)));
        return FirstToPass(peak, moments, order => Following(bestOrigin, order));
    }

    private Probe? FirstToPass(Peak peak, PaddedInterval moments, Func<int, Probe> probeOfOrder) =>
        Probes.FirstToPass(probeOfOrder, probe =>
        {
            double overshoot = Overshoot(moments, probe);
            return window.LowerBound(SlackOf(peak), panels[peak.Panel], moments, new(-overshoot, overshoot), probe);
        });

    /// <summary>The highest value of one attaining slack on one panel, its place, and the corner that it sits on.</summary>
    private readonly record struct Peak(int Slack, int Panel, double Place, double Value, MovingCorner? Corner);
}
