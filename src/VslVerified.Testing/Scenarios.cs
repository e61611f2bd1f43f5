using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Testing;

/// <summary>
/// FsCheck generators, with shrinkers, of admissible scenarios. They vary the flux, the units, the length, the set point, the
/// gains and the profile, and often reach the edge of what is admissible. The paper's conclusions hold for all but
/// <see cref="Piecewise"/>, which says what holds for it.
/// </summary>
public static class Scenarios
{
    /// <summary>Both laws, equally often.</summary>
    public static Arbitrary<GeneratedScenario> Any() => From(Recipes(Laws.Both));

    /// <summary>The law (16), with spikes, ties, almost empty roads and profiles that touch ρmax among them.</summary>
    public static Arbitrary<GeneratedScenario> FreeInlet() => From(Recipes(Laws.FreeInlet));

    /// <summary>
    /// The law (20), with a profile in X. Half of the gains meet (31)–(34), and half the wider barrier condition.
    /// </summary>
    public static Arbitrary<GeneratedScenario> FixedInlet() => From(Recipes(Laws.FixedInlet));

    /// <summary>
    /// Roads that the paper does not treat, which are our extension: fluxes with corners, tables or a jam density, profiles with
    /// corners or jumps, sections, and a small gap at the inlet. The density stays in range and decays as in (17). Under (16)
    /// also 0 &lt; u ≤ 1, but under (20) the profile need not lie in X.
    /// </summary>
    public static Arbitrary<GeneratedScenario> Piecewise(Laws laws = Laws.Both) => From(PiecewiseRecipes(laws));

    internal static Arbitrary<GeneratedScenario> ForSolvers(Laws laws) => From(Recipes(laws).Select(WithoutSpikes));

    internal static Arbitrary<GeneratedScenario> PiecewiseForSolvers(Laws laws) =>
        From(PiecewiseRecipes(laws).Select(WithoutSpikes));

    /// <summary>Spikes become bumps, so that no feature is narrower than about L/100 and a solver on a grid can pass.</summary>
    private static Recipe WithoutSpikes(Recipe recipe) => recipe with
    {
        Features = [.. recipe.Features.Select(each => each.Shape == Shape.Spike ? each with { Shape = Shape.Bump } : each)],
    };

    private static Gen<Recipe> Recipes(Laws laws) => Rules(laws).SelectMany(Draws.Recipes);

    private static Gen<Recipe> PiecewiseRecipes(Laws laws) => Rules(laws).SelectMany(Draws.PiecewiseRecipes);

    private static Gen<GainRule> Rules(Laws laws) => Gen.Elements<GainRule>(laws switch
    {
        Laws.FreeInlet => [GainRule.FreeInlet],
        Laws.FixedInlet => [GainRule.Paper, GainRule.Barrier],
        _ => [GainRule.FreeInlet, GainRule.FreeInlet, GainRule.Paper, GainRule.Barrier],
    });

    private static Arbitrary<GeneratedScenario> From(Gen<Recipe> recipes) => Arb.From(
        recipes.Select(recipe => new GeneratedScenario(recipe)),
        generated => Simpler.Than(generated.Recipe).Select(recipe => new GeneratedScenario(recipe)));
}
