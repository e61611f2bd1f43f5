using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The conclusions under (16). A scenario has checked most hypotheses of <c>free_inlet_stabilizes</c> already.</summary>
internal sealed class FreeInletProof(Road road, FreeInletLaw law)
{
    public Finding DensityRange => road.ProfileInRange.Holds ? Rest : road.ProfileInRange;

    /// <summary>0 &lt; u ≤ 1, (17) and (18).</summary>
    public Finding Rest => Finding.Proved(
            "By Theorem 3.1 in its general form (free_inlet_stabilizes), which needs a continuous positive flux, a C¹ profile "
            + "in range and the bound on k, but not (H1) or (H2).",
            "free_inlet_stabilizes")
        .Adding(road.FluxCaveat)
        .Adding(road.ProfileInRange.Holds ? "" : "It is applied with ρmax raised by a hair, to the top of the profile.");

    /// <summary>c(min ρ0), which follows (30): <c>free_rate</c> of proofs/Definitions.v.</summary>
    public Interval Rate
    {
        get
        {
            Interval top = Interval.Max(road.Scenario.MaxDensityBounds, road.Curve.Highest), gain = law.Gain.Enclose();
            Interval from = Numbers.Min(road.Curve.Lowest, road.SetPoint);
            Interval least = Extremum.Minimum(road.Scenario.FluxModel.Between(from, top), tolerance: 1e-13).Value;
            return Interval.NonNegative.Within(gain * least / (1 + (gain * road.Length * (top - road.SetPoint))));
        }
    }
}
