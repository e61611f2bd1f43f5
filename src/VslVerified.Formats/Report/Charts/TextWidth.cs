namespace VslVerified.Formats.Report;

/// <summary>
/// The room that a text gets in a figure. The reader's font is not known, so the widths are those of the broadest common
/// sans-serif fonts, DejaVu Sans and Verdana, rounded up. A narrower font leaves some space over.
/// </summary>
internal static class TextWidth
{
    /// <summary>The width as a multiple of the font size.</summary>
    public static double Of(string text) => text.Sum(Of);

    private static double Of(char letter) => letter switch
    {
        'i' or 'l' => 0.29,
        ' ' or '.' or ',' or 'f' or 'j' => 0.37,
        '(' or ')' or '[' or ']' or '/' or '-' or ':' or 'r' or 't' => 0.46,
        'm' or 'M' or 'W' or '%' or '@' => 1.0,
        'w' or '=' or '+' or '−' or '<' or '>' or '^' or '#' or '&' or '~' => 0.84,
        >= 'A' and <= 'Z' => 0.79,
        <= '~' or 'ρ' or '·' or '‖' => 0.64,
        _ => 1.0,
    };
}
