using System.Text.Json;
using VslVerified.Formulas;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The JSON syntax of a scenario file, with its limits. Comments and trailing commas are allowed.</summary>
internal static class ScenarioJson
{
    /// <summary>Well above the two lists of the longest table.</summary>
    private const int MaxCommas = 500_000;

    private const int MaxDepth = 16;

    public static JsonDocument Parse(string json)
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
            string remedy = Remedy(line, error);
            long? row = error.LineNumber + 1, column = error.BytePositionInLine + 1;
            line = Spelling.Printable(line.Trim(), 100);
            throw new ScenarioException("scenario", $"line {row}, column {column}: this is not valid JSON; {remedy}\n  {line}");
        }
        catch (ArgumentException)
        {
            throw new ScenarioException("scenario", $"the text has half of a Unicode character; save it as UTF-8");
        }
    }

    private static string Remedy(string line, JsonException error)
    {
        if (line.AsSpan().ContainsAny("“”‘’'"))
            return "write keys and text in plain double quotes";
        if (line.Contains('\u00A0', StringComparison.Ordinal))
            return "replace the non-breaking spaces by plain ones";
        if (line.StartsWith("```", StringComparison.Ordinal))
            return "remove the Markdown fence";
        if (error.Message.Contains("depth", StringComparison.Ordinal))
            return $"it is nested more than {MaxDepth} deep";
        return "check the quotes, commas and brackets up to there, and write numbers like 0.7";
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
}
