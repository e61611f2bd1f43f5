using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// A proved range of the solution. The loop takes the time ∫dy/Φ to reach a value of y. Here ỹ′ = c·B and Φ(ỹ) lies in
/// B·Ratio, so that time grows with s at a rate within c/Ratio.
/// </summary>
/// <param name="Covers">The values of y from the start to the end.</param>
/// <param name="Progress">ỹ(s).</param>
/// <param name="Speed">B(s).</param>
/// <param name="Ratio">Contains Φ(ỹ(s))/B(s) for every s.</param>
/// <param name="Scale">c.</param>
/// <param name="Start">Contains the time at which the loop enters the window.</param>
internal sealed record Window(
    Interval Covers, ChebyshevModel Progress, ChebyshevModel Speed, Interval Ratio, Interval Scale, Interval Start)
{
    private readonly Interval lastSpeed = Speed.At(1) * Ratio;

    /// <summary>Contains the time that the loop spends in the window.</summary>
    public Interval Duration { get; } = 2 * (Scale / Ratio);

    public WindowEnd End => new(Covers.Hi, Start + Duration, lastSpeed);

    /// <summary>y and Φ(y) at this time, provided that the loop is then inside this window. Null if it cannot be.</summary>
    public (Interval Progress, Interval Speed)? At(Interval time)
    {
        Interval s = (((time - Start) * Ratio / Scale) - 1).Within(new(-1, 1));
        if (!s.IsDefined)
            return null;
        Interval progress = s.Hi == -1 ? Covers.Lo : Progress.On(s).Within(Covers);
        return (progress, Speed.On(s) * Ratio);
    }
}
