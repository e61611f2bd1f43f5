using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The claims under (16). The scenario has shown that k is in range, that ρ0 is positive and piecewise C¹, and that f is positive
/// between ρ0 and ρ*. That is nearly all that the theorems ask.
/// </summary>
internal sealed class FreeInletProof(RoadFacts road, FreeInletLaw law)
{
    public Finding Gain =>
        Finding.Proved("Compared exactly.").WithMargin(
            () => Quantity.Exactly("k", $"{LimitName(road)} − k", GainLimit(road) - law.Gain));

    public Finding DensityRange => road.ProfileInRange.Holds ? Stabilizes : road.ProfileInRange;

    /// <summary>0 &lt; u ≤ 1, (17), and that u has a limit.</summary>
    public Finding Stabilizes
    {
        get
        {
            if (road.Sections.Any(section => section.Model.Flux.Mismatch > 0))
            {
                return Finding.Proved(
                    "By (24), which needs only a flux that is positive between the profile and the set point. No theorem is "
                    + "cited, since the formulas of f are shown to meet only to within rounding.");
            }

            return ByTheorem().Adding(
                road.ProfileInRange.Holds ? "" : "It is applied with ρmax raised by a hair, to the top of the profile.");
        }
    }

    public Finding Equation18 => road.ControlLimits.Equation18(Stabilizes);

    /// <summary>k must be below this.</summary>
    public static Rational GainLimit(RoadFacts road) => 1 / road.Scenario.Road.VehiclesAtSetPoint;

    public static string LimitName(RoadFacts road) => road.IsUniform ? "1/(Lρ*)" : "1/∫ρ*";

    private Finding ByTheorem()
    {
        if (!road.IsPapersKind)
        {
            return Finding.Proved(
                "By Theorem 3.1 as extended to corners, jumps and sections (corridor_free_stabilizes), which needs the "
                + "bound on k and a flux that is continuous and positive between the profile and the set point.",
                "corridor_free_stabilizes");
        }

        return Finding.Proved(
            "By Theorem 3.1 in its general form (free_inlet_stabilizes), which needs a continuous positive flux, a C¹ profile "
            + "in range and the bound on k, but not (H1) or (H2).",
            "free_inlet_stabilizes").Adding(road.FluxCaveat);
    }
}
