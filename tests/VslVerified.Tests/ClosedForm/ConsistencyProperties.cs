using System.Text.RegularExpressions;
using MathNet.Numerics.Integration;
using VslVerified.ClosedForm;
using VslVerified.Testing;
using static VslVerified.Tests.ClosedForm.TheoremProperties;

namespace VslVerified.Tests.ClosedForm;

/// <summary>The solution against the laws and the PDE, by routes that do not use the windows' own claims.</summary>
public class ConsistencyProperties
{
    /// <summary>g = Gg. The extremum is taken afresh, by branch and bound on the profile at that time.</summary>
    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void The_solution_is_a_fixed_point(RoadFamily roads) => ForAll(roads, Laws.Both, scenario =>
    {
        Solution solution = Solution.Of(scenario);
        foreach (RoadState road in Times(scenario).Take(9).Select(t => solution.At(t)))
        {
            Extremum highest = Extremum.Maximum(Deviation(scenario, road), scenario.InitialProfile.Pieces.Count);
            Extremum lowest = Extremum.Minimum(Deviation(scenario, road), scenario.InitialProfile.Pieces.Count);
            Expect.Agree(road.SupNorm, Interval.Max(highest.Value, -lowest.Value), 1e-9 * scenario.MaxDensityBounds.Hi);
            if (scenario.Law is FreeInletLaw)
                Expect.Agree(road.Bottleneck, Bottleneck(scenario, road).Value, 1e-8 * road.Bottleneck.Hi);
        }
    });

    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void There_is_no_limit_at_the_bottleneck(RoadFamily roads) => ForAll(roads, Laws.FreeInlet, scenario =>
    {
        Solution solution = Solution.Of(scenario);
        foreach (RoadState road in Times(scenario).Take(9).Select(t => solution.At(t)))
        {
            Extremum place = Bottleneck(scenario, road);
            Assert.InRange(road.At(scenario.InitialProfile.Over(place.Piece, place.Place)).Control.Lo, 1 - 1e-8, 1);
        }
    });

    /// <summary>(1) in integral form on a part of the road, with Math.NET's quadrature between the kinks.</summary>
    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void Vehicles_balance(RoadFamily roads) => ForAll(roads, Laws.Both, scenario =>
    {
        Solution solution = Solution.Of(scenario);
        Rational from = scenario.Length / 7, to = scenario.Length * 0.9m;
        (ProfileSample<Interval> entry, ProfileSample<Interval> exit) =
            (scenario.InitialProfile.At(from), scenario.InitialProfile.At(to));
        double end = scenario.Horizon.Approximate(), net = 0;
        double[] cuts =
            [.. solution.Windows.Select(window => window.Start.Midpoint).Where(t => t < end).Concat([0, end / 3, end]).Order()];
        foreach ((double a, double b) in cuts.Zip(cuts.Skip(1)))
            net += GaussLegendreRule.Integrate(
                t => (solution.During(t).Flow(entry) - solution.During(t).Flow(exit)).Midpoint, a, b, 16);
        Interval change = solution.During(end).CellAverage(from, to) - solution.At(0).CellAverage(from, to);
        Assert.Equal(change.Midpoint, net / (to - from).Approximate(), 1e-9 * scenario.MaxDensityBounds.Hi);
    });

    /// <summary>Lengths times 1609.344, times times 3600 and densities times 0.007 change nothing else.</summary>
    [Fact]
    public void Units_do_not_matter() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        Scenario first = generated.Scenario;
        Rational far = 1609.344m, slow = 3600, dense = 0.007m;
        Law law = first.Law is FixedInletLaw gains
            ? new FixedInletLaw(gains.Sigma / slow, gains.Gamma / slow / far)
            : new FreeInletLaw(((FreeInletLaw)first.Law).Gain / far / dense);
        Profile initial = first.Initial is TableProfile table
            ? new TableProfile(table.Positions.Select(x => x * far), table.Densities.Select(rho => rho * dense))
            : new FormulaProfile($"{dense}*({Rescale(((FormulaProfile)first.Initial).Formula)})");
        var second = new Scenario(
            $"{dense * far}/{slow}*({Rescale(first.Flux)})", first.MaxDensity * dense, first.Length * far, first.SetPoint * dense,
            law, initial, 1);
        (Solution before, Solution after) = (Solution.Of(first), Solution.Of(second));
        foreach ((Rational t, Rational x, PointState state) in before.Grid(
            Times(first), Expect.Spread(first.Length, 5)))
        {
            PointState other = after.At(t * slow, x * far);
            Expect.Agree(state.Density, other.Density / dense.Enclose(), 1e-9 * first.MaxDensityBounds.Hi);
            Expect.Agree(state.Control, other.Control, 1e-9);
            Expect.Agree(state.SpeedLimitRatio, other.SpeedLimitRatio, 1e-4);
        }

        string Rescale(string formula) =>
            Regex.Replace(
                formula, @"\b(rho|rho_star|rho_max|x|length)\b",
                name => $"({name.Value}/{(name.Value[0] == 'r' ? dense : far)})");
    });

    /// <summary>(8), and no smaller root among samples.</summary>
    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void The_ratio_gives_the_flow(RoadFamily roads) => ForAll(roads, Laws.Both, scenario =>
    {
        Solution solution = Solution.Of(scenario);
        foreach ((_, Rational x, PointState state) in solution.Grid(Times(scenario), Expect.Spread(scenario.Length, 6)))
        {
            // Only a piecewise road under (20) may ask for a flow that no ratio gives.
            bool mayLackRatio = roads == RoadFamily.Piecewise && scenario.Law is FixedInletLaw;
            if (mayLackRatio && !(state.Control is { Lo: > 0, Hi: < 1 }))
                continue;
            Flux flux = scenario.Road.SectionAt(x).Flux;
            Expect.Agree(Flow(state.SpeedLimitRatio), state.Flow, 1e-4 * state.Flow.Hi);
            Assert.All(Enumerable.Range(0, 20), i => Assert.True(Flow(state.SpeedLimitRatio.Lo * i / 20).Hi < state.Flow.Lo));

            Interval Flow(Interval ratio) => flux.Limited?.Value(state.Density, ratio) ?? (ratio * flux.At(state.Density));
        }
    });

    /// <summary>Sections that override nothing, and a corner between two equal branches, leave the road as it was.</summary>
    [Fact]
    public void Breaks_that_change_nothing_do_not_matter() => ForAll(RoadFamily.Smooth, Laws.Both, first =>
    {
        var flux = new FormulaDiagram($"if(rho < 1.1*rho_star, {first.Flux}, 2*({first.Flux})/2)");
        Section[] sections = [new(first.Length / 3), new(first.Length / 2), new(first.Length)];
        var road = new Road(flux, first.MaxDensity, first.Length, first.SetPoint, first.Initial, sections: sections);
        Solution broken = Solution.Of(new Scenario(road, first.Law, first.Horizon));
        Solution whole = Solution.Of(first);
        foreach ((Rational t, Rational x, PointState state) in whole.Grid(Times(first), Expect.Spread(first.Length, 6)))
        {
            Expect.Agree(state.Density, broken.At(t, x).Density, 1e-9 * first.MaxDensityBounds.Hi);
            Expect.Agree(state.Control, broken.At(t, x).Control, 1e-9);
        }
    }, smoothCases: 30);

    [Theory]
    [InlineData(RoadFamily.Smooth)]
    [InlineData(RoadFamily.Piecewise)]
    public void The_same_input_gives_the_same_bits(RoadFamily roads) => ForAll(roads, Laws.Both, first =>
    {
        Scenario second = Formats.ScenarioFile.Parse(new Formats.ScenarioFile(first).ToJson()).Scenario;
        Assert.Equal(
            Solution.Of(first).At(first.Horizon / 3, first.Length / 3),
            Solution.Of(second).At(first.Horizon / 3, first.Length / 3));
    }, smoothCases: 30);

    private static PiecewiseFunction Deviation(Scenario scenario, RoadState road) => (piece, part) =>
    {
        EnclosedProfile profile = scenario.InitialProfile;
        ProfileSample<Interval> sample = profile.Over(piece, part);
        return (road.Density(sample) - sample.Section.SetPointBounds,
            ((road.Terms.Decay * sample.Density.Slope) + road.Tilt) * profile.Pieces.Width(piece));
    };

    private static Extremum Bottleneck(Scenario scenario, RoadState road)
    {
        EnclosedProfile profile = scenario.InitialProfile;
        Interval weight = ((FreeInletLaw)scenario.Law).Gain.Enclose() * road.Terms.Decay;
        return Extremum.Minimum(
            (piece, part) =>
            {
                ProfileSample<Interval> sample = profile.Over(piece, part);
                Jet<Interval> f = sample.Section.Flux.At(road.Density(sample), derivatives: 1);
                Interval inverse = 1 + (weight * sample.Excess), value = f.Value / inverse;
                Interval deviation = sample.Density.Value - sample.Section.SetPointBounds;
                Interval slope = (f.Slope * road.Terms.Decay * sample.Density.Slope) - (value * weight * deviation);
                return (value, slope / inverse * profile.Pieces.Width(piece));
            },
            profile.Pieces.Count,
            tolerance: 1e-10);
    }
}
