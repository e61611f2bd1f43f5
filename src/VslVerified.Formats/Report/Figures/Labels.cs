using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Formats.Report;

/// <summary>The labels of axes and curves, with a scenario's units.</summary>
internal sealed class Labels(ScenarioFile file)
{
    public static string Control => "control u (ratio)";

    public string Time => Of("time t", "t");

    public string Position => Of("position x", "x");

    public string Density => Of("density ρ", "rho");

    /// <summary>What a legend calls the curve of one time.</summary>
    public static string At(Rational time) => $"t = {Scale.Number(time.Approximate(), 6)}";

    /// <summary>A quantity, with the unit that the scenario gives under this key in brackets.</summary>
    public string Of(string quantity, string key) =>
        file.Units.GetValueOrDefault(key) is { Length: > 0 } unit ? $"{quantity} ({Spelling.Printable(unit, 24)})" : quantity;
}
