using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>The condition (19), for profiles that rise from the inlet.</summary>
internal static class StateSpace
{
    /// <summary>
    /// True only if μ of (42) is positive for all x &gt; 0. Since μ(0) = 0, on a box at the inlet it is enough that μ′ is.
    /// </summary>
    public static bool CertainlyHolds(Scenario scenario)
    {
        var law = (FixedInletLaw)scenario.Law;
        EnclosedProfile profile = scenario.InitialProfile;
        Interval sigma = law.Sigma.Enclose(), gamma = law.Gamma.Enclose(), inletFlow = scenario.FluxModel.At(profile.SetPoint);
        return Extremum.Minimum(Margin, profile.Pieces.Count, tolerance: 0.1, enough: 0).Value.Lo > 0;

        (Interval, Interval) Margin(int piece, Interval part)
        {
            ProfileSample<Interval> sample = profile.Over(piece, part);
            Jet<Interval> f = scenario.FluxModel.Unlimited.At(1, sample.Density.Value);
            Interval slope = profile.Pieces.Width(piece)
                * ((f.Slope * sample.Density.Slope) - (sigma * (sample.Density.Value - profile.SetPoint))
                    + (gamma * sample.Position * profile.SupNorm));
            return piece == 0 && part.Lo == 0
                ? (slope, Interval.Undefined)
                : (f.Value - law.Flow(inletFlow, sample.Position, sample.Excess, profile.SupNorm), slope);
        }
    }
}
