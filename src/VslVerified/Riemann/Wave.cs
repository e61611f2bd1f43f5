using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Riemann;

/// <summary>The solution on one ray x = ξt. Each interval contains the true value, on both sides of a shock.</summary>
/// <param name="Density">ρ.</param>
/// <param name="Flow">f(ρ).</param>
/// <param name="Passing">f(ρ) − ξρ, the flow past an observer who moves along the ray.</param>
internal readonly record struct Ray(Interval Density, Interval Flow, Interval Passing);

/// <summary>
/// The entropy solution of ρ_t + f(ρ)_x = 0 from two constant states, for any continuous f. By Osher's formula (1984), ρ on the
/// ray x = ξt minimises f(ρ) − ξρ between the states if the left one is the lower, and otherwise maximises it.
/// </summary>
internal sealed class Wave(Flux flux, Interval left, Interval right)
{
    private Interval States => Interval.Hull(left, right);

    /// <summary>Holds for every speed in the interval.</summary>
    public Ray At(Interval speed)
    {
        if (left.Overlaps(right) || !speed.IsFinite)
            return Candidate(States, speed);

        // The extremum is at one of the states, or between them where f′ = ξ.
        bool rises = left.Hi < right.Lo;
        Interval between = rises ? new(left.Hi, right.Lo) : new(right.Hi, left.Lo);
        List<Interval> places = [left, right, .. Tangents.Of(flux, between, speed)];
        Ray[] candidates = [.. places.Select(place => Candidate(place, speed))];
        if (candidates.Any(candidate => !candidate.Passing.IsDefined))
            return new Ray(States, flux.At(States), Interval.Undefined);

        // Each candidate holds a density between the states, so the least cost is at most its upper bound.
        double least = candidates.Min(candidate => Cost(candidate).Hi);
        Ray[] best = [.. candidates.Where(candidate => Cost(candidate).Lo <= least)];
        var cost = new Interval(best.Min(candidate => Cost(candidate).Lo), least);
        return new Ray(
            best.Select(candidate => candidate.Density).Aggregate(Interval.Hull),
            best.Select(candidate => candidate.Flow).Aggregate(Interval.Hull),
            rises ? cost : -cost);

        Interval Cost(Ray candidate) => rises ? candidate.Passing : -candidate.Passing;
    }

    /// <summary>
    /// The vehicles between two distances from the jump, at a time above 0. They are those that have passed the first ray less
    /// those that have passed the second. The profile is monotone, which gives a second enclosure.
    /// </summary>
    public Interval Vehicles(Interval time, Interval from, Interval to)
    {
        Ray first = At(from / time);
        Ray second = At(to / time);
        Interval byEdges = (to - from) * Interval.Hull(first.Density, second.Density);
        return byEdges.Within(time * (first.Passing - second.Passing));
    }

    /// <summary>The values on some densities, sharpened by the mean value theorem.</summary>
    private Ray Candidate(Interval densities, Interval speed)
    {
        Jet<Interval> f = flux.At(densities, derivatives: 1);
        Interval middle = densities.Midpoint;
        Interval atMiddle = flux.At(middle);
        Interval flow = flux.At(densities).Within(atMiddle + (f.Slope * (densities - middle)));
        Interval passing = atMiddle - (speed * middle) + ((f.Slope - speed) * (densities - middle));
        return new Ray(densities, flow, (flow - (speed * densities)).Within(passing));
    }
}
