using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>What (25) and (36) need of a point or a cell. It does not depend on the time.</summary>
/// <param name="Position">x, or the centre of the cell.</param>
/// <param name="Initial">ρ0 there.</param>
/// <param name="Excess">E there.</param>
/// <param name="Mean">The mean of ρ0 over the cell. For a point it is ρ0.</param>
/// <param name="Section">The section that holds the position.</param>
internal sealed record Place(Interval Position, Interval Initial, Interval Excess, Interval Mean, RoadSection Section)
{
    /// <summary>The mean of ρ* over the cell, less that of the section. It is 0 unless the cell reaches into another.</summary>
    public Interval SetPointShift { get; init; }

    /// <summary>Whether it is a point on a jump, or a cell with a jump inside. Then u has no single value there.</summary>
    public bool HoldsJump { get; init; }

    /// <summary>For a point on a jump, the one place on the side of the inlet. Otherwise null.</summary>
    public Place[]? BeforeJump { get; init; }

    /// <summary>ρ*, or its mean over the cell.</summary>
    public Interval SetPoint => SetPointShift == 0 ? Section.SetPointBounds : Section.SetPointBounds + SetPointShift;

    /// <summary>Both closed forms are affine in ρ0, ρ* and x, so a cell's mean follows from the means of those.</summary>
    public Interval Density(RoadState road) => SetPointShift == 0
        ? road.Density(SampleWith(Mean))
        : road.Density(SampleWith(Mean - SetPointShift)) + SetPointShift;

    /// <summary>The exact ρ that a given one is held to. On a jump that is the nearest value between the two sides.</summary>
    public Interval DensityNearest(Interval given, RoadState road)
    {
        Interval own = Density(road);
        if (BeforeJump is not [Place before])
            return own;
        Interval other = before.Density(road);
        Interval lower = -Interval.Max(-own, -other);
        Interval upper = Interval.Max(own, other);
        return Interval.Max(lower, -Interval.Max(-given, -upper));
    }

    public Interval Flow(RoadState road) => road.Flow(SampleWith(Initial));

    /// <summary>ρ at <see cref="Position"/> itself.</summary>
    public Interval DensityAtCentre(RoadState road) => road.Density(SampleWith(Initial));

    public Interval Control(RoadState road, Scenario scenario) =>
        scenario.Law.Control(Flow(road), Section.Flux.At(DensityAtCentre(road)));

    private ProfileSample<Interval> SampleWith(Interval density) =>
        new(Position, new(density, default, default), Excess, Section);
}
