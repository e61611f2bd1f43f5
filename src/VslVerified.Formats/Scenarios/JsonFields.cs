using System.Text.Json;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>One JSON object of a scenario, read with errors that name the field.</summary>
internal sealed class JsonFields
{
    private const int MaxKeys = 1000;

    // Boxed, since a collection of references needs no code compiled at start-up.
    private readonly OrderedDictionary<string, object> members = [];
    private readonly string path;

    public JsonFields(JsonElement element, string path)
    {
        this.path = path;
        if (element.ValueKind != JsonValueKind.Object)
            throw Mismatch(path.Length == 0 ? "scenario" : path, element, "an object in { }");
        if (element.GetPropertyCount() > MaxKeys)
            throw new ScenarioException(path.Length == 0 ? "scenario" : path, $"there are more than {MaxKeys} keys; remove some");
        foreach (JsonProperty member in element.EnumerateObject())
        {
            if (!members.TryAdd(member.Name, member.Value))
                throw new ScenarioException(PathOf(member.Name), $"the key appears twice; keep one");
        }
    }

    public IEnumerable<string> Keys => members.Keys;

    /// <summary>How a message names this object.</summary>
    public string Path => path;

    /// <summary>How a message names one of its keys.</summary>
    public string PathOf(string key) => (path.Length == 0 ? "" : path + ".") + Spelling.Printable(key);

    public bool Has(string key) => members.ContainsKey(key);

    public void AllowOnly(params string[] known)
    {
        if (Keys.FirstOrDefault(key => !known.Contains(key)) is { } unknown)
            throw new ScenarioException(PathOf(unknown), $"unknown key. {Spelling.Suggest(unknown, known)}");
    }

    public static ScenarioException Missing(string field) =>
        new(field, $"the key is missing; add it ('vsl example paper-free-inlet' shows a whole scenario)");

    public JsonElement Required(string key) =>
        members.TryGetValue(key, out object? value) ? (JsonElement)value : throw Missing(PathOf(key));

    public JsonFields Nested(string key) => new(Required(key), PathOf(key));

    public string Text(string key) =>
        Required(key) is { ValueKind: JsonValueKind.String } value
            ? value.GetString()!
            : throw Mismatch(PathOf(key), Required(key), "text in quotes");

    public Rational Number(string key) => Number(Required(key), PathOf(key));

    public Rational? OptionalNumber(string key) => Has(key) ? Number(key) : (Rational?)null;

    public string? OptionalText(string key) => Has(key) ? Text(key) : null;

    public JsonFields? OptionalNested(string key) => Has(key) ? Nested(key) : null;

    /// <summary>False when the key is absent.</summary>
    public bool Flag(string key) => Has(key) && Required(key).ValueKind switch
    {
        JsonValueKind.True => true,
        JsonValueKind.False => false,
        _ => throw Mismatch(PathOf(key), Required(key), "true or false, without quotes"),
    };

    /// <summary>One of some known words, or null when the key is absent.</summary>
    public string? Choice(string key, params string[] known)
    {
        string? word = OptionalText(key);
        if (word is null || known.Contains(word))
            return word;
        throw new ScenarioException(PathOf(key), $"unknown {key} '{Spelling.Printable(word)}'. {Spelling.Suggest(word, known)}");
    }

    public IEnumerable<JsonFields> Objects(string key) => Required(key) is { ValueKind: JsonValueKind.Array } list
        ? list.EnumerateArray().Select((item, i) => new JsonFields(item, FormattableString.Invariant($"{PathOf(key)}[{i}]")))
        : throw Mismatch(PathOf(key), Required(key), "a list of objects in [ ]");

    public IEnumerable<Rational> Numbers(string key) => Required(key) is { ValueKind: JsonValueKind.Array } list
        ? list.EnumerateArray().Select((item, i) => Number(item, FormattableString.Invariant($"{PathOf(key)}[{i}]")))
        : throw Mismatch(PathOf(key), Required(key), "a list of numbers in [ ]");

    /// <summary>Reads the digits that were typed, never a double.</summary>
    private static Rational Number(JsonElement element, string field)
    {
        if (element.ValueKind != JsonValueKind.Number)
            throw Mismatch(field, element, "a number without quotes");
        return Rational.Read(element.GetRawText(), out Rational value) is { } problem
            ? throw new ScenarioException(field, $"{problem}")
            : value;
    }

    private static ScenarioException Mismatch(string field, JsonElement found, string expected) =>
        new(field, $"expected {expected}, but found {Spelling.Printable(found.GetRawText())}");
}
