using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Testing.Tests;

public class ScenariosTests
{
    private static readonly GeneratedScenario[] Sample = Scenarios.Any().Generator.Sample(400, new Rnd(2019), 50);
    private static readonly Scenario[] Free = [.. Sample.Select(each => each.Scenario).Where(each => each.Law is FreeInletLaw)];
    private static readonly Scenario[] Fixed = [.. Sample.Select(each => each.Scenario).Where(each => each.Law is FixedInletLaw)];

    [Fact]
    public void Profiles_are_far_from_the_equilibrium()
    {
        AtLeast(0.8, Free, s => s.InitialProfile.SupNorm.Lo > 0.05 * s.MaxDensityBounds.Hi);
        AtLeast(0.8, Fixed, s => s.InitialProfile.SupNorm.Lo > 0.05 * s.MaxDensityBounds.Hi);
        AtLeast(0.2, Fixed, s => s.InitialProfile.SupNorm.Lo > 0.4 * s.MaxDensityBounds.Hi);
    }

    [Fact]
    public void Roads_and_profiles_vary()
    {
        Assert.Equal(Enum.GetValues<FluxFamily>(), Sample.Select(each => each.Recipe.Family).Distinct().Order());
        Assert.True(Sample.DistinctBy(each => each.Scenario.Length).Count() >= 5);
        Assert.True(Sample.DistinctBy(each => each.Scenario.SetPoint).Count() >= 200);
        AtLeast(0.15, [.. Free, .. Fixed], s => s.Initial is TableProfile);
        AtLeast(0.15, [.. Free, .. Fixed], s => s.HasSpeedLimitRatio);
    }

    [Fact]
    public void The_hard_cases_of_the_free_inlet_are_reached()
    {
        AtLeast(0.25, Free, s => s.InitialProfile.Lowest.Hi < 0.9 * s.InitialProfile.SetPoint.Lo
            && s.InitialProfile.Highest.Lo > 1.1 * s.InitialProfile.SetPoint.Hi);
        AtLeast(0.04, Free, s => s.InitialProfile.Highest.Contains(s.MaxDensity));
        AtLeast(0.04, Free, s => s.InitialProfile.Highest.Hi < 0.01 * s.InitialProfile.SetPoint.Lo
            && ((FreeInletLaw)s.Law).Gain * s.Length * s.SetPoint > 0.989m);
        AtLeast(0.04, Free, s => s.FluxModel.Unlimited.At(1, s.SetPoint.Enclose()).Slope.Contains(0));
        AtLeast(0.05, Free, s =>
            s.Initial is FormulaProfile profile && profile.Formula.Contains("/0.001)", StringComparison.Ordinal));
    }

    /// <summary>
    /// (19) says u ≤ 1 at t = 0. At the edge of X, u comes close to 1 away from the inlet, and was lower before.
    /// </summary>
    [Fact]
    public void Fixed_inlet_profiles_lie_in_X_and_often_at_its_edge()
    {
        double[][] controls = [.. Fixed.Select(s => Controls(s, s.Feedback(s.Initial)))];
        Assert.All(controls, row => Assert.All(row, u => Assert.InRange(u, 0, 1)));
        int atEdge =
            controls.Count(row => Enumerable.Range(20, row.Length - 20).Any(i => row[i] > 0.995 && row[..i].Min() < 0.97));
        Assert.True(atEdge >= 0.1 * Fixed.Length, $"{atEdge} of {Fixed.Length}");

        static double[] Controls(Scenario s, Feedback feedback) =>
            [.. Expect.Spread(s.Length, 200).Select(x => feedback.At(x).Control.Lo)];
    }

    /// <summary>The generator samples in doubles. Here each condition is checked by intervals over all densities.</summary>
    [Fact]
    public void Fixed_inlet_gains_meet_the_condition_they_were_drawn_for()
    {
        foreach (GeneratedScenario generated in Sample.Where(each => each.Scenario.Law is FixedInletLaw))
        {
            Scenario s = generated.Scenario;
            (Interval sigmaL, Interval gammaL) = Scaled(s);
            Jet<Interval> f = s.FluxModel.Unlimited.At(1, s.SetPoint.Enclose());
            Assert.True(f.Value.Lo > (sigmaL * ((s.MaxDensity + s.SetPoint) / 2).Enclose()).Hi
                && f.Slope.Lo > sigmaL.Hi && 2 * s.SetPoint < s.MaxDensity);
            Assert.True(MeetsBarrier(s), generated.ToString());
            Assert.True(generated.Recipe.Rule != GainRule.Paper || MeetsEquation33(s), generated.ToString());
        }

        AtLeast(0.3, Fixed, MeetsEquation33);
        AtLeast(0.3, Fixed, s => !MeetsEquation33(s));
        Assert.False(MeetsBarrier(Paper.Road(Paper.FixedLaw)));
    }

    [Fact]
    public void Shrinking_ends_at_a_plain_scenario_that_still_fails()
    {
        foreach (GeneratedScenario start in Sample.Where(Fails).Take(8))
        {
            GeneratedScenario current = start;
            for (int steps = 0; Scenarios.Any().Shrinker(current).FirstOrDefault(Fails) is { } simpler; steps++)
            {
                Assert.True(steps < 40);
                current = simpler;
            }

            Assert.True(current.Scenario is { Initial: FormulaProfile { Formula.Length: < 60 }, HasSpeedLimitRatio: false }
                && current.Scenario.Length == 1, current.ToString());
        }

        static bool Fails(GeneratedScenario each) =>
            each.Scenario.InitialProfile.Highest.Lo > 1.2 * each.Scenario.InitialProfile.SetPoint.Hi;
    }

    private static (Interval SigmaL, Interval GammaL) Scaled(Scenario s) =>
        ((((FixedInletLaw)s.Law).Sigma * s.Length).Enclose(), (((FixedInletLaw)s.Law).Gamma * s.Length * s.Length).Enclose());

    /// <summary>The condition times L. D ≥ 0 follows from concavity.</summary>
    private static bool MeetsBarrier(Scenario s)
    {
        (Interval sigmaL, Interval gammaL) = Scaled(s);
        Interval star = s.SetPoint.Enclose(), norm = s.InitialProfile.SupNorm.Hi,
            from = Interval.Max(0, star - norm), width = star + norm - from;
        PiecewiseFunction condition = (_, part) =>
        {
            Interval rho = from + (width * part);
            Jet<Interval> f = s.FluxModel.Unlimited.At(2, rho);
            Interval gap = f.Value - s.FluxModel.At(star) - (f.Slope * (rho - star));
            return ((sigmaL * gap) + (gammaL * norm * (f.Slope - ((sigmaL + gammaL) / 2))),
                f.Curvature * ((gammaL * norm) - (sigmaL * (rho - star))) * width);
        };
        return Concavity(s) > 0 && Extremum.Minimum(condition, enough: 0).Value.Lo > 0;
    }

    private static bool MeetsEquation33(Scenario s)
    {
        (Interval sigmaL, Interval gammaL) = Scaled(s);
        Interval star = s.SetPoint.Enclose(), room = s.MaxDensityBounds - star;
        Interval backward = Interval.Max(0, -s.FluxModel.Unlimited.At(1, s.MaxDensityBounds).Slope);

        // (33) holds exactly when a is above this, that is, when f′ is still above σL there.
        Interval reach = Powers.Real(2 * gammaL * (backward + sigmaL) * room / (sigmaL * Concavity(s)), 0.5);
        return reach.Hi < room.Lo && s.FluxModel.Unlimited.At(1, star + reach).Slope.Lo > sigmaL.Hi;
    }

    private static double Concavity(Scenario s) => -Extremum.Maximum(
        (_, part) =>
            (s.FluxModel.Unlimited.At(2, s.MaxDensityBounds * part).Curvature, Interval.Undefined), tolerance: 2e-3).Value.Hi;

    private static void AtLeast(double share, Scenario[] scenarios, Func<Scenario, bool> has) =>
        Assert.InRange((double)scenarios.Count(has) / scenarios.Length, share, 1);
}
