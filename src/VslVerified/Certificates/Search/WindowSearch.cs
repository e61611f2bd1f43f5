using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>Turns proposals into windows that Coq will accept, one after another, as they are needed.</summary>
/// <param name="proposals">The windows to offer, from y = 0 on.</param>
/// <param name="chain">An empty chain, which takes them.</param>
/// <param name="panels">The road.</param>
/// <param name="margin">The share by which a window's ratio is widened, to leave room for Coq's rounding.</param>
/// <param name="budget">The work that may be done.</param>
internal sealed class WindowSearch(
    IEnumerable<WindowProposal> proposals, WindowChain chain, ImmutableArray<Panel> panels, double margin, WorkBudget budget)
{
    /// <summary>A window whose ratio would have to be widened by more than this is not worth having.</summary>
    private const double WidestMargin = 0.02;

    private readonly IEnumerator<WindowProposal> next = proposals.GetEnumerator();
    private readonly List<WindowHint> hints = [];
    private bool hasEnded;

    public WindowChain Chain => chain;

    public IReadOnlyList<WindowHint> Hints => hints;

    /// <summary>Adds the next window. False if there is none, or if no proof of it is found.</summary>
    public bool TryAdd()
    {
        if (!hasEnded && next.MoveNext() && Prove(next.Current) is { } hint)
        {
            hints.Add(hint);
            return true;
        }

        hasEnded = true;
        return false;
    }

    /// <summary>Widens the ratio of a window until Coq would accept it, and adds the window to the Chain.</summary>
    private WindowHint? Prove(WindowProposal proposal)
    {
        double room = margin;
        while (room < WidestMargin && !budget.IsSpent)
        {
            // One attempt gets only a share of the work, so that a wider one can follow.
            long limit = Math.Min(budget.Limit, budget.Spent + (budget.Limit / 8));
            bool IsOutOfWork() => budget.Spent > limit;

            var ratio = new PaddedInterval(proposal.Ratio.Lo * (1 - room), proposal.Ratio.Hi * (1 + room));
            var window = new WindowModel(Chain.Progress, proposal.Target, proposal.Shape, ratio, budget);
            if (Prove(window, proposal, IsOutOfWork) is { } hint)
            {
                Chain.Add(window);
                return hint;
            }

            // A little more room cures rounding, but it takes much more to save work.
            room *= IsOutOfWork() ? 512 : 8;
        }

        return null;
    }

    private WindowHint? Prove(WindowModel window, WindowProposal proposal, Func<bool> isOutOfWork)
    {
        if (new TrailSearch(window, panels, isOutOfWork).Run() is not { } trail)
            return null;
        List<ImmutableArray<ProofTree>> covers = [];
        for (int slack = 0; slack < panels[0].Law.Bounding.Length; slack++)
        {
            List<ProofTree> ofSlack = [];
            foreach (Panel panel in panels)
            {
                if (new CoverSearch(window, panel.Law.Bounding[slack], panel, isOutOfWork).Run() is not { } cover)
                    return null;
                ofSlack.Add(cover);
            }

            covers.Add([.. ofSlack]);
        }

        return new WindowHint(proposal.Target, proposal.Shape, window.Ratio, [.. covers], trail);
    }
}
