using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>
/// Looks for boxes that cover one phase and the whole road, each with a rule that clears it. It tries the rules that cost Coq
/// least first, and cuts the moments or the places in two where none passes.
/// </summary>
/// <param name="road">The road.</param>
/// <param name="constraint">What is to be shown.</param>
/// <param name="phase">The phase.</param>
/// <param name="maxBoxes">The search gives up rather than use more boxes.</param>
internal sealed class RuleCoverSearch(ConstrainedRoad road, CoveredConstraint constraint, Phase phase, int maxBoxes)
{
    private const int MaxDepth = 60;

    private static readonly ImmutableArray<int> Orders = [1, 3];

    public int Boxes { get; private set; }

    /// <summary>A cover for each panel, or null if one is not found.</summary>
    public ImmutableArray<RuleCover>? Run()
    {
        List<RuleCover> covers = [];
        foreach (Panel panel in road.Panels)
        {
            if (Cover(panel, PaddedInterval.Unit, PaddedInterval.Unit, depth: 0) is not { } cover)
                return null;
            covers.Add(cover);
        }

        return [.. covers];
    }

    private RuleCover? Cover(Panel panel, PaddedInterval moments, PaddedInterval places, int depth)
    {
        if (Clear(panel, moments, places) is { } cleared)
            return ++Boxes <= maxBoxes ? cleared : null;
        if (depth == MaxDepth || road.Budget.IsSpent)
            return null;

        // If the places pass at each single moment, it is the moments that are too far apart.
        double[] blocked = [.. Probes.Landmarks(moments).Where(moment => Clear(panel, moment, places) is null).Take(1)];
        if (blocked.Length == 0)
            return CutMoments(panel, moments, places, depth + 1);
        return Clear(panel, blocked[0], places.Middle) is null ? null : CutPlaces(panel, moments, places, depth + 1);
    }

    private RuleCover.SplitTime? CutMoments(Panel panel, PaddedInterval moments, PaddedInterval places, int depth)
    {
        double cut = moments.Middle;
        if (Cover(panel, moments with { Hi = cut }, places, depth) is not { } before)
            return null;
        return Cover(panel, moments with { Lo = cut }, places, depth) is { } after ? new(cut, before, after) : null;
    }

    private RuleCover.SplitRoad? CutPlaces(Panel panel, PaddedInterval moments, PaddedInterval places, int depth)
    {
        double cut = places.Middle;
        if (Cover(panel, moments, places with { Hi = cut }, depth) is not { } before)
            return null;
        return Cover(panel, moments, places with { Lo = cut }, depth) is { } after ? new(cut, before, after) : null;
    }

    private RuleCover.ClearedBy? Clear(Panel panel, PaddedInterval moments, PaddedInterval places) =>
        Orders.Select(order => Clear(panel, moments, places, order)).FirstOrDefault(cleared => cleared is not null);

    private RuleCover.ClearedBy? Clear(Panel panel, PaddedInterval moments, PaddedInterval places, int order)
    {
        StateTerms terms = road.TermsOn(panel);
        var box = new BoxRules(terms, phase, panel, moments, places, order, road.Budget);
        bool hasFurtherRules = constraint >= CoveredConstraint.WithinFlux && terms.Surplus.NeverBelow;
        if (hasFurtherRules)
        {
            if (constraint == CoveredConstraint.WithinFluxOrPushedBack && box.HoldsByBarrier())
                return new(Rule.ByBarrier, order);
            if (box.HoldsBySecant())
                return new(Rule.BySecant, order);
            if (panel.Start == 0 && road.Inlet.Clear(box.FromInlet(), order) is { } atInlet)
                return atInlet;
        }

        return box.HoldsDirectly(constraint) ? new(Rule.Directly, order) : null;
    }
}
