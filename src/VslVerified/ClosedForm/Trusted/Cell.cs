using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// A closed stretch of road with its enclosed profile: several whole pieces, a part of one, or an end of the road.
/// Halves are made on demand and kept, so one solve encloses each stretch once.
/// </summary>
internal sealed class Cell
{
    private readonly Curve curve;
    private (Cell, Cell)? halves;

    private Cell(Curve curve, int piece, Interval part) =>
        (this.curve, Piece, LastPiece, Part, Site) = (curve, piece, piece, part, curve.Over(piece, part));

    private Cell(Cell left, Cell right)
    {
        (curve, Piece, LastPiece, Part, halves) = (left.curve, left.Piece, right.LastPiece, Interval.UnitRange, (left, right));
        Site = Model.Site.Hull(left.Site, right.Site);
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

    public (Cell Left, Cell Right) Halves =>
        halves ??= (new(curve, Piece, new(Part.Lo, Part.Midpoint)), new(curve, Piece, new(Part.Midpoint, Part.Hi)));

    /// <summary>A point in the middle.</summary>
    public Cell Centre => field ??= IsInOnePiece ? new(curve, Piece, Part.Midpoint) : new(curve, Halves.Right.Piece, 0);

    /// <summary>The inlet, the outlet and the whole road.</summary>
    public static Cell[] Roots(Curve curve) =>
        [new(curve, 0, 0), new(curve, curve.Pieces.Count - 1, 1), Spanning(curve, 0, curve.Pieces.Count - 1)];

    private static Cell Spanning(Curve curve, int first, int last) => first == last
        ? new(curve, first, Interval.UnitRange)
        : new(Spanning(curve, first, (first + last) / 2), Spanning(curve, ((first + last) / 2) + 1, last));
}
