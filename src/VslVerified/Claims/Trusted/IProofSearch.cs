using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>An exact time and position.</summary>
internal readonly record struct TimeAndPlace(Rational Time, Rational Position);

/// <summary>An exact density and speed-limit ratio.</summary>
internal readonly record struct DensityAndRatio(Rational Density, Rational Ratio);

/// <summary>
/// The seam of trust: every choice that a proof leaves to a search. The answers are plain data, and nothing is assumed about
/// them. A bad answer can make a claim undecided or a bound wide, but cannot make either false.
/// </summary>
internal interface IProofSearch
{
    /// <summary>Whether to halve a box in time rather than in position.</summary>
    /// <param name="widthOnBox">The width of some enclosure on the box.</param>
    /// <param name="widthAtCentre">Its width at the central position alone, during all of the box's times.</param>
    bool HalvesTime(double widthOnBox, double widthAtCentre);

    /// <summary>Whether to halve a box in the ratio l rather than in density.</summary>
    /// <param name="clearAtOneRatio">Whether the box would be clear if it held only its central ratio.</param>
    /// <param name="clearAtOneDensity">The same for its central density.</param>
    /// <param name="aspect">The box's share of all ratios, divided by its share of all densities.</param>
    bool HalvesRatio(bool clearAtOneRatio, bool clearAtOneDensity, double aspect);

    /// <summary>Where a constraint may be broken, best first. The search may start from a place that is known to.</summary>
    IEnumerable<TimeAndPlace> Violations(FixedInletSlack loop, Constraint constraint, TimeAndPlace? known);

    /// <summary>Rising times from which the barrier condition may hold, for a loop with this gain σ.</summary>
    IEnumerable<Rational> HandoverTimes(double sigma);

    /// <summary>Points of a box at which F may fail to rise with l.</summary>
    IEnumerable<DensityAndRatio> Dips(Interval density, Interval ratio);

    /// <summary>Positions in a range at which a profile may have a peak with an exact value.</summary>
    IEnumerable<Rational> Peaks(Rational from, Rational to, Rational length);
}
