using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The claims under (20): by one theorem if its hypotheses hold, and otherwise inequality by inequality.</summary>
/// <param name="road">The road.</param>
/// <param name="law">The gains, which meet (34).</param>
/// <param name="thrift">Each budget is divided by this. What is proved with more thrift is also proved with less.</param>
internal sealed class FixedInletProof(RoadFacts road, FixedInletLaw law, int thrift = 1)
{
    private const string TiltedByGap =
        "The gap at the inlet may be the cause: without it, this straight descent would keep its shape and never turn to rise.";

    private readonly BarrierCondition barrier = new(road, law);
    private readonly Interval initialDeviation = BarrierCondition.InitialDeviation(road);
    private bool triedOneTheorem;
    private bool? hasRoom;

    public FixedInletSlack Loop { get; } = new(road, law);

    public GainConditions Gains => field ??= new(road, law.Sigma);

    public Finding Equation19 => field ??= WithClearestCounterexample(new Inequality19(road, law).Decide(Allow(Budget.Medium)));

    public Finding Equation31 => field ??= Gains.Equation31();

    public Finding Equation33 => field ??= Gains.Equation33(law.Gamma);

    public Finding Equation34 =>
        Finding.Proved("Compared exactly.").WithMargin(
            () => Quantity.Exactly("c", "σ − γL", law.Sigma - (law.Gamma * road.Scenario.Length)));

    public Finding Barrier => field ??= barrier.Decide(initialDeviation, Allow(Budget.Small));

    public Finding BarrierWithMargin => Barrier.WithMargin(() => barrier.Margin(initialDeviation));

    public Finding DensityRange => field ??= OneTheorem ?? DecideDensityRange();

    public Finding ControlRange => field ??= OneTheorem ?? DecideControlRange();

    public Finding Invariance => field ??= OneTheorem ?? Finding.All(ControlAtMostOne, DensityRange);

    /// <summary>(17), and that u has a limit.</summary>
    public Finding Convergence => OneTheorem ?? OfClosedForm(ConvergenceOfAnySolution());

    public Finding Equation18 => road.ControlLimits.Equation18(Convergence);

    /// <summary>Whether every conclusion that the gains have a part in is shown.</summary>
    public bool IsSafe => Invariance.Holds && ControlRange.Holds;

    private Finding ControlAtMostOne => field ??= DecideControlAtMostOne();

    /// <summary>A single theorem that gives all the conclusions. Null if the hypotheses of none are verified.</summary>
    private Finding? OneTheorem
    {
        get
        {
            if (!triedOneTheorem)
                field = FindOneTheorem();
            triedOneTheorem = true;
            return field;
        }
    }

    /// <summary>The hypotheses <c>regular</c> and <c>slope</c> of the barrier theorems, on a road of the paper's kind.</summary>
    private bool IsRegular => road.IsPapersKind && road.First.Shape.IsPositive && road.First.Shape.IsDifferentiable;

    /// <summary>A long table may need a few boxes for each of its pieces, so it gets up to half as much again.</summary>
    private Budget Allow(long units) =>
        road.Meter.Allow((units + (units * Math.Min(road.InitialProfile.Pieces.Count, 50_000) / 100_000)) / thrift);

    private Finding? FindOneTheorem()
    {
        if (road.IsAtRest && road.Sections.All(section => section.IsBalanced))
            return Finding.Proved("The profile is the equilibrium, so ρ = ρ* and u = 1 for ever.");
        if (!road.IsPapersKind || !Equation19.Holds || !road.ProfileInRange.Holds)
            return null;

        bool isLight = 2 * road.First.ExactSetPoint < road.First.ExactMaxDensity;
        if (isLight && road.First.H2.Holds && Finding.All(Equation31, Equation33).Holds)
        {
            return Finding.Proved(
                "By Theorem 3.2 (theorem_3_2_for_gains): (H2), ρ* < ρmax/2, (19) and (31)–(34) are verified.",
                "theorem_3_2_for_gains");
        }

        bool isSmall = barrier.LeavesHeadroom(initialDeviation.Hi) && barrier.KeepsInflow(initialDeviation.Hi);
        if (isSmall && IsRegular && Barrier.Holds)
        {
            return Finding.Proved(
                "By fixed_inlet_stabilizes: (19), (34), the barrier condition and its two bounds on the deviation are verified.",
                "fixed_inlet_stabilizes");
        }

        return null;
    }

    private Finding ConvergenceOfAnySolution()
    {
        if (!road.IsPapersKind)
            return ByCorridorTheorem() ?? Finding.Proved("By (40) and Gronwall's lemma, which ask only (34) and no smoothness.");
        return Finding.Proved("By fixed_inlet_converges, which asks only (34) of a solution.", "fixed_inlet_converges")
            .Adding(road.FluxCaveat);
    }

    /// <summary>
    /// The density range, (17) and the limit of u on any road. Null unless the theorem's hypotheses are verified.
    /// </summary>
    private Finding? ByCorridorTheorem()
    {
        hasRoom ??= road.StudiedSections.Count == road.Sections.Count && road.Sections.All(HasRoom);
        if (hasRoom == false)
            return null;
        return Finding.Proved(
            "By corridor_fixed_converges, which needs no smoothness: (34) holds, and traffic flows at all densities up to "
            + "ρ* + γL‖ρ0 − ρ*‖/σ.",
            "corridor_fixed_converges");
    }

    /// <summary>The hypothesis <c>room</c> of <c>corridor_fixed_converges</c>.</summary>
    private bool HasRoom(SectionFacts section)
    {
        Interval lift = (law.Gamma * road.Scenario.Length / law.Sigma).Enclose() * road.InitialProfile.SupNorm;
        double high = Interval.Max(section.Highest, section.SetPoint + lift).Hi;
        double low = Enclosure.Min(section.Lowest, section.SetPoint).Lo;
        bool isContinuous = section.Model.Flux.Mismatch == 0;
        return isContinuous && high <= section.MaxDensity.Lo && section.Shape.IsPositiveBetween(low, high);
    }

    private Finding DecideDensityRange()
    {
        if (!road.ProfileInRange.Holds)
            return road.ProfileInRange;
        if (road.IsPapersKind && barrier.KeepsDensityInRange(initialDeviation.Hi))
        {
            return Finding.Proved(
                "By fixed_inlet_well_posed: the density stays in range, since ρ* ≤ ρmax/2 or γL‖ρ0 − ρ*‖ ≤ σ(ρmax − ρ*).",
                "fixed_inlet_well_posed").Adding(road.FluxCaveat);
        }

        if (!road.IsPapersKind && ByCorridorTheorem() is { } inRange)
            return inRange;
        var proof = new ConstraintProof(Loop, Constraint.MaxDensity);
        return proof.Refute() ?? ForAllTime(proof);
    }

    private Finding DecideControlRange()
    {
        if (ControlAtMostOne.Fails)
            return ControlAtMostOne;
        return OfClosedForm(Finding.All(ControlAtMostOne, ForAllTime(new ConstraintProof(Loop, Constraint.PositiveFlow))));
    }

    private Finding ForAllTime(ConstraintProof proof) => proof.Decide(
        double.PositiveInfinity,
        new ConstraintRules(road, law, fluxIsPositive: false),
        Allow(Budget.Medium),
        Finding.Proved($"{proof.Name} by direct computation on (36) for all time."));

    private Finding DecideControlAtMostOne()
    {
        if (Equation19.Counterexample is { } atStart)
        {
            bool isByGap = road.Inlet.RefuteControlRange() is not null;
            return Finding.Refuted(
                isByGap ? Equation19.Ground : "The initial profile is outside X: u is above 1 at the start.", atStart);
        }

        var proof = new ConstraintProof(Loop, Constraint.ControlAtMostOne);
        if (proof.Refute() is { } refuted)
            return refuted.Adding(road.IsStraightDescentButForGap ? TiltedByGap : "");
        if (!Equation19.Holds)
            return Finding.Undecided("(19) is undecided.")
                .Adding(road.Inlet.HasGap ? Equation19.Ground : "") with
            { ComputedUntil = 0 };

        // On a road of the paper's kind, f is positive from the lowest density up to ρmax.
        var rules = new ConstraintRules(road, law, fluxIsPositive: road.IsPapersKind && DensityRange.Holds);
        if (FindHandover() is not var (time, deviation))
            return proof.Decide(double.PositiveInfinity, rules, Allow(Budget.Large), ControlByCover());
        if (time == 0)
            return Finding.Proved($"u ≤ 1 by (19) and barrier_holds_onward, with N = {deviation}.", "barrier_holds_onward");
        Finding inTwoSteps = Finding.Proved(
            $"u ≤ 1 by direct computation up to t = {time}, with barrier_holds_at_position. From then on the "
            + $"deviation is at most N = {deviation}, which meets the barrier condition, and barrier_holds_onward applies.",
            "barrier_holds_at_position",
            "barrier_holds_onward");
        return proof.Decide(time.Enclose().Hi, rules, Allow(Budget.Large), inTwoSteps with { ComputedUntil = time });
    }

    private Finding ControlByCover() => road.IsPapersKind
        ? Finding.Proved("u ≤ 1 by direct computation for all time, with barrier_holds_at_position.", "barrier_holds_at_position")
        : Finding.Proved("u ≤ 1 by direct computation on (36) for all time, with the barrier argument at each position.");

    /// <summary>The first of the search's times from which <c>barrier_holds_onward</c> applies, and its N.</summary>
    private (Rational Time, Rational Deviation)? FindHandover()
    {
        Budget budget = Allow(Budget.Small);
        double negligible = 1e-9 * initialDeviation.Hi;
        if (!IsRegular || !DensityRange.Holds || !barrier.Decide(negligible, budget).Holds)
            return null;
        foreach (Rational time in road.Search.HandoverTimes(law.Sigma.Approximate()))
        {
            if (time.Sign < 0 || !time.Enclose().IsFinite || !budget.TakeStep())
                return null;

            // NaN: an undefined norm ends the attempt too.
            double norm = Loop.During(time.Enclose()).Norm.Hi;
            if (!(norm > negligible))
                return null;
            Rational deviation = Decimals.Above(norm, 3);
            if (barrier.Decide(deviation.Enclose(), budget.Part(Budget.Small / 10)).Holds)
                return (time, deviation);
        }

        return null;
    }

    /// <summary>
    /// Moves a counterexample at t = 0 to where it shows best. One that is due to a gap at the inlet stays there.
    /// </summary>
    private Finding WithClearestCounterexample(Finding finding)
    {
        if (finding.Counterexample is not { Position: { } position })
            return finding;
        var inequality = new Inequality19(road, law);
        Finding? clearest = road.Search.Violations(Loop, Constraint.ControlAtMostOne, new(0, position))
            .Select(point => inequality.RefuteAt(point.Position))
            .FirstOrDefault(found => found is not null);
        if (clearest is null || road.Inlet.RefuteControlRange() is null)
            return clearest ?? finding;

        Witness elsewhere = clearest.Counterexample!;
        double byGap = (road.Inlet.InitialSlack / road.First.Expansion.Flow).Magnitude;
        bool isFarLarger = elsewhere.Quantity == "u" && elsewhere.Value.Lo - 1 > Math.Max(1e-9, 100 * byGap);
        return isFarLarger
            ? clearest.Adding($"The gap at the inlet also makes u above 1 at x = 0, but by far less: {road.Inlet.GapInWords}")
            : finding;
    }

    private Finding OfClosedForm(Finding finding) => finding.Holds && !DensityRange.Holds
        ? finding.Adding("This is said of the closed form (36), which is not shown to stay at or below ρmax.")
        : finding;
}
