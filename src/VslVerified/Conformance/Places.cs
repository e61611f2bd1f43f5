using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>Encloses the initial profile at positions that are themselves enclosed, with no exact fractions on the way.</summary>
internal sealed class Places
{
    private readonly EnclosedProfile profile;

    /// <summary>Where each piece starts, and then L.</summary>
    private readonly Interval[] knots;

    /// <summary>The pieces that start with a jump, of the profile or from one section to the next.</summary>
    private readonly int[] afterJumps;

    private readonly double[] jumps;

    public Places(Scenario scenario)
    {
        profile = scenario.InitialProfile;
        IEnumerable<int> pieces = Enumerable.Range(0, profile.Pieces.Count);
        knots = [.. pieces.Select(piece => profile.Pieces[piece].From.Bounds), scenario.Length.Enclose()];
        afterJumps = [.. pieces.Skip(1).Where(piece => profile.Pieces[piece].Join == Join.Jump)];
        jumps = [.. afterJumps.Select(piece => knots[piece].Midpoint)];
    }

    public Interval Length => knots[^1];

    public bool HasJumps => jumps.Length > 0;

    /// <summary>About how far the nearest jump is. Infinite on a road that has none.</summary>
    public double DistanceToJump(double x) => HasJumps ? Math.Abs(x - Axis.Nearest(jumps, x)) : double.PositiveInfinity;

    /// <summary>The place at a double, or at the nearer end of the road.</summary>
    public Place Near(double x) => At(Reading.Around(Math.Clamp(x, 0, Length.Hi)));

    /// <summary>
    /// Holds for each position in the interval that is on the road. There must be one. Where the interval reaches into two
    /// sections, only the excess holds for both.
    /// </summary>
    public Place At(Interval x)
    {
        int piece = FirstPiece(x);
        Place hull = knots[piece].Lo <= x.Hi && x.Lo <= Length.Hi
            ? On(piece, x)
            : throw new ArgumentOutOfRangeException(nameof(x), "The position is off the road.");
        while (++piece < profile.Pieces.Count && knots[piece].Lo <= x.Hi)
        {
            Place next = On(piece, x);
            Interval density = Interval.Hull(hull.Initial, next.Initial);
            hull = new Place(x, density, Interval.Hull(hull.Excess, next.Excess), density, next.Section);
        }

        return hull;
    }

    /// <summary>The place of a row's position. If that cannot be told from a jump, the place has both sides.</summary>
    /// <param name="x">The position.</param>
    /// <param name="rounding">How far printing may have moved it.</param>
    public Place AtPoint(Interval x, double rounding)
    {
        if (!HasJumps)
            return At(x);
        int piece = afterJumps[Array.BinarySearch(jumps, Axis.Nearest(jumps, x.Midpoint))];
        Interval offset = x - knots[piece];
        if (offset.Lo > rounding || offset.Hi < -rounding)
            return At(x);
        Place before = offset.Hi < 0 ? At(x) : On(piece - 1, x);
        Place after = offset.Lo > 0 ? At(x) : On(piece, x);
        return after with { HoldsJump = true, BeforeJump = [before] };
    }

    /// <summary>The mean is a difference of E. On a short cell that cancels, and ρ0(c) + h²ρ0″/24 is sharper.</summary>
    public Place Over((Interval From, Interval To, Interval Width) cell)
    {
        Place centre = At(0.5 * (cell.From + cell.To));
        Interval whole = Interval.Hull(cell.From, cell.To);
        Interval deviation = profile.Deviations.Within((At(cell.To).Excess - At(cell.From).Excess) / cell.Width);
        Interval shift = SetPointShift(cell, centre.Section);
        Interval mean = profile.Range.Within(centre.Section.SetPointBounds + shift + deviation);
        int piece = FirstPiece(whole);
        if (mean.Width > 1e-12 * mean.Hi && (piece == profile.Pieces.Count - 1 || whole.Hi < knots[piece + 1].Lo))
        {
            Interval curvature = profile.Pieces.Density(piece, Part(piece, whole), 2).Curvature;
            mean = mean.Within(centre.Initial + (cell.Width.Square() * curvature / 24));
        }

        bool holdsJump = DistanceToJump(centre.Position.Midpoint) < 0.4999 * cell.Width.Midpoint;
        return centre with { Mean = mean, SetPointShift = shift, HoldsJump = holdsJump };
    }

    /// <summary>The mean of ρ* over a cell, less ρ* of one section.</summary>
    private Interval SetPointShift((Interval From, Interval To, Interval Width) cell, RoadSection own)
    {
        Interval shift = 0;
        int first = profile.Pieces[FirstPiece(cell.From)].Section.Index;
        for (int index = first; index < profile.Sections.Length; index++)
        {
            RoadSection section = profile.Sections[index];
            if (index > first && section.From.Enclose().Lo > cell.To.Hi)
                break;
            if (section == own || section.SetPoint == own.SetPoint)
                continue;
            Interval share = ShareBefore(section.To) - ShareBefore(section.From);
            shift += share * (section.SetPointBounds - own.SetPointBounds);
        }

        return shift;

        Interval ShareBefore(Rational x) => Piece.Clamped((x.Enclose() - cell.From) / cell.Width);
    }

    /// <summary>The place on one piece, or at its nearer end.</summary>
    private Place On(int piece, Interval x)
    {
        RoadSection section = profile.Pieces[piece].Section;
        Interval part = Part(piece, x);
        Interval density = profile.RangeOn(section).Within(profile.Pieces.Density(piece, part, 0).Value);
        Interval offset = (part - part.Midpoint) * profile.Pieces.Width(piece);
        Interval excess = profile.Excess.At(piece, part.Midpoint) + ((density - section.SetPointBounds) * offset);
        return new Place(x, density, excess, density, section);
    }

    private Interval Part(int piece, Interval x)
    {
        Interval part = (x - knots[piece]) / profile.Pieces.Width(piece);
        return part.IsDefined ? Piece.Clamped(part) : Interval.UnitRange;
    }

    /// <summary>The first piece that may reach the interval.</summary>
    private int FirstPiece(Interval x)
    {
        int first = 0;
        for (int last = profile.Pieces.Count - 1; first < last;)
        {
            int middle = (first + last) / 2;
            if (knots[middle + 1].Hi < x.Lo)
                first = middle + 1;
            else
                last = middle;
        }

        return first;
    }
}
