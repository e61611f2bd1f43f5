using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Decides one constraint on (36), by covering times and places with boxes that <see cref="ConstraintRules"/> clear.
/// </summary>
internal sealed class ConstraintProof(FixedInletSlack loop, Constraint constraint)
{
    private readonly RoadFacts road = loop.Road;

    public string Name => constraint switch
    {
        Constraint.MaxDensity => "ρ ≤ ρmax",
        Constraint.PositiveFlow => "u > 0",
        _ => "u ≤ 1",
    };

    /// <summary>
    /// The first of the search's suggestions that is certainly a counterexample, or else the known one. Null if neither.
    /// </summary>
    public Finding? Refute(Witness? known = null)
    {
        TimeAndPlace? start = known is { Time: { } time, Position: { } position } ? new(time, position) : null;
        Witness? found = road.Search.Violations(loop, constraint, start)
            .Select(point => loop.Refute(constraint, point))
            .FirstOrDefault(counterexample => counterexample is not null);
        string ground = constraint switch
        {
            Constraint.MaxDensity => "The density rises above ρmax.",
            Constraint.PositiveFlow => "The law asks for a negative flow.",
            _ => "The law asks for u above 1, so the profile leaves X.",
        };
        return (found ?? known) is { } counterexample ? Finding.Refuted(ground, counterexample) : null;
    }

    /// <summary>
    /// Whether the constraint holds up to a time, which may be infinite. The caller meets the rules' conditions.
    /// </summary>
    /// <param name="until">The end of the times to cover.</param>
    /// <param name="rules">The rules.</param>
    /// <param name="budget">The limit on work.</param>
    /// <param name="ifProved">What to say if it does.</param>
    public Finding Decide(double until, ConstraintRules rules, Budget budget, Finding ifProved)
    {
        TimeRange<NormalizedState> times = loop.Until(until);
        CoverResult<SpaceTimeBox<NormalizedState>> cover = Cover.Run(
            road.Stretches.Select(stretch => new SpaceTimeBox<NormalizedState>(times, stretch)),
            budget,
            enclose: box => (Box: box, Bounds: loop.On(constraint, box.Times.State, box.Stretch)),
            isClear: each => rules.IsClear(constraint, each.Bounds, each.Box.Times.State, each.Box.Stretch),
            refute: each => RefuteAtCentre(each.Box, each.Bounds),
            halve: each => each.Box.Halves(road.Search, each.Bounds.Slack));
        if (cover.IsProof)
            return ifProved;
        if (Refute(cover.Counterexample) is { } refuted)
            return refuted;

        SpaceTimeBox<NormalizedState> earliest = cover.Unresolved.MinBy(box => box.Times.Time.Lo);
        Rational reached = Decimals.Below(earliest.Times.Time.Lo, 3);
        string place = DecimalText.Rough(earliest.Stretch.Initial.Position.Midpoint, 3);
        string reason = $"{Name} is shown up to t = {reached}. After that, near x = {place}, it is unresolved.";
        return Finding.Undecided(reason) with { ComputedUntil = reached };
    }

    private Witness? RefuteAtCentre(SpaceTimeBox<NormalizedState> box, in SlackOnBox bounds)
    {
        bool isBroken = bounds.Slack.AtCentre.Lo < 0
            && loop.Slack(constraint, loop.At(box.Times.Centre.State, box.Stretch.Centre)).Hi < 0;
        if (!isBroken)
            return null;
        return loop.Refute(
            constraint, new(Rational.Rounded(box.Times.Middle, 17), Rational.Rounded(bounds.Centre.Position.Midpoint, 17)));
    }
}
