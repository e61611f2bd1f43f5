using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The traffic at one place. Each interval contains the true value.</summary>
public readonly record struct PointState
{
    /// <summary>ρ.</summary>
    public Interval Density { get; internal init; }

    /// <summary>u. Under (20) it may leave (0, 1], and it is never clipped. It is undefined where f(ρ) may be zero.</summary>
    public Interval Control { get; private init; }

    /// <summary>u·f(ρ).</summary>
    public Interval Flow { get; private init; }

    /// <summary>
    /// l of (8), the smallest ratio with F(ρ, l) = u·f(ρ). It equals u for a flux without l. Otherwise it is undefined
    /// unless such a ratio is shown to exist between 0 and 2.
    /// </summary>
    public Interval SpeedLimitRatio { get; private init; }

    /// <summary>Puts together bounds that were computed elsewhere.</summary>
    internal static PointState From(Interval density, Interval control, Interval flow, Interval ratio) =>
        new() { Density = density, Control = control, Flow = flow, SpeedLimitRatio = ratio };

    /// <summary>The traffic where no speed limit applies.</summary>
    internal static PointState Unlimited(Interval density, Interval flow) =>
        new() { Density = density, Control = 1, Flow = flow, SpeedLimitRatio = 1 };

    /// <summary>The traffic where the law prescribes this flow. The flag says that x = 0 and (14) holds exactly.</summary>
    internal static PointState Of(Scenario scenario, Flux flux, Interval density, Interval flow, bool isInletAtSetPoint)
    {
        Interval control = scenario.Law.Control(flow, flux.At(density));

        // (16) takes the least of f·M over the road, so it never asks for more than f(ρ). (20) asks for f(ρ*) at the inlet.
        bool attainable = scenario.Law is FreeInletLaw || isInletAtSetPoint;
        Interval ratio = flux.Limited is null ? control : Model.SpeedLimitRatio.Enclose(flux.Limited, density, flow, attainable);
        return new PointState { Density = density, Control = control, Flow = flow, SpeedLimitRatio = ratio };
    }
}
