using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.ClosedForm;
using VslVerified.Formats;

namespace VslVerified.Tests.Claims;

public class ConclusionTests
{
    [Theory]
    [InlineData("paper-free-inlet", "")]
    [InlineData("paper-critical", "")]
    [InlineData("paper-fixed-inlet", "eq33 barrier")]
    [InlineData("leaves-state-space", "eq33 barrier u-range invariance")]
    [InlineData("two-jams", "H2")]
    [InlineData("i880", "H2")]
    public void The_built_in_scenarios_are_decided(string name, string failing)
    {
        Audit audit = Decided(Examples.Load(name).Scenario, failing);
        string theorems = Repository.Read("proofs/Theorems.v");
        Assert.All(audit.Claims.SelectMany(claim => claim.Theorems), theorem => Assert.Contains($"Theorem {theorem} ", theorems));
    }

    /// <summary>The comments give the reason for each outcome, on the road of Section 5 unless the set point differs.</summary>
    [Theory]
    [InlineData("rho_star", 0.12, 0.1, 0.7, "")] // At rest, where (19) is an equality.
    [InlineData("rho_star + 0.1*x^1.5", 0.12, 0.1, 0.7, "")] // ρ0″(0) does not exist.
    [InlineData("rho_star + 0.3*(x - sin(x))", 0.05, 0.00004, 0.7, "")] // Flat to third order, by cancellation.
    [InlineData("rho_star + 0.3*x^2 - 1e-9*x", 0.12, 0.1, 0.7, "eq19 u-range invariance")] // μ′(0) < 0.
    [InlineData("rho_star + 0.4*x^4*exp(-((x-0.8)/0.001)^2)", 0.05, 0.00004, 0.7, "eq19 u-range invariance")] // Behind a spike.
    [InlineData("rho_star + 0.01*x^8", 0.3979, 0.1, 0.7, "")] // In the end, u ≤ 1 needs σ − γL ≤ 2f′(ρ*)/L = 0.297951.
    [InlineData("rho_star + 0.01*x^8", 0.3980, 0.1, 0.7, "u-range invariance")]
    [InlineData("rho_star + 0.01*x^8", 0.5, 0.0001, 0.7, "u-range invariance")] // Only when u − 1 is below 1e-300.
    [InlineData("rho_star + 0.01*x^2", 5, 4.9, 0.7, "")] // Far beyond the barrier condition.
    [InlineData("rho_star + 0.2*x^2", 50, 49.9, 0.7, "u-range")] // The flow is negative, which X allows.
    [InlineData("rho_star + 0.01*x^2", 0.12, 0.1, 1, "u-range invariance")] // ρ* = ρcr.
    [InlineData("rho_star - 0.1*x", 0.12, 0.1, 1.3, "")] // A straight descent keeps its shape, and f falls.
    [InlineData("rho_star - 0.1*x - 0.001*x^2", 0.12, 0.1, 1.3, "u-range invariance")] // Any other ends up rising.
    [InlineData("rho_star - 0.1*x", 0.12, 0.1, 1.6, "")] // ρ* = ρmax.
    [InlineData("rho_star - 20*x*exp(-10*x)", 1, 0.9, 1.5, "rho-range u-range invariance")] // γxN lifts the outlet.
    [InlineData("rho_star - 20*x*exp(-10*x)", 1, 0.2, 1.5, "u-range invariance")] // No headroom, but ρ ≤ ρmax.
    public void Hard_fixed_inlet_cases_are_decided(string initial, double sigma, double gamma, double setPoint, string failing)
    {
        Scenario scenario = Paper.Road(new FixedInletLaw((decimal)sigma, (decimal)gamma), initial, setPoint: (decimal)setPoint);
        Decided(scenario, failing, claim => claim.Kind == ClaimKind.Conclusion || claim.Id == "eq19");
    }

    [Theory]
    [InlineData("0.439", ClaimVerdict.Holds, 0.9995, 0.9998)]
    [InlineData("0.44064", ClaimVerdict.Holds, 0.99999, 1)]
    [InlineData("0.44068", ClaimVerdict.Fails, 1, 1.00001)]
    [InlineData("0.443", ClaimVerdict.Fails, 1.0004, 1.0007)]
    public void Near_misses_are_told_apart(string height, ClaimVerdict verdict, double above, double below)
    {
        Scenario scenario = Paper.Road(Paper.FixedLaw, $"rho_star + 30*x*exp(-20*x) + {height}*x*(2-x)");
        Solution solution = Solution.Of(scenario);
        Assert.InRange(Expect.Spread(6, 300).Max(t => solution.At(t, 1).Control.Midpoint), above, below);
        Audit audit = Audit.Of(scenario);
        Assert.Equal(ClaimVerdict.Holds, audit["eq19"].Verdict);
        Assert.Equal((verdict, verdict), (audit["u-range"].Verdict, audit["invariance"].Verdict));
    }

    [Fact]
    public void Too_little_work_gives_undecided_and_the_time_reached()
    {
        Scenario scenario = Examples.Load("leaves-state-space").Scenario;
        var blind = new FixedInletProof(new(scenario, new BlindSearch()), Paper.FixedLaw, thrift: 4000);
        Assert.Equal(ClaimVerdict.Undecided, blind.Invariance.Verdict);
        Assert.True(blind.Invariance.ComputedUntil < 2.25m);
    }

    [Fact]
    public void The_cover_finds_the_violation_whatever_the_search_suggests()
    {
        Scenario scenario = Examples.Load("leaves-state-space").Scenario;
        var misled = new FixedInletProof(new(scenario, new BlindSearch(new(50, 0.5m), new(-1, 7))), Paper.FixedLaw);
        Sampling.ConfirmWitness(Solution.Of(scenario), misled.Invariance.Counterexample!);
    }

    [Theory]
    [InlineData(0.00004, "theorem_3_2_for_gains")]
    [InlineData(0.034, "fixed_inlet_stabilizes")]
    public void The_ground_is_the_theorem_that_Coq_applies_to_the_ramp(double gamma, string theorem) => Assert.All(
        Audit.Of(Paper.Road(new FixedInletLaw(0.12m, (decimal)gamma), "0.7 + x/10")).Claims.Where(
            claim => claim.Kind == ClaimKind.Conclusion),
        claim => Assert.Equal(theorem, Assert.Single(claim.Theorems)));

    [Theory]
    [InlineData("rho_max", ClaimVerdict.Holds)]
    [InlineData("rho_star + 0.9*x", ClaimVerdict.Holds)]
    [InlineData("rho_star + 0.9*sin(3*x)^2", ClaimVerdict.Holds)]
    [InlineData("rho_star + 0.9*27/4*x*(1-x)^2", ClaimVerdict.Holds)]
    [InlineData("rho_star + 0.9*4*x*exp(1-4*x)", ClaimVerdict.Holds)]
    [InlineData("rho_star + (0.9 + 1e-18)*27/4*x*(1-x)^2", ClaimVerdict.Fails)]
    [InlineData("rho_star + (0.9 + 1e-18)*sin(3*x)^2", ClaimVerdict.Undecided)]
    public void A_profile_that_touches_the_maximal_density_is_judged_exactly(string initial, ClaimVerdict verdict)
    {
        Audit audit = Audit.Of(Paper.Road(Paper.FreeLaw, initial));
        Assert.Equal((verdict, ClaimVerdict.Holds), (audit["rho-range"].Verdict, audit["u-range"].Verdict));
    }

    /// <summary>Expected values are the closed forms for f = ρ·exp(−ρ), and audit_gains_violate_33.</summary>
    [Fact]
    public void The_constants_are_those_of_Section_5()
    {
        Audit audit = Audit.Of(Paper.Road(Paper.FixedLaw), 0.01m), free = Audit.Of(Paper.Road(Paper.FreeLaw));
        double a = audit.Constant("a").Midpoint;
        Assert.Equal(0.12, (0.3 - a) * Math.Exp(-0.7 - a), 12);
        Assert.InRange(audit.Constant("eq33_left").Midpoint, 4.88e-5, 4.89e-5);
        Assert.All<(Interval Found, double Expected)>(
            [
                (audit.Constant("rho_cr"), 1), (audit.Constant("q_max"), Math.Exp(-1)),
                (audit.Constant("Q"), 0.4 * Math.Exp(-1.6)),
                (audit.Constant("q"), 0.6 * Math.Exp(-1.6)),
                (audit.Constant("eq31_flow_right"), 0.138), (audit.GuaranteedRate, 0.02),
                (audit.Constant("settling_bound"), Math.Log(51.84) / 0.02),
                (free.GuaranteedRate, 0.3 * 1.6 * Math.Exp(-1.6) / 1.27),
            ],
            pair => Assert.True(Interval.Hull(pair.Found, pair.Expected).Width < 1e-9, $"{pair}"));
    }

    /// <summary>
    /// With f′(ρ*) = 0 only a straight descent keeps u ≤ 1, since any other profile ends up rising. For the first row,
    /// μ = cx²(1.5 − 2c/3) with c = exp(−3t). In general μ/(cx²) starts at (σ + γL)/2 + c·f″(ρ*)/2, for the slope −c.
    /// </summary>
    [Theory]
    [InlineData("100*rho*(1-rho/150)", 140, 75, "rho_star - x", "")]
    [InlineData("100*rho*(1-rho/150)", 150, 75, "rho_star*(1 - x/75)", "")]
    [InlineData("100*rho*exp(-rho/75)", 140, 75, "rho_star - pi*x/2", "")]
    [InlineData("102*rho*exp(-(rho/33.5)^1.867/1.867)", 180, 33.5, "rho_star - x/2", "")]
    [InlineData("100*rho*(1-rho/150)", 140, 75, "rho_star - 2.24*x", "")]
    [InlineData("100*rho*(1-rho/150)", 140, 75, "rho_star - 2.26*x", "u-range invariance")]
    [InlineData("100*rho*(1-rho/150)", 140, 75, "rho_star - x + x^2/1000", "u-range invariance")]
    public void A_set_point_at_the_critical_density_is_decided(
        string flux, int top, double setPoint, string initial, string failing)
    {
        var scenario = new Scenario(flux, top, 10, (decimal)setPoint, new FixedInletLaw(2, 0.1m), new FormulaProfile(initial), 1);
        Decided(scenario, failing, claim => claim.Kind == ClaimKind.Conclusion);
    }

    private static Audit Decided(Scenario scenario, string failing, Func<Claim, bool>? counts = null)
    {
        Audit audit = Audit.Of(scenario);
        Assert.Equal(failing, Sampling.Failing(audit, counts));
        return audit;
    }
}
