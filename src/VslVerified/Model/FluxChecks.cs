using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>
/// Refuses a flux that is undefined or negative below ρmax, which points to a slip in the formula. It may be zero at the ends,
/// as it is at the jam density. No bound rests on this check: <see cref="LawChecks"/> shows what the laws need.
/// </summary>
internal static class FluxChecks
{
    public static void RequireMeaning(RoadSection section)
    {
        double top = section.MaxDensityBounds.Lo;
        var densities = new Interval(1e-6 * top, (1 - 1e-9) * top);
        double typical = Math.Abs(section.Flux.At((Plain)(0.25 * top)).Value);
        Extremum least = Least(section, densities, enough: double.IsFinite(typical) ? -1e-12 * typical : 0);
        double density = DensityOf(least, densities);
        if (!least.Value.IsDefined)
            throw Undefined(section, density);
        if (least.Value.Hi < 0)
        {
            string finding = $"f({Rough(density)}) = {Rough(least.Value.Hi)}";
            string remedy = "correct the formula, or set rho_max to at most the jam density";
            throw new ScenarioException(
                section.Field("flux"), $"f must be positive between 0 and rho_max, but {finding}; {remedy}");
        }
    }

    /// <summary>The minimum of f on these densities. The search stops once it is shown to be above a value.</summary>
    public static Extremum Least(RoadSection section, Interval densities, double enough)
    {
        PiecewiseFunction flow = section.Flux.Between(densities.Lo, densities.Hi);
        return Extremum.Minimum(flow, tolerance: 1e-6, enough: enough, cost: section.Flux.Cost * section.Sharers);
    }

    public static double DensityOf(Extremum least, Interval densities) =>
        densities.Lo + (least.Place * (densities.Hi - densities.Lo));

    public static ScenarioException Undefined(RoadSection section, double density)
    {
        string finding = $"near ρ = {Rough(density)} it divides by zero or takes a root or log that may not exist";
        return new ScenarioException(section.Field("flux"), $"f must be defined on (0, rho_max], but {finding}");
    }
}
