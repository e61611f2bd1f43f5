using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>Looks over the whole road, at one value of y, for a candidate that beats a given one.</summary>
internal sealed class RivalSearch(ScalarLoop loop, CandidateFollower follower, ImmutableArray<RoadPart> roots, WorkMeter meter)
{
    /// <summary>The best candidate, if it beats the holder by more than the relative margin.</summary>
    public Candidate? Best(Candidate holder, double progress, double margin)
    {
        ProgressTerms<Interval> terms = loop.TermsAt((Interval)progress);
        long boxesLeft = 2000 + (40L * loop.InitialProfile.Excess.PanelCount);
        long limit = meter.Spent + (meter.Budget / 4);
        Candidate? best = null;
        double level = holder.Level - (margin * Math.Abs(holder.Level));

        // Which road parts can be skipped depends on the level, so look again after each improvement.
        for (double before = double.NaN; level != before && boxesLeft > 0 && !double.IsNaN(level);)
        {
            before = level;
            foreach (RoadPart root in roots)
            {
                foreach (Competitor competitor in loop.CompetitorsOn(root.Sample.Section))
                    Explore(root, competitor);
            }
        }

        return best;

        void Explore(RoadPart part, Competitor competitor)
        {
            boxesLeft = meter.Spent < limit ? boxesLeft - 1 : 0;
            if (boxesLeft <= 0)
                return;
            meter.ChargeBox();
            BoxSlack slack = BoxSlack.On(loop, terms, level, part, competitor);
            if (slack.IsClear)
                return;
            if (competitor == Competitor.WholeFlux)
            {
                Interval densities = FreeInletLoop.Density(terms, part.Sample);
                if (!part.CanSplit || CoverGuide.HasFewBranches(part.Sample.Section.Flux, densities))
                {
                    foreach (Competitor each in Competitor.PartsOf(part.Sample.Section.Flux, densities))
                        Explore(part, each);
                    return;
                }
            }
            else if (part.IsInOnePiece && (!part.CanSplit || HasOneMinimum(part, competitor, slack)))
            {
                Consider(new Candidate(competitor, part.Piece, part.Fractions.Midpoint, Moves: !part.IsPoint));
                return;
            }

            meter.ChargeHalves(part);
            foreach (RoadPart side in part.SidesOfBreak)
                Explore(side, competitor);
            Explore(part.Halves.Left, competitor);
            Explore(part.Halves.Right, competitor);
        }

        bool HasOneMinimum(RoadPart part, Competitor competitor, in BoxSlack slack)
        {
            bool flat = slack.Value.Width <= margin * Math.Abs(level) || slack.Value.Width <= 2 * slack.Centre.Value.Width;
            return flat || CoverGuide.HasAtMostOneCandidate(part, competitor, slack);
        }

        void Consider(Candidate start)
        {
            Candidate found = follower.Follow(start, progress);
            if (!found.Counts || !(found.Level < level))
                return;
            best = HandoverFinder.AsHolder(found);
            level = found.Level - (margin * Math.Abs(found.Level));
        }
    }
}
