using System.Collections.Immutable;

namespace VslVerified.ClosedForm;

/// <summary>
/// The seam of trust. A search hands proposals to this class, and a solution takes its windows from it. The chain starts at
/// y = 0 and t = 0, and grows only by a window that starts exactly where the chain ends and whose residual is proved.
/// </summary>
internal sealed class WindowChecker(ScalarLoop loop)
{
    private readonly List<Window> windows = [];

    public ScalarLoop Loop => loop;

    /// <summary>Road parts that make up the whole road.</summary>
    public ImmutableArray<RoadPart> Roots { get; } = [.. RoadPart.Roots(loop.InitialProfile)];

    /// <summary>Where the chain ends so far.</summary>
    public WindowEnd End { get; private set; } = loop.Start;

    public ImmutableArray<Window> Windows => [.. windows];

    /// <summary>The first and cheap half of the check, whose margin tells a search whether to go on.</summary>
    public ResidualCheck Examine(WindowProposal proposal) => new(loop, proposal);

    /// <summary>The second half. It adds the window if a proof is found within this many boxes.</summary>
    public bool TryAdd(ResidualCheck check, ICoverGuide guide, long boxes)
    {
        if (check.Loop != loop || check.From != End.Progress)
            return false;
        if (check.Prove(End.Time, Roots, guide, boxes) is not { } window)
            return false;
        windows.Add(window);
        End = window.End;
        return true;
    }
}
