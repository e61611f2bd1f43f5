using System.Collections.Immutable;
using InTime = VslVerified.Certificates.PolynomialArithmetic<
    VslVerified.Certificates.IntervalArithmetic, VslVerified.Certificates.PaddedInterval>;

namespace VslVerified.Certificates;

/// <summary>
/// One window, and the probes on it, as <c>Windows.v</c>, <c>Cover.v</c> and <c>Parabola.v</c> will see them. A moment is a
/// value of the window's parameter s, which runs from −1 to 1.
/// </summary>
internal sealed class WindowModel
{
    /// <summary>The degree to which models are kept in the distance from a track.</summary>
    private const int DegreeInDistance = 3;

    private readonly WorkBudget budget;

    /// <param name="from">y at its start.</param>
    /// <param name="to">y at its end.</param>
    /// <param name="shape">A polynomial in s that is nearly proportional to Φ.</param>
    /// <param name="ratio">The range of Φ over that polynomial, which is to be proved.</param>
    /// <param name="budget">Counts the work.</param>
    public WindowModel(double from, double to, ImmutableArray<double> shape, PaddedInterval ratio, WorkBudget budget)
    {
        this.budget = budget;
        Target = to;
        Shape = Polynomial.Exact(shape);
        Ratio = ratio;
        PaddedInterval[] integral = Polynomial.Integral(shape);
        Stretch = ((PaddedInterval)to - from) / Polynomial.Over(integral, 1);
        InTime models = Polynomial.Arithmetic(PaddedInterval.Unit, budget);
        Progress = models.Add([from], models.Scale(Stretch, integral));
    }

    /// <summary>Whether the path is the decay exp(−y) itself, in place of y.</summary>
    private bool IsOfDecay { get; init; }

    public double Target { get; }

    public PaddedInterval[] Shape { get; }

    public PaddedInterval Ratio { get; }

    /// <summary>dy/ds over the shape.</summary>
    public PaddedInterval Stretch { get; }

    /// <summary>y as a polynomial in s.</summary>
    public PaddedInterval[] Progress { get; }

    /// <summary>
    /// All time under (16): the decay runs over [0, 1], and both levels are the rate. See <c>proofs/Verdicts/FreeInlet.v</c>.
    /// </summary>
    public static WindowModel OfEveryDecay(double rate, WorkBudget budget) => new(0, 1, [1], rate, budget) { IsOfDecay = true };

    /// <summary>The places that a probe's track visits at these moments.</summary>
    public static PaddedInterval Visits(PaddedInterval moments, Probe probe) =>
        Polynomial.Over(Polynomial.Exact(probe.Track), moments - probe.Origin);

    /// <summary>A term in the inputs of a slack, at one moment, as a function of the place. It has no error bound.</summary>
    public Func<double, double> Estimate(Term term, Panel panel, double moment)
    {
        double advance = AdvanceOn(panel).Estimate(budget, Polynomial.Estimate(Progress, moment));
        double shape = Polynomial.Estimate(Shape, moment);
        return place =>
        {
            budget.Spend(panel.Densities.Length);
            double position = Polynomial.Estimate(panel.Positions, place);
            double density = Polynomial.Estimate(panel.Densities, place);
            double excess = Polynomial.Estimate(panel.Excesses, place);
            return term.Estimate(budget, position, density, excess, advance, Ratio.Lo * shape, Ratio.Hi * shape);
        };
    }

    /// <summary>
    /// A lower bound on a slack at these moments and these distances from the probe's track. Coq accepts the probe if the bound
    /// is positive.
    /// </summary>
    public double LowerBound(Slack slack, Panel panel, PaddedInterval moments, PaddedInterval distances, Probe probe)
    {
        InTime inTime = Polynomial.Arithmetic(moments - probe.Origin, budget);
        var inBoth = new PolynomialArithmetic<InTime, PaddedInterval[]>(inTime, distances, DegreeInDistance);
        var along = new TaylorEvaluator<InTime, PaddedInterval[]>(inTime, probe.Order);
        var across = new TaylorEvaluator<PolynomialArithmetic<InTime, PaddedInterval[]>, PaddedInterval[][]>(inBoth, probe.Order);

        PaddedInterval[] moment = [probe.Origin, 1];
        PaddedInterval[] shape = along.Horner(Shape, moment);
        PaddedInterval[][] place = [Polynomial.Exact(probe.Track), [1]];
        PaddedInterval[][][] inputs =
        [
            across.Horner(panel.Positions, place),
            across.Horner(panel.Densities, place),
            across.Horner(panel.Excesses, place),
            [along.Evaluate(AdvanceOn(panel), along.Horner(Progress, moment))],
            [inTime.Scale(Ratio.Lo, shape)],
            [inTime.Scale(Ratio.Hi, shape)],
        ];
        return Bound(slack.ByBranch);

        double Bound(Term part)
        {
            if (part.Kind == TermKind.Min)
                return BothBound(part);
            if (part.Kind == TermKind.Max)
                return EitherBound(part);
            PaddedInterval[][] model = across.Evaluate(part, inputs);
            if (model.Length < 2)
                return inBoth.Range(model).Lo;
            PaddedInterval value = inTime.Range(model[0]);
            PaddedInterval slope = inTime.Range(model[1]);
            PaddedInterval bend = inBoth.Range(model[2..]);
            return Math.Min(LeastOfParabola(value, slope, bend, distances), LeastOfParabola(value, -slope, bend, -distances));
        }

        double BothBound(Term minimum)
        {
            double first = Bound(minimum[0]);
            return first > 0 ? Math.Min(first, Bound(minimum[1])) : first;
        }

        // One case that passes is enough, also where the other is undefined.
        double EitherBound(Term maximum)
        {
            double first = Bound(maximum[0]);
            return first > 0 ? first : double.MaxNumber(first, Bound(maximum[1]));
        }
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

    private Term AdvanceOn(Panel panel) => IsOfDecay ? Term.Input(0) : panel.Law.AdvanceOfProgress;
}
