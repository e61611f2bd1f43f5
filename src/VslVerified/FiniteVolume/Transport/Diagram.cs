using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>The fundamental diagram f as the solver needs it: its values, its humps and the speed of its waves.</summary>
internal sealed class Diagram
{
    /// <summary>Clearing these bits of a double rounds it down to a grid with 16 points in each octave.</summary>
    private const long FineBits = (1L << 48) - 1;

    private readonly Flux flux;
    private readonly double floor;
    private readonly Dictionary<(double, double), double> speeds = [];

    public Diagram(Scenario scenario)
    {
        (flux, MaxDensity) = (scenario.FluxModel, scenario.MaxDensity.Approximate());
        floor = Math.Min(1e-12 * MaxDensity, Math.Min(scenario.InitialCurve.Lowest.Lo, scenario.InitialCurve.SetPoint.Lo));
        Flow = new VectorFormula(flux.Unlimited.Formula);
        Humps = new Humps(flux, Flow, floor, MaxDensity);
    }

    public VectorFormula Flow { get; }

    public Humps Humps { get; private set; }

    public double MaxDensity { get; }

    /// <summary>The most that a cell can take in without a limit: the greatest f from its density up to ρmax.</summary>
    public double Supply(double density)
    {
        double supply = Math.Max(Flow.At(density), Flow.At(Math.Max(density, MaxDensity)));
        foreach (Turn peak in Humps.Peaks)
            supply = peak.Density > density && peak.Density < MaxDensity ? Math.Max(supply, peak.Flow) : supply;
        return supply;
    }

    /// <summary>
    /// Prepares for these densities, and bounds |f′| and f/ρ on them. The range is widened to the first peak and to ρmax,
    /// which a jump in u can bring about at once. NaN if f is negative there, or has no bounded slope.
    /// </summary>
    public double Speed(double least, double greatest)
    {
        if (greatest > Humps.Reach)
            Humps = new Humps(flux, Flow, floor, 1.1 * greatest);
        double peak = Humps.Peaks[0].Density, from = Math.Max(floor, peak > 0 ? Math.Min(least, peak) : least);
        (double, double) range =
            (Math.Max(floor, Coarse(from, 0)), greatest > MaxDensity ? Coarse(greatest, FineBits) : MaxDensity);
        if (!speeds.TryGetValue(range, out double speed))
            speeds[range] = speed = Bound(range.Item1, range.Item2);
        if (greatest <= MaxDensity)
            return speed;
        speed = double.IsFinite(speed) ? speed : Bound(from, greatest);
        return Flow.At(greatest) >= -1e-9 * speed * greatest ? speed : double.NaN;
    }

    private static double Coarse(double value, long lift) =>
        BitConverter.Int64BitsToDouble((BitConverter.DoubleToInt64Bits(value) + lift) & ~FineBits);

    /// <summary>f(ρ) ≤ f(from) + max|f′|·(ρ − from), so f/ρ is at most the larger of f(from)/from and max|f′|.</summary>
    private double Bound(double from, double to) =>
        Math.Max(Flow.At(from) / from, flux.RangeOn(new Interval(from, to), tolerance: 0.01, derivative: 1).Magnitude);
}
