using InTime = VslVerified.Certificates.PolynomialArithmetic<
    VslVerified.Certificates.IntervalArithmetic, VslVerified.Certificates.PaddedInterval>;

namespace VslVerified.Certificates;

/// <summary>Taylor models in a moment and a distance along a panel, and their signs. See <c>Parabola.v</c>.</summary>
internal sealed class Sheets
{
    /// <summary>The degree to which models are kept in the distance.</summary>
    private const int DegreeInDistance = 3;

    private readonly PaddedInterval distances;
    private readonly PolynomialArithmetic<InTime, PaddedInterval[]> inBoth;
    private readonly TaylorEvaluator<PolynomialArithmetic<InTime, PaddedInterval[]>, PaddedInterval[][]> across;

    /// <param name="offsets">The moments, less the one about which the models are expanded.</param>
    /// <param name="distances">The places, less the track about which they are expanded.</param>
    /// <param name="order">The order.</param>
    /// <param name="budget">Counts the work.</param>
    public Sheets(PaddedInterval offsets, PaddedInterval distances, int order, WorkBudget budget)
    {
        this.distances = distances;
        Curves = Polynomial.Arithmetic(offsets, budget);
        Along = new(Curves, order);
        inBoth = new(Curves, distances, DegreeInDistance);
        across = new(inBoth, order);
    }

    /// <summary>The models in the moment alone.</summary>
    public InTime Curves { get; }

    /// <summary>Evaluates on those.</summary>
    public TaylorEvaluator<InTime, PaddedInterval[]> Along { get; }

    /// <summary>x, ρ0 and E about a track.</summary>
    public PaddedInterval[][][] Site(Panel panel, PaddedInterval[] track)
    {
        PaddedInterval[][] place = [track, [1]];
        PaddedInterval[][] polynomials = [panel.Positions, panel.Densities, panel.Excesses];
        return Array.ConvertAll(polynomials, polynomial => across.Horner(polynomial, place));
    }

    public PaddedInterval Range(Term term, PaddedInterval[][][] inputs) => inBoth.Range(across.Evaluate(term, inputs));

    /// <summary>A lower bound on a slack, branch by branch. Coq accepts the slack if the bound is positive.</summary>
    public double LowerBound(Term slack, PaddedInterval[][][] inputs)
    {
        if (slack.Kind is TermKind.Min or TermKind.Max)
            return OfBranches(slack, inputs);
        PaddedInterval[][] model = across.Evaluate(slack, inputs);
        if (model.Length < 2)
            return inBoth.Range(model).Lo;
        PaddedInterval value = Curves.Range(model[0]);
        PaddedInterval slope = Curves.Range(model[1]);
        PaddedInterval bend = inBoth.Range(model[2..]);
        return Math.Min(LeastOfParabola(value, slope, bend, distances), LeastOfParabola(value, -slope, bend, -distances));
    }

    /// <summary>The least of value + d·(slope + d·bend) over those distances d that are not negative.</summary>
    private static double LeastOfParabola(
        PaddedInterval value, PaddedInterval slope, PaddedInterval bend, PaddedInterval distances)
    {
        if (distances.Hi < 0)
            return double.PositiveInfinity;
        PaddedInterval d = distances with { Lo = Math.Max(0, distances.Lo) };
        double direct = (value + (d * (slope + (d * bend)))).Lo;
        bool hasVertex = bend.Lo > 0 && slope.Lo < 0;

        // The vertex is at a depth of slope²/(4·bend). The 3.9 leaves room for Coq's rounding.
        return hasVertex ? Math.Max(direct, value.Lo - (slope.Lo * slope.Lo / (3.9 * bend.Lo))) : direct;
    }

    private double OfBranches(Term slack, PaddedInterval[][][] inputs)
    {
        double first = LowerBound(slack[0], inputs);
        if (slack.Kind == TermKind.Min)
            return first > 0 ? Math.Min(first, LowerBound(slack[1], inputs)) : first;

        // One case that passes is enough, also where the other is undefined.
        return first > 0 ? first : double.MaxNumber(first, LowerBound(slack[1], inputs));
    }
}
