using System.Collections.Immutable;

namespace VslVerified.Certificates;

/// <summary>
/// Looks for the covers and the trail of one window. It tries cheap probes first, and cuts the window or the cell where
/// no probe passes.
/// </summary>
internal sealed class WindowSearch(LawFormulas law, ImmutableArray<Panel> panels, Course course, long budget)
{
    private const int MaxDepth = 70;

    private static readonly ImmutableArray<int> Orders = [2, 4, 6, 9, 13];

    /// <summary>A panel's polynomials stay accurate a little beyond its ends, so a track may go there.</summary>
    private static Box Beyond => new(-1.25, 1.25);

    /// <summary>Null if the ratio's margins are too narrow for Coq's rounding, or the work runs out.</summary>
    public WindowWitness? Run()
    {
        if (Trail(Box.Unit, 0) is not { } trail)
            return null;
        List<ImmutableArray<Step>> covers = [];
        foreach (Expression slack in law.Bounding)
        {
            covers.Add(
                [.. panels.Select(panel => Cover(slack, panel, Box.Unit, Box.Unit, 0)).TakeWhile(step => step is not null)
                    .OfType<Step>()]);
            if (covers[^1].Length < panels.Length)
                return null;
        }

        return new(
            course.Target, [.. course.Shape.Select(term => term.Lo)], course.Ratio.Lo, course.Ratio.Hi, [.. covers], trail);
    }

    /// <summary>Raises the order for as long as that helps. Returns the first probe that passes.</summary>
    private static Probe? Climb(Func<int, Probe> probeOf, Func<Probe, double> least)
    {
        double previous = double.NegativeInfinity;
        foreach (int order in Orders)
        {
            Probe probe = probeOf(order);
            double bound = least(probe);
            if (bound > 0)
                return probe;
            if (order > 4 && !(bound > previous / 3))
                break;
            previous = bound;
        }

        return null;
    }

    private static Step.Cut? Cut(bool inTime, Box whole, double at, Func<Box, Step?> solve) =>
        solve(whole with { Hi = at }) is { } before && solve(whole with { Lo = at }) is { } after
            ? new(inTime, at, before, after)
            : null;

    private static double[] Moments(Box slice) => [slice.Middle, slice.Lo, slice.Hi];

    private Step? Cover(Expression slack, Panel panel, Box slice, Box cell, int depth)
    {
        double Least(Box when, Box where, Probe probe) =>
            course.Least(slack, panel, when, where - Course.Visits(when, probe), probe);
        if (Least(slice, cell, Probe.Coarse) > 0)
            return new Step.Clear(Probe.Coarse);

        (double Moment, double Place, double Value)[] dips = Array.ConvertAll(Moments(slice), s =>
        {
            Func<double, double> across = Across(slack, panel, s, 1);
            double place = Tracks.Descend(across, Tracks.Sample(across, cell), cell);
            return (s, place, across(place));
        });
        var worst = dips.MinBy(dip => dip.Value);
        if (depth > MaxDepth || course.Work > budget
            || !(Least(worst.Moment, worst.Place, new(2, worst.Moment, [worst.Place])) > 0.3 * worst.Value))
            return null;

        // Horner's rule is sharp at its origin, so put that where the slack is tight.
        var anchor = worst.Value < 0.5 * dips[0].Value ? worst : dips[0];
        double free = Tracks.Descend(Across(slack, panel, anchor.Moment, 1), anchor.Place, Beyond);
        bool moves = Math.Abs(free) < Beyond.Hi && Math.Abs(free - anchor.Place) < 0.25 * cell.Width;
        Probe? found = Climb(order => new(order, anchor.Moment, [anchor.Place]), probe => Least(slice, cell, probe));
        if (found is null && moves)
            found =
                Climb(order => Following(slack, panel, slice, anchor.Moment, free, 1, order), probe => Least(slice, cell, probe));
        if (found is not null)
            return new Step.Clear(found);

        // If the cell passes at each single moment, it is the slice that is too long.
        return dips.All(dip => Least(dip.Moment, cell, new(6, dip.Moment, [dip.Place])) > 0)
            ? Cut(inTime: true, slice, slice.Middle, part => Cover(slack, panel, part, cell, depth + 1))
            : Cut(inTime: false, cell, cell.Middle, part => Cover(slack, panel, slice, part, depth + 1));
    }

    private Step? Trail(Box slice, int depth)
    {
        (int index, int on, double place, double value) = Best(slice.Middle);
        (Expression slack, Panel panel) = (law.Attaining[index], panels[on]);
        if (depth > MaxDepth || course.Work > budget
            || !(course.Least(slack, panel, slice.Middle, 0, new(2, slice.Middle, [place])) > 0.3 * value))
            return null;

        Probe? found = Climb(order => new(order, slice.Middle, [place]), Least);
        double Path(double s) => Tracks.Descend(Across(slack, panel, s, -1), place, Beyond);
        if (found is null && Math.Abs(place) < 1)
        {
            // The track must stay in its panel, so cut where it leaves.
            double end = Math.Abs(Path(slice.Lo)) > Math.Abs(Path(slice.Hi)) ? slice.Lo : slice.Hi, within = slice.Middle;
            if (Math.Abs(Path(end)) > 1 + 1e-6)
            {
                for (int i = 0; i < 30; i++)
                    (within, end) = Math.Abs(Path(0.5 * (within + end))) > 1
                        ? (within, 0.5 * (within + end))
                        : (0.5 * (within + end), end);
                return Cut(inTime: true, slice, within, part => Trail(part, depth + 1));
            }

            double origin = Moments(slice).MinBy(s => Overshoot(Following(slack, panel, slice, s, place, -1, 4)));
            found = Climb(order => Following(slack, panel, slice, origin, place, -1, order), Least);
        }

        return found is null
            ? Cut(inTime: true, slice, slice.Middle, part => Trail(part, depth + 1))
            : new Step.Reach(index, on, found, Overshoot(found));

        double Overshoot(Probe probe) => (1.01 * Math.Max(0, Course.Visits(slice, probe).Size - 1)) + 4e-15;

        double Least(Probe probe) => course.Least(slack, panel, slice, new(-Overshoot(probe), Overshoot(probe)), probe);
    }

    /// <summary>The attaining slack, the panel and the place that do best at this moment.</summary>
    private (int Slack, int Panel, double Place, double Value) Best(double s) => (
        from slack in law.Attaining.Index()
        let near = course.Near(slack.Item, s)
        from panel in panels.Index()
        let across = (Func<double, double>)(v => -near(panel.Item, v))
        let place = Tracks.Descend(across, Tracks.Sample(across, Box.Unit), Box.Unit)
        select (slack.Index, panel.Index, place, Value: -across(place))).MaxBy(best => best.Value);

    private Probe Following(Expression slack, Panel panel, Box slice, double origin, double start, int sign, int order) => new(
        order, origin,
        Tracks.Through(s => Tracks.Descend(Across(slack, panel, s, sign), start, Beyond), slice, origin, (order / 2) + 1));

    private Func<double, double> Across(Expression slack, Panel panel, double s, int sign)
    {
        Func<Panel, double, double> near = course.Near(slack, s);
        return v => sign * near(panel, v);
    }
}
