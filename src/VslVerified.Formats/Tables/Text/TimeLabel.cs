using System.Text.RegularExpressions;
using VslVerified.Conformance;
using Match = System.Text.RegularExpressions.Match;

namespace VslVerified.Formats;

/// <summary>A time in a comment or a title, as in <c># step 200, t = 10 s</c>. Its unit is not converted.</summary>
/// <param name="Time">The number.</param>
/// <param name="Line">Where it stands.</param>
/// <param name="IsPlain">
/// False for <c>T = 40</c> or <c>ramp time = 5</c>, which may be something else, and yield to others.
/// </param>
internal sealed partial record TimeLabel(Reading Time, long Line, bool IsPlain)
{
    private const int MaxLength = 400;

    private static readonly string[] PlainWords =
    [
        "", "AT", "FOR", "CURRENT", "SIMULATION", "SIM", "SOLUTION", "OUTPUT", "PHYSICAL", "SNAPSHOT", "FRAME", "RHO", "DENSITY",
    ];

    private static readonly string[] OtherTimes =
    [
        "FINAL", "END", "MAX", "MAXIMUM", "TOTAL", "STOP", "UNTIL", "TO", "FROM", "START", "INITIAL", "DELTA", "CPU", "WALL",
        "CLOCK", "ELAPSED", "RUN", "RUNNING", "EXECUTION", "COMPUTATION", "COMPUTE", "RELAXATION",
    ];

    public static TimeLabel[] AllIn(ReadOnlySpan<char> text, long line) => text.Length > MaxLength || !text.ContainsAny('t', 'T')
        ? []
        : [.. Pattern().Matches(text.ToString()).Select(match => Of(match, line)).OfType<TimeLabel>()];

    /// <summary>Whether it is this time, to its printed digits.</summary>
    public bool Fits(Reading time) =>
        TableOptions.IsSameTime(Time.Value, time.Value) || Math.Abs(Time.Value - time.Value) <= Time.Rounding;

    private static TimeLabel? Of(Match match, long line)
    {
        string before = match.Groups["before"].Value.ToUpperInvariant();
        if (OtherTimes.Contains(before) || !NumberText.TryRead(match.Groups["value"].ValueSpan, out Reading time, out _))
            return null;
        return new TimeLabel(time, line, PlainWords.Contains(before) && match.Groups["name"].Value != "T");
    }

    /// <summary>The last line rules out a date, a time of day, a list and a range.</summary>
    [GeneratedRegex(
        @"(?:\b(?<before>\p{L}+)[ -]+)?(?<![\w/])(?<name>t|time|solutiontime)(?:\s*[(\[][^)\]]{0,20}[)\]])?(?:\s*[=:]\s*|\s+)"
        + @"(?<value>(?>[-+]?(?:[0-9]+(?:[.,][0-9]+|\.(?!\.))?|\.[0-9]+)(?:[ed][-+]?[0-9]+)?))"
        + @"(?![.,:/-]*[0-9]|,?\s+[0-9.]+\s*(?:$|[,0-9])|\s*\.\.|\s+to\s)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Pattern();
}
