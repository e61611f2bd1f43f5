using VslVerified.Claims.Trusted;
using VslVerified.Intervals;

namespace VslVerified.Claims.Search;

/// <summary>
/// The choices that the proofs leave open: where to halve a box, and which points to try. No verdict relies on them.
/// </summary>
internal sealed class ProofSearch : IProofSearch
{
    /// <summary>
    /// Halves the side to which the enclosure owes more of its width. An unbounded or NaN width at the centre is time's.
    /// </summary>
    public bool HalvesTime(double widthOnBox, double widthAtCentre) =>
        !double.IsFinite(widthAtCentre) || widthAtCentre > 0.5 * widthOnBox;

    /// <summary>Halves the side whose width alone keeps the box from being clear, or else the longer side.</summary>
    public bool HalvesRatio(bool clearAtOneRatio, bool clearAtOneDensity, double aspect) =>
        clearAtOneRatio != clearAtOneDensity ? clearAtOneRatio : aspect > 1;

    public IEnumerable<TimeAndPlace> Violations(FixedInletSlack loop, Constraint constraint, TimeAndPlace? known) =>
        new ViolationSearch(loop, constraint).Suggestions(known);

    public IEnumerable<Rational> HandoverTimes(double sigma)
    {
        for (double time = 0; time < 1e200; time = Math.Max(1.5 * time, 0.1 / sigma))
            yield return Decimals.Above(time, 2);
    }

    /// <summary>The centre, and a point of lower ratio. The density gets just enough digits to stay near the box.</summary>
    public IEnumerable<DensityAndRatio> Dips(Interval density, Interval ratio)
    {
        int digits = 3 + (Math.ILogB(density.Hi / density.Width) / 3);
        Rational middle = Rational.Rounded(density.Midpoint, Math.Min(digits, 17));
        yield return new(middle, Rational.Rounded(ratio.Midpoint, 8));
        yield return new(middle, Rational.Rounded(ratio.Lo + (ratio.Width / 16), 8));
    }

    /// <summary>The simplest fraction, and the simplest fraction of the length.</summary>
    public IEnumerable<Rational> Peaks(Rational from, Rational to, Rational length) =>
        new[] { Simplest(from, to), length * Simplest(from / length, to / length) }.Distinct();

    /// <summary>The fraction with the least denominator between two that are not negative, by continued fractions.</summary>
    private static Rational Simplest(Rational from, Rational to)
    {
        var whole = new Rational(from.Numerator / from.Denominator, 1);
        if (whole == from)
            return from;
        if (whole + 1 <= to)
            return whole + 1;
        return whole + (1 / Simplest(1 / (to - whole), 1 / (from - whole)));
    }
}
