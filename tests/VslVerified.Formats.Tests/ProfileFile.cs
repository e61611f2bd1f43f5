using System.Text.Json;

namespace VslVerified.Formats.Tests;

/// <summary>Reads a table file as the key <c>initial</c> of a scenario does, without a road around it.</summary>
internal static class ProfileFile
{
    public static TableProfile Read(string name, byte[] bytes)
    {
        using JsonDocument keys = JsonDocument.Parse($$$"""{"initial": {"table": "{{{name}}}"}}""");
        return (TableProfile)new TableKeys(_ => bytes).Profile(new JsonFields(keys.RootElement, ""), 0, 1);
    }
}
