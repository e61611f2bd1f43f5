using VslVerified.Intervals;

namespace VslVerified.FiniteVolume;

/// <summary>A run broke down. The snapshots before it stand.</summary>
public sealed class SimulationException : Exception
{
    internal SimulationException(double time, string reason)
        : base($"the simulation broke down at t = {DecimalText.Rough(time)}: {reason}") => Time = time;

    /// <summary>The time that the run had reached.</summary>
    public double Time { get; }
}
