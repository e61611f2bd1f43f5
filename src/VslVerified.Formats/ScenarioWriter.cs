using System.Text.Encodings.Web;
using System.Text.Json;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>Writes format 1, one key on each line, with every number as its exact decimal.</summary>
internal static class ScenarioWriter
{
    public static string Write(ScenarioFile file)
    {
        Scenario scenario = file.Scenario;
        (string Key, string? Value)[] members =
        [
            ("format", "1"),
            ("name", file.Name is null ? null : Quote(file.Name)),
            ("description", file.Description is null ? null : Quote(file.Description)),
            ("units", file.Units.IsEmpty ? null : Inline(file.Units.Select(unit => (unit.Key, Quote(unit.Value))))),
            ("parameters", scenario.Parameters.IsEmpty ? null : Inline(
                scenario.Parameters.Select(item => (item.Key, Number(item.Value))))),
            ("flux", Quote(scenario.Flux)),
            ("rho_max", Number(scenario.MaxDensity)),
            ("length", Number(scenario.Length)),
            ("rho_star", Number(scenario.SetPoint)),
            ("controller", Controller(scenario.Law)),
            ("initial", Initial(scenario.Initial)),
            ("horizon", Number(scenario.Horizon)),
        ];
        return "{\n"
            + string.Join(",\n", members.Where(member => member.Value is not null)
                .Select(member => $"  {Quote(member.Key)}: {member.Value}")) + "\n}\n";
    }

    private static string Controller(Law law) => law is FixedInletLaw gains
        ? Inline([("law", Quote("fixed-inlet")), ("sigma", Number(gains.Sigma)), ("gamma", Number(gains.Gamma))])
        : Inline([("law", Quote("free-inlet")), ("k", Number(((FreeInletLaw)law).Gain))]);

    private static string Initial(Profile profile) => profile is TableProfile table
        ? Inline([("x", List(table.Positions)), ("rho", List(table.Densities))])
        : Quote(((FormulaProfile)profile).Formula);

    private static string Inline(IEnumerable<(string Key, string Value)> members) =>
        "{" + string.Join(", ", members.Select(member => $"{Quote(member.Key)}: {member.Value}")) + "}";

    private static string List(IEnumerable<Rational> values) => "[" + string.Join(", ", values.Select(Number)) + "]";

    private static string Quote(string text) =>
        $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string Number(Rational value) =>
        value.DecimalPlaces() >= 0
            ? value.ToString()
            : throw new InvalidOperationException($"{value} is no decimal, so a scenario file cannot hold it.");
}
