using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>Looks over the whole road, at one value of y, for a candidate that beats a given one.</summary>
internal sealed class RivalSearch(ScalarLoop loop, CandidateFollower follower, ImmutableArray<Cell> roots, WorkMeter meter)
{
    /// <summary>The best candidate, if it beats the holder by more than the relative margin.</summary>
    public Candidate? Best(Candidate holder, double progress, double margin)
    {
        Stage<Interval> stage = loop.StageAt((Interval)progress);
        long boxesLeft = 2000 + (40L * loop.Curve.Excess.PanelCount);
        long limit = meter.Spent + (meter.Budget / 4);
        Candidate? best = null;
        double level = holder.Level - (margin * Math.Abs(holder.Level));

        // Which cells can be skipped depends on the level, so look again after each improvement.
        for (double before = double.NaN; level != before && boxesLeft > 0 && !double.IsNaN(level);)
        {
            before = level;
            foreach (Cell root in roots)
            {
                foreach (Competitor competitor in loop.CompetitorsOn(root.Site.Section))
                    Explore(root, competitor);
            }
        }

        return best;

        void Explore(Cell cell, Competitor competitor)
        {
            boxesLeft = meter.Spent < limit ? boxesLeft - 1 : 0;
            if (boxesLeft <= 0)
                return;
            meter.ChargeBox();
            BoxSlack slack = BoxSlack.On(loop, stage, level, cell, competitor);
            if (slack.IsClear)
                return;
            if (competitor == Competitor.WholeFlux)
            {
                Interval densities = FreeInletLoop.Density(stage, cell.Site);
                if (!cell.CanSplit || CoverGuide.HasFewBranches(cell.Site.Section.Flux, densities))
                {
                    foreach (Competitor part in Competitor.PartsOf(cell.Site.Section.Flux, densities))
                        Explore(cell, part);
                    return;
                }
            }
            else if (cell.IsInOnePiece && (!cell.CanSplit || HasOneMinimum(cell, competitor, slack)))
            {
                Consider(new Candidate(competitor, cell.Piece, cell.Part.Midpoint, Moves: !cell.IsPoint));
                return;
            }

            meter.ChargeHalves(cell);
            foreach (Cell side in cell.SidesOfBreak)
                Explore(side, competitor);
            Explore(cell.Halves.Left, competitor);
            Explore(cell.Halves.Right, competitor);
        }

        bool HasOneMinimum(Cell cell, Competitor competitor, in BoxSlack slack)
        {
            bool flat = slack.Value.Width <= margin * Math.Abs(level) || slack.Value.Width <= 2 * slack.Centre.Value.Width;
            return flat || CoverGuide.HasAtMostOneCandidate(cell, competitor, slack);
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
