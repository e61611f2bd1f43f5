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
    public const int MaxPeaks = 32;

    private const double Unlimited = 1e200;
    private const int FineBoxes = 20_000, Samples = 1024;

    private readonly Lazy<double[]> inflections;

    public Humps(Flux flux, VectorFormula f, double from, double to)
    {
        List<Turn> peaks = [], valleys = [];
        (double lastPlace, int lastSign) = (from, 0);
        foreach (double place in Partition(flux.Unlimited, from, to))
        {
            int sign = Sign(flux, 1, place);
            if (sign < 0 && lastSign == 0)
                peaks.Add(new(double.NegativeInfinity, Unlimited));
            if (sign * lastSign < 0)
            {
                double turn = Bisect(flux, 1, lastPlace, place, lastSign);
                (sign < 0 ? peaks : valleys).Add(new(turn, f.At(turn)));
            }

            if (sign != 0)
                (lastPlace, lastSign) = (place, sign);
            if (peaks.Count + (lastSign > 0 ? 1 : 0) > MaxPeaks)
                throw new ScenarioException("flux", $"f has more than {MaxPeaks} peaks, the limit for a simulation; smooth it");
        }

        if (lastSign >= 0)
            peaks.Add(new(double.PositiveInfinity, Unlimited));
        (Peaks, Valleys, Reach) = ([.. peaks], [.. valleys], to);
        inflections = new(() => [.. FindInflections(flux, to)]);
    }

    public Turn[] Peaks { get; }

    /// <summary>Valley n lies between peaks n and n + 1.</summary>
    public Turn[] Valleys { get; }

    /// <summary>Where f″ changes sign. Two that lie within a thousandth of <see cref="Reach"/> may be missed.</summary>
    public double[] Inflections => inflections.Value;

    /// <summary>The density up to which f was searched.</summary>
    public double Reach { get; }

    /// <summary>
    /// Increasing densities with at most one turn between neighbours, which intervals show while the budget lasts.
    /// </summary>
    private static IEnumerable<double> Partition(Differentiable f, double from, double to)
    {
        yield return from;
        var open = new Stack<Interval>([new(from, to)]);
        for (int boxes = 0; open.TryPop(out Interval box); boxes++)
        {
            Jet<Interval> jet = f.At(2, box);
            bool simple = jet.Slope.Lo > 0 || jet.Slope.Hi < 0 || jet.Curvature.Lo > 0 || jet.Curvature.Hi < 0;
            if (simple || box.Width < to * (boxes < FineBoxes ? 1e-9 : 1e-4))
            {
                yield return box.Hi;
                continue;
            }

            open.Push(new(box.Midpoint, box.Hi));
            open.Push(new(box.Lo, box.Midpoint));
        }
    }

    private static IEnumerable<double> FindInflections(Flux flux, double to)
    {
        (double lastPlace, int lastSign) = (0, 0);
        foreach (double place in Enumerable.Range(1, Samples).Select(i => to * i / Samples))
        {
            int sign = Sign(flux, 2, place);
            if (sign * lastSign < 0)
                yield return Bisect(flux, 2, lastPlace, place, lastSign);
            if (sign != 0)
                (lastPlace, lastSign) = (place, sign);
        }
    }

    /// <summary>The sign of f′ or f″. It is 0 unless certain, so that rounding makes no turns where f is level.</summary>
    private static int Sign(Flux flux, int derivative, double density)
    {
        Jet<Interval> jet = flux.Unlimited.At(derivative, (Interval)density);
        Interval value = derivative == 1 ? jet.Slope : jet.Curvature;
        return value.Lo > 0 ? 1 : value.Hi < 0 ? -1 : 0;
    }

    private static double Bisect(Flux flux, int derivative, double below, double above, int signBelow)
    {
        while (true)
        {
            double middle = 0.5 * (below + above);
            int sign = Sign(flux, derivative, middle);
            if (sign == 0 || middle == below || middle == above)
                return middle;
            (below, above) = sign == signBelow ? (middle, above) : (below, middle);
        }
    }
}
