using System.Text.Json;

namespace VslVerified.Formats.Tests;

/// <summary>
/// Reads a table file as the key <c>initial</c> of a scenario does, for a section so short that any table from 0 covers it.
/// </summary>
internal static class ProfileFile
{
    public static TableProfile Read(string name, byte[] bytes)
    {
        using JsonDocument keys = JsonDocument.Parse($$$"""{"initial": {"table": "{{{name}}}"}}""");
        var start = new TableEnds("initial", 0, 1e-9m, 1e-9m, IsSection: true);
        return (TableProfile)new TableKeys(_ => bytes).Profile(new JsonFields(keys.RootElement, ""), start);
    }
}
