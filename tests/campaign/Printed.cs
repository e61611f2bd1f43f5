using System.Text;
using System.Text.Json;
using VslVerified.Cli;
using VslVerified.Formats;

namespace VslVerified.Campaign;

/// <summary>Two bounds as a command printed them, read exactly. Null stands for no bound.</summary>
internal readonly record struct Printed(Rational? Lo, Rational? Hi)
{
    public bool IsEmpty => Lo is null && Hi is null;

    /// <summary>What a command prints for a scenario with --json.</summary>
    public static JsonElement Run(string command, Scenario scenario, params string[] flags)
    {
        byte[] input = Encoding.UTF8.GetBytes(new ScenarioFile(scenario).ToJson());
        using var output = new StringWriter();
        using var error = new StringWriter();
        ExitCode code = App.Run([command, "-", "--json", .. flags], new Terminal(() => new MemoryStream(input), output, error));
        return code == ExitCode.BadInput ? throw new InvalidOperationException($"{error}") : JsonElement.Parse($"{output}");
    }

    /// <summary>Reads <c>[lo, hi]</c> or <c>null</c>.</summary>
    public static Printed Pair(JsonElement pair) =>
        pair.ValueKind == JsonValueKind.Null ? default : new(Number(pair[0]), Number(pair[1]));

    /// <summary>Reads every quantity of a row that has <c>name_lo</c> and <c>name_hi</c>.</summary>
    public static IEnumerable<(string Name, Printed Bounds)> Columns(JsonElement row) =>
        from member in row.EnumerateObject()
        where member.Name.EndsWith("_lo", StringComparison.Ordinal)
        let name = member.Name[..^"_lo".Length]
        select (name, new Printed(Number(member.Value), Number(row.GetProperty(name + "_hi"))));

    /// <summary>A bound from the library, as a writer would print it.</summary>
    public static Printed Of(Interval value) =>
        value.IsFinite ? new(Rational.FromDouble(value.Lo), Rational.FromDouble(value.Hi)) : default;

    public static Rational? Number(JsonElement number) =>
        number.ValueKind == JsonValueKind.Null ? null : Rational.Parse(number.GetRawText());

    /// <summary>A comparison with a missing bound is false, so such a bound excludes nothing.</summary>
    public bool Excludes(Estimate value) => Lo > Hi || Lo > value.Greatest || Hi < value.Least;

    public override string ToString() => $"[{Lo}, {Hi}]";
}
