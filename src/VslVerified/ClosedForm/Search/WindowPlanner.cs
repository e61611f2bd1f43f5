using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// Works through y window by window: plans a window, iterates on it, and proposes it to the checker. A window that fails is
/// shortened. As work mounts the accuracy is relaxed, and when it runs out the planner stops where it is.
/// </summary>
internal sealed class WindowPlanner
{
    private const double MaxContraction = 0.6;
    private const int MaxAttempts = 400;
    private const int MaxHandovers = 6;

    private readonly WindowChecker checker;
    private readonly ScalarLoop loop;
    private readonly Pacing pacing;
    private readonly CandidateFollower follower;
    private readonly RivalSearch rivals;
    private readonly HandoverFinder handovers;
    private readonly BanachIteration iteration;
    private readonly double target;
    private readonly WorkMeter meter;

    /// <summary>The factor by which the accuracy is relaxed where rounding stands in the way.</summary>
    private double leniency = 1;

    /// <summary>The candidate that holds the extremum where the checked windows end.</summary>
    private Candidate holder;

    /// <summary>The advance of y to try next.</summary>
    private double step = double.MaxValue;

    private WindowPlanner(WindowChecker checker, double tolerance, double share)
    {
        this.checker = checker;
        loop = checker.Loop;
        pacing = Pacing.Of(loop);
        meter = new WorkMeter(loop, share);
        follower = new CandidateFollower(loop, meter);
        rivals = new RivalSearch(loop, follower, checker.Roots, meter);
        handovers = new HandoverFinder(loop, follower, rivals);
        iteration = new BanachIteration(loop, follower);

        // An error in the speed grows with time and with the sensitivity of u, so aim well below the tolerance.
        target = Math.Min(tolerance, 1e-6) / (2048 * pacing.Amplification);
    }

    /// <summary>
    /// Proposes windows until more would not help, or its share of the budget is spent. After each window that the checker
    /// takes, it gives the iteration on that window, and pauses until the next is asked for.
    /// </summary>
    public static IEnumerable<BanachRun> Run(WindowChecker checker, double tolerance, double share) =>
        new WindowPlanner(checker, tolerance, share).Run();

    private IEnumerable<BanachRun> Run()
    {
        Competitor first = loop.CompetitorsOn(loop.InitialProfile.Sections[^1])[0];
        holder = follower.AtRest(first, loop.InitialProfile.Pieces.Count - 1, fraction: 1, progress: 0);
        holder = rivals.Best(holder, 0, 1e-15) ?? holder;
        while (!meter.IsExhausted && !pacing.IsSettled(checker.End, target) && AddWindow() is { } run)
            yield return run;
    }

    /// <summary>Gets one more window past the checker, and returns its iteration. Null if none is found.</summary>
    private BanachRun? AddWindow()
    {
        double from = checker.End.Progress;
        double longest = pacing.LongestStep(checker.End);
        double lastResidual = double.MaxValue;
        int idleHandovers = 0, refutations = 0;
        step = Math.Min(step, longest);
        leniency = Math.Max(1, 0.8 * leniency);
        for (int attempt = 0; attempt < MaxAttempts && !meter.IsExhausted && from + step > from; attempt++)
        {
            double accuracy = Math.Min(0.02, leniency * Accuracy(from));
            (double to, Candidate next) = idleHandovers < MaxHandovers
                ? handovers.Next(holder, from, from + step, accuracy / 8)
                : (from + step, holder);
            if (!(to > from))
            {
                holder = next;
                idleHandovers++;
                continue;
            }

            if (Iterate(from, to, accuracy) is not { } draft)
                continue;
            if (draft.Check is not null && draft.Residual <= 8 * accuracy)
            {
                var guide = new CoverGuide(loop, follower, meter);
                if (Propose(draft, guide, accuracy))
                {
                    step *= to < from + step ? 1 : Growth(draft, accuracy, attempt);
                    holder = next;
                    return draft.Run;
                }

                // A rival within rounding of the proposal needs a wider margin. One that beats it needs a shorter window.
                if (!guide.Refuted || ++refutations > 12)
                    leniency *= 2;
            }
            else if (draft.Residual > 0.8 * lastResidual && (draft.IsNearly(accuracy) || to - from < 1e-9 * longest))
            {
                // Shortening did not help, so what is left is rounding.
                leniency *= Math.Max(2, draft.Residual / (4 * accuracy));
                lastResidual = double.MaxValue;
                continue;
            }

            step = 0.5 * (to - from);
            lastResidual = draft.Residual;
            idleHandovers = 0;
        }

        return null;
    }

    /// <summary>By how much to lengthen the next window after one that went its full step.</summary>
    private static double Growth(Draft draft, double accuracy, int attempt)
    {
        if (draft.Residual > 4 * accuracy)
            return 1;
        return draft.Tail < accuracy / 1024 || attempt == 0 ? 1.7 : 1.2;
    }

    /// <summary>
    /// Runs the iteration on a window. If that is too long to contract well, shortens the step and returns null.
    /// </summary>
    private Draft? Iterate(double from, double to, double accuracy)
    {
        (double duration, double lipschitz, Candidate[] nodes) = iteration.Survey(holder, from, to);
        double contraction = lipschitz * duration;
        if (!(contraction <= MaxContraction))
        {
            step = (to - from) * (contraction > 0 ? Math.Max(1e-3, 0.8 * MaxContraction / contraction) : 0.5);
            return null;
        }

        var run = new BanachRun(duration, lipschitz, iteration.Iterate(nodes, from, duration, accuracy / 4));
        double[] speed = Collocation.Coefficients(run.Iterates[^1]);
        double tail = (Math.Abs(speed[^1]) + Math.Abs(speed[^2])) / speed[0];
        var proposal = new WindowProposal(from, to, [.. speed], CandidateFollower.PathThrough(nodes));
        if (!(tail <= accuracy))
            return new Draft(run, proposal, tail, Check: null, Residual: tail);
        ResidualCheck check = Examine(proposal, accuracy);
        return new Draft(run, proposal, tail, check, (check.Margin - accuracy).Magnitude);
    }

    private bool Propose(Draft draft, CoverGuide guide, double accuracy)
    {
        bool needsMoreMargin = draft.Residual > 0.75 * accuracy;
        ResidualCheck check = needsMoreMargin ? Examine(draft.Proposal, draft.Residual + (0.5 * accuracy)) : draft.Check!;
        return checker.TryAdd(check, guide, boxes: 40_000 + (400L * loop.InitialProfile.Excess.PanelCount));
    }

    /// <summary>The check of an iterate, moved by the relative margin to the side on which the cover has to prove it.</summary>
    private ResidualCheck Examine(WindowProposal iterate, double margin)
    {
        meter.ChargeModel();
        double[] terms = Collocation.Shorten([.. iterate.Speed], iterate.Speed[0] * margin / 64);
        return checker.Examine(iterate with { Speed = [.. terms.Select(term => term - (term * loop.Orientation * margin))] });
    }

    /// <summary>
    /// The relative accuracy to ask of Φ: the target, but no finer than rounding allows at the extremum. Over the second
    /// half of the budget the target is relaxed, so that a hard profile gets wider bounds instead of none.
    /// </summary>
    private double Accuracy(double progress)
    {
        Model.ProfileSample<Interval> sample = loop.InitialProfile.Over(holder.Piece, holder.Fraction);
        Quotient<Interval> point = loop.QuotientOn(loop.TermsAt((Interval)progress), sample, holder.Competitor, 0);
        Interval level = point.Numerator.Value / point.Denominator.Value;
        double noise = level.IsFinite && level.Magnitude > 0 ? level.Width / level.Magnitude : 1;
        double strain = Math.Max(0, (2.0 * meter.Spent / meter.Budget) - 1);
        return Math.Max(target, 3 * Math.Max(noise, 8 * Rounding.Unit)) * Exponential.Approximate(30 * strain);
    }

    /// <summary>The outcome of the iteration on one window.</summary>
    /// <param name="Run">The iterates.</param>
    /// <param name="Proposal">The last iterate, without a margin.</param>
    /// <param name="Tail">The relative size of its last two coefficients.</param>
    /// <param name="Check">Its check, or null if the tail is too large for one to be worth while.</param>
    /// <param name="Residual">Its relative error, as far as that is known.</param>
    private sealed record Draft(BanachRun Run, WindowProposal Proposal, double Tail, ResidualCheck? Check, double Residual)
    {
        public bool IsNearly(double accuracy) => Check is not null && Residual < 64 * accuracy;
    }
}
