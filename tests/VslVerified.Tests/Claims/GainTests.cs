using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.ClosedForm;

namespace VslVerified.Tests.Claims;

public class GainTests
{
    [Fact]
    public void Whatever_is_recommended_passes_the_check()
    {
        int found = 0;
        foreach (Scenario scenario in Enumerable.Range(0, 6).Select(WildScenarios.Make))
        {
            GainTrial? best = GainAdvice.For(scenario).Recommended;
            Assert.True(best is not null || Audit.Of(scenario).Verdict != ClaimVerdict.Holds);
            if (best is null)
                continue;
            Audit audit = Audit.Of(scenario.With(law: best.Law));
            Assert.Equal(ClaimVerdict.Holds, audit.Verdict);
            Sampling.Confirm(audit);
            found++;
        }

        Assert.InRange(found, 3, 6);
    }

    [Fact]
    public void No_pair_on_a_grid_is_safe_and_clearly_faster_than_the_recommended_one()
    {
        var road = Facts.Of(Paper.Road(Paper.FixedLaw));
        Rational rate = Rational.Rounded(1.02 * GainAdvice.For(road.Scenario).Recommended!.GuaranteedRate.Hi, 4);
        Assert.True(rate > 0.02m);
        Assert.All(
            new Rational[] { 0.00001m, 0.001m, 0.01m, 0.03m, 0.1m, 0.3m, 1 },
            gamma => Assert.True(new FixedInletProof(road, new(rate + gamma, gamma)).ControlRange.Fails));
    }

    [Fact]
    public void A_profile_that_falls_from_the_inlet_in_light_traffic_gets_no_gains() =>
        Assert.Null(GainAdvice.For(Paper.Road(Paper.FixedLaw, "rho_star - 0.1*x")).Recommended);

    [Theory]
    [InlineData(true, 0.85)]
    [InlineData(false, 0.97)]
    public void The_floor_on_u_is_kept_and_costs_speed(bool free, double floor)
    {
        Scenario scenario = Paper.Road(free ? Paper.FreeLaw : Paper.FixedLaw, free ? Paper.Profile : "rho_star + 0.05*x^2");
        GainTrial bold = GainAdvice.For(scenario).Recommended!;
        GainTrial gentle = GainAdvice.For(scenario, null, (decimal)floor).Recommended!;
        Solution solution = Solution.Of(scenario.With(law: gentle.Law));
        double sampled = solution.Grid(Expect.Spread(20, 40), Expect.Spread(1, 200)).Min(point => point.State.Control.Hi);
        Assert.InRange(sampled, Math.Max(floor, gentle.LowestControl.Lo), gentle.LowestControl.Hi + 1e-3);
        Assert.True(bold.LowestControl.Hi < floor ? bold.GuaranteedRate.Lo > gentle.GuaranteedRate.Hi : !free);
    }

    /// <summary>
    /// Coq has 4.88e-5 to 4.89e-5 for (33), and the barrier condition at γ = 0.034. Sampling puts its end at 0.0344.
    /// </summary>
    [Fact]
    public void The_regions_on_the_papers_road_are_those_known()
    {
        GainRegion region = GainRegion.At(Facts.Of(Paper.Road(Paper.FixedLaw)), 0.12m);
        Assert.True(region.Paper is { Lo: > 4.88e-5, Hi: < 4.89e-5 });
        Assert.True(region.AnyProfile is { Lo: > 0.0344, Hi: < 0.0345 });
        Assert.True(region.ThisProfile.Lo > region.AnyProfile.Hi && region.StateSpace is { Lo: > 0.08, Hi: < 0.1 });
    }

    [Theory]
    [InlineData("rho*exp(-rho)", 1.6, 1, 0.7, 0.12, 0.1)]
    [InlineData("100*rho*(1 - rho/150)", 140, 5, 50, 6, 1)]
    public void A_profile_that_leaves_X_is_found_from_the_gains_alone(
        string flux, double top, double length, double setPoint, double sigma, double gamma)
    {
        var law = new FixedInletLaw((decimal)sigma, (decimal)gamma);
        Falsification result =
            Falsification.Of(new(flux, (decimal)top, (decimal)length, (decimal)setPoint, law, new FormulaProfile("rho_star"), 9));
        Assert.Equal(ClaimVerdict.Fails, result.Verdict);
        Solution solution = Solution.Of(result.Counterexample!);
        Assert.All(
            solution.Grid([0], Expect.Spread((decimal)length, 1000).Skip(1)), point => Assert.True(point.State.Control.Hi <= 1));
        Sampling.ConfirmWitness(solution, result.Witness!);
    }

    [Fact]
    public void Under_the_barrier_condition_for_every_deviation_none_exists() =>
        Assert.Equal(ClaimVerdict.Holds, Falsification.Of(Paper.Road(new FixedInletLaw(0.12m, 0.034m))).Verdict);
}
