using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Certificates;

// The data that Coq checks. Each record has the fields of its namesake in proofs/Certificates.

/// <summary>Bounds on the profile and the set point, the panels of the road, and the windows.</summary>
internal sealed record Witness(
    Rational Lowest, Rational Highest, ImmutableArray<Tile> Tiles, ImmutableArray<WindowWitness> Windows);

/// <summary>A panel's right end, the order of the profile's model on it, and the degree that is kept.</summary>
internal sealed record Tile(Rational End, int Order, int Degree);

/// <summary>A window up to y = Target, on which Φ over the polynomial Shape lies between Low and High.</summary>
internal sealed record WindowWitness(
    double Target, ImmutableArray<double> Shape, double Low, double High, ImmutableArray<ImmutableArray<Step>> Covers,
    Step Trail);

/// <summary>A model of this order about a track, which is a polynomial in the window's parameter less the origin.</summary>
internal sealed record Probe(int Order, double Origin, ImmutableArray<double> Track)
{
    /// <summary>Plain intervals.</summary>
    public static Probe Coarse { get; } = new(0, 0, []);
}

/// <summary>A node of a cover or of a trail.</summary>
internal abstract record Step
{
    public sealed record Clear(Probe Probe) : Step;

    public sealed record Reach(int Slack, int Panel, Probe Probe, double Overshoot) : Step;

    /// <summary>A cut of the window's parameter, or else of the cell.</summary>
    public sealed record Cut(bool InTime, double At, Step Before, Step After) : Step;
}

/// <summary>The bounds that a certificate claims for ρ and u at one point.</summary>
internal sealed record ClaimedRow(
    Rational Time, Rational Position, (Rational Lo, Rational Hi) Density, (Rational Lo, Rational Hi) Control);

/// <summary>No certificate was found. The message says why, and what may help.</summary>
internal sealed class NotCertifiedException(string reason) : Exception(reason);
