using System.Collections.Immutable;

namespace VslVerified.Testing;

/// <summary>The fundamental diagram of a piecewise road. All but those that use exp reach 0 at ρmax.</summary>
internal enum DiagramKind
{
    Greenshields,
    Triangular,
    Trapezoidal,

    /// <summary>A concave corner, written as a condition.</summary>
    Smulders,

    /// <summary>A concave corner at an irrational density.</summary>
    CappedUnderwood,

    /// <summary>A convex corner on the falling side.</summary>
    Tailed,

    /// <summary>A convex corner that is a local minimum of f, so that the bottleneck can sit on it.</summary>
    Notched,

    /// <summary>The same, at an irrational density.</summary>
    IrrationalNotch,

    /// <summary>Hegyi's form for METANET, in which a mild limit has no effect.</summary>
    LimitedMetanet,
    LimitedTriangular,
    LinearTable,
    CubicTable,
}

internal enum ProfileKind
{
    Smooth,
    Corners,
    Jumps,
    CubicTable,
    LinearTable,
    StepTable,
}

/// <summary>A section after the first. Its factors are relative to the first section.</summary>
/// <param name="Start">Where it starts, as a share of the length.</param>
/// <param name="Lanes">The factor on ρmax.</param>
/// <param name="Speed">The factor on the free speed.</param>
/// <param name="SetPoint">The factor on ρ*/ρmax, or null to keep ρ* itself.</param>
internal readonly record struct SectionRecipe(decimal Start, decimal Lanes, decimal Speed, decimal? SetPoint);

/// <summary>What a <see cref="Recipe"/> adds for a road that the paper does not treat. The defaults are the plainest.</summary>
internal sealed record PiecewiseRecipe
{
    public DiagramKind Diagram { get; init; }

    public ProfileKind Profile { get; init; }

    /// <summary>Whether ρ* is the density of the diagram's first corner, where that is a fraction.</summary>
    public bool SetPointOnCorner { get; init; }

    /// <summary>Under (20), ρ0(0) − ρ* as a share of ρmax.</summary>
    public decimal InletGap { get; init; }

    /// <summary>In order, with different starts.</summary>
    public ImmutableArray<SectionRecipe> Sections { get; init; } = [];
}
