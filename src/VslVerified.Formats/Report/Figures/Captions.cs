namespace VslVerified.Formats.Report;

/// <summary>What the captions of figures share.</summary>
internal static class Captions
{
    /// <summary>Joins sentences, and leaves out those that are null.</summary>
    public static string Join(params string?[] sentences) => string.Join(' ', sentences.OfType<string>());

    /// <summary>Why curves have gaps, or null if they have none.</summary>
    public static string? Gaps(params IEnumerable<Plot> curves) =>
        Missing(curves.SelectMany(curve => curve.Points).Select(point => point.Y), "A curve has a gap");

    /// <summary>Why a map has grey parts, or null if it has none.</summary>
    public static string? Gaps(double[,] map) => Missing(map.Cast<double>(), "It is grey");

    private static string? Missing(IEnumerable<double> values, string shown) =>
        values.Any(double.IsNaN) ? $"{shown} where the value is undefined, or its enclosure too wide to draw." : null;
}
