using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Claims.ClaimKind;

namespace VslVerified.Claims.Trusted;

/// <summary>Which finding answers which claim, with its margin, and which enclosure is which constant.</summary>
internal sealed class ClaimList
{
    private readonly RoadFacts road;
    private readonly Rational distance;
    private readonly Performance performance;

    /// <summary>Null under (16).</summary>
    private readonly FixedInletProof? fixedInlet;

    public ClaimList(RoadFacts road, Rational distance)
    {
        this.road = road;
        this.distance = distance;
        fixedInlet = road.Scenario.Law is FixedInletLaw law ? new(road, law) : null;
        performance = fixedInlet is null
            ? new FreeInletPerformance(road, road.Scenario, share: 0.5)
            : new FixedInletPerformance(fixedInlet.Loop);
    }

    public Interval GuaranteedRate => performance.GuaranteedRate;

    public IEnumerable<Claim> Claims()
    {
        var hypotheses = new RoadHypotheses(road);
        yield return new("H1", Hypothesis, Statements.SpeedLimit, hypotheses.H1);
        yield return new("H2", Hypothesis, Statements.Concave, hypotheses.H2);
        string setPoint = fixedInlet is null ? Statements.FreeSetPoint : Statements.FixedSetPoint;
        yield return new("set-point", Hypothesis, setPoint, hypotheses.SetPoint);
        if (hypotheses.SmoothProfile is { } smooth)
            yield return new("C1", Hypothesis, Statements.SmoothProfile, smooth);
        foreach (Claim claim in fixedInlet is null ? FreeInletClaims() : FixedInletClaims(fixedInlet))
            yield return claim;
    }

    public IEnumerable<Quantity> Constants()
    {
        IEnumerable<Quantity> ofGains = fixedInlet is null
            ? [Quantity.Exactly("k_limit", $"{FreeInletProof.LimitName(road)}, the limit on k", FreeInletProof.GainLimit(road))]
            : GainConstants(fixedInlet);
        Rational horizon = road.Scenario.Horizon;
        return
        [
            .. road.Sections.SelectMany(FluxConstants),
            .. ofGains,
            new("sup_norm", "‖ρ0 − ρ*‖∞", road.InitialProfile.SupNorm),
            Rate("c, the rate that (17) guarantees"),
            new("observed_rate", $"the mean rate up to t = {horizon}", performance.ObservedRate(horizon)),
            new("settling_bound", $"the time by which (17) is within {distance} of ρ*", performance.SettlingBound(distance)),
            new("settling_time", $"the time at which the solution is within {distance}", performance.SettlingTime(distance)),
        ];
    }

    private IEnumerable<Claim> FreeInletClaims()
    {
        var proof = new FreeInletProof(road, (FreeInletLaw)road.Scenario.Law);
        yield return new("gain", Hypothesis, road.IsUniform ? Statements.Gain : Statements.GainOnSections, proof.Gain);
        yield return DensityRange(proof.DensityRange);
        yield return ControlRange(proof.Stabilizes);
        yield return Converges("eq17", Statements.Equation17, proof.Stabilizes);
        yield return Converges("eq18", Statements.Equation18, proof.Equation18);
    }

    private IEnumerable<Claim> FixedInletClaims(FixedInletProof proof)
    {
        var measures = (FixedInletPerformance)performance;
        Rational horizon = road.Scenario.Horizon;
        bool speaksOfX = road.IsUniform && !road.Inlet.HasGap && road.InitialProfile.Pieces.WeakestJoin == Formulas.Join.Smooth;
        if (road.Inlet.HasGap)
            yield return new("eq14", Hypothesis, Statements.Equation14, road.Inlet.Equation14());
        Finding inside = proof.Equation19.WithMargin("spare", "min (1 − u) at t = 0, for x ≥ L/10", () => measures.LeastSpare(0));
        yield return new("eq19", Hypothesis, speaksOfX ? Statements.Equation19 : Statements.Equation19Alone, inside);
        if (road.IsUniform)
        {
            yield return new("eq31", Hypothesis, Statements.Equation31, proof.Equation31);
            yield return new("eq33", Hypothesis, Statements.Equation33, proof.Equation33);
        }

        yield return new("eq34", Hypothesis, Statements.Equation34, proof.Equation34);
        if (road.IsUniform)
            yield return new("barrier", Hypothesis, Statements.Barrier, proof.BarrierWithMargin);

        yield return DensityRange(proof.DensityRange);
        yield return ControlRange(proof.ControlRange);
        Finding stays = proof.Invariance.WithMargin(
            "spare", $"min (1 − u) up to t = {horizon}, for x ≥ L/10", () => measures.LeastSpare(horizon));
        yield return new("invariance", Conclusion, speaksOfX ? Statements.Invariance : Statements.InvarianceOf19, stays);
        yield return Converges("eq17", Statements.Equation17, proof.Convergence);
        yield return Converges("eq18", Statements.Equation18, proof.Equation18);
    }

    private Claim DensityRange(Finding finding)
    {
        Finding withMargin = finding.WithMargin("headroom", "ρmax − sup ρ", () => performance.Headroom);
        return new("rho-range", Conclusion, Statements.DensityRange, withMargin);
    }

    private Claim ControlRange(Finding finding)
    {
        Finding withMargin = finding.WithMargin("lowest_u", "inf u", () => Interval.UnitRange.Within(performance.LowestControl));
        return new("u-range", Conclusion, Statements.ControlRange, withMargin);
    }

    private Claim Converges(string id, string statement, Finding finding) =>
        new(id, Conclusion, statement, finding.WithMargin(() => Rate("the rate c")));

    private Quantity Rate(string meaning) =>
        new("c", meaning, performance.GuaranteedRate) { Exact = (performance as FixedInletPerformance)?.ExactRate };

    /// <summary>From the second section on, an id ends in the section's number.</summary>
    private IEnumerable<Quantity> FluxConstants(SectionFacts section)
    {
        int number = section.Model.Index + 1;
        string suffix = number == 1 ? "" : FormattableString.Invariant($"_{number}");
        string where = road.IsUniform ? "" : FormattableString.Invariant($", section {number}");
        bool isStudied = road.StudiedSections.Contains(section);
        Quantity delta = new($"delta{suffix}", $"δ of (H1){where}", Interval.Undefined);
        yield return new($"rho_cr{suffix}", $"ρcr, the critical density{where}", IfStudied(shape => shape.Critical));
        yield return isStudied ? RoadHypotheses.Delta(section, delta.Id, delta.Meaning) : delta;
        yield return new($"q_max{suffix}", $"q_max, the capacity{where}", IfStudied(shape => shape.Capacity));
        yield return new($"Q{suffix}", $"Q = min −f″{where}", IfStudied(shape => shape.Concavity));

        Interval IfStudied(Func<FluxShape, Interval> constant) => isStudied ? constant(section.Shape) : Interval.Undefined;
    }

    private IEnumerable<Quantity> GainConstants(FixedInletProof proof)
    {
        if (!road.IsUniform)
            yield break;
        FixedInletLaw law = proof.Loop.Law;
        SectionFacts section = road.First;
        Rational? exactFlow = section.Flux.Exactly(0, section.ExactSetPoint);
        Rational? exactSlope = section.Flux.Exactly(1, section.ExactSetPoint);
        yield return new("a", "a of (32)", proof.Gains.Offset);
        yield return new("q", "q of (33)", proof.Gains.Descent);
        yield return new("eq31_flow_left", "(31), first: f(ρ*)", section.Expansion.Flow) { Exact = exactFlow };
        yield return Quantity.Exactly("eq31_flow_right", "(31), first: σL(ρmax + ρ*)/2", proof.Gains.Inflow);
        yield return new("eq31_slope_left", "(31), second: f′(ρ*)", section.Expansion.Slope) { Exact = exactSlope };
        yield return Quantity.Exactly("eq31_slope_right", "(31), second: σL", law.Sigma * road.Scenario.Length);
        yield return new("eq33_left", "(33): the left side", proof.Gains.Left33);
        yield return Quantity.Exactly("eq33_right", "(33): γL", law.Gamma * road.Scenario.Length);
    }
}
