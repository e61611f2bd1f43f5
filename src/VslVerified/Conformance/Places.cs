using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>What (25) and (36) need of a point or a cell. It does not depend on the time.</summary>
/// <param name="Position">x, or the centre of the cell.</param>
/// <param name="Initial">ρ0 there.</param>
/// <param name="Excess">E there.</param>
/// <param name="Mean">The mean of ρ0 over the cell. For a point it is ρ0.</param>
/// <param name="Section">The section that holds it.</param>
internal readonly record struct Place(Interval Position, Interval Initial, Interval Excess, Interval Mean, RoadSection Section)
{
    /// <summary>Both closed forms are affine in ρ0 and x, so a cell's mean follows from the means of those.</summary>
    public Interval Density(RoadState road) => road.Density(SiteWith(Mean));

    public Interval Flow(RoadState road) => road.Flow(SiteWith(Initial));

    public Interval Control(RoadState road, Scenario scenario) =>
        scenario.Law.Control(Flow(road), scenario.FluxModel.At(road.Density(SiteWith(Initial))));

    private Site<Interval> SiteWith(Interval density) => new(Position, new(density, default, default), Excess, Section);
}

/// <summary>Encloses the initial profile at positions that are themselves enclosed, with no exact fractions on the way.</summary>
internal sealed class Places(Scenario scenario)
{
    private readonly Curve curve = scenario.InitialCurve;
    private readonly Interval[] knots = [.. scenario.InitialCurve.Pieces.Knots.Select(knot => knot.Enclose())];

    public Interval Length => knots[^1];

    /// <summary>The place at a double, or at the nearer end of the road.</summary>
    public Place Near(double x) => At(Reading.Around(Math.Clamp(x, 0, Length.Hi)));

    /// <summary>Holds for each position in the interval that is on the road. There must be one.</summary>
    public Place At(Interval x)
    {
        Place? hull = null;
        for (int piece = FirstPiece(x); piece < curve.Pieces.Count && knots[piece].Lo <= x.Hi; piece++)
        {
            Interval part = Part(piece, x), density = curve.Range.Within(curve.Pieces.Density(piece, part, 0).Value);
            Interval offset = (part - part.Midpoint) * curve.Pieces.Width(piece);
            Interval excess = curve.Excess.At(piece, part.Midpoint) + ((density - curve.SetPoint) * offset);
            if (hull is { } other)
                (density, excess) = (Interval.Hull(density, other.Initial), Interval.Hull(excess, other.Excess));
            hull = new Place(x, density, excess, density, curve.OnlySection);
        }

        return hull ?? throw new ArgumentOutOfRangeException(nameof(x), "The position is off the road.");
    }

    /// <summary>The mean is a difference of E. On a short cell that cancels, and ρ0(c) + h²ρ0″/24 is sharper.</summary>
    public Place Over((Interval From, Interval To, Interval Width) cell)
    {
        Place centre = At(0.5 * (cell.From + cell.To));
        Interval mean = curve.Range.Within(curve.SetPoint + ((At(cell.To).Excess - At(cell.From).Excess) / cell.Width));
        Interval whole = Interval.Hull(cell.From, cell.To);
        int piece = FirstPiece(whole);
        if (mean.Width > 1e-12 * mean.Hi && (piece == curve.Pieces.Count - 1 || whole.Hi < knots[piece + 1].Lo))
        {
            Interval curvature = curve.Pieces.Density(piece, Part(piece, whole), 2).Curvature;
            mean = mean.Within(centre.Initial + (cell.Width.Square() * curvature / 24));
        }

        return centre with { Mean = mean };
    }

    private Interval Part(int piece, Interval x)
    {
        Interval part = (x - knots[piece]) / curve.Pieces.Width(piece);
        return part.IsDefined ? new(Math.Clamp(part.Lo, 0, 1), Math.Clamp(part.Hi, 0, 1)) : Interval.UnitRange;
    }

    /// <summary>The first piece that may reach the interval.</summary>
    private int FirstPiece(Interval x)
    {
        int first = 0;
        for (int last = curve.Pieces.Count - 1; first < last;)
        {
            int middle = (first + last) / 2;
            (first, last) = knots[middle + 1].Hi < x.Lo ? (middle + 1, last) : (first, middle);
        }

        return first;
    }
}
