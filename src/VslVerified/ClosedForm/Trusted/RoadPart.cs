using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// A part of one section with its enclosed profile: several whole pieces, a part of one piece, or an end of a piece. Halves are
/// made on demand and kept, so one solve encloses each part once.
/// </summary>
/// <remarks>
/// A road part that is no point stands for the places inside it, and for its own ends where the profile is C¹ across them. The
/// ends of a section, and both sides of a corner or a jump, are road parts of their own.
/// </remarks>
internal sealed class RoadPart
{
    private readonly Curve curve;

    /// <summary>What is shown of all the joins inside the road part.</summary>
    private readonly Join weakestJoin;

    private (RoadPart, RoadPart)? halves;

    private RoadPart(Curve curve, int piece, Interval fractions)
    {
        this.curve = curve;
        Piece = piece;
        LastPiece = piece;
        Fractions = fractions;
        Site = curve.Over(piece, fractions);
    }

    private RoadPart(RoadPart left, RoadPart right)
    {
        curve = left.curve;
        halves = (left, right);
        Piece = left.Piece;
        LastPiece = right.LastPiece;
        Fractions = Interval.UnitRange;
        weakestJoin = Weaker(JoinOfHalves, Weaker(left.weakestJoin, right.weakestJoin));

        // A derivative that does not exist across the road part is undefined, and no rule can then use it.
        Site<Interval> both = Model.Site.Hull(left.Site, right.Site);
        Interval slope = weakestJoin <= Join.Corner ? both.Density.Slope : Interval.Undefined;
        Interval curvature = weakestJoin == Join.Smooth ? both.Density.Curvature : Interval.Undefined;
        Site = both with { Density = new(both.Density.Value, slope, curvature) };
    }

    /// <summary>The first piece.</summary>
    public int Piece { get; }

    public int LastPiece { get; }

    /// <summary>The fractions of the piece that the road part covers.</summary>
    public Interval Fractions { get; }

    public Site<Interval> Site { get; }

    public bool IsInOnePiece => Piece == LastPiece;

    public bool IsPoint => Fractions.Lo == Fractions.Hi;

    public bool CanSplit => Fractions.Width > 1e-15;

    public bool HasHalves => halves is not null;

    public (RoadPart Left, RoadPart Right) Halves => halves ??= (
        new(curve, Piece, new(Fractions.Lo, Fractions.Midpoint)),
        new(curve, Piece, new(Fractions.Midpoint, Fractions.Hi)));

    /// <summary>The two sides of a corner or a jump between the halves. With the halves, they make up the road part.</summary>
    public IReadOnlyList<RoadPart> SidesOfBreak => IsInOnePiece || JoinOfHalves == Join.Smooth
        ? []
        : field ??= [new(curve, Halves.Left.LastPiece, 1), new(curve, Halves.Right.Piece, 0)];

    /// <summary>A point in the middle.</summary>
    public RoadPart Centre => field ??= IsInOnePiece ? new(curve, Piece, Fractions.Midpoint) : new(curve, Halves.Right.Piece, 0);

    private Join JoinOfHalves => curve.Pieces[Halves.Right.Piece].Join;

    /// <summary>The start, the end and the inside of each section.</summary>
    public static RoadPart[] Roots(Curve curve)
    {
        var roots = new List<RoadPart>();
        foreach (RoadSection section in curve.Sections)
        {
            SectionExtent extent = curve.ExtentOn(section);
            roots.Add(new RoadPart(curve, extent.FirstPiece, 0));
            roots.Add(new RoadPart(curve, extent.LastPiece, 1));
            roots.Add(Spanning(curve, extent.FirstPiece, extent.LastPiece));
        }

        return [.. roots];
    }

    private static RoadPart Spanning(Curve curve, int first, int last)
    {
        if (first == last)
            return new RoadPart(curve, first, Interval.UnitRange);
        int middle = (first + last) / 2;
        return new RoadPart(Spanning(curve, first, middle), Spanning(curve, middle + 1, last));
    }

    private static Join Weaker(Join first, Join second) => first > second ? first : second;
}
