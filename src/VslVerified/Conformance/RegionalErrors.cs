namespace VslVerified.Conformance;

/// <summary>
/// The mean error of ρ in a few regions of time and position. Two runs with the same number of times have the same regions,
/// so a study can see where the error falls. These are no bounds: they can only withhold a pass.
/// </summary>
internal sealed class RegionalErrors(int times, double length)
{
    private const int Periods = 16;
    private const int Stretches = 8;

    private readonly double[] sums = new double[Periods * Stretches];
    private readonly long[] rows = new long[Periods * Stretches];

    public void Add(in Match match, double error)
    {
        int period = match.TimeIndex < 0 ? 0 : (int)((long)match.TimeIndex * Periods / times);
        int stretch = Math.Min((int)(match.Sample.Position.Value / length * Stretches), Stretches - 1);
        sums[(period * Stretches) + stretch] += Math.Abs(error);
        rows[(period * Stretches) + stretch]++;
    }

    /// <summary>Whether each period has about the same share of the rows in both runs, so that their means weigh alike.</summary>
    public bool WeighsTimesLike(RegionalErrors other) => Enumerable.Range(0, Periods).All(
        period => Math.Abs(Share(period) - other.Share(period)) <= 0.1 * Math.Max(Share(period), other.Share(period)));

    /// <summary>The share of this run's error that lies where the coarser run's is less than this factor larger.</summary>
    public double ShareNotReduced(RegionalErrors coarser, double factor) =>
        Enumerable.Range(0, sums.Length).Where(region => coarser.Mean(region) < factor * Mean(region)).Sum(region => sums[region])
        / sums.Sum();

    private double Mean(int region) => sums[region] / rows[region];

    private double Share(int period) => (double)rows.Skip(period * Stretches).Take(Stretches).Sum() / rows.Sum();
}
