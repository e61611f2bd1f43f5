using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Certificates;

/// <summary>One attempt at a certificate. It adds windows until each time is settled, and then reads off the bounds.</summary>
internal sealed class CertificateSearch
{
    /// <summary>A window whose ratio would have to be widened by more than this is not worth having.</summary>
    private const double WidestMargin = 0.02;

    /// <summary>There may be two attempts, which share the solver's usual budget.</summary>
    private const double SolverShare = 0.5;

    private readonly Scenario scenario;
    private readonly StatedRoad road;
    private readonly DensityRanges ranges;
    private readonly double margin;
    private readonly WorkBudget budget;
    private readonly ImmutableArray<Panel> panels;
    private readonly WindowChain chain;

    /// <summary>Reading off the bounds must not fail for want of work. The limit on the points bounds it.</summary>
    private readonly WorkBudget unlimited = new(long.MaxValue);

    /// <param name="scenario">The closed loop.</param>
    /// <param name="road">Its road, as the claim states it.</param>
    /// <param name="ranges">The densities that occur.</param>
    /// <param name="margin">The share by which a window's ratio is widened, to leave room for Coq's rounding.</param>
    /// <param name="budget">The work that may be done.</param>
    public CertificateSearch(Scenario scenario, StatedRoad road, DensityRanges ranges, double margin, WorkBudget budget)
    {
        this.scenario = scenario;
        this.road = road;
        this.ranges = ranges;
        this.margin = margin;
        this.budget = budget;
        panels = PanelLayout.Of(scenario, road, accuracy: margin / 32, budget);
        chain = new WindowChain(scenario, ranges.DeviationBound);
    }

    /// <exception cref="NotCertifiedException">Some point has no bound.</exception>
    public Certificate Run(IReadOnlyList<Rational> times, IReadOnlyList<Rational> positions, double width)
    {
        Place[] places = [.. positions.Select(PlaceOf)];
        PaddedInterval[] unsettled = [.. times.Order().Select(PaddedInterval.Of)];
        List<WindowHint> windows = [];
        foreach (WindowProposal proposal in WindowProposal.Of(Solution.Of(scenario, 256 * margin, SolverShare)))
        {
            unsettled = [.. unsettled.SkipWhile(time => IsSettled(time, places, width))];
            if (unsettled.Length == 0 || Prove(proposal) is not { } window)
                break;
            windows.Add(window);
        }

        ImmutableArray<ClaimedRow> rows = [.. times.SelectMany(time => places.Select(place => Row(time, place)))];
        var hints = new Hints(ranges.Sections, [.. panels.Select(panel => panel.Hint)], [.. windows]);
        return new Certificate(scenario, road, ranges.Kind, rows, hints);
    }

    /// <summary>Widens an interval a little more, and rounds it outward to the digits that its width warrants.</summary>
    private static FractionRange Decimals(PaddedInterval bounds)
    {
        double room = (bounds.Width / 16) + (1e-14 * bounds.Size) + 1e-200;
        int places = (int)Math.Ceiling(-Plain.Log(room).Value / Plain.Log(10).Value);
        Rational unit = ((Rational)10).Pow(-places);
        return new(RoundDown(bounds.Lo - room), -RoundDown(-(bounds.Hi + room)));

        Rational RoundDown(double value)
        {
            Rational units = Rational.FromDouble(value) / unit;
            var towardZero = new Rational(units.Numerator / units.Denominator, 1);
            return (towardZero > units ? towardZero - 1 : towardZero) * unit;
        }
    }

    /// <summary>On a border, Coq takes the earlier panel for a classical solution, and otherwise the later.</summary>
    private Place PlaceOf(Rational position)
    {
        Panel holder = ranges.Kind == SolutionKind.Classical
            ? panels.First(panel => position <= panel.Hint.End)
            : panels.FirstOrDefault(panel => position < panel.Hint.End, panels[^1]);
        return new Place(position, holder.Law, holder.At(position));
    }

    /// <summary>A time is settled once the windows pass it, or once the bounds beyond them are narrow enough.</summary>
    private bool IsSettled(PaddedInterval time, Place[] places, double width) =>
        time.Hi < chain.End.Lo * (1 - 1e-9) || places.All(place => IsNarrow(At(time, place), width / 2));

    private bool IsNarrow(Traffic traffic, double width) =>
        traffic.Density.Width < width * scenario.MaxDensityBounds.Lo && traffic.Control.Width < width;

    private Traffic At(PaddedInterval time, Place place) =>
        chain.States(time).Select(state => place.Law.At(place.Initial, state, unlimited)).Aggregate(Traffic.Hull);

    private ClaimedRow Row(Rational time, Place place)
    {
        Traffic traffic = At(PaddedInterval.Of(time), place);
        if (double.IsFinite(traffic.Density.Width + traffic.Control.Width))
            return new ClaimedRow(time, place.Position, Decimals(traffic.Density), Decimals(traffic.Control));
        throw new NotCertifiedException(
            $"no bound was found at t = {time}, x = {place.Position}; the windows that Coq would accept reach t = "
            + $"{Rough(chain.End.Lo)}. Ask for earlier times, or a wider --tol");
    }

    /// <summary>Widens the ratio of a window until Coq would accept it, and adds the window to the chain.</summary>
    private WindowHint? Prove(WindowProposal proposal)
    {
        double room = margin;
        while (room < WidestMargin && !budget.IsSpent)
        {
            // One attempt gets only a share of the work, so that a wider one can follow.
            long limit = Math.Min(budget.Limit, budget.Spent + (budget.Limit / 8));
            bool IsOutOfWork() => budget.Spent > limit;

            var ratio = new PaddedInterval(proposal.Ratio.Lo * (1 - room), proposal.Ratio.Hi * (1 + room));
            var window = new WindowModel(chain.Progress, proposal.Target, proposal.Shape, ratio, budget);
            if (Prove(window, proposal, IsOutOfWork) is { } hint)
            {
                chain.Add(window);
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

    private sealed record Place(Rational Position, LawTerms Law, InitialData Initial);
}
