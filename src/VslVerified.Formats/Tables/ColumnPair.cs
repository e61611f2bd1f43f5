using System.Text.RegularExpressions;

namespace VslVerified.Formats;

/// <summary>The two quantities of a table in a scenario.</summary>
/// <param name="Argument">The first, where no header says otherwise.</param>
/// <param name="Value">The second.</param>
/// <param name="OtherValues">Matches the name or unit of something that detectors export in place of the value.</param>
internal sealed partial record ColumnPair(QuantityNames Argument, QuantityNames Value, Regex OtherValues)
{
    private static readonly QuantityNames TableDensity = QuantityNames.Density with
    {
        Names = [.. QuantityNames.Density.Names, "RHO0", "RHO_0", "Ρ0"],
        RareNames = [.. QuantityNames.Density.RareNames, "K"],
    };

    public static ColumnPair Profile { get; } = new(QuantityNames.Position, TableDensity, NoDensity());

    public static ColumnPair Flux { get; } = new(TableDensity, new("flow", ["FLOW", "Q"], ["F", "FLUX", "VOLUME"]), NoFlow());

    /// <summary>Where each step starts, in a table that gives both of its edges.</summary>
    public static QuantityNames From { get; } = new("from", ["FROM", "START", "X_FROM", "X_START", "X_LEFT"], []);

    public static QuantityNames To { get; } = new("to", ["TO", "END", "X_TO", "X_END", "X_RIGHT"], []);

    public string Header => $"{Argument.Symbol},{Value.Symbol}";

    /// <summary>Whether a word of the label, as in "mean_density", is a name of the quantity.</summary>
    public static bool Mentions(string label, QuantityNames quantity) =>
        NoLetters().Split(label).Any(word => quantity.Names.Contains(word.ToUpperInvariant()));

    public bool IsHeader(string[] cells) => Value.Find(cells).Length > 0 && (Argument.Find(cells).Length > 0 || HasEdges(cells));

    public bool HasEdges(string[] cells) =>
        Argument.Find(cells).Length == 0 && From.Find(cells).Length > 0 && To.Find(cells).Length > 0;

    [GeneratedRegex(@"\P{L}+")]
    private static partial Regex NoLetters();

    [GeneratedRegex(
        @"speed|veloc|flow|flux|volume|count|occup|headway|time|mph|kph|kmh|vph|/\s*(h|hr|hour|s|min)\b|^\s*[vqut](\P{L}|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoDensity();

    [GeneratedRegex(
        @"speed|veloc|occup|headway|time|mph|kph|kmh|\b(km|mi|m)\s*/\s*(h|hr|s)\b|^\s*[vutx](\P{L}|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex NoFlow();
}
