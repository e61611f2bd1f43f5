using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>Refuses numbers, gains and fluxes that leave the formulas without meaning. Comparisons are exact.</summary>
internal static class ScenarioChecks
{
    public const int MaxParameters = 200;

    private static readonly Rational Largest = Rational.Parse("1e50");

    public static void RequireNumbers(Scenario scenario, IReadOnlyCollection<string> parameters)
    {
        RequirePositive("rho_max", scenario.MaxDensity);
        RequirePositive("length", scenario.Length);
        RequirePositive("rho_star", scenario.SetPoint);
        RequirePositive("horizon", scenario.Horizon);
        if (scenario.SetPoint > scenario.MaxDensity)
            throw new ScenarioException("rho_star", $"ρ* = {scenario.SetPoint} must be at most rho_max = {scenario.MaxDensity}");
        if (parameters.Count > MaxParameters)
            throw new ScenarioException("parameters", $"there are {parameters.Count}; the limit is {MaxParameters}");
        foreach (string name in parameters)
        {
            if (!FormulaParser.IsFreeName(name) || name is "x" or "rho" or "l" or "rho_star" or "rho_max" or "length")
            {
                throw new ScenarioException(
                    "parameters",
                    $"'{Spelling.Printable(name)}' is taken or is no name; rename it, using letters, digits and _, with a letter first");
            }
        }

        if (scenario.Law is FreeInletLaw free)
            RequireGain(free, 1 / (scenario.Length * scenario.SetPoint));
        else
            RequireGains((FixedInletLaw)scenario.Law, scenario.Length);
    }

    /// <summary>
    /// Checks from a trillionth of ρmax up to ρmax, and on all densities between the profile and the set point.
    /// </summary>
    public static void RequirePositiveFlux(Scenario scenario, Interval visited)
    {
        Interval to = Math.Max(scenario.MaxDensityBounds.Hi, visited.Hi);
        double from = Math.Min(visited.Lo, 1e-12 * to.Lo);
        Extremum least = Extremum.Minimum(scenario.FluxModel.Between(from, to), tolerance: 1e-6, enough: 0);
        if (least.Value.Lo > 0)
            return;
        string density = Rough(from + (least.Place * (to.Midpoint - from)));
        if (!least.Value.IsDefined)
            throw new ScenarioException("flux", $"f must be defined on (0, rho_max], but near ρ = {density} it divides by zero or takes a root or log that may not exist");
        string finding = least.Value.Hi < 0
            ? $"f({density}) = {Rough(least.Value.Hi)}"
            : $"f({density}) is zero to within rounding";
        throw new ScenarioException(
            "flux",
            $"f must be positive on (0, rho_max], but {finding}; correct the formula, or set rho_max below the jam density");
    }

    /// <summary>A rough figure for a limit, with enough digits to show on which side of it the value lies.</summary>
    public static string Beside(Rational value, Rational limit)
    {
        int digits = 5;
        while (digits < 17 && Rational.Rounded(limit.Approximate(), digits).CompareTo(value) != limit.CompareTo(value))
            digits++;
        return digits < 17 ? Rough(limit.Approximate(), digits) : limit.ToString();
    }

    private static void RequireGain(FreeInletLaw law, Rational limit)
    {
        if (law.Gain.Sign <= 0)
            throw new ScenarioException(
                "controller.k", $"k = {law.Gain} must be above 0, and below 1/(L·ρ*) = {Rough(limit.Approximate())}");
        if (law.Gain >= limit)
            throw new ScenarioException("controller.k", $"k = {law.Gain} must be below 1/(L·ρ*) = {Beside(law.Gain, limit)}");
        RequirePositive("controller.k", law.Gain);
    }

    private static void RequireGains(FixedInletLaw law, Rational length)
    {
        RequirePositive("controller.gamma", law.Gamma);
        if (law.Sigma <= law.Gamma * length)
            throw new ScenarioException(
                "controller.sigma", $"σ = {law.Sigma} must be above γ·L = {law.Gamma * length}; raise sigma or lower gamma");
        RequirePositive("controller.sigma", law.Sigma);
    }

    private static void RequirePositive(string field, Rational value)
    {
        if (value.Sign <= 0)
            throw new ScenarioException(field, $"{value} must be above 0");
        if (value > Largest || value * Largest < 1)
            throw new ScenarioException(field, $"{value} must lie between 1e-50 and 1e50; change the units");
    }
}
