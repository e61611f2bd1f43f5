using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The end of a cover. It is a proof only if no box is unresolved.</summary>
internal sealed record CoverResult<TBox>(Witness? Counterexample, IReadOnlyList<TBox> Unresolved)
{
    public bool IsProof => Unresolved.Count == 0;
}

/// <summary>Proof by subdivision. It goes breadth first, so that one hard spot does not hide a counterexample.</summary>
internal static class Cover
{
    /// <summary>Halves boxes until each is clear, one has a counterexample, or the budget is spent.</summary>
    /// <param name="whole">The boxes to start from.</param>
    /// <param name="budget">The limit on work.</param>
    /// <param name="enclose">Encloses what the rules read on a box.</param>
    /// <param name="isClear">The rules of proof.</param>
    /// <param name="refute">A certain counterexample, or null. It is asked about the boxes that are not clear.</param>
    /// <param name="halve">Two boxes that together cover the box, or null at the limit of resolution.</param>
    public static CoverResult<TBox> Run<TBox, TBounds>(
        IEnumerable<TBox> whole,
        Budget budget,
        Func<TBox, TBounds> enclose,
        Func<TBounds, bool> isClear,
        Func<TBounds, Witness?> refute,
        Func<TBounds, (TBox, TBox)?> halve)
    {
        var waiting = new Queue<TBox>(whole);
        var tooSmall = new List<TBox>();
        while (budget.TakeStep() && waiting.TryDequeue(out TBox? box))
        {
            TBounds bounds = enclose(box);
            if (isClear(bounds))
                continue;
            if (refute(bounds) is { } counterexample)
                return new(counterexample, [box]);
            if (halve(bounds) is var (first, second))
            {
                waiting.Enqueue(first);
                waiting.Enqueue(second);
            }
            else
            {
                tooSmall.Add(box);
            }
        }

        return new(null, [.. tooSmall, .. waiting]);
    }

    /// <summary>Covers a range of one variable.</summary>
    public static CoverResult<Interval> Line(
        Interval range, Budget budget, Func<Interval, bool> isClear, Func<Interval, Witness?>? refute = null) =>
        Run([range], budget, box => box, isClear, box => refute?.Invoke(box), box => Halves(box, range));

    /// <summary>Null for a box at the limit of resolution.</summary>
    public static (Interval, Interval)? Halves(Interval box, Interval range) =>
        box.Width > 1e-15 * box.Magnitude && box.Width > 1e-60 * range.Width
            ? (new(box.Lo, box.Midpoint), new(box.Midpoint, box.Hi))
            : null;

    /// <summary>
    /// Where a function first stops being positive. It is positive from the start of the range up to <c>Before</c>, and its
    /// <paramref name="sign"/> is −1 at <c>After</c>. Either is null if there is no such place, or none is found.
    /// </summary>
    public static (double? Before, double? After) FirstZero(Interval range, Budget budget, Func<Interval, int> sign)
    {
        var ahead = new Stack<Interval>([range]);
        while (ahead.TryPop(out Interval box))
        {
            if (sign(box) > 0)
                continue;
            if (!budget.TakeStep() || Halves(box, range) is not var (left, right))
                return (box.Lo, FirstNegative(box, range, sign));
            ahead.Push(right);
            ahead.Push(left);
        }

        return (null, null);
    }

    /// <summary>Tries places at doubling distances from the start of a box.</summary>
    private static double? FirstNegative(Interval box, Interval range, Func<Interval, int> sign)
    {
        for (double step = Math.Max(box.Width, 1e-16 * range.Width); step > 0; step *= 2)
        {
            double place = Math.Min(range.Hi, box.Lo + step);
            if (sign(place) < 0)
                return place;
            if (place == range.Hi)
                break;
        }

        return null;
    }
}
