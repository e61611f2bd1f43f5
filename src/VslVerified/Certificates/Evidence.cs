using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

// The data that steers Coq's covers of all times under (20). No mistake in it can make a false claim pass.

/// <summary>An inequality that (36) must keep. See <c>proofs/Certificates/Constraints/Rules.v</c>.</summary>
internal enum CoveredConstraint
{
    /// <summary>The density stays at or below the top of its section's range.</summary>
    BelowTop,

    /// <summary>The flow u·f(ρ) is positive.</summary>
    Flowing,

    /// <summary>The flow is at most f(ρ).</summary>
    WithinFlux,

    /// <summary>The same, where (19) and the density range are proved, so that the barrier may be used.</summary>
    WithinFluxOrPushedBack,
}

/// <summary>Why a box of times and places is clear. The names are those of <c>Rules.v</c> and <c>Inlet.v</c>.</summary>
internal enum Rule
{
    Directly,
    BySecant,
    ByBarrier,
    MarginRises,
    MarginCurvesUp,
    ProfileRises,
}

/// <summary>A cover of one phase and one panel by boxes.</summary>
internal abstract record RuleCover
{
    /// <summary>The rule clears the box, with models of this order.</summary>
    public sealed record ClearedBy(Rule Rule, int Order) : RuleCover
    {
        /// <summary>For <see cref="Rule.ProfileRises"/>, a position up to which the profile rises.</summary>
        public Rational Reach { get; init; }
    }

    public sealed record SplitTime(double At, RuleCover Before, RuleCover After) : RuleCover;

    public sealed record SplitRoad(double At, RuleCover Before, RuleCover After) : RuleCover;
}

/// <summary>For each phase, a cover of each panel. The phases are the first windows, and then the tail to infinity.</summary>
internal sealed record LifetimeCover(ImmutableArray<ImmutableArray<RuleCover>> Phases)
{
    public static LifetimeCover None { get; } = new([]);
}

/// <summary>The covers for the facts of <c>proofs/Verdicts/Facts.v</c>. One that is not needed stays empty.</summary>
internal sealed record Evidence
{
    public LifetimeCover Density { get; init; } = LifetimeCover.None;

    public LifetimeCover Flow { get; init; } = LifetimeCover.None;

    /// <summary>A position where the initial deviation is nearly greatest.</summary>
    public Rational Peak { get; init; }

    /// <summary>(19), on each panel.</summary>
    public ImmutableArray<RuleCover> Start { get; init; } = [];

    /// <summary>c, if ρ0 − ρ* = −cx, and otherwise 0. The margin's cover then has just one phase.</summary>
    public Rational Descent { get; init; }

    public bool UsesBarrier { get; init; }

    public LifetimeCover Margin { get; init; } = LifetimeCover.None;
}
