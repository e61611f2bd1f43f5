using System.Collections.Immutable;
using VslVerified.Claims.Search;
using VslVerified.Claims.Trusted;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Claims.ClaimKind;
using Road = VslVerified.Claims.Trusted.Road;

namespace VslVerified.Claims;

/// <summary>The paper's hypotheses and conclusions, decided for one scenario, with its constants. See spec/check.md.</summary>
public sealed class Audit
{
    private Audit(Scenario scenario, Rational distance)
    {
        var road = new Road(scenario);
        FixedInletProof? proof = scenario.Law is FixedInletLaw gains ? new(road, gains, ViolationSearch.Suspects) : null;
        Response response = proof is null ? new Response.FreeInlet(road, scenario) : new Response.FixedInlet(proof.Loop);
        (Scenario, Distance, GuaranteedRate) = (scenario, distance, response.GuaranteedRate);
        string setPoint = proof is null ? Statements.FreeSetPoint : Statements.FixedSetPoint;
        Claims =
        [
            new("H1", Hypothesis, Statements.SpeedLimit, road.SpeedLimit.Assumption),
            new("H2", Hypothesis, Statements.Concave, road.Flux.Assumption),
            new("set-point", Hypothesis, setPoint, road.SetPointInRange()),
            .. proof is null ? FreeInletClaims(road, response) : FixedInletClaims(proof, (Response.FixedInlet)response),
        ];
        Constants =
        [
            new("rho_cr", "ρcr, the critical density", road.Flux.Critical),
            new("delta", "δ of (H1)", road.SpeedLimit.Threshold),
            new("q_max", "q_max, the capacity", road.Flux.Capacity),
            new("Q", "Q = min −f″", road.Flux.Concavity),
            .. proof is null ? [new("k_limit", "1/(Lρ*), the limit on k", GainLimit(scenario).Enclose())] : GainConstants(proof),
            new("sup_norm", "‖ρ0 − ρ*‖∞", road.Curve.SupNorm),
            new("c", "c, the rate that (17) guarantees", GuaranteedRate),
            new("observed_rate", $"the mean rate up to t = {scenario.Horizon}", response.ObservedRate(scenario.Horizon)),
            new("settling_bound", $"the time by which (17) is within {distance} of ρ*", response.SettlingBound(distance)),
            new("settling_time", $"the time at which the solution is within {distance}", response.SettlingTime(distance)),
        ];
    }

    /// <summary>The scenario that was checked.</summary>
    public Scenario Scenario { get; }

    /// <summary>The distance from ρ* that the settling times refer to.</summary>
    public Rational Distance { get; }

    /// <summary>The claims that apply to the scenario's law, hypotheses first.</summary>
    public ImmutableArray<Claim> Claims { get; }

    /// <summary>The paper's constants, the rates and the settling times.</summary>
    public ImmutableArray<Quantity> Constants { get; }

    /// <summary>c of (17): the rate that follows (30) under (16), and σ − γL under (20).</summary>
    public Interval GuaranteedRate { get; }

    /// <summary>Of the conclusions alone: it fails if one fails, and holds if all hold.</summary>
    public ClaimVerdict Verdict =>
        Conclusions.Any(claim => claim.Verdict == ClaimVerdict.Fails) ? ClaimVerdict.Fails
        : Conclusions.All(claim => claim.Verdict == ClaimVerdict.Holds) ? ClaimVerdict.Holds
        : ClaimVerdict.Undecided;

    private IEnumerable<Claim> Conclusions => Claims.Where(claim => claim.Kind == Conclusion);

    /// <summary>The claim with this id.</summary>
    /// <exception cref="KeyNotFoundException">No such claim applies to the scenario's law.</exception>
    public Claim this[string id] =>
        Claims.FirstOrDefault(claim => claim.Id == id) ?? throw new KeyNotFoundException($"No claim '{id}' applies to this law.");

    /// <summary>Decides every claim. The work is bounded, so it always returns.</summary>
    /// <param name="scenario">The closed loop.</param>
    /// <param name="distance">The distance from ρ* for the settling times, above 0. The default is ρ*/100.</param>
    public static Audit Of(Scenario scenario, Rational? distance = null)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        return new(scenario, DistanceFor(scenario, distance));
    }

    internal static Rational DistanceFor(Scenario scenario, Rational? distance) =>
        distance is { Sign: <= 0 } ? throw new ArgumentOutOfRangeException(nameof(distance), "The distance must be above 0.")
        : distance ?? (scenario.SetPoint / 100);

    internal static Rational GainLimit(Scenario scenario) => 1 / (scenario.Length * scenario.SetPoint);

    private static Claim[] FreeInletClaims(Road road, Response response)
    {
        var law = (FreeInletLaw)road.Scenario.Law;
        var proof = new FreeInletProof(road, law);
        Finding gain = Finding.Proved("Compared exactly.")
            .WithMargin("k", "1/(Lρ*) − k", (GainLimit(road.Scenario) - law.Gain).Enclose);
        Claim[] conclusions = Common(response, proof.DensityRange, proof.Rest, [], proof.Rest);
        return [new("gain", Hypothesis, Statements.Gain, gain), .. conclusions];
    }

    private static Claim[] FixedInletClaims(FixedInletProof proof, Response.FixedInlet response)
    {
        Rational horizon = proof.Loop.Road.Scenario.Horizon;
        Finding inside = proof.Equation19.WithMargin("spare", "min (1 − u) at t = 0, for x ≥ L/10", () => response.LeastSpare(0));
        Finding damped = Finding.Proved("Compared exactly.").WithMargin("c", "σ − γL", () => response.GuaranteedRate);
        var invariance = new Claim("invariance", Conclusion, Statements.Invariance, proof.Invariance.WithMargin(
            "spare", $"min (1 − u) up to t = {horizon}, for x ≥ L/10", () => response.LeastSpare(horizon)));
        return
        [
            new("eq19", Hypothesis, Statements.Equation19, inside),
            new("eq31", Hypothesis, Statements.Equation31, proof.Equation31),
            new("eq33", Hypothesis, Statements.Equation33, proof.Equation33),
            new("eq34", Hypothesis, Statements.Equation34, damped),
            new("barrier", Hypothesis, Statements.Barrier, proof.BarrierCondition),
            .. Common(response, proof.DensityRange, proof.ControlRange, [invariance], proof.Convergence),
        ];
    }

    private static Claim[] Common(Response response, Finding density, Finding control, Claim[] invariance, Finding convergence)
    {
        Finding converges = convergence.WithMargin("c", "the rate c", () => response.GuaranteedRate);
        density = density.WithMargin("headroom", "ρmax − sup ρ", () => response.Headroom);
        control = control.WithMargin("lowest_u", "inf u", () => Interval.UnitRange.Within(response.LowestControl));
        return
        [
            new("rho-range", Conclusion, Statements.DensityRange, density),
            new("u-range", Conclusion, Statements.ControlRange, control),
            .. invariance,
            new("eq17", Conclusion, Statements.Equation17, converges),
            new("eq18", Conclusion, Statements.Equation18, converges),
        ];
    }

    private static Quantity[] GainConstants(FixedInletProof proof)
    {
        (Road road, FixedInletLaw law, GainConditions gains) = (proof.Loop.Road, proof.Loop.Law, proof.Gains);
        return
        [
            new("a", "a of (32)", gains.Offset),
            new("q", "q of (33)", gains.Descent),
            new("eq31_flow_left", "(31), first: f(ρ*)", road.Secants.SetPointFlow),
            new("eq31_flow_right", "(31), first: σL(ρmax + ρ*)/2", gains.Inflow.Enclose()),
            new("eq31_slope_left", "(31), second: f′(ρ*)", road.Secants.SetPointSlope),
            new("eq31_slope_right", "(31), second: σL", (law.Sigma * road.Scenario.Length).Enclose()),
            new("eq33_left", "(33): the left side", gains.Limit),
            new("eq33_right", "(33): γL", (law.Gamma * road.Scenario.Length).Enclose()),
        ];
    }
}
