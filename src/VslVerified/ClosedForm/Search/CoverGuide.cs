using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>Chooses where a <see cref="RoadCover"/> splits its boxes and makes new expansions.</summary>
internal sealed class CoverGuide(ScalarLoop loop, CandidateFollower follower, WorkMeter meter) : ICoverGuide
{
    /// <summary>An expansion is renewed once the times have been halved this often since it was made.</summary>
    private const int LifeOfExpansion = 3;

    private Box lastExpanded;

    /// <summary>Whether a point with negative slack was seen, as opposed to no proof either way.</summary>
    public bool Refuted { get; private set; }

    /// <summary>Whether it is time to treat the branches at these densities one by one.</summary>
    public static bool HasFewBranches(Flux flux, Interval densities)
    {
        (int first, int last) = flux.BranchesOn(densities);
        return last - first <= 1;
    }

    /// <summary>Whether the slack is convex on a road part or, for a corner, the profile monotone.</summary>
    public static bool HasAtMostOneCandidate(RoadPart part, Competitor competitor, in BoxSlack slack)
    {
        if (!part.IsInOnePiece)
            return false;
        Interval rise = part.Sample.Density.Slope;
        return competitor.IsCorner ? rise.Lo > 0 || rise.Hi < 0 : part.IsPoint || slack.Curvature.Lo > 0;
    }

    public bool IsWorthTrying(Expansion main, in Box box, in BoxSlack slack) =>
        main.Competitor == box.Competitor && (Touches(main, box) || HasAtMostOneCandidate(box.RoadPart, box.Competitor, slack));

    public CoverStep Next(in Box box, in BoxSlack slack, Expansion main, Expansion? nearby)
    {
        if (meter.IsExhausted)
            return new(CoverAction.GiveUp);
        CoverStep step = Choose(box, slack, main, nearby);
        Charge(box, slack, step.Action);
        return step;
    }

    private CoverStep Choose(in Box box, in BoxSlack slack, Expansion main, Expansion? nearby)
    {
        Interval centreSlack = SlackAtCentre(box);
        Refuted |= centreSlack.Hi < 0;
        if (!(centreSlack.Lo >= 0) || !box.Times.CanSplit)
            return new(CoverAction.GiveUp);
        if (box.Competitor == Competitor.WholeFlux)
            return HasFewBranches(box.Flux, box.Densities) ? new(CoverAction.SplitFlux) : Split(box, TimeBlursDensity(box));

        Expansion? nearest = box == lastExpanded ? nearby : Nearest(box, main, nearby);
        if (nearest is null && NewPath(box, slack, centreSlack) is { } path)
        {
            lastExpanded = box;
            return new(CoverAction.ExpandAboutPath, path);
        }

        bool blurred = box.Competitor.IsCorner ? TimeBlursDensity(box) : TimeBlursSlack(box, slack);
        return Split(box, blurred || (nearest is not null && NeedsShorterTimes(nearest, box)));
    }

    /// <summary>Pays for the expansions that were tried on a box, and for the boxes that an action leads to.</summary>
    private void Charge(in Box box, in BoxSlack slack, CoverAction action)
    {
        meter.ChargeProfile();
        for (int boxes = 0; boxes < 4; boxes++)
            meter.ChargeBox();
        if (action == CoverAction.SplitRoad)
            meter.ChargeHalves(box.RoadPart);
        if (action == CoverAction.ExpandAboutPath || (box.RoadPart.IsInOnePiece && !slack.Slope.IsFinite))
            meter.ChargeModel();
    }

    private static CoverStep Split(in Box box, bool inTime) =>
        new(inTime || !box.RoadPart.CanSplit ? CoverAction.SplitTime : CoverAction.SplitRoad);

    private static Expansion? Nearest(in Box box, Expansion main, Expansion? nearby)
    {
        if (Touches(main, box))
            return main;
        bool fresh = nearby is not null && box.Times.Depth < nearby.Times.Depth + LifeOfExpansion;
        return fresh && Touches(nearby!, box) ? nearby : null;
    }

    /// <summary>Whether the path of an expansion runs through a box or close by.</summary>
    private static bool Touches(Expansion expansion, in Box box)
    {
        if (expansion.Competitor != box.Competitor || !expansion.Reaches(box.RoadPart))
            return false;
        Interval visits = expansion.Visits(box.Times) + (expansion.Piece - box.RoadPart.Piece);
        return visits.Overlaps(box.RoadPart.Fractions + Interval.Around(0, box.RoadPart.Fractions.Width / 8));
    }

    /// <summary>Whether shorter times would help an expansion more than a smaller road part.</summary>
    private static bool NeedsShorterTimes(Expansion expansion, in Box box)
    {
        if (expansion.Visits(box.Times).Width > 2 * box.RoadPart.Fractions.Width)
            return true;
        Interval slack = expansion.Slack.On(expansion.Times.Locate(box.Times));
        if (slack.Lo >= 0)
            return false;
        if (!box.Competitor.IsRestricted(box.Flux) || TimeBlursDensity(box))
            return true;

        // Where a competitor does not count, its slack may be truly negative. Shorter times then help only so far.
        Interval own = box.Competitor.Densities(box.Flux);
        bool countsThroughout = own.Lo <= box.Densities.Lo && box.Densities.Hi <= own.Hi;
        return countsThroughout && slack.Hi >= 0 && box.Times.Depth < 12;
    }

    /// <summary>
    /// Whether the times, more than the road part, leave the slack uncertain. A road part of several pieces can have no
    /// expansion, so it must come apart sooner or later.
    /// </summary>
    private static bool TimeBlursSlack(in Box box, in BoxSlack slack)
    {
        if (slack.Slope.IsFinite)
            return slack.Centre.Slope.Width > 0.6 * slack.Slope.Width && (box.RoadPart.IsInOnePiece || box.Times.Depth < 4);
        return slack.Centre.Value.Width > 0.95 * slack.Value.Width && box.Times.Terms.Progress.Width > 0.05;
    }

    /// <summary>Whether the times, more than the road part, leave the density uncertain.</summary>
    private static bool TimeBlursDensity(in Box box)
    {
        double inTime = FreeInletLoop.Density(box.Times.Terms, box.RoadPart.Centre.Sample).Width;
        return inTime > 0.6 * box.Densities.Width && inTime > 64 * Rounding.Unit * box.Densities.Hi;
    }

    /// <summary>The true slack at one point in the middle of a box.</summary>
    private Interval SlackAtCentre(in Box box)
    {
        Competitor competitor = box.Competitor.IsRestricted(box.Flux) ? Competitor.WholeFlux : box.Competitor;
        return loop.QuotientOn(box.Times.Centre.Terms, box.RoadPart.Centre.Sample, competitor, 0).Slack(box.Times.Centre.Level);
    }

    /// <summary>The path of the one minimum in a box or, where the slack is level, a place at rest.</summary>
    private ExtremumPath? NewPath(in Box box, in BoxSlack slack, Interval centreSlack)
    {
        RoadPart part = box.RoadPart;
        if (!part.IsPoint && HasAtMostOneCandidate(part, box.Competitor, slack) && follower.PathNear(box) is { } path)
            return path;
        bool level = part.IsInOnePiece && (slack.Scale * slack.Slope).Magnitude * part.Sample.Position.Width < centreSlack.Lo;
        return level || part.IsPoint ? new ExtremumPath(box.Competitor, part.Piece, [part.Fractions.Midpoint]) : null;
    }
}
