using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Decides ρ0 ≤ ρmax. A scenario has compared a table with ρmax exactly, but admits a formula that comes within rounding of it,
/// on either side.
/// </summary>
internal sealed class InitialDensityRange(RoadFacts road)
{
    private const int HighestOrder = 4;

    private readonly Pieces pieces = road.InitialProfile.Pieces;
    private readonly Budget budget = road.Meter.Allow(Budget.Medium);

    public Finding Decide() => Finding.All([.. Enumerable.Range(0, pieces.Count).Where(ComesClose).Select(Decide)]);

    private bool ComesClose(int piece)
    {
        SectionFacts section = road.Sections[pieces[piece].Section.Index];
        return pieces[piece].Cubic is null && section.Highest.Hi > section.MaxDensity.Lo;
    }

    private Finding Decide(int piece)
    {
        FormulaBounds profile = road.FormulaOf(pieces[piece])!;
        return Finding.Of(
            Cover.Line(Interval.UnitRange, budget, part => IsClear(piece, profile, part), part => Refute(piece, profile, part)),
            "",
            "The initial profile is above ρmax.",
            _ => "The initial profile comes within rounding of ρmax, and is not shown to stay at or below it.");
    }

    /// <summary>The maximum on a piece is at one of its ends, or where the slope is 0.</summary>
    private bool IsClear(int piece, FormulaBounds profile, Interval part)
    {
        road.Meter.Charge(road.CostOfPlace);
        ProfileSample<Interval> sample = road.InitialProfile.Over(piece, part);
        if (sample.Density.Value.Hi <= sample.Section.MaxDensityBounds.Lo)
            return true;
        if (sample.Density.Slope.Lo > 0)
            return part.Hi < 1 || IsInRangeAtKnot(piece, profile, pieces[piece].To, neighbour: piece + 1);
        if (sample.Density.Slope.Hi < 0)
            return part.Lo > 0 || IsInRangeAtKnot(piece, profile, pieces[piece].From, neighbour: piece - 1);

        (Rational from, Rational to) = Positions(piece, part);
        return profile.ExactUpperBound(from, to) <= sample.Section.MaxDensity
            || Peaks(piece, part).Any(top => FallsAwayFrom(piece, profile, top, Interval.Hull(sample.Position, top.Enclose())));
    }

    /// <summary>At an irrational corner, such as that of min(ρmax, …), the piece on the other side has the same value.</summary>
    private bool IsInRangeAtKnot(int piece, FormulaBounds profile, Knot knot, int neighbour)
    {
        if (knot.Exact is { } exact)
            return IsInRange(piece, profile, exact);
        bool isContinuous = pieces[Math.Max(piece, neighbour)].Join <= Join.Corner;
        Rational? top = road.FormulaOf(pieces[neighbour])!
            .ExactUpperBound(Rational.FromDouble(knot.Bounds.Lo), Rational.FromDouble(knot.Bounds.Hi));
        return isContinuous && top <= pieces[piece].Section.MaxDensity;
    }

    /// <summary>Taylor's theorem about a point where the first few derivatives are exactly 0.</summary>
    private bool FallsAwayFrom(int piece, FormulaBounds profile, Rational top, Interval stretch)
    {
        if (!IsInRange(piece, profile, top))
            return false;
        FormulaBounds derivative = profile;
        for (int order = 1; order <= HighestOrder && !budget.IsSpent; order++)
        {
            derivative = derivative.Derivative();
            Interval value = derivative.On(stretch);
            if (value.Hi <= 0 && (order % 2 == 0 || top == pieces[piece].From.Exact))
                return true;
            if (value.Lo >= 0 && order % 2 == 1 && top == pieces[piece].To.Exact)
                return true;
            if (!Enclosure.IsZero(derivative.At(top)))
                return false;
        }

        return false;
    }

    private bool IsInRange(int piece, FormulaBounds profile, Rational x)
    {
        RoadSection section = pieces[piece].Section;
        return profile.On(x.Enclose()).Hi <= section.MaxDensityBounds.Lo
            || profile.Exactly(x) <= section.MaxDensity
            || profile.ExactUpperBound(x, x) <= section.MaxDensity;
    }

    /// <summary>A counterexample at or beside a peak that is above ρmax. Its position must be a decimal.</summary>
    private Witness? Refute(int piece, FormulaBounds profile, Interval part) => Peaks(piece, part)
        .Where(x => Above(piece, profile, x) is not null)
        .Take(1)
        .SelectMany(x => Decimals.IfDecimal(x) is null ? Decimals.Near(x.Approximate()) : [x])
        .Select(x => Above(piece, profile, x))
        .FirstOrDefault(counterexample => counterexample is not null);

    private Witness? Above(int piece, FormulaBounds profile, Rational x)
    {
        RoadSection section = pieces[piece].Section;
        bool isInPiece = x.Sign >= 0 && x <= road.Scenario.Length && pieces.Holding(x) == (piece, piece);
        if (!isInPiece || profile.On(x.Enclose()).Hi < section.MaxDensityBounds.Lo)
            return null;
        return profile.Exactly(x) - section.MaxDensity is { Sign: > 0 } excess
            ? new("rho - rho_max", excess.Enclose()) { Time = 0, Position = x }
            : null;
    }

    /// <summary>The search's guesses in and beside a part.</summary>
    private IEnumerable<Rational> Peaks(int piece, Interval part)
    {
        (Rational from, Rational to) =
            Positions(piece, new Interval(part.Lo - part.Width, part.Hi + part.Width).Within(Interval.UnitRange));
        return road.Search.Peaks(from, to, road.Scenario.Length);
    }

    /// <summary>Contains the positions of a part, exactly where the piece's ends are fractions.</summary>
    private (Rational From, Rational To) Positions(int piece, Interval part)
    {
        if (pieces[piece].From.Exact is { } start && pieces[piece].To.Exact is { } end)
            return (
                start + ((end - start) * Rational.FromDouble(part.Lo)), start + ((end - start) * Rational.FromDouble(part.Hi)));
        Interval positions = pieces.Position(piece, part).Within(Interval.NonNegative);
        return (Rational.FromDouble(positions.Lo), Rational.FromDouble(positions.Hi));
    }
}
