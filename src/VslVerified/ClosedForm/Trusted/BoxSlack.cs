using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>A part of a window, a part of the road, and the competitor that is examined there.</summary>
internal readonly record struct Box(WindowPart Times, RoadPart RoadPart, Competitor Competitor)
{
    public Flux Flux => RoadPart.Sample.Section.Flux;

    /// <summary>Under (16), contains the densities in the box.</summary>
    public Interval Densities => FreeInletLoop.Density(Times.Terms, RoadPart.Sample);
}

/// <summary>
/// The slack H of one competitor on a box, and the rules that clear a box by interval arithmetic alone. A box is clear if the
/// lowest slack on the road, should it be negative, is certainly not this competitor's in this box.
/// </summary>
/// <remarks>What may be undefined is NaN. Each rule is a comparison that NaN fails, so it then clears nothing.</remarks>
/// <param name="Value">H.</param>
/// <param name="Slope">H′/Scale.</param>
/// <param name="Curvature">H″/Scale.</param>
/// <param name="Scale">A positive factor.</param>
/// <param name="IsClear">Whether a rule applies. The other members are meant to be read only if none does.</param>
/// <param name="Centre">H and H′/Scale at the road part's centre alone.</param>
internal readonly record struct BoxSlack(
    Interval Value, Interval Slope, Interval Curvature, Interval Scale, bool IsClear, (Interval Value, Interval Slope) Centre)
{
    private static BoxSlack Clear => default(BoxSlack) with { IsClear = true };

    public static BoxSlack On(ScalarLoop loop, in Box box) =>
        On(loop, box.Times.Terms, box.Times.Level, box.RoadPart, box.Competitor);

    /// <summary>Tries plain interval arithmetic first, and then the mean value theorem about the road part's centre.</summary>
    public static BoxSlack On(
        ScalarLoop loop, in ProgressTerms<Interval> terms, Interval level, RoadPart part, Competitor competitor)
    {
        if (DoesNotCount(terms, part, competitor))
            return Clear;
        if (competitor.IsCorner && CornerIsNoMinimum(loop, terms, level, part, competitor))
            return Clear;

        Quotient<Interval> box = loop.QuotientOn(terms, part.Sample, competitor, 2);
        Interval value = box.Slack(level);
        Interval slope = box.Slope(level);
        Interval curvature = box.Curvature(level);
        bool clear = value.Lo >= 0 || HasNoMinimum(part, competitor, slope, curvature);
        if (clear || part.IsPoint)
            return new(value, slope, curvature, box.Scale, clear, (value, slope));

        Quotient<Interval> centre = loop.QuotientOn(terms, part.Centre.Sample, competitor, 1);
        Interval centreValue = centre.Slack(level);
        Interval centreSlope = centre.Slope(level);
        Interval offset = part.Sample.Position - part.Centre.Sample.Position;
        slope = slope.Within(centreSlope + (curvature * offset));
        value = value.Within(centreValue + (box.Scale * slope * offset));
        clear = value.Lo >= 0 || HasNoMinimum(part, competitor, slope, curvature);
        return new(value, slope, curvature, box.Scale, clear, (centreValue, centreSlope));
    }

    /// <summary>A branch or a corner does not count where the density is certainly outside it.</summary>
    private static bool DoesNotCount(in ProgressTerms<Interval> terms, RoadPart part, Competitor competitor)
    {
        Flux flux = part.Sample.Section.Flux;
        if (!competitor.IsRestricted(flux))
            return false;
        Interval present = FreeInletLoop.Density(terms, part.Sample);
        Interval own = competitor.Densities(flux);
        return present.Hi < own.Lo || present.Lo > own.Hi;
    }

    /// <summary>
    /// The slack has no minimum on a corner of the flux if it rises on both branches, or falls on both. At the end of a piece
    /// the corner needs no check, since a branch that leads into the piece counts there too.
    /// </summary>
    private static bool CornerIsNoMinimum(
        ScalarLoop loop, in ProgressTerms<Interval> terms, Interval level, RoadPart part, Competitor corner)
    {
        if (part.IsPoint)
            return true;
        Interval below = loop.QuotientOn(terms, part.Sample, Competitor.OfBranch(corner.Branch - 1), 1).Slope(level);
        Interval above = loop.QuotientOn(terms, part.Sample, Competitor.OfBranch(corner.Branch), 1).Slope(level);
        return (below.Lo > 0 && above.Lo > 0) || (below.Hi < 0 && above.Hi < 0);
    }

    /// <summary>
    /// A minimum inside a road part has zero slope and is not concave on either side. One at the end of a piece does not have the
    /// slack falling as it leaves that end. Neither holds for a corner, whose place is fixed by the density.
    /// </summary>
    private static bool HasNoMinimum(RoadPart part, Competitor competitor, Interval slope, Interval curvature)
    {
        if (competitor.IsCorner)
            return false;
        if (part.IsPoint)
            return part.Fractions.Lo == 0 ? slope.Hi < 0 : slope.Lo > 0;
        bool monotone = slope.Lo > 0 || slope.Hi < 0;
        bool concave = slope.IsDefined && curvature.Hi < 0;
        return monotone || concave;
    }
}
