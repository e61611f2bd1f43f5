using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>Decides ρ0 ≤ ρmax. A scenario admits a formula that comes within rounding of ρmax, on either side.</summary>
internal sealed class ProfileCeiling(Scenario scenario, Expression profile)
{
    private const int HighestOrder = 4;

    public Finding Decide()
    {
        if (scenario.Initial is TableProfile || scenario.InitialCurve.Highest.Hi <= scenario.MaxDensityBounds.Lo)
            return Finding.Proved("");

        // The maximum is at an end of the road or where the slope is 0. Positions are fractions of the length.
        Coverage<Interval> cover = Cover.Line(Interval.UnitRange, IsClear, part => Crossing(Touches(part)), budget: 3000);
        return cover.IsProof ? Finding.Proved("")
            : cover.Witness is { } witness ? Finding.Refuted("The initial profile is above ρmax.", witness)
            : Finding.Open("The initial profile comes within rounding of ρmax, and is not shown to stay at or below it.");
    }

    private bool IsClear(Interval part)
    {
        Site<Interval> site = scenario.InitialCurve.Over(0, part);
        if (site.Density.Value.Hi <= scenario.MaxDensityBounds.Lo)
            return true;
        if (Numbers.Sign(site.Density.Slope) is not 0 and var sign)
            return sign > 0 ? part.Hi < 1 || IsAtMostMax(scenario.Length) : part.Lo > 0 || IsAtMostMax(0);
        return ExactRange.Of(profile.Formula, new(Position(part.Lo), Position(part.Hi)))?.Hi <= scenario.MaxDensity
            || Touches(part).Any(top => FallsAwayFrom(top, Interval.Hull(site.Position, top.Enclose())));
    }

    /// <summary>Taylor's theorem about a point where the first few derivatives are exactly 0.</summary>
    private bool FallsAwayFrom(Rational top, Interval stretch)
    {
        if (!IsAtMostMax(top))
            return false;
        Expression derivative = profile;
        for (int order = 1; order <= HighestOrder; order++)
        {
            derivative = derivative.Derivative();
            Interval value = derivative.On(stretch);
            if (order % 2 == 0 || top == 0 ? value.Hi <= 0 : top == scenario.Length && value.Lo >= 0)
                return true;
            if (!Numbers.IsZero(derivative.At(top)))
                return false;
        }

        return false;
    }

    private bool IsAtMostMax(Rational x) =>
        profile.On(x.Enclose()).Hi <= scenario.MaxDensityBounds.Lo || profile.Exactly(x) <= scenario.MaxDensity
        || ExactRange.Of(profile.Formula, new(x, x))?.Hi <= scenario.MaxDensity;

    /// <summary>
    /// A witness at or beside the first of these positions that is above ρmax. It needs a position in decimals.
    /// </summary>
    private Witness? Crossing(IEnumerable<Rational> positions) => positions.Where(x => Above(x) is not null).Take(1)
        .SelectMany(x => x.DecimalPlaces() >= 0 ? [x] : Numbers.Near(x.Approximate()))
        .Select(Above).FirstOrDefault(witness => witness is not null);

    private Witness? Above(Rational x) =>
        x <= scenario.Length && profile.On(x.Enclose()).Hi >= scenario.MaxDensityBounds.Lo
        && profile.Exactly(x) - scenario.MaxDensity is { Sign: > 0 } over
            ? new("rho - rho_max", over.Enclose()) { Time = 0, Position = x }
            : null;

    /// <summary>The places in or beside a part at which a formula is likely to have an exact value.</summary>
    private IEnumerable<Rational> Touches(Interval part)
    {
        Rational from = Position(Math.Max(0, part.Lo - part.Width)), to = Position(Math.Min(1, part.Hi + part.Width));
        Rational share = Numbers.Simplest(from / scenario.Length, to / scenario.Length);
        return new[] { Numbers.Simplest(from, to), scenario.Length * share }.Distinct();
    }

    private Rational Position(double fraction) => scenario.Length * Rational.FromDouble(fraction);
}
