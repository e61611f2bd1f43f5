using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Suggests where a bound may be broken, best first, perhaps starting from a known place. Nothing that it returns is trusted.
/// </summary>
internal delegate IEnumerable<(Rational Time, Rational Position)> Suspects(FixedLoop loop, Bound bound, Witness? known);

/// <summary>The conclusions under (20): by one theorem if its hypotheses hold, and otherwise inequality by inequality.</summary>
internal sealed class FixedInletProof(Road road, FixedInletLaw law, Suspects suspects, int budget = 400_000)
{
    private readonly Barrier barrier = new(road, law);
    private readonly double bound = Barrier.ProfileBound(road).Hi;

    public FixedLoop Loop { get; } = new(road, law);

    public GainConditions Gains => field ??= new(road, law.Sigma);

    public Finding Equation19 => field ??= Sharpened(new InitialMargin(road, law).Decide());

    public Finding Equation31 => field ??= Gains.Equation31();

    public Finding Equation33 => field ??= Gains.Equation33(law);

    public Finding BarrierCondition => field ??= barrier.ForProfile();

    public Finding DensityRange => field ??= Theorem ?? (road.ProfileInRange.Holds ? DensityBound() : road.ProfileInRange);

    public Finding ControlRange =>
        field ??= Theorem ?? (AtMostOne.Fails ? AtMostOne : Continued(Finding.All(AtMostOne, Direct(Bound.Flow))));

    public Finding Invariance => field ??= Theorem ?? Finding.All(AtMostOne, DensityRange);

    /// <summary>(17) and (18).</summary>
    public Finding Convergence => Theorem ?? Continued(
        Finding.Proved("By fixed_inlet_converges, which asks only (34) of a solution.", "fixed_inlet_converges")
            .Adding(road.FluxCaveat));

    /// <summary>Whether all five conclusions are shown.</summary>
    public bool IsSafe => Invariance.Holds && ControlRange.Holds;

    private Finding AtMostOne => field ??= ControlBound();

    private Finding? Theorem => Whole.Holds ? Whole : null;

    /// <summary>A single theorem that gives all the conclusions.</summary>
    private Finding Whole => field ??= ByOneTheorem() ?? Finding.Open("");

    private Finding? ByOneTheorem()
    {
        if (road.IsAtRest)
            return Finding.Proved("The profile is the equilibrium, so ρ = ρ* and u = 1 for ever.");
        if (!Equation19.Holds || !road.ProfileInRange.Holds)
            return null;
        if (2 * road.Scenario.SetPoint < road.Scenario.MaxDensity
            && road.Flux.Assumption.Holds && Equation31.Holds && Equation33.Holds)
        {
            return Finding.Proved(
                "By Theorem 3.2 (theorem_3_2_for_gains): (H2), ρ* < ρmax/2, (19) and (31)–(34) are verified.",
                "theorem_3_2_for_gains");
        }

        return road.Flux.IsPositive && road.Flux.IsDifferentiable && barrier.LeavesHeadroom(bound) && barrier.KeepsInflow(bound)
            && BarrierCondition.Holds
            ? Finding.Proved(
                "By fixed_inlet_stabilizes: (19), (34), the barrier condition and its two bounds on the deviation are verified.",
                "fixed_inlet_stabilizes")
            : null;
    }

    private Finding DensityBound() => 2 * road.Scenario.SetPoint <= road.Scenario.MaxDensity || barrier.LeavesHeadroom(bound)
        ? Finding.Proved(
            "By fixed_inlet_well_posed: the density stays in range, since ρ* ≤ ρmax/2 or γL‖ρ0 − ρ*‖ ≤ σ(ρmax − ρ*).",
            "fixed_inlet_well_posed").Adding(road.FluxCaveat)
        : Direct(Bound.Density);

    private Finding ControlBound()
    {
        if (Equation19.Witness is { } witness)
            return Finding.Refuted("The initial profile is outside X: u is above 1 at the start.", witness);
        if (!Equation19.Holds)
            return Search(Bound.Control, null) ?? Finding.Open("(19) is undecided.") with { ComputedUntil = 0 };
        return Direct(Bound.Control);
    }

    /// <summary>The first time, of a doubling sequence, from which <c>barrier_holds_onward</c> applies, and its N.</summary>
    private (Rational Time, Rational Norm)? Handover()
    {
        if (!road.Flux.IsPositive || !road.Flux.IsDifferentiable || !DensityRange.Holds || !barrier.Decide(1e-9 * bound).Holds)
            return null;
        for (double time = 0; time < 1e200; time = Math.Max(1.5 * time, 0.1 / law.Sigma.Approximate()))
        {
            Rational exact = Numbers.Above(time, 2);
            double norm = Loop.During(exact.Enclose()).Norm.Hi;
            if (!(norm > 1e-9 * bound))
                return null;
            if (barrier.Decide(Numbers.Above(norm, 3).Enclose()).Holds)
                return (exact, Numbers.Above(norm, 3));
        }

        return null;
    }

    /// <summary>
    /// Covers times and places with boxes. On each the bound holds, or the loop cannot pass from keeping to breaking it.
    /// </summary>
    private Finding Direct(Bound which)
    {
        if (which != Bound.Flow && Search(which, null) is { } early)
            return early;
        (Rational Time, Rational Norm)? handover = which == Bound.Control ? Handover() : null;
        Patch<Moment> whole = Loop.Until(handover?.Time.Enclose().Hi ?? double.PositiveInfinity);
        Coverage<Patch<Moment>> cover = handover?.Time == 0 ? new(null, [])
            : Cover.Run(whole, road.Budget(budget), box => Examine(which, box));
        if (cover.Witness is { } witness)
            return Search(which, witness)!;
        if (!cover.IsProof)
        {
            Patch<Moment> first = cover.Left.MinBy(box => box.Era.Time.Lo);
            Rational reached = Numbers.Below(first.Era.Time.Lo, 3);
            string place = DecimalText.Rough(first.Cell.Site.Position.Midpoint, 3);
            string reason = $"{Name(which)} is shown up to t = {reached}. After that, near x = {place}, it is unresolved.";
            return Search(which, null) ?? Finding.Open(reason) with { ComputedUntil = reached };
        }

        if (which != Bound.Control)
            return Finding.Proved($"{Name(which)} by direct computation on (36) for all time.");
        return handover is not var (time, norm)
            ? Finding.Proved(
                "u ≤ 1 by direct computation for all time, with barrier_holds_at_position.", "barrier_holds_at_position")
            : time == 0 ? Finding.Proved($"u ≤ 1 by (19) and barrier_holds_onward, with N = {norm}.", "barrier_holds_onward")
            : Finding.Proved(
                $"u ≤ 1 by direct computation up to t = {time}, with barrier_holds_at_position. From then on the "
                + $"deviation is at most N = {norm}, which meets the barrier condition, and barrier_holds_onward applies.",
                "barrier_holds_at_position",
                "barrier_holds_onward") with
            {
                ComputedUntil = time,
            };
    }

    private Step<Patch<Moment>> Examine(Bound which, Patch<Moment> box)
    {
        (Spot whole, Spot line) = Loop.On(box.Era.State, box.Cell);
        (Interval slack, Interval slope, Interval centre) = Loop.Slack(which, whole, line);

        // No slack is negative at the inlet, so beside it a slope that is not negative will do.
        bool kept = which == Bound.Flow ? slack.Lo > 0 : slack.Lo >= 0 || (box.IsAtInlet && slope.Lo >= 0);
        bool clear = which switch
        {
            Bound.Density => kept || Loop.DrainsAboveMax(whole),
            Bound.Flow => kept,
            _ => HasFlux(whole) && (kept || Loop.PushesBack(whole, box.IsAtInlet)),
        };
        if (clear)
            return new(IsClear: true);
        Witness? witness = centre.Lo < 0 && Loop.Slack(which, Loop.At(box.Era.Centre.State, box.Cell.Centre.Site)).Value.Hi < 0
            ? Loop.Refute(which, Rational.Rounded(box.Era.Cut, 17), Rational.Rounded(line.Position.Midpoint, 17))
            : null;
        return new(false, witness, box.Halves(slack, centre));
    }

    /// <summary>
    /// The scenario has shown that f is positive between the profile, ρ* and ρmax. Above ρmax it must be shown here.
    /// </summary>
    private bool HasFlux(in Spot spot) => DensityRange.Holds || spot.Chord.Flux.Value.Lo > 0;

    private Finding? Search(Bound which, Witness? known)
    {
        Witness? witness = suspects(Loop, which, known).Select(place => Loop.Refute(which, place.Time, place.Position))
            .FirstOrDefault(found => found is not null) ?? known;
        return witness is null ? null : Finding.Refuted(
            which switch
            {
                Bound.Density => "The density rises above ρmax.",
                Bound.Flow => "The law asks for a negative flow.",
                _ => "The law asks for u above 1, so the profile leaves X.",
            },
            witness);
    }

    /// <summary>Moves a witness at t = 0 to where it shows best.</summary>
    private Finding Sharpened(Finding finding) => finding.Witness is not { } known ? finding : Finding.Refuted(
        finding.Ground,
        suspects(Loop, Bound.Control, known).Select(place => new InitialMargin(road, law).Refute(place.Position))
            .FirstOrDefault(found => found is not null) ?? known);

    private Finding Continued(Finding finding) => !finding.Holds || DensityRange.Holds ? finding
        : finding.Adding("This is said of the closed form (36), which is not shown to stay at or below ρmax.");

    private static string Name(Bound which) => which switch { Bound.Density => "ρ ≤ ρmax", Bound.Flow => "u > 0", _ => "u ≤ 1" };
}
