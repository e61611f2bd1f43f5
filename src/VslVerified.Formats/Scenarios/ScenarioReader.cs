using System.Collections.Immutable;
using System.Text.Json;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>Reads the keys of format 1.</summary>
internal static class ScenarioReader
{
    /// <summary>
    /// With <paramref name="needsLaw"/>, a missing controller, gain or horizon is refused before the road is checked.
    /// </summary>
    public static RoadFile Read(string json, Func<string, byte[]>? readTable, bool needsLaw)
    {
        using JsonDocument document = ScenarioJson.Parse(json.TrimStart('\uFEFF'));
        try
        {
            return Read(new JsonFields(document.RootElement, ""), new TableKeys(readTable), needsLaw);
        }
        catch (InvalidOperationException error)
            when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new ScenarioException("scenario", $"a \\u escape is half of a character; complete or remove it");
        }
    }

    private static RoadFile Read(JsonFields file, TableKeys tables, bool needsLaw)
    {
        if (file.OptionalNumber("format") is { } format && format != 1)
            throw new ScenarioException("format", $"this version reads format 1, not {format}; set it to 1, or use a newer vsl");
        file.AllowOnly(
            "format", "flux", "rho_max", "length", "rho_star", "controller", "initial", "horizon", "parameters", "sections",
            "name", "description", "units", "$schema");
        file.Required("format");
        JsonFields? controller = needsLaw ? file.Nested("controller") : file.OptionalNested("controller");
        string? lawName = controller is null ? null : ReadLawName(controller);
        Law? law = controller is null ? null : ReadLaw(controller, lawName!, needsLaw);
        Rational? horizon = needsLaw ? file.Number("horizon") : file.OptionalNumber("horizon");
        JsonFields? units = file.OptionalNested("units");
        var labels = (units?.Keys ?? []).ToImmutableSortedDictionary(key => key, key => units!.Text(key), StringComparer.Ordinal);
        return new RoadFile(ReadRoad(file, tables, needsLaw), labels)
        {
            LawName = lawName,
            Law = law,
            Horizon = horizon,
            Name = file.OptionalText("name"),
            Description = file.OptionalText("description"),
            Notes = [.. tables.Notes],
        };
    }

    /// <summary>A key that every section gives may be missing from the road.</summary>
    private static Road ReadRoad(JsonFields file, TableKeys tables, bool needsSetPoint)
    {
        Rational length = file.Number("length");
        NumberChecks.RequirePositive("length", length);
        List<Section> sections = file.Has("sections") ? ReadSections(file, tables, length) : [];
        bool InEverySection(Func<Section, object?> value) => sections.Count > 0 && sections.All(each => value(each) is not null);
        bool NeedsKey(string key, Func<Section, object?> value) => file.Has(key) || !InEverySection(value);

        FundamentalDiagram diagram = NeedsKey("flux", each => each.Diagram) ? tables.Diagram(file) : sections[0].Diagram!;
        Rational maxDensity = NeedsKey("rho_max", each => each.MaxDensity)
            ? file.Number("rho_max")
            : sections[0].MaxDensity!.Value;
        Rational? setPoint = needsSetPoint && !InEverySection(each => each.SetPoint)
            ? file.Number("rho_star")
            : file.OptionalNumber("rho_star");
        Profile initial = NeedsKey("initial", each => each.Initial)
            ? tables.Profile(file, TableEnds.OfRoad(length))
            : sections[0].Initial!;
        return new Road(diagram, maxDensity, length, setPoint, initial, ReadParameters(file), sections);
    }

    private static List<Section> ReadSections(JsonFields file, TableKeys tables, Rational length)
    {
        var sections = new List<Section>();
        foreach (JsonFields section in file.Objects("sections").Take(NumberChecks.MaxSections + 1))
        {
            section.AllowOnly("to", "flux", "parameters", "rho_max", "rho_star", "initial");
            Rational from = sections.Count == 0 ? 0 : sections[^1].To;
            Rational to = section.Has("to")
                ? section.Number("to")
                : throw new ScenarioException(section.PathOf("to"), $"the key is missing; add the x at which the section ends");
            NumberChecks.RequireSectionEnd(section.PathOf("to"), from, to, length);
            var ends = new TableEnds("initial", from, to, length, IsSection: true);
            sections.Add(new Section(to)
            {
                Diagram = section.Has("flux") ? tables.Diagram(section) : null,
                MaxDensity = section.OptionalNumber("rho_max"),
                SetPoint = section.OptionalNumber("rho_star"),
                Initial = section.Has("initial") ? tables.Profile(section, ends) : null,
                Parameters = ReadParameters(section)?.ToImmutableDictionary(),
            });
        }

        return sections;
    }

    private static Dictionary<string, Rational>? ReadParameters(JsonFields owner) =>
        owner.OptionalNested("parameters") is { } parameters ? parameters.Keys.ToDictionary(key => key, parameters.Number) : null;

    private static string ReadLawName(JsonFields controller)
    {
        if (controller.Choice("law", "free-inlet", "fixed-inlet") is { } name)
            return name;
        controller.AllowOnly("law", "k", "sigma", "gamma");
        throw JsonFields.Missing(controller.PathOf("law"));
    }

    /// <summary>Null if a gain is missing and may be.</summary>
    private static Law? ReadLaw(JsonFields controller, string name, bool needsGains)
    {
        string[] gains = name == "free-inlet" ? ["k"] : ["sigma", "gamma"];
        controller.AllowOnly(["law", .. gains]);
        if (!needsGains && !gains.All(controller.Has))
            return null;
        return name == "free-inlet"
            ? new FreeInletLaw(controller.Number("k"))
            : new FixedInletLaw(controller.Number("sigma"), controller.Number("gamma"));
    }
}
