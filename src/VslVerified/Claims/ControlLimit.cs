using VslVerified.Intervals;

namespace VslVerified.Claims;

/// <summary>
/// The value that u tends to in one section. It is 1 everywhere if all carry the same flow at their set points.
/// </summary>
public sealed class ControlLimit
{
    internal ControlLimit(Rational from, Rational to, Interval value)
    {
        From = from;
        To = to;
        Value = value;
    }

    /// <summary>Where the section starts.</summary>
    public Rational From { get; }

    /// <summary>Where it ends.</summary>
    public Rational To { get; }

    /// <summary>Contains the limit of u at each of its positions.</summary>
    public Interval Value { get; }
}
