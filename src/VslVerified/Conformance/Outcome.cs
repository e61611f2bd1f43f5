using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>A verdict. The first and the last are certain, and the worse of two is the greater.</summary>
internal enum Outcome
{
    Pass,
    Undecided,
    Fail,
}

internal static class Outcomes
{
    /// <summary>
    /// Whether the amount is at most the limit. Comparisons with NaN are false, so an undefined one is undecided.
    /// </summary>
    public static Outcome AtMost(Interval amount, Interval limit)
    {
        if (amount.Hi <= limit.Lo)
            return Outcome.Pass;
        return amount.Lo > limit.Hi ? Outcome.Fail : Outcome.Undecided;
    }

    public static Outcome And(this Outcome first, Outcome second) => first > second ? first : second;

    public static Outcome Or(this Outcome first, Outcome second) => first < second ? first : second;
}
