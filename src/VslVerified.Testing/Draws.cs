using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Testing;

/// <summary>Random recipes, weighted towards the ends of each range.</summary>
internal static class Draws
{
    private static Gen<decimal> Share => Gen.Choose(2, 98).Select(percent => percent / 100m);

    private static Gen<decimal> EdgyShare => Gen.Frequency((3, Share), (1, Gen.Elements(0.01m, 0.99m, 0.99m)));

    private static Gen<Feature> Feature =>
        from shape in Gen.Elements(
            Shape.Ramp, Shape.Bump, Shape.Bump, Shape.Bump, Shape.Wave, Shape.Wave, Shape.Front, Shape.Spike, Shape.Level)
        from weight in Gen.Choose(3, 10)
        from sign in Gen.Elements(1, -1)
        from place in Share
        from size in Share
        select new Feature(shape, sign * weight / 10m, place, size);

    /// <summary>The factors keep ρ* below ρmax, since it is at most 0.58·ρmax in the first section.</summary>
    private static Gen<SectionRecipe> Section =>
        from start in Gen.Frequency((2, Share), (1, Gen.Elements(0.4m, 0.5m)))
        from lanes in Gen.Elements(0.7m, 0.7m, 1, 1.25m)
        from speed in Gen.Elements(0.6m, 1, 1)
        from setPoint in Gen.Elements<decimal?>(null, null, 1, 0.8m, 1.2m)
        select new SectionRecipe(start, lanes, speed, setPoint);

    public static Gen<Recipe> Recipes(GainRule rule) =>
        from family in Gen.Choose(0, (int)(rule == GainRule.FreeInlet ? FluxFamily.Greenberg : FluxFamily.LimitedUnderwood))
        from special in rule == GainRule.FreeInlet ? Specials() : Gen.Constant(Special.None)
        from units in Gen.Elements((1m, 1m), (1.6m, 1m), (180m, 110m), (0.15m, 30m), (340m, 65m))
        from length in Gen.Elements(1m, 0.3m, 2.69m, 12m, 5000m)
        from shares in Share.ArrayOf(3)
        from gains in EdgyShare.ArrayOf(2)
        from edge in Gen.Frequency((3, Share), (2, Gen.Elements(0.99m, 0.999m)))
        from count in Gen.Choose(1, 4)
        from features in Feature.ArrayOf(count)
        from pieces in Gen.Frequency((3, Gen.Constant(0)), (1, Gen.Elements(1, 2, 5, 8, 20, 50)))
        select new Recipe
        {
            Rule = rule,
            Family = (FluxFamily)family,
            Special = special,
            MaxDensity = units.Item1,
            FreeSpeed = units.Item2,
            Length = length,
            FluxShare = shares[0],
            SetPointShare = shares[1],
            RiseShare = shares[2],
            GainShare = gains[0],
            GammaShare = gains[1],
            EdgeShare = edge,
            Features = [.. features],
            TablePieces = pieces,
        };

    public static Gen<Recipe> PiecewiseRecipes(GainRule rule) =>
        from recipe in Recipes(rule)
        from diagram in Gen.Elements(Enum.GetValues<DiagramKind>())
        from profile in Gen.Elements(Enum.GetValues<ProfileKind>())
        from onCorner in Gen.Elements(false, false, false, true)
        from gap in rule == GainRule.FreeInlet ? Gen.Constant(0m) : Gen.Elements(0, 0, 0, 1e-6m, -1e-6m, 1e-12m)
        from count in Gen.Elements(0, 0, 0, 1, 1, 2, 3)
        from sections in Section.ArrayOf(count)
        select recipe with
        {
            Family = default,
            Special = Special.None,
            Piecewise = new PiecewiseRecipe
            {
                Diagram = diagram,
                Profile = profile,
                SetPointOnCorner = onCorner,
                InletGap = gap,
                Sections = [.. sections.DistinctBy(section => section.Start).OrderBy(section => section.Start)],
            },
        };

    private static Gen<Special> Specials() => Gen.Frequency(
        (26, Gen.Constant(Special.None)),
        (1, Gen.Constant(Special.Equilibrium)),
        (13, Gen.Elements(Special.TouchesMaximum, Special.AlmostEmpty, Special.CriticalSetPoint, Special.TiedBottlenecks)));
}
