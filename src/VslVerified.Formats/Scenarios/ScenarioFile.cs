using System.Collections.Immutable;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>A scenario with the labels that a file can give it. The format is described in spec/scenario.md.</summary>
/// <param name="Scenario">The closed loop.</param>
public sealed record ScenarioFile(Scenario Scenario)
{
    /// <summary>A short name, if there is one.</summary>
    public string? Name { get; init; }

    /// <summary>A description, if there is one.</summary>
    public string? Description { get; init; }

    /// <summary>Labels of units, by quantity. They never change a number.</summary>
    public ImmutableSortedDictionary<string, string> Units { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    /// <summary>Reads and checks a scenario.</summary>
    /// <param name="json">The text of the file.</param>
    /// <param name="readTable">Gives the bytes of a table that the scenario names. Without it, such a scenario is
    /// refused.</param>
    /// <exception cref="ScenarioException">The text is no scenario, or the scenario is refused.</exception>
    public static ScenarioFile Parse(string json, Func<string, byte[]>? readTable = null) =>
        ScenarioReader.Read(json, readTable, needsLaw: true).ToScenarioFile();

    /// <summary>The file as JSON, with any table written into it.</summary>
    /// <exception cref="InvalidOperationException">A number, such as 1/3, is no decimal.</exception>
    public string ToJson() => ScenarioWriter.Write(this);
}
