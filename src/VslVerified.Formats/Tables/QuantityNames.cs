namespace VslVerified.Formats;

/// <summary>Something that a file may hold, and the names by which a column or an array is known to hold it.</summary>
/// <param name="Symbol">What the manual calls it.</param>
/// <param name="Names">In capitals. They match in any case, with or without a unit in brackets.</param>
/// <param name="RareNames">These count only where none of the others occurs.</param>
internal sealed record QuantityNames(string Symbol, string[] Names, string[] RareNames)
{
    public static QuantityNames Time { get; } = new("t", ["T", "TIME"], ["TIMES", "TT", "TS"]);

    public static QuantityNames Position { get; } =
        new("x", ["X", "POSITION", "POS", "DISTANCE", "Z"], ["POSITIONS", "XX", "XS", "MILEPOST", "POSTMILE", "LOCATION"]);

    /// <summary>A position in a solver's output, which may be the centre of a cell.</summary>
    public static QuantityNames Centre { get; } =
        Position with { Names = [.. Position.Names, "XC", "X_C", "X_CENTER", "X_CENTRE", "CENTER", "CENTRE"] };

    public static QuantityNames Density { get; } = new("rho", ["RHO", "DENSITY", "Ρ"], ["DENSITIES"]);

    public static QuantityNames Control { get; } = new("u", ["U", "CONTROL"], []);

    /// <summary>The name that --names gives it, which then is the only one. "-" says that the file does not hold it.</summary>
    public string? Chosen { get; init; }

    /// <summary>A label in capitals, without its unit.</summary>
    public static string Key(string label) => label.Split('(', '[')[0].Trim().ToUpperInvariant();

    public bool IsCalled(string label) => Find([label]).Length > 0;

    /// <summary>The labels that name it. Of t and T, which programs use for different things, that is t.</summary>
    public int[] Find(IReadOnlyList<string> labels)
    {
        if (Chosen == "-")
            return [];
        int[] found = Matching(labels, Chosen is null ? Names : [Key(Chosen)]);
        if (found.Length == 0 && Chosen is null)
            found = Matching(labels, RareNames);
        string spelling = Chosen ?? Symbol;
        int[] exact = [.. found.Where(i => labels[i] == spelling)];
        bool differInCaseAlone = found.All(i => labels[i].Equals(spelling, StringComparison.OrdinalIgnoreCase));
        return exact.Length > 0 && (differInCaseAlone || Chosen is not null) ? exact : found;
    }

    private static int[] Matching(IReadOnlyList<string> labels, string[] keys) =>
        [.. Enumerable.Range(0, labels.Count).Where(i => keys.Contains(Key(labels[i])))];
}
