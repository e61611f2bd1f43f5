using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>What the searches for covers and for trails share: how to choose a probe, and when to give up.</summary>
internal static class Probes
{
    /// <summary>The deepest tree that is tried.</summary>
    public const int MaxDepth = 70;

    /// <summary>Newton's method ends at most this far from a minimum that is a corner.</summary>
    public const double CornerDistance = 1e-3;

    private static readonly ImmutableArray<int> Orders = [2, 4, 6, 9, 13];

    /// <summary>A panel's polynomials stay accurate a little beyond its ends, so a track may go there.</summary>
    public static PaddedInterval Reach => new(-1.25, 1.25);

    /// <summary>A probe that stays at one place.</summary>
    public static Probe At(double place, double origin, int order) => new(order, origin, [place]);

    /// <summary>A probe that follows a path, which gives the place at each moment.</summary>
    public static Probe Along(Func<double, double> path, PaddedInterval moments, double origin, int order) =>
        new(order, origin, PowerBasis.Interpolate(path, moments, origin, degree: (order / 2) + 1));

    /// <summary>The same along a corner. An error in the track then counts unsquared, so its degree is higher.</summary>
    public static Probe Along(MovingCorner corner, PaddedInterval moments, double origin, int order) =>
        new(order, origin, PowerBasis.Interpolate(corner.PlaceAt, moments, origin, degree: order));

    /// <summary>Raises the order for as long as that helps. Returns the first probe with a positive bound.</summary>
    public static Probe? FirstToPass(Func<int, Probe> probeOfOrder, Func<Probe, double> lowerBound)
    {
        double previous = double.NegativeInfinity;
        foreach (int order in Orders)
        {
            Probe probe = probeOfOrder(order);
            double bound = lowerBound(probe);
            if (bound > 0)
                return probe;
            bool hasImproved = bound > previous / 3;
            if (order > 4 && !hasImproved)
                break;
            previous = bound;
        }

        return null;
    }

    /// <summary>Whether, at a single point, rounding leaves enough of a slack for any subdivision to succeed.</summary>
    public static bool SurvivesRounding(WindowModel window, Slack slack, Panel panel, double moment, double place)
    {
        double bound = window.LowerBound(slack, panel, moment, 0, At(place, moment, order: 2));

        // The bound of a slack with cases may be a distance from a corner, which says nothing of rounding.
        bool hasCases = slack.ByBranch.Kind is TermKind.Min or TermKind.Max;
        double needed = hasCases ? 0 : 0.3 * window.Estimate(slack.Whole, panel, moment)(place);
        return bound > Math.Max(0, needed);
    }

    /// <summary>The middle and the two ends.</summary>
    public static double[] Landmarks(PaddedInterval moments) => [moments.Middle, moments.Lo, moments.Hi];

    /// <summary>Proves both sides of a cut, and joins the two proofs. Null if one is not found.</summary>
    private static ProofTree? Cut(
        PaddedInterval whole,
        double at,
        Func<PaddedInterval, ProofTree?> prove,
        Func<double, ProofTree, ProofTree, ProofTree> join)
    {
        if (prove(whole with { Hi = at }) is not { } before)
            return null;
        return prove(whole with { Lo = at }) is { } after ? join(at, before, after) : null;
    }

    public static ProofTree? CutInTime(PaddedInterval moments, double at, Func<PaddedInterval, ProofTree?> prove) =>
        Cut(moments, at, prove, (cut, before, after) => new ProofTree.CutInTime(cut, before, after));

    public static ProofTree? CutInSpace(PaddedInterval places, double at, Func<PaddedInterval, ProofTree?> prove) =>
        Cut(places, at, prove, (cut, before, after) => new ProofTree.CutInSpace(cut, before, after));
}
