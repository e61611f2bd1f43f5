using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>What the laws ask of a road, beyond what a road without control must meet.</summary>
internal static class LawChecks
{
    private const string WhyFlowMatters =
        "The laws divide by f(ρ), and where f = 0 the free-inlet law stops all traffic for ever";

    /// <summary>The share of ρmax by which a profile may miss (14).</summary>
    private static readonly Rational InletAllowance = new(1, 1_000_000);

    public static void RequireSetPoints(Road road)
    {
        if (road.Layout.Any(section => !section.HasSetPoint))
            throw new ScenarioException("rho_star", $"the key is missing; add the density that the law should aim at");
    }

    /// <summary>Shows that ρ0 &gt; 0, and that f &gt; 0 on all densities between the profile and the set point.</summary>
    public static void RequireMovingTraffic(EnclosedProfile profile)
    {
        foreach (RoadSection section in profile.Sections)
        {
            RequireNoEmptyStretch(profile, section);
            RequirePositiveFlux(profile, section);
        }
    }

    /// <summary>
    /// (14) at t = 0. Null if exact arithmetic shows that it holds. A small gap is admitted, and ρ0(0) − ρ* is returned.
    /// </summary>
    public static Interval? AdmitInletGap(Road road)
    {
        RoadSection section = road.Layout[0];
        Rational? inlet = road.InitialProfile.Pieces.ExactDensity(0, 0);
        if (inlet == section.SetPoint)
            return null;

        Rational allowance = InletAllowance * road.LargestMaxDensity;
        Rational? exactGap = inlet - section.SetPoint;
        Interval gap = exactGap?.Enclose() ?? road.InitialProfile.At(0).Density.Value - section.SetPointBounds;
        bool small = exactGap is { } exact ? exact.Abs() <= allowance : gap.Magnitude <= allowance.Enclose().Hi;
        if (small)
            return gap;

        string finding = inlet is { } value ? $"ρ0(0) = {value}" : $"ρ0(0) differs from it by {Rough(gap.Midpoint)}";
        string remedy = road.InitialOn(section) is TableProfile
            ? "start the table at that density"
            : "write the profile as rho_star + x*(…)";
        throw new ScenarioException(
            section.Field("initial"),
            $"the fixed-inlet law needs ρ0(0) = ρ* = {section.SetPoint} to within 1e-6·rho_max, but {finding}; {remedy}");
    }

    private static void RequireNoEmptyStretch(EnclosedProfile profile, RoadSection section)
    {
        Extremum lowest = profile.LowestOn(section);
        if (lowest.Value.Lo > 0)
            return;
        string value = lowest.Value == 0 ? "= 0" : "cannot be told from zero";
        string finding = $"ρ0({profile.Pieces.Where(lowest)}) {value}, so the road is empty there";
        const string Remedy = "raise the profile there, or simulate with --no-control";
        throw new ScenarioException(
            section.Field("initial"), $"under a law ρ0 must be above 0, but {finding}. {WhyFlowMatters}; {Remedy}");
    }

    /// <summary>Roughly where f falls to 0, between the set point and a higher density at which traffic stands still.</summary>
    private static double JamDensity(RoadSection section, double standing)
    {
        double moving = section.SetPointBounds.Midpoint;
        for (int step = 0; step < 50; step++)
        {
            double middle = 0.5 * (moving + standing);
            if (section.Flux.At((Plain)middle).Value > 0)
                moving = middle;
            else
                standing = middle;
        }

        return standing;
    }

    private static void RequirePositiveFlux(EnclosedProfile profile, RoadSection section)
    {
        Interval densities = profile.DensitiesThatOccur(section);
        Extremum least = FluxChecks.Least(section, densities, enough: 0);
        if (least.Value.Lo > 0)
            return;
        double density = FluxChecks.DensityOf(least, densities);
        if (!least.Value.IsDefined)
            throw FluxChecks.Undefined(section, density);

        string flow = least.Value.Hi < 0 ? $"= {Rough(least.Value.Hi)}" : "is zero to within rounding";
        string finding = $"f({Rough(density)}) {flow}. {WhyFlowMatters}";
        Extremum highest = profile.HighestOn(section);
        if (Math.Abs(density - section.SetPointBounds.Midpoint) <= 1e-9 * density)
            throw new ScenarioException(section.Field("rho_star"), $"{finding}; choose a set point at which traffic moves");
        if (Math.Abs(density - highest.Value.Midpoint) <= 1e-9 * density || density > section.SetPointBounds.Hi)
        {
            string place = $"traffic stands still near x = {profile.Pieces.Where(highest)}";
            string remedy = $"keep ρ0 below {Rough(JamDensity(section, density))}, or simulate with --no-control";
            throw new ScenarioException(section.Field("initial"), $"{place}: {finding}; {remedy}");
        }

        throw new ScenarioException(
            section.Field("flux"), $"f must be positive between ρ0 and ρ*, but {finding}; correct the formula, or raise ρ0");
    }
}
