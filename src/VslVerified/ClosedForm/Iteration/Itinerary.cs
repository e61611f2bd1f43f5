using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// Finds which branch holds the extremum and where it hands over, so that windows can end at the kinks of Φ.
/// A mistake here costs time or width, never soundness.
/// </summary>
internal sealed class Itinerary(ScalarLoop loop, BranchFollower follower, Cell[] roots)
{
    /// <summary>The number of cells examined so far.</summary>
    public long Work { get; private set; }

    /// <summary>The best branch, if it beats the holder by more than the relative margin.</summary>
    public Branch? Challenger(Branch holder, double progress, double margin)
    {
        Stage<Interval> stage = loop.StageAt((Interval)progress);
        long limit = Work + 2000 + (40L * loop.Curve.Excess.PanelCount);
        Branch? best = null;
        double level = holder.Level - (margin * Math.Abs(holder.Level));

        // Which cells can be skipped depends on the level, so look again after each improvement.
        for (double before = double.NaN; level != before && Work < limit;)
        {
            before = level;
            for (int sheet = 0; sheet < loop.Sheets; sheet++)
            {
                foreach (Cell root in roots)
                    Explore(root, sheet);
            }
        }

        return best;

        void Explore(Cell cell, int sheet)
        {
            if (++Work > limit)
                return;
            BoxSlack box = BoxSlack.On(loop, stage, level, cell, sheet);
            if (box.IsClear)
                return;
            bool flat = box.Value.Width <= margin * Math.Abs(level) || box.Value.Width <= 2 * box.Line.Value.Width;
            if (!cell.IsInOnePiece || (cell.CanSplit && !flat && !(box.Curvature.Lo > 0)))
            {
                Explore(cell.Halves.Left, sheet);
                Explore(cell.Halves.Right, sheet);
                return;
            }

            Branch found = follower.Follow(new Branch(sheet, cell.Piece, cell.Part.Midpoint, Moves: !cell.IsPoint), progress);
            if (found.Level < level)
                (best, level) = (found with { Moves = found.Moves && !found.Blocked, Blocked = false },
                    found.Level - (margin * Math.Abs(found.Level)));
        }
    }

    /// <summary>
    /// How far towards <paramref name="to"/> the branch holds the extremum, and the branch to go on with from there.
    /// </summary>
    public (double End, Branch Next) Leg(Branch branch, double from, double to, double margin)
    {
        Branch? next = null;
        for (int round = 0; round < 50 && to > from; round++)
        {
            Branch own = follower.Follow(branch, to);
            Branch? rival = own.Blocked ? null : Challenger(own, to, 2 * margin);
            if (!own.Blocked && rival is null)
                return (to, next ?? own);

            double holds = from, resolution = (to - from) * (rival is null ? 1e-10 : 1e-15);
            for (double middle = 0.5 * (holds + to);
                to - holds > resolution && holds < middle && middle < to;
                middle = 0.5 * (holds + to))
            {
                Branch mine = follower.Follow(branch, middle);
                Branch? theirs = rival is { } other ? follower.Follow(other with { Moves = true }, middle) : null;
                if (mine.Blocked || theirs?.Level < mine.Level - (margin * Math.Abs(mine.Level)))
                    (to, own, rival) = (middle, mine, theirs);
                else
                    (holds, branch) = (middle, mine);
            }

            next = own.Blocked
                ? Beyond(own, stuck: holds == from)
                : rival!.Value with { Moves = rival.Value.Moves && !rival.Value.Blocked, Blocked = false };
            to = holds;
        }

        return (to, next ?? branch);
    }

    /// <summary>A minimum that leaves its piece goes on in the next one, or rests at an end of the road.</summary>
    private Branch Beyond(Branch blocked, bool stuck)
    {
        int piece = blocked.Piece + (blocked.Fraction == 0 ? -1 : 1);
        return stuck || piece < 0 || piece == loop.Curve.Pieces.Count
            ? blocked with { Moves = false, Blocked = false }
            : blocked with { Piece = piece, Fraction = 1 - blocked.Fraction, Blocked = false };
    }
}
