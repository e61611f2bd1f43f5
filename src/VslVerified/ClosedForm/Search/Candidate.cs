namespace VslVerified.ClosedForm;

/// <summary>Why a candidate cannot go on as it is.</summary>
internal enum Obstacle
{
    None,

    /// <summary>It moves, and has run into an end of its piece.</summary>
    EndOfPiece,

    /// <summary>Its density is below those at which its competitor counts.</summary>
    DensityTooLow,

    /// <summary>Its density is above those at which its competitor counts.</summary>
    DensityTooHigh,
}

/// <summary>A candidate for the extremum that defines Φ: a place that either stays put or follows a local minimum.</summary>
/// <param name="Competitor">The function whose minimum it is.</param>
/// <param name="Piece">Its piece of the profile.</param>
/// <param name="Fraction">Its place in the piece.</param>
/// <param name="Moves">Whether it follows a minimum inside the piece.</param>
internal readonly record struct Candidate(Competitor Competitor, int Piece, double Fraction, bool Moves)
{
    /// <summary>N/D there, so that Φ = ±Level for the best candidate.</summary>
    public double Level { get; init; }

    public Obstacle Obstacle { get; init; }

    /// <summary>Whether its competitor counts at its place, so that its level is a true value of N/D.</summary>
    public bool Counts => Obstacle <= Obstacle.EndOfPiece;

    /// <summary>Whether it is better than another by more than a relative margin.</summary>
    public bool Beats(Candidate other, double margin) => Counts && Level < other.Level - (margin * Math.Abs(other.Level));
}
