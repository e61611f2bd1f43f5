using System.Collections.Immutable;
using System.Text.Json;
using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>Reads format 1. Comments and trailing commas are allowed.</summary>
internal static class ScenarioReader
{
    /// <summary>Well above the two lists of the longest table.</summary>
    private const int MaxCommas = 500_000;

    private const int MaxDepth = 16;

    public static ScenarioFile Read(string json, Func<string, byte[]>? readTable)
    {
        using JsonDocument document = Parse(json.TrimStart('\uFEFF'));
        try
        {
            return Read(new JsonFields(document.RootElement, ""), readTable);
        }
        catch (InvalidOperationException error)
            when (error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true)
        {
            throw new ScenarioException("scenario", $"a \\u escape is half of a character; complete or remove it");
        }
    }

    private static JsonDocument Parse(string json)
    {
        if (string.IsNullOrWhiteSpace(json))
            throw new ScenarioException(
                "scenario", $"the text is empty; 'vsl example paper-free-inlet' prints one to start from");
        if (json.AsSpan().Count(',') > MaxCommas)
            throw new ScenarioException(
                "scenario", $"it has more than {MaxCommas} values; thin the table out to {TableProfile.MaxPoints} points");
        try
        {
            return JsonDocument.Parse(
                json, new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip, MaxDepth = MaxDepth });
        }
        catch (JsonException error)
        {
            string line = Line(json, error.LineNumber ?? 0);
            string remedy = line.AsSpan().ContainsAny("“”‘’'") ? "write keys and text in plain double quotes"
                : line.Contains('\u00A0', StringComparison.Ordinal) ? "replace the non-breaking spaces by plain ones"
                : line.StartsWith("```", StringComparison.Ordinal) ? "remove the Markdown fence"
                : error.Message.Contains("depth", StringComparison.Ordinal) ? $"it is nested more than {MaxDepth} deep"
                : "check the quotes, commas and brackets up to there, and write numbers like 0.7";
            (long? row, long? column) = (error.LineNumber + 1, error.BytePositionInLine + 1);
            line = Spelling.Printable(line.Trim(), 100);
            throw new ScenarioException("scenario", $"line {row}, column {column}: this is not valid JSON; {remedy}\n  {line}");
        }
        catch (ArgumentException)
        {
            throw new ScenarioException("scenario", $"the text has half of a Unicode character; save it as UTF-8");
        }
    }

    private static string Line(ReadOnlySpan<char> text, long number)
    {
        foreach (Range line in text.Split('\n'))
        {
            if (number-- == 0)
                return text[line].ToString();
        }

        return "";
    }

    private static ScenarioFile Read(JsonFields file, Func<string, byte[]>? readTable)
    {
        if (file.Has("format") && file.Number("format") != 1)
            throw new ScenarioException(
                "format", $"this version reads format 1, not {file.Number("format")}; set it to 1, or use a newer vsl");
        file.AllowOnly(
            "format", "flux", "rho_max", "length", "rho_star", "controller", "initial", "horizon", "parameters", "name",
            "description", "units", "$schema");
        file.Required("format");
        JsonFields? parameters = file.Has("parameters") ? file.Nested("parameters") : null;
        JsonFields? units = file.Has("units") ? file.Nested("units") : null;
        var scenario = new Scenario(
            file.Text("flux"),
            file.Number("rho_max"),
            file.Number("length"),
            file.Number("rho_star"),
            ReadLaw(file.Nested("controller")),
            ReadProfile(file, readTable),
            file.Number("horizon"),
            parameters?.Keys.ToDictionary(key => key, parameters.Number));
        return new ScenarioFile(scenario)
        {
            Name = file.Has("name") ? file.Text("name") : null,
            Description = file.Has("description") ? file.Text("description") : null,
            Units = (units?.Keys ?? []).ToImmutableSortedDictionary(key => key, key => units!.Text(key), StringComparer.Ordinal),
        };
    }

    private static Law ReadLaw(JsonFields controller)
    {
        if (!controller.Has("law"))
            controller.AllowOnly("law", "k", "sigma", "gamma");
        switch (controller.Text("law"))
        {
            case "free-inlet":
                controller.AllowOnly("law", "k");
                return new FreeInletLaw(controller.Number("k"));
            case "fixed-inlet":
                controller.AllowOnly("law", "sigma", "gamma");
                return new FixedInletLaw(controller.Number("sigma"), controller.Number("gamma"));
            case var other:
                throw new ScenarioException(
                    "controller.law",
                    $"unknown law '{Spelling.Printable(other)}'. {Spelling.Suggest(other, ["free-inlet", "fixed-inlet"])}");
        }
    }

    private static Profile ReadProfile(JsonFields file, Func<string, byte[]>? readTable)
    {
        if (file.Required("initial").ValueKind != JsonValueKind.Object)
            return new FormulaProfile(file.Text("initial"));
        JsonFields initial = file.Nested("initial");
        initial.AllowOnly("x", "rho", "table");
        if (!initial.Has("table"))
            return new TableProfile(initial.Numbers("x"), initial.Numbers("rho"));
        if (initial.Has("x") || initial.Has("rho"))
            throw new ScenarioException("initial", $"give either a table file or the lists x and rho, not both");
        return readTable is null
            ? throw new ScenarioException(
                "initial.table", $"no files can be read here; pass a way to read them, or give the lists x and rho")
            : ProfileTableReader.Read(initial.Text("table"), readTable(initial.Text("table")));
    }
}
