using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Enclosures of how a closed loop behaves: how fast it settles, and how low u goes.</summary>
internal abstract class Performance(RoadFacts road)
{
    /// <summary>The relative width that an infimum aims at.</summary>
    protected const double Tolerance = 1e-3;

    /// <summary>c of (17).</summary>
    public abstract Interval GuaranteedRate { get; }

    /// <summary>The infimum of u over all times and places.</summary>
    public abstract Interval LowestControl { get; }

    /// <summary>The infimum of ρmax − ρ over all times and places.</summary>
    public abstract Interval Headroom { get; }

    protected RoadFacts Road => road;

    /// <summary>The mean rate at which the sup norm decays up to a time. Undefined for a road that may be at rest.</summary>
    public abstract Interval ObservedRate(Rational time);

    /// <summary>The time by which (17) brings the sup norm down to this distance.</summary>
    public Interval SettlingBound(Rational distance) =>
        Logarithm.Log(Interval.Max(1, road.InitialProfile.SupNorm / distance.Enclose())) / GuaranteedRate;

    /// <summary>The time at which the sup norm does come down to it. The norm never grows, so bisection finds each end.</summary>
    public Interval SettlingTime(Rational distance)
    {
        Interval target = distance.Enclose();
        Interval latest = SettlingBound(distance);
        if (!latest.IsFinite || latest.Hi == 0)
            return Interval.Hull(0, latest);

        // NaN: an undefined norm counts as perhaps settled for the lower end, and as perhaps not for the upper.
        double stillAbove = Bisect(latest.Hi, time => !(SupNorm(time).Lo > target.Hi)).Before;
        double alreadyWithin = Bisect(latest.Hi, time => SupNorm(time).Hi <= target.Lo).After;
        return new(stillAbove, alreadyWithin);
    }

    protected abstract Interval SupNorm(double time);

    /// <summary>
    /// Two close times. The test fails at the first unless that is 0, and passes at the second unless that is the end.
    /// </summary>
    private static (double Before, double After) Bisect(double end, Func<double, bool> passes)
    {
        double before = 0;
        double after = end;
        for (int step = 0; step < 1200 && after - before > 1e-10 * after; step++)
        {
            double middle = 0.5 * (before + after);
            if (passes(middle))
                after = middle;
            else
                before = middle;
        }

        return (before, after);
    }
}
