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
    public static Arbitrary<GeneratedScenario> Any() => Of(GainRule.FreeInlet, GainRule.FreeInlet, GainRule.Paper, GainRule.Barrier);

    /// <summary>The law (16), with spikes, ties, almost empty roads and profiles that touch ρmax among them.</summary>
    public static Arbitrary<GeneratedScenario> FreeInlet() => Of(GainRule.FreeInlet);

    /// <summary>The law (20), with a profile in X. Half of the gains meet (31)–(34), and half the wider barrier condition.</summary>
    public static Arbitrary<GeneratedScenario> FixedInlet() => Of(GainRule.Paper, GainRule.Barrier);

    private static Arbitrary<GeneratedScenario> Of(params GainRule[] rules) => Arb.From(
        Gen.Elements(rules).SelectMany(Draws.Recipes).Select(recipe => new GeneratedScenario(recipe)),
        generated => Simpler.Than(generated.Recipe).Select(recipe => new GeneratedScenario(recipe)));
}
