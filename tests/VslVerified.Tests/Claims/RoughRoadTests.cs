using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Formats;

namespace VslVerified.Tests.Claims;

/// <summary>
/// Roads with corners, jumps, sections and gaps at the inlet. L = 5, and f = min(100ρ, 20(ρmax − ρ)) unless given.
/// </summary>
public class RoughRoadTests(Xunit.Abstractions.ITestOutputHelper log)
{
    private const string Free = """{"law": "free-inlet", "k": 0.005}""";
    private const string Fixed = """{"law": "fixed-inlet", "sigma": 4, "gamma": 0.5}""";

    [Fact]
    public void Random_roads_are_decided_and_sampling_agrees()
    {
        const int Count = 150;
        var outcomes = new List<string>();
        for (int seed = 0; seed < Count; seed++)
        {
            Audit audit = Audit.Of(RoughRoads.Make(seed));
            Exception? error = Record.Exception(() => Sampling.Confirm(audit));
            Assert.True(error is null, $"{WildScenarios.Text(audit.Scenario)}{error}");
            outcomes.Add(Outcome(audit));
            if (outcomes[^1] == "undecided")
                log.WriteLine(WildScenarios.Text(audit.Scenario) + audit.Claims.First(IsUndecided).Ground);
            if (audit.Scenario.Law is not FixedInletLaw law)
                continue;

            // The search finds most violations first. Without it, the cover must not prove what is false.
            var blind = new FixedInletProof(new(audit.Scenario, new BlindSearch()), law, thrift: 20);
            Assert.False(audit["invariance"].Verdict == ClaimVerdict.Fails && blind.Invariance.Holds);
            Assert.True(audit.Scenario.IsClassical || audit.Claims.SelectMany(claim => claim.Theorems).All(IsOnCorridors));
        }

        log.WriteLine(string.Join(", ", outcomes.CountBy(outcome => outcome)));
        Assert.InRange(outcomes.Count(outcome => outcome == "undecided"), 0, Count / 100);
        Assert.All(
            ["free", "outside X", "leaves X", "stays"], kind => Assert.InRange(outcomes.Count(each => each == kind), 5, Count));

        static bool IsOnCorridors(string theorem) => theorem.StartsWith("corridor_", StringComparison.Ordinal);
    }

    /// <summary>The flows at the set points are 2000 upstream, and 100ρ* downstream.</summary>
    [Theory]
    [InlineData(Free, 20, "1 1", "")]
    [InlineData(Free, 15, "0.75 1", "eq18")]
    [InlineData(Free, 25, "1 0.8", "eq18")]
    [InlineData(Fixed, 20, "1 1", "")]
    [InlineData(Fixed, 25, "1 0.8", "eq18")]
    [InlineData(Fixed, 16, "1 1.25", "u-range invariance eq18")]
    public void The_limit_of_u_is_the_ratio_of_the_flows_at_the_set_points(
        string law, int setPoint, string limits, string failing)
    {
        string sections = $$""", "sections": [{"to": 3}, {"to": 5, "rho_star": {{setPoint}}, "rho_max": 200}]""";
        foreach (string initial in (string[])["rho_star + x/5", "rho_star"])
        {
            Audit audit = Check(law, initial, more: sections);
            Assert.Equal(failing, Sampling.Failing(audit, claim => claim.Kind == ClaimKind.Conclusion));
            Assert.All(
                audit.ControlLimits.Zip(limits.Split(' ')),
                each => Expect.Encloses(each.First.Value, Rational.Parse(each.Second), 1e-14));
        }
    }

    /// <summary>The corner is at ρ = 20 in the first row, and at 0.3, which is no double, in the second.</summary>
    [Theory]
    [InlineData("min(100*rho, 20*(120 - rho))", 20)]
    [InlineData("min(100*rho, 30.03 - rho/10)", 0.3)]
    public void A_set_point_on_the_peak_of_a_triangular_diagram_is_decided(string flux, double setPoint)
    {
        var law = new FixedInletLaw(0.1m, 0.01m);
        var scenario = new Scenario(flux, 100, 1, (decimal)setPoint, law, new FormulaProfile("rho_star + x"), 1);
        Assert.Equal("H2 set-point eq19 eq31 eq33 barrier u-range invariance", Sampling.Failing(Audit.Of(scenario)));
    }

    [Fact]
    public void Equal_flows_are_seen_through_different_formulas()
    {
        const string Sections = """, "sections": [{"to": 3}, {"to": 5, "rho_star": 10, "flux": "200*rho*exp(-rho/15)"}]""";
        Assert.Equal(ClaimVerdict.Holds, Check(Free, "rho_star + x", "100*rho*exp(-rho/30)", Sections)["eq18"].Verdict);
    }

    /// <summary>The densities that occur are 20 to 110, where f ≥ 800. The excess peaks at 90, so c = 0.005·800/1.45.</summary>
    [Fact]
    public void At_the_jam_density_the_rate_is_taken_over_the_densities_that_occur()
    {
        Audit audit = Check(Free, "20 + 90*(x > 1)*(x < 2)");
        Assert.Equal("H1 H2 C1", Sampling.Failing(audit));
        Expect.Encloses(audit.GuaranteedRate, new Rational(400, 145), 1e-9);
        Expect.Encloses(audit["set-point"].Margin!.Value, 130, 1e-12);
        Assert.Contains($"Theorem {Assert.Single(audit["eq17"].Theorems)} ", Repository.Read("proofs/Theorems.v"));
    }

    /// <summary>Between jumps μ rises. It is 100e + γNx²/2 − σE right after each, with e = ρ0 − ρ* and N = 4.</summary>
    [Theory]
    [InlineData("0.035", ClaimVerdict.Holds)] // −3.5 + 4 − 0.16.
    [InlineData("0.0384001", ClaimVerdict.Fails)] // Negative only up to x = 2.0000025.
    public void A_rising_slack_proves_nothing_right_after_a_jump(string drop, ClaimVerdict verdict)
    {
        foreach (string sections in (string[])["", """, "sections": [{"to": 2}, {"to": 5}]"""])
        {
            Audit audit = Check(Fixed, $"20 + 4*(x > 1)*(x < 1.01) - {drop}*(x >= 2)", more: sections);
            Sampling.Confirm(audit);
            Assert.Equal(verdict, audit["eq19"].Verdict);
        }
    }

    /// <summary>f has its peak at ρ* = 20, so a gap of either sign lowers the flow at the inlet.</summary>
    [Theory]
    [InlineData("20.00001 - x/100")]
    [InlineData("19.99999 - x/100")]
    public void At_the_critical_density_every_gap_is_named_as_the_cause(string initial)
    {
        const string Flux = "100*rho*exp(-rho/20)";
        Assert.Equal(ClaimVerdict.Holds, Check(Fixed, "20 - x/100", Flux).Verdict);
        Assert.StartsWith("The cause is the gap at the inlet", Check(Fixed, initial, Flux)["u-range"].Ground);
    }

    /// <summary>
    /// f falls at ρ* = 20, so the gap is harmless at the inlet. But only an exact straight descent keeps its shape.
    /// </summary>
    [Fact]
    public void A_gap_that_tilts_a_straight_descent_is_named()
    {
        const string Flux = "100*rho*exp(-rho/10)";
        Assert.Equal(ClaimVerdict.Holds, Check(Fixed, "20 - x/100", Flux).Verdict);
        Assert.Contains("gap at the inlet may be the cause", Check(Fixed, "19.9999 - x/100", Flux)["u-range"].Ground);
    }

    [Theory]
    [InlineData("20 + 3*exp(-((x - 4)/0.5)^2)")]
    [InlineData("20 + 3*exp(-((x - 4.5)/0.1)^2)")] // The gap underflows.
    [InlineData("rho_star*(1 + 0.1*exp(-((x - 4)/0.5)^2))")]
    [InlineData("20.0001 + x^2/10")]
    public void A_gap_above_the_set_point_makes_no_conclusion_fail(string initial)
    {
        Audit audit = Check(Fixed, initial, "100*rho*exp(-rho/70)");
        Assert.Equal((ClaimVerdict.Holds, ClaimVerdict.Fails), (audit.Verdict, audit["eq14"].Verdict));
        Assert.Contains("gap at the inlet", Assert.Single(audit.Notes));
    }

    [Theory]
    [InlineData("19.9999 + x^2/10", "u")]
    [InlineData("20 + x^2/10 - exp(-((x + 3)/0.5)^2)/10", "(u - 1)*f(rho)")]
    [InlineData("20 + x^2/10 - 0.001*exp(-((x - 4.5)/0.1)^2)", "sign(u - 1)")]
    public void A_gap_below_the_set_point_is_named_as_the_cause(string initial, string quantity)
    {
        Audit audit = Check(Fixed, initial);
        Assert.All(["eq19", "u-range", "invariance"], id =>
        {
            Assert.StartsWith("The cause is the gap at the inlet", audit[id].Ground);
            Assert.Equal((quantity, (Rational?)0), (audit[id].Witness!.Quantity, audit[id].Witness!.Position));
        });
        Assert.Null(GainAdvice.For(audit.Scenario).Recommended);
    }

    [Fact]
    public void A_gap_is_not_blamed_for_a_far_larger_violation()
    {
        Claim claim = Check(Fixed, "20 - 5*exp(-((x - 3)/0.5)^2)")["u-range"];
        Assert.Contains("by far less", claim.Ground);
        Assert.True(claim.Witness is { Quantity: "u", Value.Lo: > 1.2 });
    }

    [Theory]
    [InlineData("min(rho_max, 100 + 7*x^2)", ClaimVerdict.Holds)] // The corner is at √(50/7).
    [InlineData("x < 2 ? 20 : rho_max", ClaimVerdict.Holds)]
    [InlineData("x < 2 ? 20 + 65*x : 30", ClaimVerdict.Holds)] // The limit from the left is ρmax.
    public void A_piece_that_touches_the_maximal_density_is_judged_exactly(string initial, ClaimVerdict verdict) =>
        Assert.Equal(verdict, Check(Free, initial, "100*rho*exp(-rho/70)")["rho-range"].Verdict);

    [Fact]
    public void Whatever_is_recommended_passes_the_check()
    {
        int found = 0;
        foreach (Scenario scenario in Enumerable.Range(0, 8).Select(RoughRoads.Make))
        {
            GainTrial? best = GainAdvice.For(scenario).Recommended;
            Assert.True(best is not null || Audit.Of(scenario).Verdict != ClaimVerdict.Holds);
            if (best is null)
                continue;
            Audit audit = Audit.Of(scenario.With(law: best.Law));
            Assert.Equal("", Sampling.Failing(audit, claim => claim.Kind == ClaimKind.Conclusion && claim.Id != "eq18"));
            found++;
        }

        Assert.InRange(found, 4, 8);
    }

    private static bool IsUndecided(Claim claim) => claim.Verdict == ClaimVerdict.Undecided;

    private static string Outcome(Audit audit)
    {
        if (audit.Claims.Any(IsUndecided))
            return "undecided";
        if (audit.Scenario.Law is FreeInletLaw)
            return "free";
        if (audit["eq19"].Verdict == ClaimVerdict.Fails)
            return "outside X";
        return audit["invariance"].Verdict == ClaimVerdict.Fails ? "leaves X" : "stays";
    }

    private static Audit Check(string law, string initial, string flux = "min(100*rho, 20*(rho_max - rho))", string more = "") =>
        Audit.Of(ScenarioFile.Parse($$"""
            {"format": 1, "flux": "{{flux}}", "rho_max": 150, "length": 5, "rho_star": 20, "controller": {{law}},
             "initial": "{{initial}}", "horizon": 0.5{{more}}}
            """).Scenario);
}
