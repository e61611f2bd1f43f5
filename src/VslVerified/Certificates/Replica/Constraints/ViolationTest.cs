namespace VslVerified.Certificates;

/// <summary>Whether Coq will accept a counterexample. See <c>proofs/Certificates/Constraints/Counterexamples.v</c>.</summary>
internal sealed class ViolationTest(ConstrainedRoad road, Fact.Violation violation)
{
    private readonly StateTerms terms = road.TermsOn(road.Owner(violation.Position));
    private readonly InitialData place = road.Owner(violation.Position).At(violation.Position);

    /// <summary>Whether the initial state shows it, without any window.</summary>
    public bool ShowsAtStart() => violation.Time == 0 && ShowsIn(road.StartState(peak: 0));

    /// <summary>Whether it shows in every window that may hold its time. The windows must reach past that.</summary>
    public bool ShowsOn(WindowChain chain)
    {
        PaddedInterval time = PaddedInterval.Of(violation.Time);
        PaddedInterval decay = PaddedInterval.Exp(-terms.Sigma * time);
        return chain.Passes(time) && chain.Paths(time).All(
            path => ShowsIn([decay, path.Progress, 1, path.Speed / terms.Gamma, path.Speed / terms.Gamma]));
    }

    private bool ShowsIn(PaddedInterval[] state)
    {
        PaddedInterval[] inputs = [place.Position, place.Density, place.Excess, .. state];
        PaddedInterval density = terms.Density.Enclose(road.Budget, inputs);
        if (violation is Fact.DensityAbove above)
            return (density - PaddedInterval.Of(above.Top)).Lo > 0;

        PaddedInterval flux = terms.Flux.Enclose(road.Budget, density);
        if (violation is Fact.FlowNegative)
            return flux.Lo > 0 && terms.Flow(StateTerms.Least).Enclose(road.Budget, inputs).Hi < 0;
        PaddedInterval flow = terms.Flow(StateTerms.Greatest).Enclose(road.Budget, inputs);
        return flux.Lo > 0 && ((flow - flux).Lo > 0 || IsMarginNegative(inputs, density));
    }

    private bool IsMarginNegative(PaddedInterval[] inputs, PaddedInterval density)
    {
        PaddedInterval secants = terms.SecantsTo(density, road.Budget);
        if (!terms.Surplus.NeverAbove || !secants.IsDefined)
            return false;
        PaddedInterval margin = terms.SecantMargin(StateTerms.Greatest).Enclose(road.Budget, [.. inputs, secants]);
        return margin.Hi < 0 || GapLowersFlow(secants);
    }

    private bool GapLowersFlow(PaddedInterval secants)
    {
        Signs gap = road.Inlet.Gap;
        bool areOpposite = (gap.AlwaysNegative && secants.Lo > 0) || (gap.AlwaysPositive && secants.Hi < 0);
        return violation.Position == 0 && areOpposite;
    }
}
