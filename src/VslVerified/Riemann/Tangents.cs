using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Riemann;

/// <summary>Finds where a flux has a given slope, by bisection and the interval Newton method.</summary>
internal static class Tangents
{
    private const int MaxSteps = 2000;

    /// <summary>
    /// Parts of the range that together hold every density where f′ is one of these speeds, or passes it at a corner.
    /// When the work runs out the parts are wider, and still hold them all.
    /// </summary>
    public static List<Interval> Of(Flux flux, Interval range, Interval speed)
    {
        double finest = 4e-16 * range.Hi;
        int limit = MaxSteps + (4 * flux.Branches.Length);
        List<Interval> found = [];
        var open = new Queue<Interval>([range]);
        for (int step = 0; step < limit && open.TryDequeue(out Interval part); step++)
        {
            Jet<Interval> f = flux.At(part, derivatives: 2);
            if (f.Slope.IsDefined && !f.Slope.Overlaps(speed))
                continue;
            double middle = part.Midpoint;
            Interval miss = flux.At((Interval)middle, derivatives: 1).Slope - speed;
            bool isSmooth = flux.BranchHolding(part) is not null;
            if (part.Width <= finest || (isSmooth && f.Slope.Width <= 4 * miss.Width && miss.Overlaps(0)))
            {
                found.Add(part);
                continue;
            }

            // A root r has f′(middle) − ξ = f″·(middle − r). Where f″ may vanish the quotient is undefined and narrows nothing.
            Interval narrowed = isSmooth ? part.Within(middle - (miss / f.Curvature)) : part;
            if (narrowed.Lo > narrowed.Hi)
                continue;
            if (narrowed.Width <= part.Width / 2)
            {
                open.Enqueue(narrowed);
            }
            else
            {
                open.Enqueue(new Interval(part.Lo, middle));
                open.Enqueue(new Interval(middle, part.Hi));
            }
        }

        return [.. found, .. open];
    }
}
