using VslVerified.Intervals;

namespace VslVerified.Conformance;

/// <summary>Errors at different times say nothing about an order, so a study takes the times that its runs share.</summary>
internal static class CommonTimes
{
    /// <summary>A solver that prints at the first step past a time misses it a little, by another amount in each run.</summary>
    private const double RelativeMiss = 0.01;

    /// <summary>For each run, its own values of the shared times. Null if the times of a run are too many to list.</summary>
    /// <exception cref="DataException">The runs go beyond t = 0, but share no later time.</exception>
    public static HashSet<double>[]? Of(IReadOnlyList<Comparison> runs)
    {
        double[][] lists = [.. runs.Select(run => run.TimeValues).OfType<double[]>()];
        if (lists.Length < runs.Count)
            return null;
        HashSet<double>[] shared = [.. runs.Select(_ => new HashSet<double>())];
        foreach (double time in lists.MinBy(list => list.Length)!)
        {
            double[] nearest = [.. lists.Select(list => Axis.Nearest(list, time))];
            bool isInEvery = nearest.All(own => Math.Abs(own - time) <= RelativeMiss * time);
            bool isNew = shared.Zip(nearest).All(each => !each.First.Contains(each.Second));
            for (int run = 0; isInEvery && isNew && run < runs.Count; run++)
                shared[run].Add(nearest[run]);
        }

        if (shared[0].Any(time => time > 0) || runs.All(run => run.Times.To == 0))
            return shared;
        string ends = string.Join(", ", runs.Select(run => DecimalText.Rough(run.Times.To, 6)));
        throw new DataException(
            $"the files have no time after 0 in common (they end at t = {ends}), and a study needs one; "
            + "run each to the same time, or compare them one at a time");
    }
}
