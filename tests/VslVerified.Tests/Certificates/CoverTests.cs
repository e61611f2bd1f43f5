using VslVerified.Certificates;
using VslVerified.Claims;

namespace VslVerified.Tests.Certificates;

/// <summary>
/// The search for Coq's covers under (20) shares no code with the audit, so each can test the other. Coq itself checks such
/// covers in tests/certificates.py.
/// </summary>
public class CoverTests
{
    [Theory]
    [InlineData("rho_star", 0.12, 0.1, 0.7)] // At rest.
    [InlineData("rho_star + 0.1*x^1.5", 0.12, 0.1, 0.7)] // ρ0″(0) does not exist.
    [InlineData("rho_star + 0.3*(x - sin(x))", 0.05, 0.00004, 0.7)] // Flat to third order, by cancellation.
    [InlineData("rho_star + 0.2*exp(-((x-0.5)/0.01)^2)", 0.12, 0.1, 0.7)] // A gap of exp(−2500) raises the flux at the inlet.
    [InlineData("rho_star - 0.2*exp(-((x-0.5)/0.01)^2)", 0.12, 0.1, 0.7)] // This one lowers it.
    [InlineData("rho_star + 0.01*x^8", 0.3979, 0.1, 0.7)] // In the end, u ≤ 1 needs σ − γL ≤ 2f′(ρ*)/L = 0.297951.
    [InlineData("rho_star + 0.01*x^8", 0.3980, 0.1, 0.7)]
    [InlineData("rho_star + 0.01*x^8", 0.5, 0.0001, 0.7)] // u passes 1 only when u − 1 is below 1e-300.
    [InlineData("rho_star + 0.2*x^2", 50, 49.9, 0.7)] // The flow is negative, which X allows.
    [InlineData("rho_star + 0.01*x^2", 0.12, 0.1, 1)] // ρ* = ρcr.
    [InlineData("rho_star - 0.1*x", 0.12, 0.1, 1.3)] // A straight descent keeps its shape.
    [InlineData("rho_star - 0.1*x - 0.001*x^2", 0.12, 0.1, 1.3)] // Any other ends up rising.
    [InlineData("rho_star - 20*x*exp(-10*x)", 1, 0.9, 1.5)] // The outlet passes ρmax.
    [InlineData("rho_star - 20*x*exp(-10*x)", 1, 0.2, 1.5)] // No headroom, but ρ ≤ ρmax.
    [InlineData("rho_star + 30*x*exp(-20*x) + 0.44064*x*(2-x)", 0.12, 0.1, 0.7)] // The largest u is within 1e-5 below 1.
    [InlineData("rho_star + 30*x*exp(-20*x) + 0.44068*x*(2-x)", 0.12, 0.1, 0.7)] // And above it.
    public void Hard_cases_leave_nothing_out(string initial, double sigma, double gamma, double setPoint)
    {
        Scenario scenario = Paper.Road(new FixedInletLaw((decimal)sigma, (decimal)gamma), initial, setPoint: (decimal)setPoint);
        Assert.Empty(VerdictCertificate.Of(Audit.Of(scenario)).Verdicts.LeftOut);
    }

    [Fact]
    public void A_cover_is_found_exactly_where_the_audit_says_that_the_claim_holds()
    {
        HashSet<(string Id, ClaimVerdict Verdict)> seen = [];
        for (int seed = 0; seed < 16; seed++)
        {
            Scenario scenario = seed % 4 == 0 ? WildScenarios.PastMaxDensity(seed) : WildScenarios.Make(seed);
            Audit audit = Audit.Of(scenario);
            FixedInletSearch search = SearchFor(scenario);
            bool isInRange = search.Proves(new Fact.InRange());
            Compare("rho-range", isInRange);
            Compare("eq19", search.Proves(new Fact.StartsInside()));
            Compare("invariance", isInRange && search.Proves(new Fact.StaysInside()));
            Compare("u-range", search.Proves(new Fact.StaysInside()) && search.Proves(new Fact.FlowPositive()));

            void Compare(string id, bool isCovered)
            {
                seen.Add((id, audit[id].Verdict));
                Assert.True(isCovered == (audit[id].Verdict == ClaimVerdict.Holds), $"{id} of {WildScenarios.Text(scenario)}");
            }
        }

        // Each of the four claims has both held and failed.
        Assert.Equal(8, seen.Count);
    }

    /// <summary>u(2.25, 1) is above 1.004, by audit_state_space_not_invariant. At t = 0 the profile is in X.</summary>
    [Theory]
    [InlineData(2.25, 1, true)]
    [InlineData(0, 1, false)]
    [InlineData(2.25, 0, false)]
    public void A_counterexample_must_be_one(double time, double position, bool isAccepted)
    {
        FixedInletSearch search = SearchFor(Paper.Road(Paper.FixedLaw, "rho_star + 30*x*exp(-20*x) + 0.46*x*(2-x)"));
        Assert.Equal(isAccepted, search.Proves(new Fact.FlowAbove((decimal)time, (decimal)position)));
        Assert.False(search.Proves(new Fact.FlowNegative((decimal)time, (decimal)position)));
        Assert.False(search.Proves(new Fact.DensityAbove(1.6m, (decimal)time, (decimal)position)));
    }

    /// <summary>The deviation is 2/e, so neither γ leaves headroom: γ·2/e is above σ·(1.6 − 1.5).</summary>
    [Fact]
    public void Bounds_without_headroom_are_certified_only_if_the_density_stays_in_range()
    {
        Assert.NotEmpty(Certify(gamma: 0.2m).Hints.RangeCover.Phases);
        Assert.Contains("no solution", Assert.Throws<NotCertifiedException>(() => Certify(gamma: 0.9m)).Message);

        static Certificate Certify(decimal gamma) =>
            Certificate.Of(Paper.Road(new FixedInletLaw(1, gamma), "1.5 - 20*x*exp(-10*x)", setPoint: 1.5m), [1], [1], 1e-9m);
    }

    private static FixedInletSearch SearchFor(Scenario scenario)
    {
        var budget = new WorkBudget(100_000_000);
        var road = StatedRoad.Of(scenario.Road);
        return new FixedInletSearch(scenario, road, DensityRanges.Of(scenario, road, budget), budget);
    }
}
