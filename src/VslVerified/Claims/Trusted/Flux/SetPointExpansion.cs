using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>f on a range of densities, and the quotients that compare it with f(ρ*). They stay sharp as ρ tends to ρ*.</summary>
/// <param name="Flux">f, f′ and f″ at ρ.</param>
/// <param name="Rise">f(ρ) − f(ρ*).</param>
/// <param name="Secant">(f(ρ) − f(ρ*))/(ρ − ρ*).</param>
/// <param name="TangentGap">D(ρ) = f(ρ) − f(ρ*) − f′(ρ)(ρ − ρ*), the left side of (44). At a corner, for both slopes.</param>
/// <param name="GapPerSquare">D(ρ)/(ρ − ρ*)².</param>
internal readonly record struct FluxDifferences(
    Jet<Interval> Flux, Interval Rise, Interval Secant, Interval TangentGap, Interval GapPerSquare);

/// <summary>Encloses f relative to the set point, by the mean value theorem and Taylor's theorem between ρ* and ρ.</summary>
internal sealed class SetPointExpansion(FluxBounds flux, Rational setPoint)
{
    private readonly Interval setPointBounds = setPoint.Enclose();
    private Interval? slope;

    /// <summary>f(ρ*).</summary>
    public Interval Flow { get; } = flux.On(setPoint.Enclose()).Value;

    /// <summary>f′(ρ*), which is exactly 0 where that can be shown. At a corner it contains both slopes.</summary>
    public Interval Slope => slope ??= flux.At(1, setPoint);

    /// <summary>f′ just above ρ*. It differs from <see cref="Slope"/> only where ρ* is shown to be exactly on a corner.</summary>
    public Interval SlopeAbove
    {
        get
        {
            if (flux.BranchesOn(setPointBounds).ToArray() is not [int below, int above])
                return Slope;

            // Two formulas of different slopes meet only once, so if they meet at ρ*, that is the corner.
            Interval near = Interval.Hull(setPointBounds, flux.Branches[above].From);
            bool crosses = Enclosure.Sign(flux.Formula(above, 1).On(near) - flux.Formula(below, 1).On(near)) != 0;
            bool isCorner = flux.Branches[above].Join == Join.Corner && crosses;
            return isCorner && flux.Formula(below).EqualsAt(setPoint, flux.Formula(above), setPoint)
                ? flux.Formula(above, 1).At(setPoint)
                : Slope;
        }
    }

    /// <summary>The deviation is ρ − ρ*, which the caller may know better than the difference shows.</summary>
    public FluxDifferences At(Interval density, Interval deviation)
    {
        Jet<Interval> here = flux.On(density);
        Jet<Interval> between = flux.On(Interval.Hull(density, setPointBounds));
        Interval rise = here.Value - Flow;

        // NaN: where f″ is undefined, the enclosures that use it narrow nothing.
        Interval gapPerSquare = -0.5 * between.Curvature;
        Interval secant = Enclosure.Sharpest(rise / deviation, between.Slope).Within(Slope - (gapPerSquare * deviation));
        Interval gap = (rise - (here.Slope * deviation)).Within(gapPerSquare * deviation.Square());
        return new(here, rise.Within(secant * deviation), secant, gap, gapPerSquare);
    }
}
