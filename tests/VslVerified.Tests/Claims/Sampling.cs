using VslVerified.Claims;
using VslVerified.ClosedForm;

namespace VslVerified.Tests.Claims;

/// <summary>
/// Confronts an audit with the oracle on a dense grid, and with samples of the flux. It uses nothing of the proofs.
/// </summary>
internal static class Sampling
{
    public static void Confirm(Audit audit)
    {
        Solution solution = Solution.Of(audit.Scenario, 1e-10);
        Assert.All(audit.Claims, claim => Assert.Equal(claim.Verdict == ClaimVerdict.Fails, claim.Witness is not null));
        Assert.All(audit.Claims, claim => Assert.Equal(claim.Verdict == ClaimVerdict.Holds, claim.Margin?.Value.Hi >= 0));
        ConfirmGrid(audit, solution);
        if (audit.Scenario.Layout.Length == 1)
            ConfirmFlux(audit);
        ConfirmLimits(audit, solution);
        IEnumerable<Witness> witnesses = audit.Claims.Select(claim => claim.Witness).OfType<Witness>();
        foreach (Witness witness in witnesses.Where(witness => witness.Time is not null))
            ConfirmWitness(solution, witness);
    }

    public static void ConfirmWitness(Solution solution, Witness witness)
    {
        RoadState road = solution.At(witness.Time!.Value);
        PointState point = road.At(witness.Position!.Value);
        RoadSection section = solution.Scenario.Road.SectionAt(witness.Position.Value);
        Interval top = section.MaxDensityBounds, surplus = point.Flow - section.Flux.At(point.Density);
        (Interval oracle, bool refutes) = witness.Quantity switch
        {
            "u" => (point.Control, witness.Value.Lo > 1 || witness.Value.Hi < 0),
            "rho" => (point.Density, witness.Value.Lo > top.Hi),
            "rho - rho_max" => (point.Density - top, witness.Value.Lo > 0),
            "rho - rho_star" => (point.Density - section.SetPointBounds, witness.Value.Lo > 0 || witness.Value.Hi < 0),
            _ => (surplus, witness.Value.Lo > 0),
        };
        Interval claimed = witness.Quantity.EndsWith("sup_norm", StringComparison.Ordinal)
            ? witness.Value * road.SupNorm
            : witness.Value;
        Assert.True(refutes && oracle.Overlaps(claimed), $"{witness} against {oracle}");
    }

    /// <summary>
    /// Confirms the audit of a scenario, all of whose claims must be decided, and gives the ids of those that fail.
    /// </summary>
    public static string Failing(Audit audit, Func<Claim, bool>? counts = null)
    {
        Assert.All(audit.Claims, claim => Assert.True(claim.Verdict != ClaimVerdict.Undecided, $"{claim.Id}: {claim.Ground}"));
        Confirm(audit);
        IEnumerable<Claim> failed =
            audit.Claims.Where(claim => claim.Verdict == ClaimVerdict.Fails && counts?.Invoke(claim) != false);
        return string.Join(' ', failed.Select(claim => claim.Id));
    }

    public static Interval Constant(this Audit audit, string id) => audit.Constants.Single(constant => constant.Id == id).Value;

    private static Interval? Margin(Audit audit, string id) =>
        audit.Claims.FirstOrDefault(claim => claim.Id == id)?.Margin?.Value;

    private static void ConfirmGrid(Audit audit, Solution solution)
    {
        Scenario scenario = audit.Scenario;
        Rational[] times =
            [.. Expect.Spread(scenario.Horizon, 24), .. Enumerable.Range(1, 12).Select(i => scenario.Horizon * (1 + (i * i)))];
        Rational[] places = [.. Expect.Spread(scenario.Length, 64), scenario.Length / 500, scenario.Length / 10_000];
        foreach ((Rational t, Rational x, PointState point) in solution.Grid(times, places))
        {
            bool above = point.Control.Lo > 1, away = 10 * x >= scenario.Length;
            Assert.False(Margin(audit, "rho-range")?.Lo > (scenario.Road.SectionAt(x).MaxDensityBounds - point.Density).Hi);
            Assert.False(Margin(audit, "u-range") is { } lowest && (above || lowest.Lo > point.Control.Hi));
            Assert.False(Margin(audit, "invariance") is { } spare
                && (above || (away && t <= scenario.Horizon && spare.Lo > (1 - point.Control).Hi)));
            Assert.False(Margin(audit, "eq19") is { } start && t == 0 && (above || (away && start.Lo > (1 - point.Control).Hi)));
        }

        Interval initial = audit.Constant("sup_norm"), settled = audit.Constant("settling_time");
        Interval distance = audit.Distance.Enclose();
        Assert.All(times, t =>
            Assert.False(solution.At(t).SupNorm.Lo > (initial * Exponential.Exp(-audit.GuaranteedRate * t.Enclose())).Hi));
        Assert.False(solution.During(settled.Hi).SupNorm.Lo > distance.Hi);
        Assert.False(settled.Lo > 0 && solution.During(settled.Lo).SupNorm.Hi < distance.Lo);
        Interval decay = Exponential.Exp(-audit.Constant("observed_rate") * scenario.Horizon.Enclose());
        Assert.True(initial.Lo == 0 || (initial * decay).Overlaps(solution.At(scenario.Horizon).SupNorm));
    }

    private static void ConfirmLimits(Audit audit, Solution solution)
    {
        RoadState late = solution.At(Rational.Rounded(40 / audit.GuaranteedRate.Lo, 3));
        foreach (ControlLimit limit in audit.ControlLimits)
        {
            Interval control = late.At((limit.From + limit.To) / 2).Control;
            Assert.True(Interval.Hull(control, limit.Value).Width < 1e-6, $"u ends at {control}, not {limit.Value}");
            Assert.False(audit["eq18"].Verdict == ClaimVerdict.Holds && !limit.Value.Contains(1));
        }

        Assert.Equal(audit["eq18"].Verdict == ClaimVerdict.Fails, audit.ControlLimits.Any(limit => !limit.Value.Contains(1)));
    }

    private static void ConfirmFlux(Audit audit)
    {
        Scenario scenario = audit.Scenario;
        foreach (Rational density in Expect.Spread(scenario.MaxDensity, 100).Skip(1))
        {
            Jet<Interval> f = scenario.FluxModel.At(density.Enclose(), 2);
            Assert.False(f.Value.Lo > audit.Constant("q_max").Hi || -f.Curvature.Lo < audit.Constant("Q").Lo);
            Assert.False(audit["H2"].Verdict == ClaimVerdict.Holds && f.Curvature.Lo >= 0);
            Assert.False(density.Enclose().Hi < audit.Constant("rho_cr").Lo && f.Slope.Hi <= 0);
            bool near = (density - scenario.SetPoint).Abs().Enclose().Hi <= audit.Constant("sup_norm").Lo;
            if (Margin(audit, "barrier") is { } least && near)
                Assert.False(BarrierAt(audit, density) is var (gap, push) && (gap.Hi < 0 || push.Hi < least.Lo));
        }

        if (audit["H2"].Witness is { Quantity: "f''", Density: { Sign: > 0 } bend } concave)
            Assert.True(scenario.FluxModel.At(bend.Enclose(), 2).Curvature.Overlaps(concave.Value));
        if (scenario.Law is FixedInletLaw && audit["barrier"].Witness is { Density: { } at } && at != scenario.SetPoint)
            Assert.True(BarrierAt(audit, at) is var (gap, push) && (gap.Lo < 0 || push.Lo <= 0));
    }

    /// <summary>The two left sides of <c>barrier_condition</c> in proofs/Definitions.v.</summary>
    private static (Interval Gap, Interval Push) BarrierAt(Audit audit, Rational density)
    {
        (Scenario scenario, FixedInletLaw law) = (audit.Scenario, (FixedInletLaw)audit.Scenario.Law);
        Jet<Interval> f = scenario.FluxModel.At(density.Enclose(), 1);
        Interval gap =
            f.Value - scenario.FluxModel.At(scenario.SetPoint.Enclose()) - (f.Slope * (density - scenario.SetPoint).Enclose());
        Interval drag = ((law.Sigma + (law.Gamma * scenario.Length)) * scenario.Length / 2).Enclose();
        return (gap, (law.Sigma.Enclose() * gap)
            + ((law.Gamma * scenario.Length).Enclose() * audit.Constant("sup_norm") * (f.Slope - drag)));
    }
}
