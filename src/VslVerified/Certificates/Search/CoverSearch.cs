namespace VslVerified.Certificates;

/// <summary>
/// Looks for a proof that a slack is nowhere negative on one panel, all through a window. It tries cheap probes first, and cuts
/// the moments or the places in two where no probe passes.
/// </summary>
internal sealed class CoverSearch(WindowModel window, Slack slack, Panel panel, Func<bool> isOutOfWork)
{
    /// <summary>Null if the ratio's margins are too narrow for Coq's rounding, or the work runs out.</summary>
    public ProofTree? Run() => Cover(PaddedInterval.Unit, PaddedInterval.Unit, depth: 0);

    private ProofTree? Cover(PaddedInterval moments, PaddedInterval places, int depth)
    {
        if (LowerBound(moments, places, Probe.Coarse) > 0)
            return new ProofTree.Clear(Probe.Coarse);
        if (depth > Probes.MaxDepth || isOutOfWork())
            return null;

        Dip[] dips = Array.ConvertAll(Probes.Landmarks(moments), moment => LowestAt(moment, places));
        Dip deepest = dips.MinBy(dip => dip.Value);
        if (!Probes.SurvivesRounding(window, slack, panel, deepest.Moment, deepest.Place))
            return null;

        // Horner's rule is sharp at its origin, so put that where the slack is tight.
        Dip anchor = deepest.Value < 0.5 * dips[0].Value ? deepest : dips[0];
        if ((FixedProbe(moments, places, anchor) ?? MovingProbe(moments, places, anchor)) is { } probe)
            return new ProofTree.Clear(probe);
        if (AlongCorner(moments, places, anchor) is { } beside)
            return beside;

        // If the places pass at each single moment, it is the moments that are too far apart.
        return dips.All(dip => PassesAt(dip, places))
            ? Probes.CutInTime(moments, moments.Middle, part => Cover(part, places, depth + 1))
            : Probes.CutInSpace(places, places.Middle, part => Cover(moments, part, depth + 1));
    }

    private Dip LowestAt(double moment, PaddedInterval places)
    {
        Func<double, double> values = window.Estimate(slack.Whole, panel, moment);
        double place = LocalMinimum.Within(values, places);
        if (MovingCorner.Near(window, panel, moment, place, Probes.CornerDistance)?.PlaceAt(moment) is { } corner)
            place = new[] { place, Math.Clamp(corner, places.Lo, places.Hi) }.MinBy(values);
        return new Dip(moment, place, values(place));
    }

    private bool PassesAt(Dip dip, PaddedInterval places) =>
        LowerBound(dip.Moment, places, Probes.At(dip.Place, dip.Moment, order: 6)) > 0
        || AlongCorner(dip.Moment, places, dip) is not null;

    private Probe? FixedProbe(PaddedInterval moments, PaddedInterval places, Dip anchor) =>
        Probes.FirstToPass(order => Probes.At(anchor.Place, anchor.Moment, order), probe => LowerBound(moments, places, probe));

    /// <summary>A probe that follows a local minimum, if there is one near the anchor.</summary>
    private Probe? MovingProbe(PaddedInterval moments, PaddedInterval places, Dip anchor)
    {
        double minimum = MinimumNear(anchor.Place, anchor.Moment);
        bool isNear = Math.Abs(minimum) < Probes.Reach.Hi && Math.Abs(minimum - anchor.Place) < 0.25 * places.Width;
        if (!isNear)
            return null;
        return Probes.FirstToPass(
            order => Probes.Along(moment => MinimumNear(minimum, moment), moments, anchor.Moment, order),
            probe => LowerBound(moments, places, probe));
    }

    /// <summary>A probe that follows a convex corner of the flux, if there is one near the anchor.</summary>
    private ProofTree.Beside? AlongCorner(PaddedInterval moments, PaddedInterval places, Dip anchor)
    {
        if (MovingCorner.Near(window, panel, anchor.Moment, anchor.Place, places.Width) is not { } corner)
            return null;
        double gap = Probes.Landmarks(moments).Min(moment => GapAt(moment, corner.PlaceAt(moment)));
        if (!(gap > 0))
            return null;
        Probe? found = Probes.FirstToPass(
            order => Probes.Along(corner, moments, anchor.Moment, order), probe => LowerBound(moments, places, probe, gap));
        return found is null ? null : new ProofTree.Beside(found, gap);
    }

    /// <summary>A distance from a corner within which neither branch, carried on past it, loses half the slack.</summary>
    private double GapAt(double moment, double corner)
    {
        const double Spacing = 1e-6;
        Func<double, double> values = window.Estimate(slack.Whole, panel, moment);
        double value = values(corner);
        double change = Math.Max(Math.Abs(values(corner - Spacing) - value), Math.Abs(values(corner + Spacing) - value));
        return Math.Min(0.5 * value * Spacing / change, 0.01);
    }

    private double LowerBound(PaddedInterval moments, PaddedInterval places, Probe probe, double gap)
    {
        PaddedInterval all = places - WindowModel.Visits(moments, probe);
        PaddedInterval[] parts =
        [
            new(Math.Max(all.Lo, -gap), Math.Min(all.Hi, gap)),
            all with { Hi = Math.Min(all.Hi, -gap) },
            all with { Lo = Math.Max(all.Lo, gap) },
        ];
        IEnumerable<double> bounds =
            parts.Where(part => part.IsDefined).Select(part => window.LowerBound(slack, panel, moments, part, probe));
        return bounds.DefaultIfEmpty(double.NaN).Min();
    }

    private double MinimumNear(double place, double moment) =>
        LocalMinimum.From(window.Estimate(slack.Whole, panel, moment), place, Probes.Reach);

    private double LowerBound(PaddedInterval moments, PaddedInterval places, Probe probe) =>
        window.LowerBound(slack, panel, moments, places - WindowModel.Visits(moments, probe), probe);

    /// <summary>The lowest value of the slack at one moment, and its place.</summary>
    private readonly record struct Dip(double Moment, double Place, double Value);
}
