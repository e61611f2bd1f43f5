using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.FiniteVolume;

/// <summary>The simulated road at one time, and totals since t = 0. Nothing here is a guaranteed bound.</summary>
public sealed class Snapshot
{
    internal Snapshot()
    {
    }

    /// <summary>t.</summary>
    public Rational Time { get; internal init; }

    /// <summary>The average of ρ on each of the equal cells, from the inlet to the outlet.</summary>
    public ImmutableArray<double> Density { get; internal init; }

    /// <summary>The u that acts at the centre of each cell.</summary>
    public ImmutableArray<double> Control { get; internal init; }

    /// <summary>The time steps taken.</summary>
    public long Steps { get; internal init; }

    /// <summary>The count of vehicles.</summary>
    public VehicleBalance Balance { get; internal init; }

    /// <summary>The vehicles that wait before the inlet if they arrive at the rate f(ρ*). It is 0 with held ends.</summary>
    public double Queue { get; internal init; }

    /// <summary>The total time spent: the integral over time of the vehicles on the road and in the queue.</summary>
    public double TimeSpent { get; internal init; }

    /// <summary>The least u that the controller has asked for, before any cap or sign.</summary>
    public double LowestRequest { get; internal init; }

    /// <summary>The greatest u that the controller has asked for, before any cap or sign.</summary>
    public double HighestRequest { get; internal init; }

    /// <summary>The greatest cell average at any step.</summary>
    public double HighestDensity => HighestInSections.Max();

    /// <summary>The greatest cell average at any step, in each section.</summary>
    internal ImmutableArray<double> HighestInSections { get; init; }
}

/// <summary>Vehicles counted on the road, and counted through its two ends.</summary>
/// <param name="Initial">On the road at t = 0.</param>
/// <param name="Entered">Through the inlet.</param>
/// <param name="Exited">Through the outlet.</param>
/// <param name="OnRoad">On the road now, summed from the cells.</param>
public readonly record struct VehicleBalance(double Initial, double Entered, double Exited, double OnRoad)
{
    /// <summary>The vehicles that the scheme has made, or lost if negative. It is rounding error alone.</summary>
    public double Error => OnRoad - Initial - (Entered - Exited);
}
