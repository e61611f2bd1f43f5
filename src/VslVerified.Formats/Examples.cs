using System.Collections.Immutable;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>The built-in scenarios.</summary>
public static class Examples
{
    /// <summary>Their names, with the paper's own example first.</summary>
    public static ImmutableArray<string> Names { get; } =
    [
        "paper-free-inlet", "paper-fixed-inlet", "paper-critical", "leaves-state-space", "two-jams", "i880", "greenshields",
        "triangular", "metanet", "lane-drop",
    ];

    /// <summary>A built-in scenario.</summary>
    /// <exception cref="ScenarioException">No built-in has this name.</exception>
    public static ScenarioFile Load(string name) => ScenarioFile.Parse(Json(name));

    /// <summary>The text of a built-in's file.</summary>
    internal static string Json(string name)
    {
        using var reader = new StreamReader(
            typeof(Examples).Assembly.GetManifestResourceStream("scenarios/" + name) ?? throw new ScenarioException(
            "example", $"no built-in is called '{Formulas.Spelling.Printable(name)}'. {Formulas.Spelling.Suggest(name, Names)}"));
        return reader.ReadToEnd();
    }
}
