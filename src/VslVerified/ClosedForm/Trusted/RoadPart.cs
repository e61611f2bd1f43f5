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
    private readonly EnclosedProfile profile;

    /// <summary>What is shown of all the joins inside the road part.</summary>
    private readonly Join weakestJoin;

    private (RoadPart, RoadPart)? halves;

    private RoadPart(EnclosedProfile profile, int piece, Interval fractions)
    {
        this.profile = profile;
        Piece = piece;
        LastPiece = piece;
        Fractions = fractions;
        Sample = profile.Over(piece, fractions);
    }

    private RoadPart(RoadPart left, RoadPart right)
    {
        profile = left.profile;
        halves = (left, right);
        Piece = left.Piece;
        LastPiece = right.LastPiece;
        Fractions = Interval.UnitRange;
        weakestJoin = Weaker(JoinOfHalves, Weaker(left.weakestJoin, right.weakestJoin));

        // A derivative that does not exist across the road part is undefined, and no rule can then use it.
        ProfileSample<Interval> both = Model.ProfileSample.Hull(left.Sample, right.Sample);
        Interval slope = weakestJoin <= Join.Corner ? both.Density.Slope : Interval.Undefined;
        Interval curvature = weakestJoin == Join.Smooth ? both.Density.Curvature : Interval.Undefined;
        Sample = both with { Density = new(both.Density.Value, slope, curvature) };
    }

    /// <summary>The first piece.</summary>
    public int Piece { get; }

    public int LastPiece { get; }

    /// <summary>The fractions of the piece that the road part covers.</summary>
    public Interval Fractions { get; }

    public ProfileSample<Interval> Sample { get; }

    public bool IsInOnePiece => Piece == LastPiece;

    public bool IsPoint => Fractions.Lo == Fractions.Hi;

    public bool CanSplit => Fractions.Width > 1e-15;

    public bool HasHalves => halves is not null;

    public (RoadPart Left, RoadPart Right) Halves => halves ??= (
        new(profile, Piece, new(Fractions.Lo, Fractions.Midpoint)),
        new(profile, Piece, new(Fractions.Midpoint, Fractions.Hi)));

    /// <summary>The two sides of a corner or a jump between the halves. With the halves, they make up the road part.</summary>
    public IReadOnlyList<RoadPart> SidesOfBreak => IsInOnePiece || JoinOfHalves == Join.Smooth
        ? []
        : field ??= [new(profile, Halves.Left.LastPiece, 1), new(profile, Halves.Right.Piece, 0)];

    /// <summary>A point in the middle.</summary>
    public RoadPart Centre =>
        field ??= IsInOnePiece ? new(profile, Piece, Fractions.Midpoint) : new(profile, Halves.Right.Piece, 0);

    private Join JoinOfHalves => profile.Pieces[Halves.Right.Piece].Join;

    /// <summary>The start, the end and the inside of each section.</summary>
    public static RoadPart[] Roots(EnclosedProfile profile)
    {
        var roots = new List<RoadPart>();
        foreach (RoadSection section in profile.Sections)
        {
            SectionExtent extent = profile.ExtentOn(section);
            roots.Add(new RoadPart(profile, extent.FirstPiece, 0));
            roots.Add(new RoadPart(profile, extent.LastPiece, 1));
            roots.Add(Spanning(profile, extent.FirstPiece, extent.LastPiece));
        }

        return [.. roots];
    }

    private static RoadPart Spanning(EnclosedProfile profile, int first, int last)
    {
        if (first == last)
            return new RoadPart(profile, first, Interval.UnitRange);
        int middle = (first + last) / 2;
        return new RoadPart(Spanning(profile, first, middle), Spanning(profile, middle + 1, last));
    }

    private static Join Weaker(Join first, Join second) => first > second ? first : second;
}
