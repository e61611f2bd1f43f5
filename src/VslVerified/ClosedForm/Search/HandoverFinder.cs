using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// Finds where the candidate that holds the extremum hands over to another, so that windows can end at the kinks of Φ.
/// </summary>
internal sealed class HandoverFinder(ScalarLoop loop, CandidateFollower follower, RivalSearch rivals)
{
    /// <summary>A candidate that was found at the end of its piece starts at rest there.</summary>
    public static Candidate AsHolder(Candidate found) =>
        found with { Moves = found.Moves && found.Obstacle == Obstacle.None, Obstacle = Obstacle.None };

    /// <summary>
    /// How far towards <paramref name="to"/> a candidate holds the extremum, and the candidate to go on with from there.
    /// </summary>
    public (double End, Candidate Next) Next(Candidate holder, double from, double to, double margin)
    {
        Candidate? next = null;
        for (int round = 0; round < 50 && to > from; round++)
        {
            Candidate last = follower.Follow(holder, to);
            Candidate? rival = last.Obstacle == Obstacle.None ? rivals.Best(last, to, 2 * margin) : null;
            if (last.Obstacle == Obstacle.None && rival is null)
                return (to, next ?? last);

            // Bisect between a progress at which the holder is still the best and one at which it is not.
            double holds = from;
            double resolution = (to - from) * (last.Obstacle == Obstacle.EndOfPiece ? 1e-10 : 1e-15);
            while (to - holds > resolution)
            {
                double middle = 0.5 * (holds + to);
                if (middle <= holds || middle >= to)
                    break;
                Candidate own = follower.Follow(holder, middle);
                Candidate? other = rival is { } known ? follower.Follow(known with { Moves = true }, middle) : null;
                if (own.Obstacle == Obstacle.None && other?.Beats(own, margin) != true)
                {
                    holds = middle;
                    holder = own;
                }
                else
                {
                    to = middle;
                    last = own;
                    rival = other;
                }
            }

            next = last.Obstacle == Obstacle.None ? AsHolder(rival!.Value) : Past(last, to, stuck: holds == from);
            to = holds;
        }

        return (to, next ?? holder);
    }

    /// <summary>What goes on from a candidate that has met an obstacle. One that made no headway at all comes to rest.</summary>
    private Candidate Past(Candidate blocked, double progress, bool stuck)
    {
        bool atEnd = blocked.Fraction is 0 or 1;
        bool leavesPiece = blocked.Obstacle == Obstacle.EndOfPiece || (blocked.Competitor.IsCorner && atEnd);
        if (blocked.Moves && !stuck)
        {
            if (leavesPiece && InNextPiece(blocked) is { } moved)
                return moved;
            if (!leavesPiece && !blocked.Competitor.IsCorner)
                return blocked with { Competitor = NextCompetitor(blocked), Obstacle = Obstacle.None };
        }

        return follower.AtRest(blocked.Competitor, blocked.Piece, blocked.Fraction, progress);
    }

    /// <summary>A minimum can move on into the next piece unless the profile jumps there.</summary>
    private Candidate? InNextPiece(Candidate blocked)
    {
        int piece = blocked.Piece + (blocked.Fraction == 0 ? -1 : 1);
        if (piece < 0 || piece == loop.InitialProfile.Pieces.Count
            || loop.InitialProfile.Pieces[Math.Max(piece, blocked.Piece)].Join == Join.Jump)
            return null;
        return blocked with { Piece = piece, Fraction = 1 - blocked.Fraction, Obstacle = Obstacle.None };
    }

    /// <summary>
    /// A minimum that leaves its branch stays on the corner if that can hold it, and else enters the next branch.
    /// </summary>
    private Competitor NextCompetitor(Candidate blocked)
    {
        Flux flux = loop.InitialProfile.Pieces[blocked.Piece].Section.Flux;
        int own = blocked.Competitor.Branch;
        int next = Math.Clamp(own + (blocked.Obstacle == Obstacle.DensityTooHigh ? 1 : -1), 0, flux.Branches.Length - 1);
        int corner = Math.Max(own, next);
        return next != own && flux.SlopeChanges[corner].Lo > 0 ? Competitor.OfCorner(corner) : Competitor.OfBranch(next);
    }
}
