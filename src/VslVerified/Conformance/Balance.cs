using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Conformance;

/// <summary>
/// The integral form of (1) between the first and the last position: vehicles gained equal inflow less outflow. Both sides
/// are trapezoid sums of the rows' errors, so the error that such sums have on the exact solution cancels.
/// </summary>
internal sealed class Balance
{
    private readonly Scenario scenario;
    private readonly Criteria criteria;
    private readonly double[] times, positions;
    private readonly Ledger[] ledgers;
    private bool hasFlows = true;

    public Balance(Scenario scenario, Criteria criteria, Survey survey)
    {
        (this.scenario, this.criteria) = (scenario, criteria);
        (times, positions) = (survey.Times.Values ?? [], survey.Positions.Values ?? []);
        bool grid = times.Length > 1 && positions.Length > 1 && (long)times.Length * positions.Length == survey.Usable;
        ledgers = new Ledger[grid ? times.Length : 0];
    }

    public void Add(in Match match)
    {
        (int j, int last) = (match.PositionIndex, positions.Length - 1);
        if (ledgers.Length == 0 || j < 0 || match.TimeIndex < 0)
            return;
        ref Ledger ledger = ref ledgers[match.TimeIndex];
        Interval reach = Reading.Around(positions[Math.Min(j + 1, last)]) - Reading.Around(positions[Math.Max(j - 1, 0)]);
        ledger.Rows++;
        ledger.Vehicles += 0.5 * reach * match.DensityError;
        if (j != 0 && j != last)
            return;
        Interval flow = match.Sample.Control?.Bounds * scenario.FluxModel.At(match.Sample.Density.Bounds) ?? Interval.Undefined;
        Interval error = flow - match.Place.Flow(match.Moment.Road);
        hasFlows &= error.IsDefined;
        ledger.Inflow += !error.IsDefined ? 0 : j == 0 ? error : -error;
        ledger.FlowError += error.Magnitude;
        (ledger.First, ledger.Last) = j == 0 ? (match.Density.Midpoint, ledger.Last) : (ledger.First, match.Density.Midpoint);
    }

    /// <summary>
    /// It holds while the surplus is within 2L times the tolerance. A conservative scheme can exceed that, since its rows show
    /// neither the flows through its faces nor those between two times. So it fails only beyond <see cref="Blur"/> too.
    /// </summary>
    public Invariant Result()
    {
        if (ledgers.Length == 0 || ledgers.Any(ledger => ledger.Rows != positions.Length))
            return Found(null, "no full grid of times and positions");
        Interval slack = (2 * scenario.Length * criteria.DensityTolerance).Enclose(), entered = 0;
        double blur = 0, largest = 0, rate = scenario.Law is FixedInletLaw law ? law.Sigma.Approximate()
            : ((FreeInletLaw)scenario.Law).Gain.Approximate() * scenario.FluxModel.At(scenario.InitialCurve.SetPoint).Midpoint;
        for (int i = 1; i < times.Length; i++)
        {
            entered += 0.5 * (Reading.Around(times[i]) - Reading.Around(times[i - 1]))
                * (ledgers[i].Inflow + ledgers[i - 1].Inflow);
            blur += Blur(ledgers[i - 1], ledgers[i], times[i] - times[i - 1], rate);
            Interval surplus = ledgers[i].Vehicles - ledgers[0].Vehicles - entered;
            if (hasFlows && Outcomes.AtMost(surplus.Abs(), slack + blur) == Outcome.Fail)
            {
                string amount = DecimalText.Rough(surplus.Magnitude, 3), verb = surplus.Lo > 0 ? "appear" : "vanish";
                return Found(Outcome.Fail, $"about {amount} vehicles {verb} by t = {Reading.Of(times[i])}");
            }

            largest = Math.Max(largest, surplus.Magnitude);
        }

        string cause = hasFlows ? "which a coarse grid in t or x can explain" : "and there is no u to give the flows";
        return largest <= slack.Lo
            ? Found(Outcome.Pass, "")
            : Found(Outcome.Undecided, $"it is off by about {DecimalText.Rough(largest, 2)}, {cause}");

        static Invariant Found(Outcome? outcome, string detail) => new("balance", "the vehicle balance", outcome, detail);
    }

    /// <summary>
    /// What one step in time may hide: the errors of the two flows, the vehicles that the two end cells gain, and the share of
    /// the error in vehicles that the loop, at its rate, can move unseen.
    /// </summary>
    private double Blur(in Ledger before, in Ledger after, double step, double rate) =>
        (step * Math.Max(before.FlowError, after.FlowError))
        + ((positions[1] - positions[0]) * Math.Abs(after.First - before.First))
        + ((positions[^1] - positions[^2]) * Math.Abs(after.Last - before.Last))
        + (rate * step * Math.Max(before.Vehicles.Magnitude, after.Vehicles.Magnitude));

    /// <summary>
    /// One time: the errors of the vehicles, of inflow less outflow and of both flows, and the densities at the ends.
    /// </summary>
    private record struct Ledger(Interval Vehicles, Interval Inflow, double FlowError, double First, double Last, int Rows);
}
