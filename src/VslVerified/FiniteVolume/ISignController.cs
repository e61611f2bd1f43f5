namespace VslVerified.FiniteVolume;

/// <summary>A feedback of your own for real signs. It reads one density for each stretch, and it may keep state.</summary>
public interface ISignController
{
    /// <summary>
    /// Sets the signs. A run calls it exactly once at t = 0 and at each multiple of the hold, in order, up to and including
    /// its last time. Each run starts again at t = 0, so give each a fresh controller.
    /// </summary>
    /// <param name="time">t.</param>
    /// <param name="density">The mean density on each stretch, from the inlet to the outlet.</param>
    /// <param name="control">One u for each stretch, preset to 1. It is capped to [0, 1], and rounded to the signs' step.</param>
    /// <returns>
    /// The most that may enter, as a share of the arrivals. A share above 1 lets the queue drain. Null leaves the inlet open.
    /// </returns>
    double? Control(double time, ReadOnlySpan<double> density, Span<double> control);
}
