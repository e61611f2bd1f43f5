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
    private readonly double[] times;
    private readonly double[] positions;
    private readonly Ledger[] ledgers;

    /// <summary>The weight of each position in the trapezoid sum.</summary>
    private readonly Interval[] weights;

    private readonly bool hasJumps;
    private bool hasFlows = true;

    public Balance(Scenario scenario, Criteria criteria, Survey survey, bool hasJumps)
    {
        this.scenario = scenario;
        this.criteria = criteria;
        this.hasJumps = hasJumps;
        times = survey.Times.Values ?? [];
        positions = survey.Positions.Values ?? [];
        bool isGrid = times.Length > 1 && positions.Length > 1 && (long)times.Length * positions.Length == survey.Usable;
        ledgers = new Ledger[isGrid ? times.Length : 0];
        weights = [.. Enumerable.Range(0, isGrid ? positions.Length : 0).Select(Weight)];
    }

    public void Add(in Match match, Interval densityError)
    {
        int index = match.PositionIndex;
        int last = positions.Length - 1;
        if (ledgers.Length == 0 || index < 0 || match.TimeIndex < 0)
            return;
        ref Ledger ledger = ref ledgers[match.TimeIndex];
        ledger.Rows++;
        ledger.Vehicles += weights[index] * densityError;
        if (index == 0)
        {
            ledger.FirstDensity = match.Density.Midpoint;
            AddFlow(ref ledger, FlowError(match));
        }
        else if (index == last)
        {
            ledger.LastDensity = match.Density.Midpoint;
            AddFlow(ref ledger, -FlowError(match));
        }
    }

    /// <summary>
    /// It holds while the surplus is within 2L times the tolerance. A conservative scheme can exceed that, since its rows show
    /// neither the flows through its faces nor those between two times. So it fails only beyond <see cref="Blur"/> too, and
    /// never on a road with jumps, where rows do not show the vehicles between them either.
    /// </summary>
    public Invariant Result()
    {
        if (ledgers.Length == 0 || ledgers.Any(ledger => ledger.Rows != positions.Length))
            return Found(null, "no full grid of times and positions");
        Interval slack = (2 * scenario.Length * criteria.DensityTolerance).Enclose();
        Interval entered = 0;
        double blur = 0;
        double largest = 0;
        double rate = LoopRate();
        for (int i = 1; i < times.Length; i++)
        {
            Interval step = Reading.Around(times[i]) - Reading.Around(times[i - 1]);
            entered += 0.5 * step * (ledgers[i].Inflow + ledgers[i - 1].Inflow);
            blur += Blur(ledgers[i - 1], ledgers[i], times[i] - times[i - 1], rate);
            Interval surplus = ledgers[i].Vehicles - ledgers[0].Vehicles - entered;
            if (hasFlows && !hasJumps && Outcomes.AtMost(surplus.Abs(), slack + blur) == Outcome.Fail)
            {
                string amount = DecimalText.Rough(surplus.Magnitude, 3);
                string verb = surplus.Lo > 0 ? "appear" : "vanish";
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

    private static Interval FlowError(in Match match)
    {
        if (match.Sample.Control is not { } control || match.Place.HoldsJump)
            return Interval.Undefined;
        return (control.Bounds * match.Place.Section.Flux.At(match.Sample.Density.Bounds)) - match.Place.Flow(match.Moment.Road);
    }

    private Interval Weight(int index)
    {
        Interval before = Reading.Around(positions[Math.Max(index - 1, 0)]);
        Interval after = Reading.Around(positions[Math.Min(index + 1, positions.Length - 1)]);
        return 0.5 * (after - before);
    }

    private void AddFlow(ref Ledger ledger, Interval errorOfInflow)
    {
        hasFlows &= errorOfInflow.IsDefined;
        ledger.Inflow += errorOfInflow.IsDefined ? errorOfInflow : 0;
        ledger.FlowError += errorOfInflow.Magnitude;
    }

    /// <summary>About the rate at which the deviation decays.</summary>
    private double LoopRate()
    {
        if (scenario.Law is FixedInletLaw law)
            return law.Sigma.Approximate();
        RoadSection inlet = scenario.Layout[0];
        return ((FreeInletLaw)scenario.Law).Gain.Approximate() * inlet.Flux.At(inlet.SetPointBounds).Midpoint;
    }

    /// <summary>
    /// What one step in time may hide: the errors of the two flows, the vehicles that the two end cells gain, and the share of
    /// the error in vehicles that the loop, at its rate, can move unseen.
    /// </summary>
    private double Blur(in Ledger before, in Ledger after, double step, double rate) =>
        (step * Math.Max(before.FlowError, after.FlowError))
        + ((positions[1] - positions[0]) * Math.Abs(after.FirstDensity - before.FirstDensity))
        + ((positions[^1] - positions[^2]) * Math.Abs(after.LastDensity - before.LastDensity))
        + (rate * step * Math.Max(before.Vehicles.Magnitude, after.Vehicles.Magnitude));

    /// <summary>
    /// One time: the errors of the vehicles, of inflow less outflow and of both flows, and the densities at the ends.
    /// </summary>
    private record struct Ledger(
        Interval Vehicles, Interval Inflow, double FlowError, double FirstDensity, double LastDensity, int Rows);
}
