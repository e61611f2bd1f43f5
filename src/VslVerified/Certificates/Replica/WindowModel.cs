using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>
/// One window, and the probes on it, as <c>Windows.v</c> and <c>Cover.v</c> will see them. A moment is a
/// value of the window's parameter s, which runs from −1 to 1.
/// </summary>
internal sealed class WindowModel
{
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
        var models = Polynomial.Arithmetic(PaddedInterval.Unit, budget);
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

    public PaddedInterval Duration => 2 * Stretch / Ratio;

    /// <summary>Φ at its end.</summary>
    public PaddedInterval FinalSpeed => Ratio * Polynomial.Over(Shape, 1);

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
        var models = new Sheets(moments - probe.Origin, distances, probe.Order, budget);
        PaddedInterval[] moment = [probe.Origin, 1];
        PaddedInterval[] shape = models.Along.Horner(Shape, moment);
        PaddedInterval[][][] inputs =
        [
            .. models.Site(panel, Polynomial.Exact(probe.Track)),
            [models.Along.Evaluate(AdvanceOn(panel), models.Along.Horner(Progress, moment))],
            [models.Curves.Scale(Ratio.Lo, shape)],
            [models.Curves.Scale(Ratio.Hi, shape)],
        ];
        return models.LowerBound(slack.ByBranch, inputs);
    }

    private Term AdvanceOn(Panel panel) => IsOfDecay ? Term.Input(0) : panel.Law.AdvanceOfProgress;
}
