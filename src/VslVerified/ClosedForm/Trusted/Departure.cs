using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// How far f is from a branch or a corner along a path. A path that ends on a corner, or follows one, leaves the competitor's
/// own densities by a rounding error, and f then differs from the competitor by about as much.
/// </summary>
internal static class Departure
{
    /// <summary>As a cost, this leaves the search for the end of a model's range its fewest splits.</summary>
    private const long Brief = int.MaxValue;

    /// <summary>Contains f minus the competitor's flux, at every value of the density.</summary>
    public static Interval Of(Competitor competitor, Flux flux, ChebyshevModel density)
    {
        if (competitor.IsCorner)
            return flux.At(density.Range) - flux.At(competitor.Densities(flux));

        FluxBranch branch = flux.Branches[competitor.Branch];
        Interval own = branch.CertainDensities;
        double lowest = competitor.Branch == 0 ? own.Lo : Least(density, own.Lo);
        double highest = competitor.Branch == flux.Branches.Length - 1 ? own.Hi : -Least(-density, -own.Hi);

        // The densities that occur are in the flux's domain, so the outer branches cannot be left on their outer side.
        Interval departure = 0;
        if (!(lowest >= own.Lo))
            departure = Interval.Hull(departure, Difference(flux, branch, new Interval(lowest, own.Lo)));
        if (!(highest <= own.Hi))
            departure = Interval.Hull(departure, Difference(flux, branch, new Interval(own.Hi, highest)));
        return departure;
    }

    /// <summary>f minus a branch's formula, sharpened by the mean value theorem about the lowest of the densities.</summary>
    private static Interval Difference(Flux flux, FluxBranch branch, Interval densities)
    {
        Jet<Interval> whole = flux.At(densities, derivatives: 1);
        Jet<Interval> own = branch.Formula.At(1, densities);
        Interval start = densities.Lo;
        Interval atStart = flux.At(start) - branch.Formula.At(0, start).Value;
        return (whole.Value - own.Value).Within(atStart + ((whole.Slope - own.Slope) * (densities - start)));
    }

    /// <summary>At most every value of the model. It is sharp only if it is below the limit.</summary>
    private static double Least(ChebyshevModel model, double limit)
    {
        if (model.Range.Lo >= limit)
            return limit;
        PiecewiseFunction values = (_, part) => (model.On((2 * part) - 1), Interval.Undefined);
        return Extremum.Minimum(values, enough: limit, cost: Brief).Value.Lo;
    }
}
