using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

// The data that steers Coq's checker. No mistake in it can make a false claim pass.

/// <summary>All that Coq needs besides the claim. It is written to <c>Witness.v</c>.</summary>
/// <param name="Densities">One range for each section.</param>
/// <param name="Panels">The panels, from the inlet on.</param>
/// <param name="Windows">The windows, from y = 0 on.</param>
/// <param name="RangeCover">Under (20), shows that the density stays in its ranges, unless the gains leave headroom.</param>
internal sealed record Hints(
    ImmutableArray<FractionRange> Densities,
    ImmutableArray<PanelHint> Panels,
    ImmutableArray<WindowHint> Windows,
    LifetimeCover RangeCover);

/// <summary>The numbers from one fraction to another.</summary>
internal readonly record struct FractionRange(Rational Lo, Rational Hi)
{
    public Rational Width => Hi - Lo;
}

/// <summary>A panel's end, the order of the profile's model on it, and the degree that is kept. Coq calls it a tile.</summary>
internal sealed record PanelHint(Rational End, int Order, int Degree);

/// <summary>A window, on which Φ divided by a polynomial lies between two ratios.</summary>
/// <param name="Target">y at its end.</param>
/// <param name="Shape">The polynomial, in powers of the window's parameter s, which runs from −1 to 1.</param>
/// <param name="Ratio">The two ratios.</param>
/// <param name="Covers">For each bounding slack and each panel, the proof that the slack is nowhere negative.</param>
/// <param name="Trail">The proof that at each s some attaining slack is not negative somewhere.</param>
internal sealed record WindowHint(
    double Target,
    ImmutableArray<double> Shape,
    PaddedInterval Ratio,
    ImmutableArray<ImmutableArray<ProofTree>> Covers,
    ProofTree Trail);

/// <summary>A Taylor model of this order about a track. The track is a place in a panel, in powers of s − Origin.</summary>
internal sealed record Probe(int Order, double Origin, ImmutableArray<double> Track)
{
    /// <summary>Plain intervals.</summary>
    public static Probe Coarse { get; } = new(0, 0, []);
}

/// <summary>A cover or a trail of <c>Cover.v</c>.</summary>
internal abstract record ProofTree
{
    /// <summary>The probe shows that the slack is not negative at these moments and places.</summary>
    public sealed record Clear(Probe Probe) : ProofTree;

    /// <summary>The same for a track on a corner of the flux: first within this gap of it, and then on each side.</summary>
    public sealed record Beside(Probe Probe, double Gap) : ProofTree;

    /// <summary>The probe shows that a slack is not negative along its track, which may leave the panel by this much.</summary>
    public sealed record Reach(int Slack, int Panel, Probe Probe, double Overshoot) : ProofTree;

    public sealed record CutInTime(double At, ProofTree Before, ProofTree After) : ProofTree;

    public sealed record CutInSpace(double At, ProofTree Before, ProofTree After) : ProofTree;
}
