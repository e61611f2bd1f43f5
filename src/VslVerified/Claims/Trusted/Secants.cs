using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>f on a range of densities, and the quotients that compare it with f(ρ*). They stay sharp as ρ tends to ρ*.</summary>
/// <param name="Flux">f and f′ at ρ.</param>
/// <param name="Rise">f(ρ) − f(ρ*).</param>
/// <param name="Secant">(f(ρ) − f(ρ*))/(ρ − ρ*).</param>
/// <param name="Gap">D(ρ), the left side of (44).</param>
/// <param name="Bend">D(ρ)/(ρ − ρ*)².</param>
internal readonly record struct Chord(Jet<Interval> Flux, Interval Rise, Interval Secant, Interval Gap, Interval Bend);

/// <summary>Encloses f relative to the set point, by the mean value theorem and Taylor's theorem between ρ* and ρ.</summary>
internal sealed class Secants
{
    private readonly Road road;

    public Secants(Road road)
    {
        this.road = road;
        (SetPointFlow, SetPointSlope) = (road.Flux.Value.On(road.SetPoint), road.Flux.Slope.At(road.Scenario.SetPoint));
    }

    /// <summary>f(ρ*).</summary>
    public Interval SetPointFlow { get; }

    /// <summary>f′(ρ*), which is exactly 0 where that can be shown.</summary>
    public Interval SetPointSlope { get; }

    /// <summary>f, f′ and f″ on a range that is open at 0. Each is undefined unless those before it are defined.</summary>
    public Jet<Interval> FluxOn(Interval density)
    {
        Jet<Interval> f = road.Scenario.FluxModel.Unlimited.At(2, density);
        if (f.Value.IsDefined && f.Slope.IsDefined && f.Curvature.IsDefined)
            return f;
        FluxShape flux = road.Flux;
        return density.Lo == 0
            ? new(flux.Value.Over(density).Range, flux.Slope.Over(density).Range, flux.Curvature.Over(density).Range)
            : new(f.Value, f.Value.IsDefined ? f.Slope : Interval.Undefined, Interval.Undefined);
    }

    /// <summary>The deviation is ρ − ρ*, which the caller may know better than the difference shows.</summary>
    public Chord At(Interval density, Interval deviation)
    {
        Jet<Interval> here = FluxOn(density), between = FluxOn(Interval.Hull(density, road.SetPoint));
        Interval rise = here.Value - SetPointFlow, bend = -0.5 * between.Curvature;
        Interval secant = Numbers.Sharpest(rise / deviation, between.Slope).Within(SetPointSlope - (bend * deviation));
        Interval gap = (rise - (here.Slope * deviation)).Within(bend * deviation.Square());
        return new(here, rise.Within(secant * deviation), secant, gap, bend);
    }
}
