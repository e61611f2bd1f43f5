using System.Collections.Immutable;

namespace VslVerified.ClosedForm;

// All that a search can say to the checker. It is plain data, and the checker assumes nothing about it.

/// <summary>A guess at where a local extremum lies during a window.</summary>
/// <param name="Competitor">The function whose extremum it is.</param>
/// <param name="Piece">The piece of the profile in which the path stays.</param>
/// <param name="Fraction">The Chebyshev coefficients of its place ξ(s) in that piece.</param>
internal sealed record ExtremumPath(Competitor Competitor, int Piece, ImmutableArray<double> Fraction);

/// <summary>A guess at the loop while y goes from one value to another.</summary>
/// <param name="From">The first value of y.</param>
/// <param name="To">The last value of y.</param>
/// <param name="Speed">The Chebyshev coefficients of B(s), which is meant to be y′.</param>
/// <param name="Path">Where the extremum that defines Φ is meant to lie.</param>
internal sealed record WindowProposal(double From, double To, ImmutableArray<double> Speed, ExtremumPath Path);

/// <summary>What to do with a box that no rule has cleared.</summary>
internal enum CoverAction
{
    GiveUp,
    SplitTime,
    SplitRoad,
    SplitFlux,
    ExpandAboutPath,
}

/// <summary>An action, with the path for <see cref="CoverAction.ExpandAboutPath"/>.</summary>
internal readonly record struct CoverStep(CoverAction Action, ExtremumPath? Path = null);

/// <summary>Tells a <see cref="RoadCover"/> what to try. Its answers decide whether a proof is found, and nothing else.</summary>
internal interface ICoverGuide
{
    /// <summary>Whether to try the expansion about the window's own path on this box.</summary>
    bool IsWorthTrying(Expansion main, in Box box, in BoxSlack slack);

    CoverStep Next(in Box box, in BoxSlack slack, Expansion main, Expansion? nearby);
}
