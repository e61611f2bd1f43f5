using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// A stretch of a <see cref="Road"/>, from the end of the section before it. What it leaves null it takes from the road.
/// Sections are our extension: the paper treats a uniform road.
/// </summary>
/// <param name="To">Where the section ends, counted from the inlet.</param>
public sealed record Section(Rational To)
{
    /// <summary>The flux here.</summary>
    public FundamentalDiagram? Diagram { get; init; }

    /// <summary>ρmax here.</summary>
    public Rational? MaxDensity { get; init; }

    /// <summary>ρ* here.</summary>
    public Rational? SetPoint { get; init; }

    /// <summary>ρ0 here. Its x counts from the inlet of the road.</summary>
    public Profile? Initial { get; init; }

    /// <summary>Parameters that have another value here.</summary>
    public ImmutableDictionary<string, Rational>? Parameters { get; init; }
}
