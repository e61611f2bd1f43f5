using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>A peak or a valley of f.</summary>
internal readonly record struct Turn(double Density, double Flow);

/// <summary>
/// The peaks of f up to some density, in order, with a valley between each two. An end at which f still rises outward
/// counts as a peak at infinity, with a flow that limits nothing.
/// </summary>
internal sealed class Humps
{
    /// <summary>More than any table can have.</summary>
    public const int MaxPeaks = 1000;

    private const double Unlimited = 1e200;
    private const long MostFineBoxes = 20_000;

    /// <summary>The fine boxes times the cost of f stay below this, which takes about a second.</summary>
    private const long Budget = 100_000_000;

    /// <exception cref="ScenarioException">There are too many peaks.</exception>
    public Humps(Slopes slopes, VectorFlux f, double from, double to)
    {
        List<Turn> peaks = [];
        List<Turn> valleys = [];
        double lastPlace = from;
        int lastSign = 0;
        foreach ((int branch, double place) in Partition(slopes, from, to))
        {
            int sign = slopes.SignOn(branch, derivative: 1, place);
            if (sign == 0)
                continue;
            if (sign < 0 && lastSign == 0)
                peaks.Add(new(double.NegativeInfinity, Unlimited));
            if (sign == -lastSign)
            {
                double turn = slopes.Bisect(derivative: 1, lastPlace, place, lastSign);
                (sign < 0 ? peaks : valleys).Add(new(turn, f.At(turn)));
            }

            lastPlace = place;
            lastSign = sign;
            if (valleys.Count >= MaxPeaks)
            {
                throw new ScenarioException(
                    slopes.Field, $"f has more than {MaxPeaks} peaks, the limit for a simulation; smooth it");
            }
        }

        if (lastSign >= 0)
            peaks.Add(new(double.PositiveInfinity, Unlimited));
        Peaks = [.. peaks];
        PeakDensities = [.. peaks.Select(peak => peak.Density)];
        Valleys = [.. valleys];
        Reach = to;
    }

    public Turn[] Peaks { get; }

    public double[] PeakDensities { get; }

    /// <summary>Valley n lies between peaks n and n + 1.</summary>
    public Turn[] Valleys { get; }

    /// <summary>The density up to which f was searched.</summary>
    public double Reach { get; }

    /// <summary>
    /// Increasing densities with at most one turn between neighbours, which intervals show while the budget lasts. A corner
    /// comes twice, once with each of its branches.
    /// </summary>
    private static IEnumerable<(int Branch, double Density)> Partition(Slopes slopes, double from, double to)
    {
        long fineBoxes = Math.Min(MostFineBoxes, Budget / slopes.Cost);
        double coarseWidth = to * Math.Max(1e-4, 2.0 / Math.Max(fineBoxes, 1000));
        var open = new Stack<Interval>();
        foreach ((int branch, Interval densities) in slopes.Between(from, to))
        {
            yield return (branch, densities.Lo);
            open.Push(densities);
            while (open.TryPop(out Interval box))
            {
                double leastWidth = fineBoxes-- > 0 ? to * 1e-9 : coarseWidth;
                if (box.Width < leastWidth || TurnsAtMostOnce(slopes.On(branch, box, derivatives: 2)))
                {
                    yield return (branch, box.Hi);
                    continue;
                }

                open.Push(new(box.Midpoint, box.Hi));
                open.Push(new(box.Lo, box.Midpoint));
            }
        }
    }

    private static bool TurnsAtMostOnce(Jet<Interval> f) =>
        Slopes.Sign(f.Slope) != 0 || Slopes.Sign(f.Curvature) != 0 || f.Curvature == 0;
}
