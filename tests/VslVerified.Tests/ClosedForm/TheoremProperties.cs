using FsCheck;
using VslVerified.ClosedForm;
using VslVerified.Testing;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Which generator a property draws from.</summary>
public enum RoadFamily
{
    Smooth,
    Piecewise,
}

/// <summary>
/// The conclusions of Theorems 3.1 and 3.2, on a grid. A conclusion passes when its enclosure is narrow and does not refute
/// it, since several are equalities somewhere. All but the invariance of X extend to piecewise roads.
/// </summary>
public class TheoremProperties
{
    private const int PiecewiseCases = 50;

    private static readonly decimal[] HorizonShares = [0, 0.002m, 0.01m, 0.03m, 0.06m, 0.1m, 0.2m, 0.4m, 1, 3, 20];

    [Fact]
    public void Density_and_control_stay_in_range() =>
        Expect.ForAll(Scenarios.Any(), generated => InRange(generated.Scenario), cases: 300);

    [Fact]
    public void They_stay_in_range_on_piecewise_roads_under_the_free_inlet_law() =>
        Expect.ForAll(Scenarios.Piecewise(Laws.FreeInlet), generated => InRange(generated.Scenario), PiecewiseCases);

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

    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void The_deviation_decays_at_the_guaranteed_rate(RoadFamily roads) =>
        ForAll(roads, Laws.Both, scenario => Decays(scenario, 1), smoothCases: 200);

    [Fact]
    public void A_rate_one_percent_faster_is_refuted() =>
        Assert.ThrowsAny<Xunit.Sdk.XunitException>(() => Decays(Paper.Road(Paper.FixedLaw, "rho_star + 0.3*x"), 1.01));

    /// <summary>(18), at a time when (17) has brought the deviation down by exp(−60).</summary>
    [Fact]
    public void The_control_tends_to_one() => Expect.ForAll(Scenarios.Any(), generated => Settles(generated.Scenario, _ => 1));

    /// <summary>The flow that stays is the least at any set point under (16), and that of the first section under (20).</summary>
    [Fact]
    public void On_sections_it_tends_to_the_ratio_of_their_flows() => ForAll(RoadFamily.Piecewise, Laws.Both, scenario =>
    {
        Interval[] flows = [.. scenario.Layout.Select(section => section.Flux.At(section.SetPointBounds))];
        Interval through = scenario.Law is FreeInletLaw ? flows.Aggregate(Least) : flows[0];
        Settles(scenario, x => through / flows[scenario.Road.SectionAt(x).Index]);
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

    /// <summary>By (35) a gap at the inlet decays at the rate σ, and by (20) the flow there is f(ρ*) whatever the gap.</summary>
    [Fact]
    public void A_gap_at_the_inlet_decays_by_itself() => ForAll(RoadFamily.Piecewise, Laws.FixedInlet, scenario =>
    {
        Interval setPoint = scenario.SetPoint.Enclose();
        Interval sigma = ((FixedInletLaw)scenario.Law).Sigma.Enclose();
        Interval inflow = scenario.Layout[0].Flux.At(setPoint);
        foreach ((Rational t, _, PointState inlet) in Solution.Of(scenario).Grid(Times(scenario), [0]))
        {
            Interval gap = (scenario.InletGap ?? 0) * Exponential.Exp(-sigma * t.Enclose());
            Expect.Agree(inlet.Density, setPoint + gap, 1e-13 * setPoint.Hi);
            Expect.Agree(inlet.Flow, inflow, 1e-13 * inflow.Hi);
        }
    });

    /// <summary>Piecewise roads take longer to solve, and get fewer cases.</summary>
    internal static void ForAll(RoadFamily roads, Laws laws, Action<Scenario> property, int smoothCases = 100)
    {
        Arbitrary<GeneratedScenario> scenarios = (roads, laws) switch
        {
            (RoadFamily.Piecewise, _) => Scenarios.Piecewise(laws),
            (_, Laws.FreeInlet) => Scenarios.FreeInlet(),
            (_, Laws.FixedInlet) => Scenarios.FixedInlet(),
            _ => Scenarios.Any(),
        };
        int cases = roads == RoadFamily.Smooth ? smoothCases : PiecewiseCases;
        Expect.ForAll(scenarios, generated => property(generated.Scenario), cases);
    }

    internal static Rational[] Times(Scenario scenario) => [.. HorizonShares.Select(share => share * scenario.Horizon)];

    private static Interval Least(Interval first, Interval second) => -Interval.Max(-first, -second);

    private static void Settles(Scenario scenario, Func<Rational, Interval> limit)
    {
        RoadState late = Solution.Of(scenario).At(Rational.FromDouble(60 / Rate(scenario).Lo));
        foreach (Rational x in Expect.Spread(scenario.Length, 10))
            Expect.Agree(late.At(x).Control + Interval.Around(0, 1e-20), limit(x), 1e-9);
    }

    private static void InRange(Scenario scenario)
    {
        Solution solution = Solution.Of(scenario);
        foreach ((_, Rational x, PointState state) in solution.Grid(Times(scenario), Expect.Spread(scenario.Length, 40)))
        {
            // The library uses that (16) is at most 1, so take the quotient afresh.
            RoadSection section = scenario.Road.SectionAt(x);
            Interval control = state.Flow / section.Flux.At(state.Density);
            Assert.True(solution.MeetsTolerance(state) && control.Width < 1e-9);
            Assert.True(state.Density.Lo > 0 && state.Density.Lo <= section.MaxDensityBounds.Hi, $"rho = {state.Density}");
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
        if (!scenario.IsClassical || scenario.FluxModel.At(scenario.MaxDensityBounds).Lo <= 0)
            return PiecewiseRate(scenario, k.Enclose());
        Interval lowest = Least(scenario.InitialProfile.Lowest, scenario.SetPoint.Enclose());
        return Extremum.Minimum(scenario.FluxModel.Between(lowest, scenario.MaxDensityBounds)).Value
            * (k / (1 + (k * scenario.Length * (scenario.MaxDensity - scenario.SetPoint)))).Enclose();
    }

    /// <summary>The argument of (30), on the densities that occur in each section.</summary>
    private static Interval PiecewiseRate(Scenario scenario, Interval k)
    {
        EnclosedProfile profile = scenario.InitialProfile;
        double leastFlow = scenario.Layout.Min(section => section.Flux.RangeOn(profile.DensitiesThatOccur(section), 1e-6).Lo);
        return k * leastFlow / (1 + (k * scenario.Length.Enclose() * Interval.Max(0, profile.HighestDeviation)));
    }
}
