using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The pieces that a profile has in one section, and how far it goes on them.</summary>
/// <param name="FirstPiece">The first of the pieces.</param>
/// <param name="LastPiece">The last of them.</param>
/// <param name="Lowest">The minimum of ρ0, with its one-sided limits.</param>
/// <param name="Highest">The maximum of ρ0, with its one-sided limits.</param>
/// <param name="SteepestDescent">At least 0, and at least −ρ0′ inside each piece.</param>
internal sealed record SectionExtent(int FirstPiece, int LastPiece, Extremum Lowest, Extremum Highest, double SteepestDescent);

/// <summary>A profile that is known to be C¹ on each of its pieces, with enclosures of all that the laws ask of it.</summary>
internal sealed class EnclosedProfile
{
    private readonly SectionExtent[] extents;

    public EnclosedProfile(ImmutableArray<RoadSection> sections, Pieces pieces, IEnumerable<SectionExtent> extents)
    {
        Sections = sections;
        Pieces = pieces;
        Excess = new ExcessIntegral(pieces);
        this.extents = [.. extents.Zip(sections, Sharpened)];
        Lowest = -Greatest(section => -LowestOn(section).Value);
        Highest = Greatest(section => HighestOn(section).Value);
        LowestDeviation = -Greatest(section => section.SetPointBounds - LowestOn(section).Value);
        HighestDeviation = Greatest(section => HighestOn(section).Value - section.SetPointBounds);
        SteepestDescentInPieces = this.extents.Max(extent => extent.SteepestDescent);
    }

    public ImmutableArray<RoadSection> Sections { get; }

    public Pieces Pieces { get; }

    public ExcessIntegral Excess { get; }

    public RoadSection OnlySection =>
        Sections.Length == 1 ? Sections[0] : throw new InvalidOperationException("This road has several sections.");

    /// <summary>ρ* of a road that has only one section.</summary>
    public Interval SetPoint => OnlySection.SetPointBounds;

    /// <summary>The minimum of ρ0.</summary>
    public Interval Lowest { get; }

    /// <summary>The maximum of ρ0.</summary>
    public Interval Highest { get; }

    /// <summary>The minimum of ρ0 − ρ*.</summary>
    public Interval LowestDeviation { get; }

    /// <summary>The maximum of ρ0 − ρ*.</summary>
    public Interval HighestDeviation { get; }

    /// <summary>At least 0, and at least −ρ0′ inside each piece.</summary>
    public double SteepestDescentInPieces { get; }

    /// <summary>Contains every value of ρ0.</summary>
    public Interval Range => new(Lowest.Lo, Highest.Hi);

    /// <summary>Contains every value of ρ0 − ρ*.</summary>
    public Interval Deviations => new(LowestDeviation.Lo, HighestDeviation.Hi);

    /// <summary>‖ρ0 − ρ*‖∞.</summary>
    public Interval SupNorm => Interval.Max(HighestDeviation, -LowestDeviation).Within(Interval.NonNegative);

    public SectionExtent ExtentOn(RoadSection section) => extents[section.Index];

    public Extremum LowestOn(RoadSection section) => ExtentOn(section).Lowest;

    public Extremum HighestOn(RoadSection section) => ExtentOn(section).Highest;

    /// <summary>Contains every value of ρ0 in a section.</summary>
    public Interval RangeOn(RoadSection section) => new(LowestOn(section).Value.Lo, HighestOn(section).Value.Hi);

    /// <summary>Contains all densities between ρ0 and ρ* in a section. Under (16) there are never any others.</summary>
    public Interval DensitiesThatOccur(RoadSection section) => Interval.Hull(RangeOn(section), section.SetPointBounds);

    /// <summary>The profile at a position. Where that cannot be told from a knot, it contains both sides.</summary>
    public ProfileSample<Interval> At(Rational x)
    {
        (int first, int last) = Pieces.Holding(x);
        ProfileSample<Interval> sample = Over(first, Pieces[first].FractionOf(x));
        for (int piece = first + 1; piece <= last; piece++)
            sample = ProfileSample.Hull(sample, Over(piece, Pieces[piece].FractionOf(x)));
        return sample with { Position = x.Enclose() };
    }

    /// <summary>Encloses the profile on a part of one piece, sharpened by the mean value theorem about its middle.</summary>
    public ProfileSample<Interval> Over(int piece, Interval part)
    {
        RoadSection section = Pieces[piece].Section;
        Jet<Interval> whole = Pieces.Density(piece, part, 2);
        Interval offset = (part - part.Midpoint) * Pieces.Width(piece);
        if (part.Width > 1e-15)
        {
            Jet<Interval> middle = Pieces.Density(piece, (Interval)part.Midpoint, 1);
            Interval slope = whole.Slope.Within(middle.Slope + (whole.Curvature * offset));
            whole = new(whole.Value.Within(middle.Value + (slope * offset)), slope, whole.Curvature);
        }

        Interval density = RangeOn(section).Within(whole.Value);
        Interval excess = Excess.At(piece, part.Midpoint) + ((density - section.SetPointBounds) * offset);
        return new(Pieces.Position(piece, part), whole with { Value = density }, excess, section);
    }

    /// <summary>
    /// The profile along a polynomial path ξ(s) that stays in one piece. E follows from dE/ds = (ρ0 − ρ*)·dx/ds.
    /// </summary>
    public ProfileSample<ChebyshevModel> Along(int piece, ChebyshevModel path)
    {
        ProfileSample<Interval> start = Over(piece, path.At(-1).Within(Interval.UnitRange));
        if (path.Terms.Length == 1)
            return ProfileSample.AtRest(start);
        Jet<ChebyshevModel> density = Pieces.Density(piece, path, 1);
        ChebyshevModel deviation = density.Value - ChebyshevModel.From(start.Section.SetPointBounds);
        ChebyshevModel growth = deviation * path.Derivative() * ChebyshevModel.From(Pieces.Width(piece));
        return new(Pieces.Position(piece, path), density, ChebyshevModel.From(start.Excess) + growth.Integral(), start.Section);
    }

    /// <summary>The profile at a place, with no error bound. E takes most of the time, and is NaN if it is left out.</summary>
    public ProfileSample<Plain> Near(int piece, double fraction, bool withExcess = true) => new(
        Pieces.Position(piece, (Plain)fraction),
        Pieces.Density(piece, (Plain)fraction, 2),
        withExcess ? Excess.At(piece, fraction).Midpoint : double.NaN,
        Pieces[piece].Section);

    /// <summary>The mean of ρ0 − ρ* between two positions.</summary>
    public Interval MeanDeviation(Rational from, Rational to)
    {
        Interval mean = Deviations.Within((At(to).Excess - At(from).Excess) / (to - from).Enclose());
        int first = Pieces.Holding(from).First;
        int last = Pieces.Holding(to).Last;
        if (mean.Width <= 1e-13 * Highest.Hi || last - first > 8)
            return mean;

        // The difference of two values of E cancels on a short cell, so integrate over the cell alone.
        Interval sum = 0;
        for (int piece = first; piece <= last; piece++)
            sum += ShareOfMean(piece, from, to);
        return mean.Within(sum);
    }

    /// <summary>The integral of ρ0 − ρ* over what a piece has of a cell, divided by the width of the cell.</summary>
    private Interval ShareOfMean(int index, Rational from, Rational to)
    {
        Piece piece = Pieces[index];
        Interval left = piece.FractionOf(from);
        Interval right = piece.FractionOf(to);
        Interval direct = 0.5 * piece.Density(ChebyshevModel.Line(left, right), 0).Value.Integral().At(1);
        Interval density = Over(index, Interval.Hull(left, right)).Density.Value.Within(direct);
        return (density - piece.Section.SetPointBounds) * ShareOfCell(piece, from, to);
    }

    /// <summary>How much of a cell lies in a piece, as a share of the cell.</summary>
    private static Interval ShareOfCell(Piece piece, Rational from, Rational to)
    {
        return ShareBefore(piece.To) - ShareBefore(piece.From);

        Interval ShareBefore(Knot knot) => Piece.Clamped(knot.Exact is { } exact
            ? ((exact - from) / (to - from)).Enclose()
            : (knot.Bounds - from.Enclose()) / (to - from).Enclose());
    }

    /// <summary>The models of <see cref="Excess"/> see terms cancel where boxes cannot.</summary>
    private SectionExtent Sharpened(SectionExtent extent, RoadSection section)
    {
        Interval densities = section.SetPointBounds + Excess.DeviationsOn(extent.FirstPiece, extent.LastPiece);
        return extent with
        {
            Lowest = extent.Lowest with { Value = extent.Lowest.Value.Within(densities) },
            Highest = extent.Highest with { Value = extent.Highest.Value.Within(densities) },
        };
    }

    private Interval Greatest(Func<RoadSection, Interval> quantity)
    {
        Interval greatest = quantity(Sections[0]);
        foreach (RoadSection section in Sections.Skip(1))
            greatest = Interval.Max(greatest, quantity(section));
        return greatest;
    }
}
