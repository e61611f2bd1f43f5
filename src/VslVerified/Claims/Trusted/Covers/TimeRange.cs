using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// A range of times, which may end at infinity, with the state enclosed on it. Halves are made on demand and kept.
/// </summary>
/// <param name="time">The range.</param>
/// <param name="during">Encloses the state.</param>
/// <param name="scale">Where to cut an endless range that starts at 0.</param>
internal sealed class TimeRange<TState>(Interval time, Func<Interval, TState> during, double scale)
{
    private (TimeRange<TState>, TimeRange<TState>)? halves;

    public Interval Time => time;

    public TState State { get; } = during(time);

    /// <summary>The time at which the halves meet.</summary>
    public double Middle => double.IsFinite(time.Hi) ? time.Midpoint : Math.Max(2 * time.Lo, scale);

    public bool CanHalve => time.Lo < 1e200 && time.Width > 1e-14 * Math.Max(time.Lo, 1e-3 * scale);

    public (TimeRange<TState> Early, TimeRange<TState> Late) Halves =>
        halves ??= (new(new(time.Lo, Middle), during, scale), new(new(Middle, time.Hi), during, scale));

    /// <summary>The single time <see cref="Middle"/>.</summary>
    public TimeRange<TState> Centre => field ??= new(Middle, during, scale);
}
