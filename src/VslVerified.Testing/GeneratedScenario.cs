using VslVerified.Formats;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>An admissible scenario that remembers how it was made, so that it can be shrunk.</summary>
public sealed class GeneratedScenario
{
    internal GeneratedScenario(Recipe recipe)
    {
        Recipe = recipe;
        Scenario = recipe.Piecewise is { } extras ? new PiecewiseBuilder(recipe, extras).Build() : Smooth(recipe);
    }

    /// <summary>The scenario. Its horizon is about four times the loop's time scale.</summary>
    public Scenario Scenario { get; }

    internal Recipe Recipe { get; }

    /// <summary>The scenario as a file that <c>vsl</c> reads, so that a failing case can be replayed.</summary>
    public override string ToString() => new ScenarioFile(Scenario).ToJson();

    private static Scenario Smooth(Recipe recipe)
    {
        (Scenario road, double maxDeviation) = RoadBuilder.Build(recipe);
        return new ProfileBuilder(recipe, road, maxDeviation).Build();
    }
}
