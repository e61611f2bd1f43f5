using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// Bounds |f′| and f/ρ for the time step. A range of densities is first widened to a coarse grid, so that a run asks for only
/// a few ranges and each is searched once.
/// </summary>
internal sealed class WaveSpeeds(Slopes slopes, VectorFlux flow, double floor, double maxDensity)
{
    /// <summary>Clearing these bits of a double rounds it down to a grid with 16 points in each octave.</summary>
    private const long FineBits = (1L << 48) - 1;

    /// <summary>The share of ρmax below which f′ is sampled if it cannot be enclosed.</summary>
    private const double LightShare = 0.05;

    private readonly Dictionary<(double From, double To), double> speeds = [];
    private readonly Dictionary<(int Branch, Interval Densities), double> steepest = [];

    /// <summary>
    /// The bound from the least density up to ρmax or the greatest. It is not finite if f is negative or infinitely steep.
    /// </summary>
    public double On(double least, double greatest)
    {
        least = Math.Max(floor, least);
        double from = Math.Max(floor, RoundedDown(least));
        if (greatest <= maxDensity)
        {
            // A flux may be infinitely steep at a jam density that the run never comes near.
            double upToMax = Remembered(from, maxDensity);
            return double.IsFinite(upToMax) ? upToMax : Remembered(from, maxDensity - RoundedDown(0.5 * (maxDensity - greatest)));
        }

        double speed = Remembered(from, RoundedUp(greatest));
        if (!double.IsFinite(speed))
            speed = Bound(least, greatest);
        return flow.At(greatest) >= -1e-9 * speed * greatest ? speed : double.NaN;
    }

    private static double RoundedDown(double value) =>
        BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(value) & ~FineBits);

    private static double RoundedUp(double value) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + FineBits) & ~FineBits);

    private double Remembered(double from, double to)
    {
        if (!speeds.TryGetValue((from, to), out double speed))
            speeds[(from, to)] = speed = Bound(from, to);
        return speed;
    }

    /// <summary>f(ρ) ≤ f(from) + max|f′|·(ρ − from), so f/ρ is at most the larger of f(from)/from and max|f′|.</summary>
    private double Bound(double from, double to)
    {
        double speed = flow.At(from) / from;
        foreach ((int Branch, Interval Densities) part in slopes.Between(from, to))
        {
            if (!steepest.TryGetValue(part, out double slope))
                steepest[part] = slope = SteepestOn(part.Branch, part.Densities);
            speed = Math.Max(speed, slope);
        }

        return speed;
    }

    /// <summary>
    /// The greatest |f′| on a part of one branch. A term such as exp(ρmax/ρ) overflows near ρ = 0 and leaves no enclosure, though
    /// f is tame there. Difference quotients then stand in for it.
    /// </summary>
    private double SteepestOn(int branch, Interval densities)
    {
        double enclosed = Enclosed(branch, densities);
        double light = Math.Min(densities.Hi, LightShare * maxDensity);
        if (double.IsFinite(enclosed) || densities.Lo >= light)
            return enclosed;
        double beyond = light < densities.Hi ? Enclosed(branch, new Interval(light, densities.Hi)) : 0;
        return Math.Max(Sampled(densities.Lo, light), beyond);
    }

    private double Sampled(double from, double to)
    {
        const double Ratio = 1.05;
        double slope = 0;
        for (double density = from; density < to; density *= Ratio)
            slope = Math.Max(slope, Math.Abs(flow.At(Ratio * density) - flow.At(density)) / ((Ratio - 1) * density));
        return slope;
    }

    /// <summary>A bound on |f′| that is sharp to about a hundredth.</summary>
    private double Enclosed(int branch, Interval densities)
    {
        Interval width = (Interval)densities.Hi - densities.Lo;
        long cost = slopes.Cost * slopes.BranchCount;
        Interval least = Extremum.Minimum(Slope, tolerance: 0.01, cost: cost).Value;
        Interval greatest = Extremum.Maximum(Slope, tolerance: 0.01, cost: cost).Value;
        return Interval.Hull(least, greatest).Magnitude;

        (Interval, Interval) Slope(int piece, Interval part)
        {
            Jet<Interval> f = slopes.On(branch, (densities.Lo + (width * part)).Within(densities), derivatives: 2);
            return (f.Slope, f.Curvature * width);
        }
    }
}
