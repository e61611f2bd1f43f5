using System.Collections.Immutable;

namespace VslVerified.ClosedForm;

/// <summary>The first windows of a solution, or all of them.</summary>
/// <param name="Windows">The proved windows, in order.</param>
/// <param name="End">Where they end.</param>
/// <param name="Runs">The search's record of its iteration. It is shown in the trace, and no bound rests on it.</param>
/// <param name="IsWhole">Whether no further window will come.</param>
internal sealed record Chain(ImmutableArray<Window> Windows, WindowEnd End, ImmutableArray<BanachRun> Runs, bool IsWhole);

/// <summary>Lets a search go on only as far as the times that are asked for. Any thread may ask.</summary>
/// <remarks>
/// The search is paused between two windows and never learns why, so it finds the same windows whatever is asked. A window
/// starts at the enclosed time at which the last one ends. So once the chain certainly ends after a time, no later window can
/// hold that time, and the first windows give the same bits there as all of them would.
/// </remarks>
internal sealed class GrowingChain(WindowChecker checker, IEnumerable<BanachRun> search)
{
    private readonly Lock gate = new();

    /// <summary>Null once the search has ended, so that the parts of the road that it has enclosed are freed.</summary>
    private (WindowChecker Checker, IEnumerator<BanachRun> Steps)? paused = (checker, search.GetEnumerator());

    private volatile Chain known = new(checker.Windows, checker.End, [], IsWhole: false);

    public Chain Whole => Past(double.PositiveInfinity);

    /// <summary>The number of windows that have been proved so far.</summary>
    public int Length => known.Windows.Length;

    /// <summary>Windows that certainly end after this time, or else all that there are.</summary>
    public Chain Past(double time)
    {
        Chain chain = known;
        if (chain.IsWhole || chain.End.Time.Lo > time)
            return chain;
        lock (gate)
        {
            Grow(time);
            return known;
        }
    }

    private void Grow(double time)
    {
        if (paused is not var (prover, steps))
            return;
        List<BanachRun> runs = [.. known.Runs];
        while (paused is not null && !(prover.End.Time.Lo > time))
        {
            if (steps.MoveNext())
                runs.Add(steps.Current);
            else
                paused = null;
        }

        known = new Chain(prover.Windows, prover.End, [.. runs], IsWhole: paused is null);
    }
}
