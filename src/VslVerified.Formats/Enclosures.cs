using VslVerified.Claims.Trusted;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Short enclosures and wrapped prose, for the text of <c>vsl check</c> and <c>vsl gains</c>.</summary>
internal static class Enclosures
{
    private const int Columns = 110;

    /// <summary>"[lo, hi]", rounded outward to this many digits. "none" stands for a number that is not shown to exist.</summary>
    public static string Outward(Interval value, int digits) => Ends(value, digits)?.ToString() ?? "none";

    /// <summary>A short decimal that is at most the value, or "none".</summary>
    public static string LowerEnd(Interval value, int digits) => Ends(value, digits)?.Lo ?? "none";

    /// <summary>A short decimal that is at least the value, or "none".</summary>
    public static string UpperEnd(Interval value, int digits) => Ends(value, digits)?.Hi ?? "none";

    /// <summary>Writes text after a prefix, and indents the lines that follow as far.</summary>
    public static void Wrap(TextWriter output, string prefix, string text)
    {
        string line = prefix;
        foreach (string word in text.Split(' '))
        {
            if (line.Length > prefix.Length && line.Length + word.Length > Columns)
            {
                output.WriteLine(line.TrimEnd());
                line = new(' ', prefix.Length);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }

    private static PrintedBounds? Ends(Interval value, int digits) =>
        DecimalText.Bounds(value, lo => End(lo, up: false, digits), hi => End(hi, up: true, digits));

    private static string End(double value, bool up, int digits)
    {
        if (!double.IsFinite(value))
            return DecimalText.Nearest(value);
        if (value < 0)
            return "-" + End(-value, !up, digits);
        return (up ? Decimals.Above(value, digits) : Decimals.Below(value, digits)).ToString();
    }
}
