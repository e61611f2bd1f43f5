using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>Looks for a cover of all times. It covers window after window, until the tail takes what is left.</summary>
internal static class LifetimeSearch
{
    /// <summary>Coq takes a few milliseconds for a box.</summary>
    public const int MaxBoxes = 6000;

    /// <summary>A tail that needs more boxes than this, and a few for each panel, costs more than another window.</summary>
    private const int BoxesOfTail = 200;

    /// <summary>Null if none is found.</summary>
    public static LifetimeCover? Run(ConstrainedRoad road, WindowSearch windows, CoveredConstraint constraint)
    {
        List<ImmutableArray<RuleCover>> phases = [];
        int boxes = MaxBoxes;
        while (true)
        {
            Phase tail = road.After(windows.Chain, phases.Count);
            if (new RuleCoverSearch(road, constraint, tail, BoxesOfTail + (2 * road.Panels.Length)).Run() is { } last)
                return new([.. phases, last]);
            if (phases.Count == windows.Chain.Windows.Count && !windows.TryAdd())
                return null;

            var search = new RuleCoverSearch(road, constraint, road.During(windows.Chain, phases.Count), boxes);
            if (search.Run() is not { } cover)
                return null;
            phases.Add(cover);
            boxes -= search.Boxes;
        }
    }
}
