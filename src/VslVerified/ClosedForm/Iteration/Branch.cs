namespace VslVerified.ClosedForm;

/// <summary>A candidate for the extremum that defines Φ: a place that either stays put or follows a local minimum.</summary>
/// <param name="Sheet">Its sheet.</param>
/// <param name="Piece">Its piece of the profile.</param>
/// <param name="Fraction">Its place in the piece.</param>
/// <param name="Moves">Whether it follows a minimum inside the piece.</param>
/// <param name="Level">N/D there, so that Φ = ±Level for the best candidate.</param>
/// <param name="Blocked">Whether it moves and has run into an end of its piece.</param>
internal readonly record struct Branch(int Sheet, int Piece, double Fraction, bool Moves, double Level = 0, bool Blocked = false);
