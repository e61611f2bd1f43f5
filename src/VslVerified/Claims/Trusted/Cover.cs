using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>What became of one box: it is clear, it has a witness, it is cut in two, or none of these is possible.</summary>
internal readonly record struct Step<T>(bool IsClear = false, Witness? Witness = null, (T, T)? Halves = null);

/// <summary>The end of a cover. It is a proof only if no box is left.</summary>
internal sealed record Coverage<T>(Witness? Witness, IReadOnlyList<T> Left)
{
    public bool IsProof => Left.Count == 0;
}

/// <summary>Proof by subdivision. It goes breadth first, so that one hard spot does not hide a witness elsewhere.</summary>
internal static class Cover
{
    public static Coverage<T> Run<T>(T whole, int budget, Func<T, Step<T>> examine)
    {
        var open = new Queue<T>([whole]);
        var stuck = new List<T>();
        for (int work = 0; work < budget && open.TryDequeue(out T? box); work++)
        {
            Step<T> step = examine(box);
            if (step.Witness is not null)
                return new(step.Witness, [box]);
            if (step.Halves is var (first, second))
            {
                open.Enqueue(first);
                open.Enqueue(second);
            }
            else if (!step.IsClear)
            {
                stuck.Add(box);
            }
        }

        return new(null, [.. stuck, .. open]);
    }

    /// <summary>Covers a range of one variable. <paramref name="refute"/> is asked about the boxes that are not clear.</summary>
    public static Coverage<Interval> Line(
        Interval range, Func<Interval, bool> isClear, Func<Interval, Witness?>? refute = null, int budget = 20_000) =>
        Run(range, budget, box =>
            isClear(box) ? new(IsClear: true) : new Step<Interval>(false, refute?.Invoke(box), Halves(box, range)));

    /// <summary>Null for a box at the limit of resolution.</summary>
    public static (Interval, Interval)? Halves(Interval box, Interval range) =>
        box.Width > 1e-15 * box.Magnitude && box.Width > 1e-60 * range.Width
            ? (new(box.Lo, box.Midpoint), new(box.Midpoint, box.Hi))
            : null;

    /// <summary>
    /// Where a continuous function first stops being positive. It is positive from the start of the range up to
    /// <c>Before</c>, and negative at <c>After</c>. Either is null if there is no such place, or none is found.
    /// </summary>
    public static (double? Before, double? After) FirstZero(Interval range, Func<Interval, int> sign)
    {
        var ahead = new Stack<Interval>([range]);
        for (int work = 0; ahead.TryPop(out Interval box); work++)
        {
            if (sign(box) > 0)
                continue;
            if (work < 20_000 && Halves(box, range) is var (left, right))
            {
                ahead.Push(right);
                ahead.Push(left);
                continue;
            }

            for (double step = Math.Max(box.Width, 1e-16 * range.Width); step > 0; step *= 2)
            {
                double place = Math.Min(range.Hi, box.Lo + step);
                if (sign(place) < 0)
                    return (box.Lo, place);
                if (place == range.Hi)
                    break;
            }

            return (box.Lo, null);
        }

        return (null, null);
    }
}
