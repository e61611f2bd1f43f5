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
        if ((j == 0 || j == last) && match.Sample.Control is { } u)
        {
            Interval flow = u.Bounds * scenario.FluxModel.At(match.Sample.Density.Bounds);
            Interval error = flow - match.Place.Flow(match.Moment.Road);
            ledger.Inflow += j == 0 ? error : -error;
        }
    }

    /// <summary>
    /// The slack is 2L times the tolerance, and for each step in time half the step times the change in the net inflow's
    /// error. The second part bounds the trapezoid rule's own error where that error is monotone between two times.
    /// </summary>
    public Invariant Result()
    {
        var result = new Invariant("balance", "vehicles are conserved", Outcome.Pass);
        if (ledgers.Length == 0 || ledgers.Any(ledger => ledger.Rows != positions.Length))
            return result with { Outcome = null, Detail = "no full grid of times and positions" };
        Interval slack = (2 * scenario.Length * criteria.DensityTolerance).Enclose(), entered = 0;
        for (int i = 1; i < times.Length; i++)
        {
            Interval half = 0.5 * (Reading.Around(times[i]) - Reading.Around(times[i - 1]));
            entered += half * (ledgers[i].Inflow + ledgers[i - 1].Inflow);
            slack += half * (ledgers[i].Inflow - ledgers[i - 1].Inflow).Abs();
            Interval surplus = ledgers[i].Vehicles - ledgers[0].Vehicles - entered;
            result = result with { Outcome = Outcomes.AtMost(surplus.Abs(), slack).And(result.Outcome!.Value) };
            if (result.Outcome == Outcome.Fail)
            {
                string amount = DecimalText.Rough(surplus.Magnitude, 3), verb = surplus.Lo > 0 ? "appear" : "vanish";
                return result with { Detail = $"about {amount} vehicles {verb} by t = {DecimalText.Nearest(times[i])}" };
            }
        }

        return result;
    }

    /// <summary>The errors at one time of the vehicles on the road and of inflow less outflow.</summary>
    private record struct Ledger(Interval Vehicles, Interval Inflow, int Rows);
}
