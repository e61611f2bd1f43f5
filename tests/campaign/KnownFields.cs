using System.Text.Json;

namespace VslVerified.Campaign;

/// <summary>Makes a fault of anything that a command prints and the campaign has not been taught.</summary>
internal static class KnownFields
{
    public static void Require(JsonElement parent, params string[] known)
    {
        if (parent.EnumerateObject().Select(field => field.Name).Except(known).FirstOrDefault() is { } name)
            throw Unknown($"the field {name}");
    }

    /// <summary>The items of an array that may be left out.</summary>
    public static IEnumerable<JsonElement> Items(JsonElement parent, string name) =>
        parent.TryGetProperty(name, out JsonElement array) ? array.EnumerateArray() : Enumerable.Empty<JsonElement>();

    public static NotSupportedException Unknown(string what) => new($"vsl prints {what}; teach the peer to find it.");
}
