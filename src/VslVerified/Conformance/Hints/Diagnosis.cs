using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>
/// Looks for the cause of an error, by predicting the errors that known causes would give. No verdict rests on it.
/// </summary>
internal sealed class Diagnosis
{
    /// <summary>The share of the error that a cause may leave unexplained.</summary>
    private const double GoodFit = 0.25;

    private readonly Comparison comparison;
    private readonly Scenario scenario;
    private readonly Places places;
    private readonly ImmutableArray<Match> probes;

    /// <summary>Whether u is examined, and not ρ.</summary>
    private readonly bool ofControl;

    private Diagnosis(Comparison comparison, bool ofControl)
    {
        this.comparison = comparison;
        this.ofControl = ofControl;
        scenario = comparison.Solution.Scenario;
        places = new Places(scenario);
        probes = [.. comparison.Probes.Where(probe => double.IsFinite(Error(probe)))];
    }

    private double Tolerance =>
        ofControl ? comparison.Criteria.ControlSlack(scenario).Hi : comparison.Criteria.DensityTolerance.Approximate();

    private double LastTime => probes.Select(probe => probe.Sample.Time.Value).DefaultIfEmpty().Max();

    /// <summary>The causes that fit best, and about equally well. None if the solution is right or nothing fits.</summary>
    public static Hint[] Of(Comparison comparison)
    {
        Criteria criteria = comparison.Criteria;
        double slack = criteria.ControlSlack(comparison.Solution.Scenario).Hi * (criteria.ControlTolerance is null ? 100 : 1);
        bool densityIsOff = comparison.Density is not null && comparison.DensityOutcome == Outcome.Fail;
        bool controlIsOff = comparison.Control?.Max.Lo > slack;
        Diagnosis? density = densityIsOff ? new(comparison, ofControl: false) : null;
        Diagnosis? control = controlIsOff ? new(comparison, ofControl: true) : null;
        if ((density ?? control) is not { } first)
            return [];

        // The first step that finds a cause ends the search.
        return Alone(first.FewDigits())
            ?? Alone(density?.OtherReading())
            ?? density?.BestFits()
            ?? Alone(density?.Advected())
            ?? Alone(control?.Clipped())
            ?? control?.BestFits()
            ?? Alone(density is null ? first.ControlAlone() : density.WrongStart() ?? density.Unbalanced())
            ?? [];

        static Hint[]? Alone(Hint? hint) => hint is null ? null : [hint];
    }

    private double Error(Match probe) => (ofControl ? probe.ControlError : probe.DensityError).Midpoint;

    private double Exact(RoadState road, Place place) =>
        (ofControl ? place.Control(road, scenario) : place.Density(road)).Midpoint;

    /// <summary>How much the exact value changes at another place, and some time later.</summary>
    private double Change(Match probe, double? x = null, double later = 0)
    {
        RoadState road = later == 0
            ? probe.Moment.Road
            : comparison.Solution.During(Math.Max(0, probe.Sample.Time.Value + later));
        return Exact(road, places.Near(x ?? probe.Place.Position.Midpoint))
            - Exact(probe.Moment.Road, x is null ? probe.Place with { Mean = probe.Place.Initial } : probe.Place);
    }

    private double Shifted(Match probe, double shift) => Change(probe, probe.Place.Position.Midpoint + shift);

    /// <summary>
    /// From 0 for a perfect prediction to 1. Large errors are capped, or a solution that blows up would drown the rest.
    /// </summary>
    private double Misfit(Func<Match, double> predict)
    {
        double cap = 0.05 * (ofControl ? 1 : scenario.MaxDensityBounds.Hi);
        double missed = 0;
        double total = 0;
        foreach (Match probe in probes)
        {
            double seen = Error(probe);
            double predicted = predict(probe) is var value && double.IsFinite(value) ? value : 0;
            double size = Math.Max(Math.Abs(seen), Math.Abs(predicted));
            double weight = Math.Min(size, cap);
            if (size > 0)
                missed += weight * Math.Min(1, Math.Abs(seen - predicted) / size);
            total += weight;
        }

        return total > 0 ? missed / total : 1;
    }

    private Hint? FewDigits()
    {
        (Precision t, Precision x, Precision rho, Precision u) = comparison.Digits;
        (Precision own, string name) = ofControl ? (u, "u") : (rho, "rho");
        if (probes.All(probe => Left(probe) <= 0))
        {
            return new("few-digits", FormattableString.Invariant(
                $"{name} has at most {own.Digits} significant digits, and rounding to those explains the error. Print 17."));
        }

        return probes.All(probe => Left(probe) <= 0 || Left(probe) <= 1.1 * Moved(probe))
            ? new("few-digits", "Rounding t and x to their few printed digits explains the error. Print 17 in each column.")
            : null;

        double Left(Match probe) => Math.Abs(Error(probe)) - Tolerance
            - own.HalfUnit((ofControl ? probe.Sample.Control!.Value : probe.Sample.Density).Value);

        double Moved(Match probe)
        {
            double dx = Rounded(x, probe.Sample.Position), dt = Rounded(t, probe.Sample.Time);
            return (comparison.Criteria.CellAverages ? 0 : Math.Max(Math.Abs(Shifted(probe, dx)), Math.Abs(Shifted(probe, -dx))))
                + Math.Abs(Change(probe, later: dt));
        }

        // Coordinates such as 0.25 or 10 are more likely exact than rounded.
        static double Rounded(Precision column, Reading value) =>
            column is { Digits: >= 4, Decimals: >= 1 } or { Digits: 3, Decimals: >= 3 } ? column.HalfUnit(value.Value) : 0;
    }

    private Hint? OtherReading()
    {
        if (comparison.Criteria.CellAverages)
        {
            return Misfit(probe => Shifted(probe, 0)) <= GoodFit
                ? new("point-values", "The densities fit much better as values at points. Leave out --cell-averages.")
                : null;
        }

        return comparison.Cells is { } cells && Misfit(Averaged) <= GoodFit
            ? new("cell-averages", "The densities fit much better as cell averages. Add --cell-averages.")
            : null;

        double Averaged(Match probe) => cells.Around(probe.Sample.Position.Value) is { } cell
            ? Exact(probe.Moment.Road, places.Over(cell)) - probe.Density.Midpoint
            : 0;
    }

    private Hint[]? BestFits()
    {
        (Hint Hint, double Misfit)[] fits = [.. Mistakes().Concat(Displacements()).Where(fit => fit.Misfit <= GoodFit)];
        IEnumerable<Hint> best = fits.Where(fit => fit.Misfit <= fits.Min(other => other.Misfit) + 0.01).Select(fit => fit.Hint);
        return fits.Length == 0 ? null : [.. best.DistinctBy(hint => hint.Id)];
    }

    /// <summary>
    /// A prediction is the difference from the same rough solver without the mistake, so its own error cancels.
    /// That solver runs the paper's equations, which know no sections.
    /// </summary>
    private IEnumerable<(Hint Hint, double Misfit)> Mistakes()
    {
        if (scenario.Layout.Length > 1)
            yield break;
        var plain = new PlainScenario(scenario);
        var right = new MistakenLoop(plain, Mistake.None, LastTime);
        foreach (Mistake mistake in Enum.GetValues<Mistake>().Skip(1))
        {
            if ((mistake <= Mistake.FrozenNorm) != (scenario.Law is FixedInletLaw))
                continue;
            var wrong = new MistakenLoop(plain, mistake, LastTime);
            yield return (Hint.Of(mistake), Misfit(probe => Value(wrong, probe) - Value(right, probe)));
        }

        double Value(MistakenLoop loop, Match probe) =>
            ofControl ? loop.Control(probe.Sample.Time.Value, probe.Place) : loop.Density(probe.Sample.Time.Value, probe.Place);
    }

    private IEnumerable<(Hint Hint, double Misfit)> Displacements()
    {
        double length = places.Length.Hi, half = comparison.Step.Approximate() / 2;
        yield return (
            new("mirrored", "The errors match a road that runs backwards: the inlet is at x = 0."),
            Misfit(probe => Change(probe, length - probe.Place.Position.Midpoint)));
        foreach (double shift in (double[])[half, -half, Fitted(Shifted, 1e-4 * length)])
        {
            string message = $"The values match those at x {(shift < 0 ? '-' : '+')} {DecimalText.Rough(Math.Abs(shift), 3)}. "
                + "If that is half a cell, centres and edges are mixed up.";
            yield return (new("shift", message), Misfit(probe => Shifted(probe, shift)));
        }

        // At one or two times, any wrong rate of decay would pass for a lag.
        if (comparison.Map.Times.Count > 3)
        {
            double lag = Fitted((probe, later) => Change(probe, later: later), 1e-4 * scenario.Horizon.Approximate());
            string message = $"The values match those at t {(lag < 0 ? '-' : '+')} {DecimalText.Rough(Math.Abs(lag), 3)}. "
                + "If that is a time step, the clock and the state are one step apart.";
            yield return (new("lag", message), 2 * Misfit(probe => Change(probe, later: lag)));
        }
    }

    /// <summary>The displacement that fits by least squares, to first order.</summary>
    private double Fitted(Func<Match, double, double> change, double step)
    {
        (double Slope, double Error)[] pairs =
            [.. probes.Select(probe => ((change(probe, step) - change(probe, -step)) / (2 * step), Error(probe)))];
        double fit = pairs.Sum(pair => pair.Slope * pair.Error) / pairs.Sum(pair => pair.Slope * pair.Slope);
        return Math.Abs(fit) <= 1e4 * step ? fit : 0;
    }

    /// <summary>At a jump a conservative scheme may move traffic as this mistake does, so it is not looked for.</summary>
    private Hint? Advected()
    {
        if (scenario.InitialProfile.Pieces.WeakestJoin == Join.Jump)
            return null;
        var loop = new AdvectedLoop(new PlainScenario(scenario), LastTime);
        double misfit = Misfit(probe => loop.Density(probe.Sample.Time.Value, probe.Sample.Position.Value) - Exact(probe));
        return misfit <= GoodFit
            ? new("not-conservative", "The errors match an update that is not conservative, u*d(f)/dx: (1) needs d(u*f)/dx.")
            : null;

        static double Exact(Match probe) => probe.Density.Midpoint;
    }

    private Hint? Clipped()
    {
        Match[] above = [.. probes.Where(probe => probe.Control.Lo > 1 + Tolerance)];
        return probes.All(probe => probe.Sample.Control!.Value.Value <= 1)
            && above.Any(probe => probe.Sample.Control!.Value.Value == 1)
            ? new("clipped", "u stops at 1 where the law (20) asks for more. The reference does not clip it.")
            : null;
    }

    private Hint? WrongStart()
    {
        IEnumerable<Match> initial = probes.Where(probe => probe.Sample.Time.Value == 0);
        double start = initial.Select(Error).DefaultIfEmpty().Max(Math.Abs);
        return start > Math.Max(Tolerance, 0.5 * comparison.Density!.Max.Hi)
            ? new("initial-profile", "The error is there at t = 0. Check the initial profile, the units and the columns.")
            : null;
    }

    private Hint? Unbalanced() => comparison.Invariants[^1].Outcome == Outcome.Fail
        ? new("not-conservative", "The change in vehicles is not inflow less outflow, as in an update that is not "
            + "conservative: take differences of the whole flow u*f(rho).")
        : null;

    private Hint ControlAlone() => new("control", "rho is within the tolerance, but u is not close. Check that u is the factor "
        + "on the flow, not the ratio l" + (comparison.Criteria.ControlTolerance is null ? ". --utol makes u count." : "."));
}
