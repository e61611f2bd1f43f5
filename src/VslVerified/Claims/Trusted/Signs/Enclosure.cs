using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Questions about enclosures. Both ends of an undefined interval are NaN, and every comparison with NaN is false. So each
/// rule of proof in this folder is a comparison that must come out true, such as <c>slack.Lo &gt; 0</c>, and a value that may
/// not exist proves and refutes nothing. A comment that starts with "NaN:" marks each place that relies on more than that.
/// </summary>
internal static class Enclosure
{
    /// <summary>The common part of those enclosures of one quantity that are defined.</summary>
    public static Interval Sharpest(Interval first, Interval second) => first.IsDefined ? first.Within(second) : second;

    /// <summary>Encloses the smaller of two quantities.</summary>
    public static Interval Min(Interval first, Interval second) => -Interval.Max(-first, -second);

    /// <summary>1 or −1 where that is certain, and otherwise 0.</summary>
    public static int Sign(Interval value) => value switch
    {
        { Lo: > 0 } => 1,
        { Hi: < 0 } => -1,
        _ => 0,
    };

    public static bool IsZero(Interval value) => value is { Lo: 0, Hi: 0 };
}
