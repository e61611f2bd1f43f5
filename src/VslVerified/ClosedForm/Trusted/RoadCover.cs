using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// Proves that the slack is non-negative on the whole road during a window. If it were negative at some time, its lowest value
/// on the road would be that of some competitor in some box. So it is enough to clear a set of boxes that covers them all.
/// </summary>
/// <remarks>
/// These are the rules. A box is cleared by <see cref="BoxSlack"/>, by an <see cref="Expansion"/>, by a model of the whole road
/// part, or by clearing boxes that together make it up. The guide only chooses among them.
/// </remarks>
internal sealed class RoadCover(ScalarLoop loop, Expansion main, ICoverGuide guide, long budget)
{
    private const int MaxDepth = 300;
    private const int ModelCost = 40;

    /// <summary>The number of boxes examined, with each model counted as several.</summary>
    public long Work { get; private set; }

    public bool Proves(ImmutableArray<RoadPart> roots)
    {
        foreach (RoadPart part in roots)
        {
            foreach (Competitor competitor in loop.CompetitorsOn(part.Sample.Section))
            {
                if (!Clears(new Box(main.Times, part, competitor), nearby: null, depth: 0))
                    return false;
            }
        }

        return true;
    }

    /// <summary>
    /// The times of the box lie within those of the nearby expansion, which was made for a box around this one.
    /// </summary>
    private bool Clears(in Box box, Expansion? nearby, int depth)
    {
        if (++Work > budget || depth > MaxDepth)
            return false;
        BoxSlack slack = BoxSlack.On(loop, box);
        if (slack.IsClear)
            return true;
        if (guide.IsWorthTrying(main, box, slack) && main.Clears(box))
            return true;
        if (nearby is not null && nearby.Clears(box))
            return true;
        if (!slack.Slope.IsFinite && ModelOfWholePartClears(box))
            return true;

        CoverStep step = guide.Next(box, slack, main, nearby);
        return step.Action switch
        {
            CoverAction.SplitTime => ClearsBothTimes(box, nearby, depth + 1),
            CoverAction.SplitRoad => ClearsBothHalves(box, nearby, depth + 1),
            CoverAction.SplitFlux => ClearsEachBranch(box, depth + 1),
            CoverAction.ExpandAboutPath => ClearsWithExpansion(box, step.Path, depth + 1),
            _ => false,
        };
    }

    private bool ClearsBothTimes(in Box box, Expansion? nearby, int depth) =>
        box.Times.CanSplit
        && Clears(box with { Times = box.Times.Halves.Early }, nearby, depth)
        && Clears(box with { Times = box.Times.Halves.Late }, nearby, depth);

    private bool ClearsBothHalves(in Box box, Expansion? nearby, int depth)
    {
        if (!box.RoadPart.CanSplit)
            return false;
        foreach (RoadPart side in box.RoadPart.SidesOfBreak)
        {
            if (!Clears(box with { RoadPart = side }, nearby, depth))
                return false;
        }

        return Clears(box with { RoadPart = box.RoadPart.Halves.Left }, nearby, depth)
            && Clears(box with { RoadPart = box.RoadPart.Halves.Right }, nearby, depth);
    }

    private bool ClearsEachBranch(in Box box, int depth)
    {
        if (box.Competitor != Competitor.WholeFlux)
            return false;
        foreach (Competitor competitor in Competitor.PartsOf(box.Flux, box.Densities))
        {
            if (!Clears(box with { Competitor = competitor }, nearby: null, depth))
                return false;
        }

        return true;
    }

    private bool ClearsWithExpansion(in Box box, ExtremumPath? path, int depth)
    {
        Work += ModelCost;
        return Expansion.About(path, loop, box.Times) is { } expansion && Clears(box, expansion, depth);
    }

    /// <summary>
    /// Without a finite slope there is no Taylor bound in x, but time can still be modelled with the road part held still.
    /// </summary>
    private bool ModelOfWholePartClears(in Box box)
    {
        if (!box.RoadPart.IsInOnePiece || box.Competitor == Competitor.WholeFlux)
            return false;
        Work += ModelCost / 2;
        (ProgressTerms<ChebyshevModel> terms, ChebyshevModel level) = box.Times.Models;
        return loop.QuotientAt(terms, ProfileSample.AtRest(box.RoadPart.Sample), box.Competitor, 0).Slack(level).Range.Lo >= 0;
    }
}
