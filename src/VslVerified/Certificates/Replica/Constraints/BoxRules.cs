namespace VslVerified.Certificates;

/// <summary>
/// One box of moments and places, with models of one order, and the rules that may clear it. See <c>box_passes</c> in
/// <c>Covers.v</c>, and <c>Rules.v</c>.
/// </summary>
internal sealed class BoxRules
{
    private readonly StateTerms terms;
    private readonly WorkBudget budget;
    private readonly Sheets models;
    private readonly PaddedInterval[][][] inputs;

    public BoxRules(
        StateTerms terms, Phase phase, Panel panel, PaddedInterval moments, PaddedInterval places, int order, WorkBudget budget)
    {
        this.terms = terms;
        this.budget = budget;
        models = new Sheets(moments - moments.Middle, places - places.Middle, order, budget);
        IEnumerable<PaddedInterval[][]> state = phase.State(models, [moments.Middle, 1]).Select(model => new[] { model });
        inputs = [.. models.Site(panel, [places.Middle]), .. state];
    }

    public bool HoldsDirectly(CoveredConstraint constraint) => models.LowerBound(terms.SlackOf(constraint), inputs) > 0;

    public bool HoldsBySecant()
    {
        PaddedInterval secants = terms.SecantsTo(Range(terms.Density), budget);
        return secants.IsDefined && models.LowerBound(terms.SecantMargin(StateTerms.Least), [.. inputs, [[secants]]]) > 0;
    }

    public bool HoldsByBarrier()
    {
        PaddedInterval densities = Range(terms.Density);
        PaddedInterval way = terms.WayTo(densities);
        PaddedInterval drag = (terms.Sigma + (terms.Gamma * terms.Length)) * Range(StateTerms.Position) / 2;
        bool isFast = (terms.WaveSpeed.Enclose(budget, densities) - drag).Lo > 0;
        return isFast && IsConcave(way);
    }

    /// <summary>What the rules at the inlet need to know of the box.</summary>
    public InletBox FromInlet() => new(
        Positions: PaddedInterval.Hull(0, Range(StateTerms.Position)),
        Secants: terms.SecantsTo(Range(terms.Density), budget),
        Tilts: Range(StateTerms.Tilt),
        Weights: Range(StateTerms.Weight),
        Norms: Range(StateTerms.Least));

    private bool IsConcave(PaddedInterval densities) =>
        terms.Curvature.Enclose(budget, densities).Hi < 0
        && Derivative.Exists(terms.Flux, densities, budget)
        && Derivative.Exists(terms.WaveSpeed, densities, budget);

    private PaddedInterval Range(Term term) => models.Range(term, inputs);
}
