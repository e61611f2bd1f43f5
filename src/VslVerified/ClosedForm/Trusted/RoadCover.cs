using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>Suggests a track for a local minimum in or beside a cell during a slice. Nothing it returns is trusted.</summary>
internal delegate Track? TrackFinder(Slice slice, Cell cell, int sheet);

/// <summary>
/// Proves that the slack is non-negative on the whole road during a window. It covers the window and the road with boxes.
/// A box is cleared when the slack's minimum lies elsewhere, when the slack is non-negative on it, or by an anchor.
/// How boxes are split and anchors chosen affects only whether the proof is found.
/// </summary>
internal sealed class RoadCover(ScalarLoop loop, Anchor witness, TrackFinder finder, long budget)
{
    private const int MaxDepth = 48;
    private const int AnchorCost = 40;

    /// <summary>The number of boxes examined, with each anchor counted as several.</summary>
    public long Work { get; private set; }

    /// <summary>Whether a point with negative slack was found, as opposed to no proof either way.</summary>
    public bool Refuted { get; private set; }

    public bool Proves(Cell[] roots) =>
        Enumerable.Range(0, loop.Sheets).All(sheet => roots.All(cell => Clear(witness.Slice, cell, sheet, null)));

    private bool Clear(Slice slice, Cell cell, int sheet, Anchor? local)
    {
        BoxSlack box = BoxSlack.On(loop, slice.Stage, slice.Level, cell, sheet);
        if (++Work > budget)
            return false;
        if (box.IsClear)
            return true;

        bool convex = cell.IsInOnePiece && (cell.IsPoint || box.Curvature.Lo > 0);
        bool followed = sheet == witness.Track.Sheet && Touches(witness, slice, cell);
        if (((followed || (convex && sheet == witness.Track.Sheet)) && witness.Clears(slice, cell))
            || local?.Clears(slice, cell) == true)
            return true;

        Interval sample = loop.QuotientAt(slice.Centre.Stage, cell.Centre.Site, sheet, 0).Slack(slice.Centre.Level);
        Refuted |= sample.Hi < 0;
        if (!(sample.Lo >= 0) || slice.Depth >= MaxDepth)
            return false;

        // Without a finite slope there is no Taylor bound, so model the slack with the whole cell standing still.
        if (!box.Slope.IsFinite && cell.IsInOnePiece && RestingSlack(slice, cell, sheet).Lo >= 0)
            return true;

        bool flat = cell.IsInOnePiece && (box.Scale * box.Slope).Magnitude * cell.Site.Position.Width < sample.Lo;
        Anchor? nearest = followed ? witness
            : local is not null && slice.Depth < local.Slice.Depth + 3 && Touches(local, slice, cell) ? local
            : null;
        if ((convex || flat) && nearest is null && NewAnchor(slice, cell, sheet, convex, flat) is { } anchor)
        {
            if (anchor.Clears(slice, cell))
                return true;
            local = nearest = anchor;
        }

        if (!cell.CanSplit || nearest?.NeedsShorterSlice(slice, cell) == true || SliceBlurs(slice, cell, box))
            return Clear(slice.Halves.Early, cell, sheet, local) && Clear(slice.Halves.Late, cell, sheet, local);
        return Clear(slice, cell.Halves.Left, sheet, local) && Clear(slice, cell.Halves.Right, sheet, local);
    }

    private static bool Touches(Anchor anchor, Slice slice, Cell cell) =>
        cell.IsInOnePiece && Math.Abs(cell.Piece - anchor.Track.Piece) <= 1
        && (anchor.Visits(slice) + (anchor.Track.Piece - cell.Piece)).Overlaps(
            cell.Part + Interval.Around(0, cell.Part.Width / 8));

    private Anchor? NewAnchor(Slice slice, Cell cell, int sheet, bool convex, bool flat)
    {
        Track? track = convex && !cell.IsPoint ? finder(slice, cell, sheet) : null;
        if (flat || cell.IsPoint)
            track ??= new Track(sheet, cell.Piece, ChebyshevModel.Polynomial([cell.Part.Midpoint]));
        Work += track is null ? 1 : AnchorCost;
        return track?.Sheet == sheet ? Anchor.On(loop, slice, track) : null;
    }

    private Interval RestingSlack(Slice slice, Cell cell, int sheet)
    {
        Work += AnchorCost / 2;
        return loop.QuotientAt(slice.Models.Stage, Site.AtRest(cell.Site), sheet, 0).Slack(slice.Models.Level).Range;
    }

    /// <summary>
    /// Whether the slice, more than the cell, is what leaves the box uncertain. A cell of several pieces can have no anchor,
    /// so it must come apart sooner or later.
    /// </summary>
    private static bool SliceBlurs(Slice slice, Cell cell, in BoxSlack box) => box.Slope.IsFinite
        ? box.Line.Slope.Width > 0.6 * box.Slope.Width && (cell.IsInOnePiece || slice.Depth < 4)
        : box.Line.Value.Width > 0.95 * box.Value.Width && slice.Stage.Progress.Width > 0.05;
}
