using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A closed stretch of one section with its enclosed profile: several whole pieces, or a part of one. Its slope is undefined if
/// it may hold a jump, and its curvature if it may hold a corner, so no rule can carry the mean value theorem across either.
/// </summary>
internal sealed class Stretch
{
    private readonly RoadFacts road;

    /// <summary>The first piece.</summary>
    private readonly int piece;

    /// <summary>The fractions of the piece that the stretch covers.</summary>
    private readonly Interval part;

    private (Stretch, Stretch)? halves;
    private ProfileSample<Interval>? centre;

    private Stretch(RoadFacts road, int piece, Interval part)
    {
        this.road = road;
        this.piece = piece;
        this.part = part;
        Initial = road.InitialProfile.Over(piece, part);
    }

    private Stretch(Stretch left, Stretch right)
    {
        road = left.road;
        piece = left.piece;
        part = Interval.UnitRange;
        halves = (left, right);
        centre = right.Start;
        Join join = road.InitialProfile.Pieces[right.piece].Join;
        ProfileSample<Interval> hull = ProfileSample.Hull(left.Initial, right.Initial);
        Initial = hull with
        {
            Density = new(
                hull.Density.Value,
                join <= Join.Corner ? hull.Density.Slope : Interval.Undefined,
                join == Join.Smooth ? hull.Density.Curvature : Interval.Undefined),
        };
    }

    /// <summary>The profile on the stretch, with the one-sided limits at its ends.</summary>
    public ProfileSample<Interval> Initial { get; }

    /// <summary>The profile at one position in the middle.</summary>
    public ProfileSample<Interval> Centre => centre ??= road.InitialProfile.Over(piece, part.Midpoint);

    /// <summary>The profile at the first position.</summary>
    public ProfileSample<Interval> Start => road.InitialProfile.Over(piece, part.Lo);

    public bool StartsAtInlet => piece == 0 && part.Lo == 0;

    /// <summary>Whether the profile or the road may jump at the first position.</summary>
    public bool MayStartAtJump => piece > 0 && part.Lo == 0 && road.InitialProfile.Pieces[piece].Join > Join.Corner;

    /// <summary>Whether it lies in the first piece.</summary>
    public bool IsInFirstPiece => piece == 0 && IsInOnePiece;

    public bool CanHalve => part.Width > 1e-15;

    private bool IsInOnePiece => halves is not var (_, right) || right.piece == piece;

    /// <summary>The whole pieces from the first to the last, which are in one section.</summary>
    public static Stretch Spanning(RoadFacts road, int first, int last)
    {
        if (first == last)
            return new(road, first, Interval.UnitRange);
        int middle = (first + last) / 2;
        return new(Spanning(road, first, middle), Spanning(road, middle + 1, last));
    }

    /// <summary>
    /// The halves are kept. They are charged for each time, so that no verdict depends on what was asked before.
    /// </summary>
    public (Stretch Left, Stretch Right) Halve()
    {
        road.Meter.Charge(road.CostOfPlace * 2);
        return halves ??= (new(road, piece, new(part.Lo, part.Midpoint)), new(road, piece, new(part.Midpoint, part.Hi)));
    }
}
