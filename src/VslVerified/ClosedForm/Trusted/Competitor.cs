using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>The kinds of <see cref="Competitor"/>.</summary>
internal enum CompetitorKind
{
    /// <summary>Under (16), f is one branch of the flux. It counts where the density is in that branch.</summary>
    Branch,

    /// <summary>Under (16), f is its value where a branch starts. It counts where the density is exactly there.</summary>
    Corner,

    /// <summary>Under (16), f itself, with all its corners. It has enclosures on boxes, but no models along paths.</summary>
    WholeFlux,

    /// <summary>Under (20), the deviation above the set point.</summary>
    Above,

    /// <summary>Under (20), the deviation below the set point.</summary>
    Below,
}

/// <summary>One of the functions of x that compete for the extremum in Φ.</summary>
/// <param name="Kind">What it stands for.</param>
/// <param name="Branch">For a branch or a corner, the index of the branch in the section's flux.</param>
internal readonly record struct Competitor(CompetitorKind Kind, int Branch = 0)
{
    public static Competitor WholeFlux => new(CompetitorKind.WholeFlux);

    public bool IsCorner => Kind == CompetitorKind.Corner;

    public static Competitor OfBranch(int branch) => new(CompetitorKind.Branch, branch);

    public static Competitor OfCorner(int branch) => new(CompetitorKind.Corner, branch);

    /// <summary>
    /// Whether the corner at the start of a branch needs a competitor of its own. A minimum of the slack on a concave corner is
    /// also a minimum for each neighbouring branch, and one on a smooth join meets the conditions for a minimum of one of them.
    /// </summary>
    public static bool CanHoldMinimum(Flux flux, int branch) =>
        flux.Branches[branch].Join != Join.Smooth && !(flux.SlopeChanges[branch].Hi < 0);

    /// <summary>The branches and corners that stand for <see cref="WholeFlux"/> at these densities.</summary>
    public static IEnumerable<Competitor> PartsOf(Flux flux, Interval densities)
    {
        (int first, int last) = densities.IsDefined ? flux.BranchesOn(densities) : (0, flux.Branches.Length - 1);
        for (int branch = first; branch <= last; branch++)
        {
            if (branch > first && CanHoldMinimum(flux, branch))
                yield return OfCorner(branch);
            yield return OfBranch(branch);
        }
    }

    /// <summary>Whether it counts only at some densities.</summary>
    public bool IsRestricted(Flux flux) => Kind <= CompetitorKind.Corner && flux.Branches.Length > 1;

    /// <summary>For a branch or a corner, contains the densities at which it counts.</summary>
    public Interval Densities(Flux flux) => IsCorner ? flux.Branches[Branch].From : flux.Branches[Branch].Densities;
}
