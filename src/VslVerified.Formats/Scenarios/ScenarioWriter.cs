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
        Road road = file.Scenario.Road;
        bool eachSectionHasProfile = !road.Sections.IsEmpty && road.Sections.All(section => section.Initial is not null);
        (string Key, string? Value)[] members =
        [
            ("format", "1"),
            ("name", Quote(file.Name)),
            ("description", Quote(file.Description)),
            ("units", file.Units.IsEmpty ? null : Inline(file.Units.Select(unit => (unit.Key, Quote(unit.Value))))),
            ("parameters", Parameters(road.GivenParameters)),
            ("flux", Flux(road.Diagram)),
            ("rho_max", Number(road.MaxDensity)),
            ("length", Number(road.Length)),
            ("rho_star", Number(road.SetPoint)),
            ("controller", Controller(file.Scenario.Law)),
            ("initial", eachSectionHasProfile ? null : Initial(road.Initial, 0, road.Length)),
            ("sections", road.Sections.IsEmpty ? null : $"[\n    {string.Join(",\n    ", road.Layout.Select(Section))}\n  ]"),
            ("horizon", Number(file.Scenario.Horizon)),
        ];
        return $"{{\n  {string.Join(",\n  ", Members(members))}\n}}\n";
    }

    private static string Section(RoadSection section) => Inline(
    [
        ("to", Number(section.To)),
        ("parameters", Parameters(section.Given.Parameters)),
        ("flux", Flux(section.Given.Diagram)),
        ("rho_max", Number(section.Given.MaxDensity)),
        ("rho_star", Number(section.Given.SetPoint)),
        ("initial", Initial(section.Given.Initial, section.From, section.To)),
    ]);

    private static string? Parameters(IReadOnlyDictionary<string, Rational>? parameters) => parameters is { Count: > 0 }
        ? Inline(parameters.Keys.Order(StringComparer.Ordinal).Select(name => (name, Number(parameters[name]))))
        : null;

    private static string Controller(Law law) => law is FixedInletLaw gains
        ? Inline([("law", Quote("fixed-inlet")), ("sigma", Number(gains.Sigma)), ("gamma", Number(gains.Gamma))])
        : Inline([("law", Quote("free-inlet")), ("k", Number(((FreeInletLaw)law).Gain))]);

    private static string? Flux(FundamentalDiagram? diagram) => diagram is TableDiagram table
        ? Inline([("shape", Shape(table.Shape)), ("rho", List(table.Densities)), ("flow", List(table.Flows))])
        : Quote((diagram as FormulaDiagram)?.Formula);

    /// <summary>Evenly spaced positions that are no decimals are left out, which is how a file gives them.</summary>
    private static string? Initial(Profile? profile, Rational from, Rational to)
    {
        if (profile is not TableProfile table)
            return Quote((profile as FormulaProfile)?.Formula);
        bool implied = table.Positions.Any(position => position.DecimalPlaces() < 0)
            && table.Positions.SequenceEqual(TablePlacement.Evenly(from, to, table.Positions.Length));
        string? positions = implied ? null : List(table.Positions);
        return Inline([("shape", Shape(table.Shape)), ("x", positions), ("rho", List(table.Densities))]);
    }

    private static string? Shape(TableShape shape) => shape switch
    {
        TableShape.Linear => Quote("linear"),
        TableShape.Steps => Quote("steps"),
        _ => null,
    };

    /// <summary>Members without a value are left out.</summary>
    private static IEnumerable<string> Members(IEnumerable<(string Key, string? Value)> members) =>
        members.Where(member => member.Value is not null).Select(member => $"{Quote(member.Key)}: {member.Value}");

    private static string Inline(IEnumerable<(string Key, string? Value)> members) =>
        $"{{{string.Join(", ", Members(members))}}}";

    private static string List(IEnumerable<Rational> values) => $"[{string.Join(", ", values.Select(value => Number(value)))}]";

    private static string? Quote(string? text) =>
        text is null ? null : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    private static string? Number(Rational? value) => value is { } number && number.DecimalPlaces() < 0
        ? throw new InvalidOperationException($"{number} is no decimal, so a scenario file cannot hold it.")
        : value?.ToString();
}
