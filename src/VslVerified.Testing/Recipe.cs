using System.Collections.Immutable;

namespace VslVerified.Testing;

/// <summary>Which law a generated scenario has, and which condition its gains meet.</summary>
internal enum GainRule
{
    /// <summary>(16), with k below 1/(Lρ*).</summary>
    FreeInlet,

    /// <summary>(20), with (31)–(34).</summary>
    Paper,

    /// <summary>(20), with (31), (34) and the barrier condition.</summary>
    Barrier,
}

/// <summary>The first four satisfy (H2). The others serve the free-inlet law alone.</summary>
internal enum FluxFamily
{
    Underwood,
    Greenshields,
    Cubic,
    LimitedUnderwood,
    LimitedBell,
    FractionalPower,
    Greenberg,
}

internal enum Shape
{
    Ramp,
    Bump,
    Wave,
    Front,
    Spike,
    Level,
}

/// <summary>Cases of the free-inlet law that need an exact value, which scaling would not hit.</summary>
internal enum Special
{
    None,
    Equilibrium,
    TouchesMaximum,
    AlmostEmpty,
    CriticalSetPoint,
    TiedBottlenecks,
}

/// <summary>One term of a profile. <paramref name="Place"/> and <paramref name="Size"/> are shares in (0, 1).</summary>
internal readonly record struct Feature(Shape Shape, decimal Weight, decimal Place, decimal Size);

/// <summary>
/// The free choices behind a scenario. Most are shares of whatever range the earlier ones leave, so every recipe gives an
/// admissible scenario, and so does every simpler one that shrinking tries.
/// </summary>
internal sealed record Recipe
{
    public GainRule Rule { get; init; }

    public FluxFamily Family { get; init; }

    public Special Special { get; init; }

    public decimal MaxDensity { get; init; } = 1;

    public decimal FreeSpeed { get; init; } = 1;

    public decimal Length { get; init; } = 1;

    public decimal FluxShare { get; init; } = 0.5m;

    public decimal SetPointShare { get; init; } = 0.5m;

    /// <summary>Of k, or of σ.</summary>
    public decimal GainShare { get; init; } = 0.5m;

    public decimal GammaShare { get; init; } = 0.5m;

    /// <summary>Of the deviation that the barrier condition has to allow for, and of the steady rise of a profile in X.</summary>
    public decimal RiseShare { get; init; } = 0.5m;

    /// <summary>Of the strongest features that keep the profile admissible. Near 1 it is at the edge.</summary>
    public decimal EdgeShare { get; init; } = 0.5m;

    public ImmutableArray<Feature> Features { get; init; } = [];

    /// <summary>The number of pieces of a table, or 0 for a formula.</summary>
    public int TablePieces { get; init; }

    /// <summary>Null for a road of the paper's kind. Otherwise it takes the place of the family and the special case.</summary>
    public PiecewiseRecipe? Piecewise { get; init; }
}
