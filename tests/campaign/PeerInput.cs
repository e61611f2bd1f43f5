namespace VslVerified.Campaign;

/// <summary>A scenario in the peer's words. It passes on only what was typed, and nothing that the library derives.</summary>
internal static class PeerInput
{
    public static string Of(Scenario scenario)
    {
        Road road = scenario.Road;
        Section[] sections = Sections(road);
        return $"road {road.Length} {Gains(scenario.Law)} {sections.Length}\n"
            + string.Join('\n', sections.Select(section => Of(section, road)));
    }

    public static Rational LargestMaxDensity(Scenario scenario) =>
        Sections(scenario.Road).Max(section => section.MaxDensity ?? scenario.MaxDensity);

    public static Rational MaxDensity(Scenario scenario, int section) =>
        Sections(scenario.Road)[section].MaxDensity ?? scenario.MaxDensity;

    public static Rational SetPoint(Scenario scenario, int section) =>
        Sections(scenario.Road)[section].SetPoint ?? scenario.Road.SetPoint!.Value;

    /// <summary>A border belongs to the section that starts there.</summary>
    public static int SectionAt(Scenario scenario, Rational position) =>
        Sections(scenario.Road).SkipLast(1).Count(section => section.To <= position);

    public static Section[] Sections(Road road) => road.Sections.IsEmpty ? [new Section(road.Length)] : [.. road.Sections];

    private static string Gains(Law law) =>
        law is FixedInletLaw gains ? $"0 {gains.Sigma} {gains.Gamma}" : $"{((FreeInletLaw)law).Gain} 0 0";

    private static string Of(Section section, Road road)
    {
        var parameters = section.Parameters is null ? road.Parameters : road.Parameters.SetItems(section.Parameters);
        return $"{section.To} {section.SetPoint ?? road.SetPoint} {section.MaxDensity ?? road.MaxDensity} "
            + $"{parameters.Count} {string.Join(' ', parameters.Select(parameter => $"{parameter.Key} {parameter.Value}"))}\n"
            + $"{Of(section.Diagram ?? road.Diagram)}\n{Of(section.Initial ?? road.Initial)}";
    }

    private static string Of(FundamentalDiagram diagram) => diagram is TableDiagram table
        ? Table(table.Shape, table.Densities, table.Flows)
        : "formula " + ((FormulaDiagram)diagram).Formula;

    private static string Of(Profile profile) => profile is TableProfile table
        ? Table(table.Shape, table.Positions, table.Densities)
        : "formula " + ((FormulaProfile)profile).Formula;

    private static string Table(TableShape shape, IReadOnlyList<Rational> knots, IEnumerable<Rational> values) =>
        $"{shape.ToString().ToLowerInvariant()} {knots.Count} {string.Join(' ', knots.Concat(values))}";
}
