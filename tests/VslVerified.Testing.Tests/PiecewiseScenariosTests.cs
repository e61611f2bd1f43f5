using FsCheck;
using FsCheck.Fluent;
using VslVerified.Formulas;

namespace VslVerified.Testing.Tests;

/// <summary>What the generator reaches is read from the built roads, not from their recipes.</summary>
public class PiecewiseScenariosTests
{
    private static readonly GeneratedScenario[] Sample = Scenarios.Piecewise().Generator.Sample(200, new Rnd(2019), 50);

    [Fact]
    public void Fluxes_have_corners_of_each_kind_that_the_traffic_crosses()
    {
        AtLeast(0.2, s => CrossedCorners(s).Any(corner => corner.Change.Hi < 0));
        AtLeast(0.1, s => CrossedCorners(s).Any(corner => corner.Change.Lo > 0));
        AtLeast(0.05, s => s.Layout[0].Flux.Branches.Skip(1).Any(branch => branch.From.Contains(s.SetPoint)));
        AtLeast(0.5, s => s.Layout[0].Flux.At(s.Layout[0].MaxDensityBounds).Contains(0));
        AtLeast(0.03, s => s.Road.Diagram is TableDiagram { Shape: TableShape.Linear });
        AtLeast(0.03, s => s.Road.Diagram is TableDiagram { Shape: TableShape.Cubic });
        AtLeast(0.1, s => s.HasSpeedLimitRatio);
    }

    /// <summary>Then u = 1 at a place where the density is that of a corner, which no sample of a grid would meet.</summary>
    [Fact]
    public void The_bottleneck_sometimes_sits_on_a_corner_of_the_flux() =>
        AtLeast(0.02, s => s.Law is FreeInletLaw && HasBottleneckOnCorner(s));

    [Fact]
    public void Profiles_have_corners_and_jumps_as_formulas_and_as_tables()
    {
        foreach (Join join in (Join[])[Join.Corner, Join.Jump])
        {
            AtLeast(0.03, s => s.Initial is FormulaProfile && HasOwn(s, join));
            AtLeast(0.03, s => s.Initial is TableProfile && HasOwn(s, join));
        }

        AtLeast(0.05, s => HasIrrationalKnot(s.InitialProfile.Pieces));
        AtLeast(0.05, s => s.InletGap?.Lo > 0);
        AtLeast(0.03, s => s.InletGap?.Hi < 0);

        static bool HasOwn(Scenario s, Join join) => s.Road.Sections.IsEmpty && s.InitialProfile.Pieces.WeakestJoin == join;

        static bool HasIrrationalKnot(Pieces pieces) => Enumerable.Range(0, pieces.Count).Any(i => pieces[i].From.Exact is null);
    }

    [Fact]
    public void Sections_override_each_part_of_the_road()
    {
        AtLeast(0.2, s => s.Road.Sections.Any(section => section.MaxDensity < s.MaxDensity));
        AtLeast(0.2, s => s.Road.Sections.Any(section => section.SetPoint is not null));
        AtLeast(0.1, s => s.Road.Sections.Any(section => section.Parameters is not null));
        AtLeast(0.1, s => s.Road.Sections.Any(section => section.Initial is not null));
        AtLeast(0.03, s => s.Road.Sections.Any(section => section.Diagram is not null));
    }

    [Fact]
    public void Shrinking_ends_at_a_plain_road_that_still_fails()
    {
        foreach (GeneratedScenario start in Sample.Where(Fails).Take(8))
        {
            GeneratedScenario current = start;
            for (int steps = 0; Scenarios.Piecewise().Shrinker(current).FirstOrDefault(Fails) is { } simpler; steps++)
            {
                Assert.True(steps < 40);
                current = simpler;
            }

            Road road = current.Scenario.Road;
            Assert.Equal((2, (Rational)1, "v*rho*(1 - rho/rho_max)"), (road.Sections.Length, road.Length, current.Scenario.Flux));
            Assert.True(road.Initial is FormulaProfile { Formula.Length: < 60 }, current.ToString());
        }

        static bool Fails(GeneratedScenario each) => each.Scenario.Road.Sections.Any(section => section.MaxDensity is not null);
    }

    private static IEnumerable<(Interval Density, Interval Change)> CrossedCorners(Scenario scenario) =>
        from section in scenario.Layout
        from corner in section.Flux.Branches.Zip(section.Flux.SlopeChanges, (branch, change) => (branch.From, Change: change))
        where corner.From.Overlaps(scenario.InitialProfile.DensitiesThatOccur(section)) && !corner.Change.Contains(0)
        select corner;

    /// <summary>Bisects each step of a grid on which the profile passes a convex corner.</summary>
    private static bool HasBottleneckOnCorner(Scenario scenario)
    {
        Interval[] corners = [.. CrossedCorners(scenario).Where(each => each.Change.Lo > 0).Select(each => each.Density)];
        var law = new Feedback(scenario, scenario.InitialProfile);
        Rational[] grid = Expect.Spread(scenario.Length, 50);
        return corners.Any(corner => grid.Zip(grid.Skip(1)).Any(step =>
        {
            (Rational from, Rational to) = step;
            bool startsBelow = IsBelow(from);
            if (IsBelow(to) == startsBelow)
                return false;
            for (int halving = 0; halving < 35; halving++)
            {
                Rational middle = (from + to) / 2;
                if (IsBelow(middle) == startsBelow)
                    from = middle;
                else
                    to = middle;
            }

            return law.At(to).Control.Lo > 1 - 1e-8 && Math.Abs((law.At(to).Density / corner).Midpoint - 1) < 1e-8;

            bool IsBelow(Rational x) => law.At(x).Density.Midpoint < corner.Midpoint;
        }));
    }

    private static void AtLeast(double share, Func<Scenario, bool> has) =>
        Assert.InRange((double)Sample.Count(each => has(each.Scenario)) / Sample.Length, share, 1);
}
