using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The traffic at one place. Each interval contains the true value.</summary>
public readonly record struct PointState
{
    /// <summary>ρ.</summary>
    public Interval Density { get; private init; }

    /// <summary>u. Under (20) it may leave (0, 1], and it is never clipped. It is undefined where f(ρ) may be zero.</summary>
    public Interval Control { get; private init; }

    /// <summary>u·f(ρ).</summary>
    public Interval Flow { get; private init; }

    /// <summary>
    /// l of (8), the smallest ratio with F(ρ, l) = u·f(ρ). It equals u for a flux without l. Otherwise it is undefined
    /// unless such a ratio is shown to exist between 0 and 2.
    /// </summary>
    public Interval SpeedLimitRatio { get; private init; }

    internal static PointState Of(Scenario scenario, Interval density, Interval flow)
    {
        Interval control = scenario.Law.Control(flow, scenario.FluxModel.At(density));

        // (16) takes the least of f·M over the road, so it never asks for more than f(ρ). (20) may.
        bool attainable = scenario.Law is FreeInletLaw;
        return new PointState
        {
            Density = density,
            Control = control,
            Flow = flow,
            SpeedLimitRatio = scenario.FluxModel.Limited is { } flux
                ? Model.SpeedLimitRatio.Enclose(flux, density, flow, attainable)
                : control,
        };
    }
}
