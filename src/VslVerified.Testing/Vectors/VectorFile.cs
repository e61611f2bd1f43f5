using System.Text.Encodings.Web;
using System.Text.Json;
using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Testing;

/// <summary>The text of a file of vectors in spec/vectors, format 1.</summary>
internal static class VectorFile
{
    /// <summary>The vectors on smooth roads, or else those on roads with corners, jumps and sections.</summary>
    public static string BuiltIn(bool piecewise = false)
    {
        string name = piecewise ? "piecewise.json" : "vectors.json";
        using var reader = new StreamReader(typeof(VectorFile).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    /// <summary>The name of the list of certified ids that lies beside a file of vectors.</summary>
    public static string CertifiedList(string name) => name == "piecewise.json" ? "piecewise-certified.txt" : "certified.txt";

    /// <summary>The text with its bounds found anew, and with these ids marked as certified.</summary>
    /// <exception cref="DataException">The text is no such file, or a vector is not what it says.</exception>
    public static string Refresh(string text, IReadOnlyCollection<string> certified, Action<TestVector>? onAccepted = null)
    {
        TestVector[] vectors = Parse(text);
        if (vectors.CountBy(vector => vector.Id).FirstOrDefault(id => id.Value > 1).Key is { } repeated)
            throw new DataException($"two vectors are called {repeated}; rename one");
        if (certified.Except(vectors.Where(each => each.Refused is null).Select(each => each.Id)).FirstOrDefault() is { } stray)
            throw new DataException(
                $"'{Spelling.Printable(stray)}' is listed as certified, but is no accepted vector; correct the list");
        IEnumerable<string> entries =
            vectors.Select(vector => Write(vector.Refreshed(certified.Contains(vector.Id), onAccepted)));
        return $"{{\n  \"$schema\": \"vectors.schema.json\",\n  \"format\": 1,\n"
            + $"  \"vectors\": [\n{string.Join(",\n", entries)}\n  ]\n}}\n";
    }

    /// <exception cref="DataException">The text is no such file.</exception>
    public static TestVector[] Parse(string text)
    {
        try
        {
            using var document = JsonDocument.Parse(text);
            return document.RootElement.GetProperty("format").GetInt32() == 1
                ? [.. document.RootElement.GetProperty("vectors").EnumerateArray().Select(Read)]
                : throw new DataException("this version reads vectors of format 1; use a newer vsl");
        }
        catch (Exception error)
            when (error is JsonException or FormatException or InvalidOperationException or KeyNotFoundException)
        {
            throw new DataException($"this does not follow vectors.schema.json; check it against that. {error.Message}");
        }
    }

    private static TestVector Read(JsonElement entry)
    {
        string scenario = entry.GetProperty("scenario").GetRawText();
        return new TestVector(Spelling.Printable(Text(entry.GetProperty("id"))), Text(entry.GetProperty("catches")), scenario)
        {
            Refused = entry.TryGetProperty("refused", out JsonElement field) ? Text(field) : null,
            Certified = entry.TryGetProperty("certified", out JsonElement certified) && certified.GetBoolean(),
            Times = [.. Items(entry, "t").Select(Number)],
            Positions = [.. Items(entry, "x").Select(Number)],
            Points = [.. Items(entry, "points").Select(point => new VectorPoint(
                Number(point.GetProperty("t")), Number(point.GetProperty("x")), Bounds(point, "rho"), Bounds(point, "u")))],
        };

        static string Text(JsonElement value) => value.GetString() ?? throw new FormatException("Text is null.");

        static Rational Number(JsonElement value) => Rational.Parse(Text(value));

        static JsonElement[] Items(JsonElement parent, string name) =>
            parent.TryGetProperty(name, out JsonElement list) ? [.. list.EnumerateArray()] : [];

        static DecimalBounds Bounds(JsonElement point, string name) =>
            Items(point, name) is [var lo, var hi]
                ? new(Number(lo), Number(hi))
                : throw new FormatException("Bounds are no pair.");
    }

    private static string Write(TestVector vector)
    {
        string points = string.Join(",\n", vector.Points.Select(point =>
            $"        {{\"t\": \"{point.Time}\", \"x\": \"{point.Position}\", "
            + $"\"rho\": {Pair(point.Density)}, \"u\": {Pair(point.Control)}}}"));
        (string Key, string Value)[] rest = vector.Refused is { } field ? [("refused", Quote(field))] :
        [
            ("t", List(vector.Times)),
            ("x", List(vector.Positions)),
            ("certified", vector.Certified ? "true" : "false"),
            ("points", $"[\n{points}\n      ]"),
        ];
        (string Key, string Value)[] members =
            [("id", Quote(vector.Id)), ("catches", Quote(vector.Catches)), ("scenario", vector.ScenarioJson), .. rest];
        return $"    {{\n{string.Join(",\n", members.Select(member => $"      \"{member.Key}\": {member.Value}"))}\n    }}";

        static string Quote(string text) => $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

        static string List(IEnumerable<Rational> values) => $"[{string.Join(", ", values.Select(value => $"\"{value}\""))}]";

        static string Pair(DecimalBounds bounds) => List([bounds.Lo, bounds.Hi]);
    }
}
