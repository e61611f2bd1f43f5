using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>A polynomial path ξ(s) in one piece and on one sheet, meant to follow a local minimum. Any path is sound.</summary>
internal sealed record Track(int Sheet, int Piece, ChebyshevModel Fraction);

/// <summary>
/// The slack along a track, as a model over a slice. Taylor's theorem about the track then bounds the slack nearby, with
/// none of the loss that a box suffers from the motion of the minimum.
/// </summary>
internal sealed class Anchor
{
    private readonly ScalarLoop loop;
    private readonly ChebyshevModel slope;

    private Anchor(ScalarLoop loop, Slice slice, Track track)
    {
        (this.loop, Slice, Track) = (loop, slice, track);
        (Stage<ChebyshevModel> stage, ChebyshevModel level) = slice.Models;
        Quotient<ChebyshevModel> quotient = loop.QuotientAt(stage, loop.Curve.Along(track.Piece, track.Fraction), track.Sheet, 1);
        (Slack, slope, Denominator) = (quotient.Slack(level), quotient.Scale * quotient.Slope(level), quotient.Denominator.Value);
    }

    public Slice Slice { get; }

    public Track Track { get; }

    public ChebyshevModel Slack { get; }

    public ChebyshevModel Denominator { get; }

    /// <summary>Null unless the track is shown to stay in its piece.</summary>
    public static Anchor? On(ScalarLoop loop, Slice slice, Track? track) =>
        track is not null && track.Fraction.StaysWithin(Interval.UnitRange) ? new Anchor(loop, slice, track) : null;

    /// <summary>The fractions that the track visits during a slice inside its own.</summary>
    public Interval Visits(Slice slice) => Track.Fraction.On(Slice.Locate(slice)).Within(Interval.UnitRange);

    /// <summary>
    /// True only if the slack H is non-negative on the whole box. At a distance d from the track, H is at least
    /// H̃ + H̃′d + md²/2, where m bounds H″ from below on the way, and it lies in H̃ + H′d with H′ taken on the way.
    /// Both hold across a knot, since a table is C¹.
    /// </summary>
    public bool Clears(Slice slice, Cell cell)
    {
        Interval part = Slice.Locate(slice), slack = Slack.On(part);
        if (!(slack.Lo >= 0) || !cell.IsInOnePiece || Math.Abs(cell.Piece - Track.Piece) > 1)
            return false;
        Interval visits = Visits(slice), distance;
        Site<Interval> way;
        if (cell.Piece == Track.Piece)
        {
            distance = (cell.Part - visits) * loop.Curve.Pieces.Width(cell.Piece);
            way = loop.Curve.Over(cell.Piece, Interval.Hull(cell.Part, visits));
        }
        else
        {
            double exit = cell.Piece > Track.Piece ? 1 : 0;
            distance = cell.Site.Position - loop.Curve.Pieces.Position(Track.Piece, visits);
            way = Site.Hull(
                loop.Curve.Over(Track.Piece, Interval.Hull(visits, exit)),
                loop.Curve.Over(cell.Piece, Interval.Hull(cell.Part, 1 - exit)));
        }

        if (distance.Magnitude == 0)
            return true;
        Quotient<Interval> quotient = loop.QuotientAt(slice.Stage, way, Track.Sheet, 2);
        Interval slopeOnTheWay = quotient.Scale * quotient.Slope(slice.Level);
        if (!slopeOnTheWay.IsDefined)
            return false;
        double least = (quotient.Scale * quotient.Curvature(slice.Level)).Lo;
        return (slack + (slopeOnTheWay * distance)).Lo >= 0 || (slack + Parabola(slope.On(part), least, distance)).Lo >= 0;
    }

    /// <summary>A hint: whether a shorter slice would help this anchor more than a smaller cell.</summary>
    public bool NeedsShorterSlice(Slice slice, Cell cell) =>
        !(Slack.On(Slice.Locate(slice)).Lo >= 0) || Visits(slice).Width > 2 * cell.Part.Width;

    /// <summary>Its lower end is at most b·d + m·d²/2 for all b and d given. For m &gt; 0 that is never below −b²/(2m).</summary>
    private static Interval Parabola(Interval b, Interval m, Interval d)
    {
        Interval direct = d * (b + (0.5 * m * d));
        if (!(m.Lo > 0))
            return direct;

        // A slope that points uphill for every d costs nothing.
        double downhill = Math.Max(d.Hi > 0 ? -b.Lo : 0, d.Lo < 0 ? b.Hi : 0);
        return Interval.Max(direct, -((Interval)Math.Max(downhill, 0)).Square() / (2 * m));
    }
}
