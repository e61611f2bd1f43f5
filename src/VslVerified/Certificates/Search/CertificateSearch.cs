using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Certificates;

/// <summary>One attempt at a certificate. It adds windows until each time is settled, and then reads off the bounds.</summary>
internal sealed class CertificateSearch
{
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
        IEnumerable<WindowProposal> proposals = WindowProposal.Of(Solution.Of(scenario, 256 * margin, SolverShare));
        var windows = new WindowSearch(proposals, chain, panels, margin, budget);
        LifetimeCover rangeCover = CoverRange(windows);
        do
        {
            unsettled = [.. unsettled.SkipWhile(time => IsSettled(time, places, width))];
        }
        while (unsettled.Length > 0 && windows.TryAdd());

        ImmutableArray<ClaimedRow> rows = [.. times.SelectMany(time => places.Select(place => Row(time, place)))];
        var hints = new Hints(ranges.Sections, [.. panels.Select(panel => panel.Hint)], [.. windows.Hints], rangeCover);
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

    /// <summary>A solution exists only if (36) stays in range. Without headroom, that takes a cover of all times.</summary>
    private LifetimeCover CoverRange(WindowSearch windows)
    {
        if (ranges.LeaveHeadroom(scenario))
            return LifetimeCover.None;
        var constrained = new ConstrainedRoad(scenario, road, ranges, panels, budget);
        return LifetimeSearch.Run(constrained, windows, CoveredConstraint.BelowTop) ?? throw new NotCertifiedException(
            "no proof was found that the density stays at or below rho_max with a positive flux, without which there is no "
            + "solution; raise rho_max or lower gamma. vsl check may decide it");
    }

    /// <summary>On a border, Coq takes the earlier panel for a classical solution, and otherwise the later.</summary>
    private Place PlaceOf(Rational position)
    {
        Panel holder = ranges.Kind == SolutionKind.Classical
            ? panels.First(panel => position <= panel.Hint.End)
            : Panel.Owner(panels, position);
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

    private sealed record Place(Rational Position, LawTerms Law, InitialData Initial);
}
