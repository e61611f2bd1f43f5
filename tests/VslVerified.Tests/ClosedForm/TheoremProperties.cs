using VslVerified.ClosedForm;
using VslVerified.Testing;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// The conclusions of Theorems 3.1 and 3.2, on a grid. A conclusion passes when its enclosure is narrow and does not refute
/// it, since several are equalities somewhere.
/// </summary>
public class TheoremProperties
{
    private static readonly decimal[] HorizonShares = [0, 0.002m, 0.01m, 0.03m, 0.06m, 0.1m, 0.2m, 0.4m, 1, 3, 20];

    [Fact]
    public void Density_and_control_stay_in_range() =>
        Expect.ForAll(Scenarios.Any(), generated => InRange(generated.Scenario), cases: 300);

    [Fact]
    public void The_state_space_is_invariant() =>
        Expect.ForAll(Scenarios.FixedInlet(), generated => StaysInStateSpace(generated.Scenario), cases: 200);

    [Fact]
    public void The_papers_own_gains_break_both()
    {
        Scenario leaving = Formats.Examples.Load("leaves-state-space").Scenario;
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => InRange(leaving));
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => StaysInStateSpace(leaving));
    }

    [Fact]
    public void The_deviation_decays_at_the_guaranteed_rate() =>
        Expect.ForAll(Scenarios.Any(), generated => Decays(generated.Scenario, 1), cases: 200);

    [Fact]
    public void A_rate_one_percent_faster_is_refuted() =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Decays(Paper.Road(Paper.FixedLaw, "rho_star + 0.3*x"), 1.01));

    /// <summary>(18), at a time when (17) has brought the deviation down by exp(−60).</summary>
    [Fact]
    public void The_control_tends_to_one() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        RoadState late = Solution.Of(generated.Scenario).At(Rational.FromDouble(60 / Rate(generated.Scenario).Lo));
        Assert.All(
            Expect.Spread(generated.Scenario.Length, 10),
            x => Expect.Encloses(late.At(x).Control + Interval.Around(0, 1e-20), 1, 1e-9));
    });

    [Fact]
    public void The_fixed_inlet_has_no_limit_and_the_set_density() => Expect.ForAll(Scenarios.FixedInlet(), generated =>
    {
        foreach ((_, _, PointState inlet) in Solution.Of(generated.Scenario).Grid(Times(generated.Scenario), [0]))
        {
            Expect.Encloses(inlet.Control, 1, 1e-12);
            Expect.Encloses(inlet.SpeedLimitRatio, 1, 1e-9);
            Expect.Encloses(inlet.Density, generated.Scenario.SetPoint, 1e-12 * generated.Scenario.MaxDensityBounds.Hi);
        }
    });

    internal static Rational[] Times(Scenario scenario) => [.. HorizonShares.Select(share => share * scenario.Horizon)];

    private static void InRange(Scenario scenario)
    {
        Solution solution = Solution.Of(scenario);
        foreach ((_, _, PointState state) in solution.Grid(Times(scenario), Expect.Spread(scenario.Length, 40)))
        {
            // The library uses that (16) is at most 1, so take the quotient afresh.
            Interval control = state.Flow / scenario.FluxModel.At(state.Density);
            Assert.True(solution.MeetsTolerance(state) && control.Width < 1e-9);
            Assert.True(state.Density.Lo > 0 && state.Density.Lo <= scenario.MaxDensityBounds.Hi, $"rho = {state.Density}");
            Assert.True(control.Lo is > 0 and <= 1, $"u = {control}");
        }
    }

    /// <summary>(19) for ρ[t], built from cell averages and the sup norm, not from the library's u.</summary>
    private static void StaysInStateSpace(Scenario scenario)
    {
        var law = (FixedInletLaw)scenario.Law;
        Solution solution = Solution.Of(scenario);
        Interval setPoint = scenario.SetPoint.Enclose(), inletFlow = scenario.FluxModel.At(setPoint);
        foreach (RoadState road in Times(scenario).Select(t => solution.At(t)))
        {
            foreach (Rational x in Expect.Spread(scenario.Length, 25).Skip(1))
            {
                Interval demand = inletFlow
                    + ((law.Sigma * x).Enclose() * (road.CellAverage(0, x) - setPoint)) - ((law.Gamma * x * x / 2)
                        .Enclose() * road.SupNorm);
                Interval margin = scenario.FluxModel.At(road.At(x).Density) - demand;
                Assert.True(margin.Hi >= 0 && margin.Width < 1e-9 * inletFlow.Lo, $"margin {margin} at x = {x}");
            }
        }
    }

    /// <summary>(17).</summary>
    private static void Decays(Scenario scenario, double factor)
    {
        Solution solution = Solution.Of(scenario);
        foreach (Rational t in Times(scenario))
        {
            Interval norm = solution.At(t).SupNorm;
            Interval bound = Exponential.Exp(-factor * Rate(scenario) * t.Enclose()) * solution.At(0).SupNorm;
            Assert.True(
                norm.Lo <= bound.Hi && norm.Width <= 1e-9 * scenario.MaxDensityBounds.Lo, $"{norm} against {bound} at t = {t}");
        }
    }

    /// <summary>σ − γL, or k times the right side of (30).</summary>
    private static Interval Rate(Scenario scenario)
    {
        if (scenario.Law is FixedInletLaw law)
            return (law.Sigma - (law.Gamma * scenario.Length)).Enclose();
        Rational k = ((FreeInletLaw)scenario.Law).Gain;
        Interval lowest = -Interval.Max(-scenario.InitialCurve.Lowest, -scenario.SetPoint.Enclose());
        return Extremum.Minimum(scenario.FluxModel.Between(lowest, scenario.MaxDensityBounds)).Value
            * (k / (1 + (k * scenario.Length * (scenario.MaxDensity - scenario.SetPoint)))).Enclose();
    }
}
