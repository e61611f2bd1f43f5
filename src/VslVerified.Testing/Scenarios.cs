using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Testing;

/// <summary>
/// FsCheck generators, with shrinkers, of scenarios for which the paper's conclusions hold. They vary the flux, the units,
/// the length, the set point, the gains and the profile, and often reach the edge of what is admissible.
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

    /// <summary>Spikes become bumps, so that no feature is narrower than about L/100 and a solver on a grid can pass.</summary>
    internal static Arbitrary<GeneratedScenario> ForSolvers(Laws laws) => From(Recipes(laws).Select(recipe => recipe with
    {
        Features = [.. recipe.Features.Select(each => each.Shape == Shape.Spike ? each with { Shape = Shape.Bump } : each)],
    }));

    private static Gen<Recipe> Recipes(Laws laws) => Gen.Elements<GainRule>(laws switch
    {
        Laws.FreeInlet => [GainRule.FreeInlet],
        Laws.FixedInlet => [GainRule.Paper, GainRule.Barrier],
        _ => [GainRule.FreeInlet, GainRule.FreeInlet, GainRule.Paper, GainRule.Barrier],
    }).SelectMany(Draws.Recipes);

    private static Arbitrary<GeneratedScenario> From(Gen<Recipe> recipes) => Arb.From(
        recipes.Select(recipe => new GeneratedScenario(recipe)),
        generated => Simpler.Than(generated.Recipe).Select(recipe => new GeneratedScenario(recipe)));
}
