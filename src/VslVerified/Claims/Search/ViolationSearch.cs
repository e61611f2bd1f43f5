using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Search;

/// <summary>Looks for the time and place where a constraint is broken most clearly, by sampling and then climbing.</summary>
internal sealed class ViolationSearch(FixedInletSlack loop, Constraint constraint)
{
    private readonly RoadFacts road = loop.Road;
    private readonly double length = loop.Road.Length.Lo;

    /// <summary>Ever more exact decimals at the best place found. From a known violation at t = 0 it stays at t = 0.</summary>
    public IEnumerable<TimeAndPlace> Suggestions(TimeAndPlace? known)
    {
        Sample best = known is { } start ? Try(start.Time.Approximate(), start.Position.Approximate()) : default;
        best = BestOnGrid(best, onlyAtStart: known?.Time == 0);
        if (best.Score == 0)
            yield break;
        best = Climb(best);

        // Short decimals are preferred, unless they lose much of the violation.
        for (int digits = 3; digits <= 17; digits++)
        {
            Rational time = Rational.Rounded(best.Time, digits);
            Rational position = new[] { Rational.Rounded(best.Position, digits), road.Scenario.Length }.Min();
            if (Try(time.Approximate(), position.Approximate()).Score >= 0.9 * best.Score)
                yield return new(time, position);
        }
    }

    private static Sample Better(Sample a, Sample b) => b.Score > a.Score ? b : a;

    private Sample BestOnGrid(Sample best, bool onlyAtStart)
    {
        Budget budget = road.Meter.Allow(Budget.Small);
        long affordable = Budget.Small / (80 * Sampling.CostOfSample(road));
        ProfileSample<Interval>[] samples = [.. Sampling.Places(road, (int)Math.Clamp(affordable, 4, 48))];
        IEnumerable<double> times = onlyAtStart ? [0] : Sampling.Times(loop.Law, road, 1.5);
        foreach (double time in times.TakeWhile(_ => !budget.IsSpent))
        {
            NormalizedState state = StateAt(time);
            foreach (ProfileSample<Interval> sample in samples)
                best = Better(best, new(Score(state, sample), time, Math.Min(length, sample.Position.Midpoint)));
        }

        return best;
    }

    private Sample Climb(Sample best)
    {
        Budget budget = road.Meter.Allow(Budget.Small / 2);
        double step = 0.25;
        for (int round = 0; round < 100 && step > 1e-4 && !budget.IsSpent; round++)
        {
            Sample before = best;
            foreach (double factor in (double[])[1 + step, 1 / (1 + step)])
            {
                best = Better(best, Try(best.Time * factor, best.Position));
                best = Better(best, Try(best.Time, Math.Min(length, best.Position * factor)));
            }

            if (best == before)
                step /= 2;
        }

        return best;
    }

    /// <summary>The road at t = 0 takes no solution.</summary>
    private NormalizedState StateAt(double time) =>
        time == 0 && !road.IsAtRest ? new(1 / road.InitialProfile.SupNorm, 0, road.InitialProfile.SupNorm) : loop.During(time);

    private Sample Try(double time, double position) =>
        new(Score(StateAt(time), road.At(Rational.FromDouble(Math.Min(position, length)))), time, position);

    /// <summary>The size of the violation, or 0. One that has decayed beyond doubles still counts.</summary>
    private double Score(in NormalizedState state, in ProfileSample<Interval> sample)
    {
        LocalState local = loop.At(state, sample);
        double excess = -loop.Slack(constraint, local).Hi;
        if (!(excess > 0))
            return 0;
        if (constraint == Constraint.MaxDensity)
            return excess;
        double flux = local.Flux.Value.Lo;
        double scale = constraint == Constraint.PositiveFlow ? 1 : Math.Max(local.ScaleOfSlack.Lo, 1e-100);

        // Beside a zero of f, u is unbounded, and a modest counterexample is easier to check.
        return flux > 0 ? Math.Min(1, excess / flux * scale) : 0;
    }

    private readonly record struct Sample(double Score, double Time, double Position);
}
