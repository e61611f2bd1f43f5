using VslVerified.FiniteVolume.Vectors;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// Enclosures of f′ and f″, one branch at a time. The first and last branch go on for ever, as they do in the solver.
/// </summary>
internal sealed class Slopes
{
    private readonly Flux flux;

    /// <summary>Corner n lies between branches n and n + 1.</summary>
    private readonly double[] corners;

    public Slopes(RoadSection section)
    {
        flux = section.Flux;
        corners = [.. flux.Branches.SkipLast(1).Select(branch => branch.To.Midpoint)];
        Field = section.Field("flux");
        Cost = flux.Cost * section.Sharers;
    }

    /// <summary>How a message names the flux.</summary>
    public string Field { get; }

    /// <summary>The work of one evaluation, as it counts against a budget that all sections share.</summary>
    public long Cost { get; }

    public int BranchCount => flux.Branches.Length;

    /// <summary>1 or −1 if the sign is certain, and otherwise 0, so that rounding makes no turns where f is level.</summary>
    public static int Sign(Interval value)
    {
        if (value.Lo > 0)
            return 1;
        return value.Hi < 0 ? -1 : 0;
    }

    /// <summary>The branches between two densities, in order, each with its part of the range.</summary>
    public IEnumerable<(int Branch, Interval Densities)> Between(double from, double to)
    {
        int first = Sorted.CountUpTo(corners, from);
        int last = Math.Max(first, Sorted.CountBelow(corners, to));
        for (int branch = first; branch <= last; branch++)
        {
            double start = branch == first ? from : corners[branch - 1];
            double end = branch == last ? to : corners[branch];
            yield return (branch, new Interval(start, end));
        }
    }

    /// <summary>The corners below a density, each with the sign of the change in f′ there.</summary>
    public IEnumerable<(double Density, int Sign)> CornersBelow(double density) =>
        corners.Select((corner, n) => (corner, Sign(flux.SlopeChanges[n + 1]))).Take(Sorted.CountBelow(corners, density));

    public Jet<Interval> On(int branch, Interval densities, int derivatives) =>
        flux.Branches[branch].Formula.At(derivatives, densities);

    /// <summary>The <see cref="Sign"/> of f′ or f″ at a density.</summary>
    public int SignAt(int derivative, double density) => SignOn(Sorted.CountBelow(corners, density), derivative, density);

    /// <summary>The same for one branch, which tells the two sides of a corner apart.</summary>
    public int SignOn(int branch, int derivative, double density)
    {
        Jet<Interval> jet = On(branch, density, derivative);
        return Sign(derivative == 1 ? jet.Slope : jet.Curvature);
    }

    /// <summary>A density between two at which f′ or f″ loses the sign that it has at the lower one.</summary>
    public double Bisect(int derivative, double below, double above, int signBelow)
    {
        while (true)
        {
            double middle = 0.5 * (below + above);
            int sign = SignAt(derivative, middle);
            if (sign == 0 || middle == below || middle == above)
                return middle;
            if (sign == signBelow)
                below = middle;
            else
                above = middle;
        }
    }
}
