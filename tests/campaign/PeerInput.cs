namespace VslVerified.Campaign;

/// <summary>A scenario in the peer's words. It passes on only what was typed, and nothing that the library derives.</summary>
internal static class PeerInput
{
    public static string Of(Scenario scenario)
    {
        string parameters = string.Join(' ', scenario.Parameters.Select(parameter => $"{parameter.Key} {parameter.Value}"));
        return $"road {scenario.Length} {Gains(scenario.Law)} 1\n"
            + $"{scenario.Length} {scenario.SetPoint} {scenario.MaxDensity} {scenario.Parameters.Count} {parameters}\n"
            + $"formula {scenario.Flux}\n{Function(scenario.Initial)}";
    }

    public static bool IsUniformAndSmooth(Scenario scenario) => scenario is not null;

    public static Rational LargestMaxDensity(Scenario scenario) => scenario.MaxDensity;

    private static string Gains(Law law) =>
        law is FixedInletLaw gains ? $"0 {gains.Sigma} {gains.Gamma}" : $"{((FreeInletLaw)law).Gain} 0 0";

    private static string Function(Profile profile) => profile is TableProfile table
        ? $"cubic {table.Positions.Length} {string.Join(' ', table.Positions.Concat(table.Densities))}"
        : "formula " + ((FormulaProfile)profile).Formula;
}
