using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats;

/// <summary>
/// A scenario file for a command that needs less than a closed loop. The road is checked, and the rest is only read.
/// </summary>
/// <param name="Road">The road.</param>
/// <param name="Units">Labels of units, by quantity.</param>
internal sealed record RoadFile(Road Road, ImmutableSortedDictionary<string, string> Units)
{
    /// <summary>"free-inlet" or "fixed-inlet", if the file names a law.</summary>
    public string? LawName { get; init; }

    /// <summary>The law, if the file gives all its gains. They are not checked against the road.</summary>
    public Law? Law { get; init; }

    public Rational? Horizon { get; init; }

    public string? Name { get; init; }

    public string? Description { get; init; }

    /// <summary>What the readers of its table files have skipped or assumed.</summary>
    public ImmutableArray<string> Notes { get; init; } = [];

    /// <summary>The closed loop of the file, with another law or horizon if one is given.</summary>
    /// <exception cref="ScenarioException">The law or the horizon is missing, or the scenario is refused.</exception>
    public ScenarioFile ToScenarioFile(Law? law = null, Rational? horizon = null)
    {
        law ??= Law ?? throw JsonFields.Missing("controller");
        horizon ??= Horizon ?? throw JsonFields.Missing("horizon");
        var scenario = new Scenario(Road, law, horizon.Value);
        return new ScenarioFile(scenario) { Name = Name, Description = Description, Units = Units };
    }
}
