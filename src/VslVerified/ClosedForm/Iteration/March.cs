using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// Works through y window by window: plans a window, iterates on it, and has the residual checked. A window that fails
/// is shortened. As work mounts the accuracy is relaxed, and when it runs out the march stops where it is.
/// </summary>
internal sealed class March
{
    private const double MaxContraction = 0.6;

    private readonly ScalarLoop loop;
    private readonly Pacing pacing;
    private readonly BranchFollower follower;
    private readonly BanachIteration iteration;
    private readonly Itinerary itinerary;
    private readonly Cell[] roots;
    private readonly double target;
    private readonly long budget;
    private long checkWork;
    private double leniency = 1;

    public March(ScalarLoop loop, double tolerance)
    {
        (this.loop, pacing, follower, roots) = (loop, Pacing.Of(loop), new BranchFollower(loop), Cell.Roots(loop.Curve));
        (iteration, itinerary) = (new BanachIteration(loop, follower), new Itinerary(loop, follower, roots));

        // An error in the pace grows with time and with the sensitivity of u, so aim well below the tolerance.
        target = Math.Min(tolerance, 1e-6) / (2048 * pacing.Amplification);
        int steps = loop.Curve.Pieces.Shape.Tape(2).Steps.Length + loop.Scenario.FluxModel.Unlimited.Tape(2).Steps.Length;
        budget = (8_000_000L + (4000L * loop.Curve.Pieces.Count)) * 100 / Math.Max(100, steps);
    }

    private long Work => checkWork + follower.Work + itinerary.Work;

    public (ImmutableArray<(Window Proof, BanachRun Run)> Windows, Milestone End) Run()
    {
        ImmutableArray<(Window, BanachRun)>.Builder windows = ImmutableArray.CreateBuilder<(Window, BanachRun)>();
        Milestone at = pacing.Start;
        Branch branch = follower.Follow(new Branch(0, loop.Curve.Pieces.Count - 1, 1, Moves: false), 0);
        branch = itinerary.Challenger(branch, 0, 1e-15) ?? branch;
        double step = double.MaxValue;
        while (Work < budget && !pacing.IsSettled(at, target) && Advance(at, ref branch, ref step) is var (window, run))
        {
            windows.Add((window, run));
            at = window.End;
        }

        return (windows.ToImmutable(), at);
    }

    /// <summary>The next proved window, or null if none is found.</summary>
    private (Window, BanachRun)? Advance(Milestone at, ref Branch branch, ref double step)
    {
        double from = at.Progress, longest = pacing.LongestStep(at), lastResidual = double.MaxValue;
        (step, leniency) = (Math.Min(step, longest), Math.Max(1, 0.8 * leniency));
        for (int attempt = 0, handovers = 0, refusals = 0; attempt < 400 && Work < budget && from + step > from; attempt++)
        {
            double accuracy = Math.Min(0.02, leniency * Accuracy(branch, from));
            (double to, Branch next) = handovers < 6
                ? itinerary.Leg(branch, from, from + step, accuracy / 8)
                : (from + step, branch);
            if (!(to > from))
            {
                (branch, handovers) = (next, handovers + 1);
                continue;
            }

            (double duration, double lipschitz, Branch[] nodes) = iteration.Survey(branch, from, to);
            if (!(lipschitz * duration <= MaxContraction))
            {
                double contraction = lipschitz * duration;
                step = (to - from) * (contraction > 0 ? Math.Max(1e-3, 0.8 * MaxContraction / contraction) : 0.5);
                continue;
            }

            var run = new BanachRun(duration, lipschitz, iteration.Iterate(nodes, from, duration, accuracy / 4));
            double[] speed = Collocation.Coefficients(run.Iterates[^1]);
            double tail = (Math.Abs(speed[^1]) + Math.Abs(speed[^2])) / speed[0];
            Track witness = BranchFollower.TrackThrough(nodes);
            ResidualCheck? check = tail <= accuracy ? Claim(from, to, speed, witness, accuracy) : null;
            double residual = check is null ? tail : (check.Margin - accuracy).Magnitude;
            if (check is not null && residual <= 8 * accuracy)
            {
                if (residual > 0.75 * accuracy)
                    check = Claim(from, to, speed, witness, residual + (0.5 * accuracy));
                long allowance = Math.Min(budget - Work, 40_000 + (400L * loop.Curve.Excess.PanelCount));
                (Window? window, bool refuted, long work) = check.Prove(at.Time, roots, follower.TrackNear, allowance);
                checkWork += work + 100;
                if (window is not null)
                {
                    step *= to < from + step || residual > 4 * accuracy ? 1 : tail < accuracy / 1024 || attempt == 0 ? 1.7 : 1.2;
                    branch = next;
                    return (window, run);
                }

                // A rival within rounding of the claim needs a wider margin. One that beats it needs a shorter window.
                leniency *= !refuted || ++refusals > 12 ? 2 : 1;
            }
            else if (residual > 0.8 * lastResidual
                && ((check is not null && residual < 64 * accuracy) || to - from < 1e-9 * longest))
            {
                // Shortening did not help, so what is left is rounding.
                (leniency, lastResidual) = (leniency * Math.Max(2, residual / (4 * accuracy)), double.MaxValue);
                continue;
            }

            (step, lastResidual, handovers) = (0.5 * (to - from), residual, 0);
        }

        return null;
    }

    /// <summary>The check of an iterate, moved by the relative margin to the side on which the cover has to prove it.</summary>
    private ResidualCheck Claim(double from, double to, double[] speed, Track witness, double margin)
    {
        double[] terms = Collocation.Shorten(speed, speed[0] * margin / 64);
        return new ResidualCheck(loop, from, to, Array.ConvertAll(terms, c => c - (c * loop.Orientation * margin)), witness);
    }

    /// <summary>
    /// The relative accuracy to ask of Φ: the target, but no finer than rounding allows at the extremum. Over the second
    /// half of the budget the target is relaxed, so that a hard profile gets wider bounds instead of none.
    /// </summary>
    private double Accuracy(Branch branch, double progress)
    {
        Quotient<Interval> point =
            loop.QuotientAt(loop.StageAt((Interval)progress), loop.Curve.Over(branch.Piece, branch.Fraction), branch.Sheet, 0);
        Interval level = point.Numerator.Value / point.Denominator.Value;
        double noise = level.IsFinite && level.Magnitude > 0 ? level.Width / level.Magnitude : 1;
        double strain = Math.Max(0, (2.0 * Work / budget) - 1);
        return Math.Max(target, 3 * Math.Max(noise, 8 * Rounding.Unit)) * Exponential.Approximate(30 * strain);
    }
}
