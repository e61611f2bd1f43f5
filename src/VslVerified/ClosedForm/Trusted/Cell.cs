using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// A part of one section with its enclosed profile: several whole pieces, a part of one piece, or an end of a piece. Halves are
/// made on demand and kept, so one solve encloses each part once.
/// </summary>
/// <remarks>
/// A cell that is no point stands for the places inside it, and for its own ends where the profile is C¹ across them. The ends
/// of a section, and both sides of a corner or a jump, are cells of their own.
/// </remarks>
internal sealed class Cell
{
    private readonly Curve curve;

    /// <summary>What is shown of all the joins inside the cell.</summary>
    private readonly Join weakestJoin;

    private (Cell, Cell)? halves;

    private Cell(Curve curve, int piece, Interval part)
    {
        this.curve = curve;
        Piece = piece;
        LastPiece = piece;
        Part = part;
        Site = curve.Over(piece, part);
    }

    private Cell(Cell left, Cell right)
    {
        curve = left.curve;
        halves = (left, right);
        Piece = left.Piece;
        LastPiece = right.LastPiece;
        Part = Interval.UnitRange;
        weakestJoin = Weaker(JoinOfHalves, Weaker(left.weakestJoin, right.weakestJoin));

        // A derivative that does not exist across the cell is undefined, and no rule can then use it.
        Site<Interval> both = Model.Site.Hull(left.Site, right.Site);
        Interval slope = weakestJoin <= Join.Corner ? both.Density.Slope : Interval.Undefined;
        Interval curvature = weakestJoin == Join.Smooth ? both.Density.Curvature : Interval.Undefined;
        Site = both with { Density = new(both.Density.Value, slope, curvature) };
    }

    /// <summary>The first piece.</summary>
    public int Piece { get; }

    public int LastPiece { get; }

    /// <summary>The fractions of the piece that the cell covers.</summary>
    public Interval Part { get; }

    public Site<Interval> Site { get; }

    public bool IsInOnePiece => Piece == LastPiece;

    public bool IsPoint => Part.Lo == Part.Hi;

    public bool CanSplit => Part.Width > 1e-15;

    public bool HasHalves => halves is not null;

    public (Cell Left, Cell Right) Halves =>
        halves ??= (new(curve, Piece, new(Part.Lo, Part.Midpoint)), new(curve, Piece, new(Part.Midpoint, Part.Hi)));

    /// <summary>The two sides of a corner or a jump between the halves. With the halves, they make up the cell.</summary>
    public IReadOnlyList<Cell> SidesOfBreak => IsInOnePiece || JoinOfHalves == Join.Smooth
        ? []
        : field ??= [new(curve, Halves.Left.LastPiece, 1), new(curve, Halves.Right.Piece, 0)];

    /// <summary>A point in the middle.</summary>
    public Cell Centre => field ??= IsInOnePiece ? new(curve, Piece, Part.Midpoint) : new(curve, Halves.Right.Piece, 0);

    private Join JoinOfHalves => curve.Pieces[Halves.Right.Piece].Join;

    /// <summary>The start, the end and the inside of each section.</summary>
    public static Cell[] Roots(Curve curve)
    {
        var roots = new List<Cell>();
        foreach (RoadSection section in curve.Sections)
        {
            SectionExtent extent = curve.ExtentOn(section);
            roots.Add(new Cell(curve, extent.FirstPiece, 0));
            roots.Add(new Cell(curve, extent.LastPiece, 1));
            roots.Add(Spanning(curve, extent.FirstPiece, extent.LastPiece));
        }

        return [.. roots];
    }

    private static Cell Spanning(Curve curve, int first, int last)
    {
        if (first == last)
            return new Cell(curve, first, Interval.UnitRange);
        int middle = (first + last) / 2;
        return new Cell(Spanning(curve, first, middle), Spanning(curve, middle + 1, last));
    }

    private static Join Weaker(Join first, Join second) => first > second ? first : second;
}
