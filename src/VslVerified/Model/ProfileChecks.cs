using System.Collections.Immutable;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>
/// Admits a profile that is C¹ on each of its pieces, with values in [0, ρmax]. It is judged over the whole road and not by
/// samples.
/// </summary>
internal sealed class ProfileChecks
{
    /// <summary>The share of ρmax by which intervals may fail to tell touching a limit from crossing it.</summary>
    private const double Hair = 1e-12;

    private readonly RoadSection section;
    private readonly Pieces pieces;
    private readonly long cost;

    private ProfileChecks(RoadSection section, Pieces pieces)
    {
        this.section = section;
        this.pieces = pieces;
        cost = pieces.Cost * section.Sharers;
    }

    public static EnclosedProfile Admit(ImmutableArray<RoadSection> sections, Func<RoadSection, Profile> profileOn)
    {
        var cutter = new ProfilePieces();
        var all = new List<Piece>();
        var extents = new List<SectionExtent>();
        foreach (RoadSection section in sections)
        {
            List<Piece> pieces = cutter.Of(profileOn(section), section);
            extents.Add(new ProfileChecks(section, new Pieces(pieces)).Extent(firstPiece: all.Count));
            all.AddRange(pieces);
            SizeChecks.RequireFewPieces(all);
        }

        return new EnclosedProfile(sections, new Pieces(all), extents);
    }

    private SectionExtent Extent(int firstPiece)
    {
        (Extremum lowest, Extremum highest) = pieces[0].Cubic is null ? ExtremaOfFormula() : ExtremaOfTable();
        return new SectionExtent(
            firstPiece,
            LastPiece: firstPiece + pieces.Count - 1,
            lowest with { Piece = firstPiece + lowest.Piece },
            highest with { Piece = firstPiece + highest.Piece },
            SteepestDescent(highest.Value.Hi));
    }

    /// <summary>Any bound on the slope will do. What matters is that the derivative is defined on each piece.</summary>
    private double SteepestDescent(double highest)
    {
        double gentle = 1e-3 * highest / section.To.Approximate();
        Extremum slope = Extremum.Minimum(pieces.Derivative(1), pieces.Count, tolerance: 0.1, enough: -gentle, cost);
        if (slope.Value.IsDefined)
            return Math.Max(0, -slope.Value.Lo);
        string finding = $"near x = {pieces.Where(slope)} its slope cannot be shown to be finite";
        const string Remedy = "write a corner with abs, min or max, avoid roots of 0, or give a table";
        throw Refusal($"ρ0 must be C¹ between its corners and jumps, but {finding}; {Remedy}");
    }

    /// <summary>A table is monotone on each piece, so its extrema are at the ends of pieces.</summary>
    private (Extremum Lowest, Extremum Highest) ExtremaOfTable()
    {
        (Rational Density, int Piece, int Place) lowest = (pieces[0].Cubic!.Value.A, 0, 0), highest = lowest;
        for (int i = 0; i < pieces.Count; i++)
        {
            Consider(pieces[i].Cubic!.Value.A, i, place: 0);
            if (i == pieces.Count - 1)
                Consider(pieces.ExactDensity(i, section.To)!.Value, i, place: 1);
        }

        var minimum = new Extremum(lowest.Density.Enclose(), lowest.Piece, lowest.Place);
        var maximum = new Extremum(highest.Density.Enclose(), highest.Piece, highest.Place);
        return (minimum, maximum);

        // Each other piece ends at the density at which it starts, or at which the next one does.
        void Consider(Rational density, int piece, int place)
        {
            RequireInRange(place == 0 ? pieces[piece].From.Exact!.Value : section.To, density);
            if (density < lowest.Density)
                lowest = (density, piece, place);
            if (density > highest.Density)
                highest = (density, piece, place);
        }
    }

    private (Extremum Lowest, Extremum Highest) ExtremaOfFormula()
    {
        Extremum lowest = Extremum.Minimum(pieces.Derivative(0), pieces.Count, cost: cost);
        if (!lowest.Value.IsDefined)
        {
            string finding = $"near x = {pieces.Where(lowest)} it divides by zero or takes a root or log that may not exist";
            throw Refusal($"ρ0 must be defined on the whole road, but {finding}");
        }

        if (lowest.Value.Hi < 0 || lowest.Value.Lo < -Hair * section.MaxDensityBounds.Hi)
        {
            string value = lowest.Value.Hi < 0 ? $"= {Rough(lowest.Value.Hi)}" : "may be below it";
            throw Refusal($"ρ0 must be at least 0, but ρ0({pieces.Where(lowest)}) {value}; raise the profile there");
        }

        Extremum highest = Extremum.Maximum(pieces.Derivative(0), pieces.Count, cost: cost);
        RequireAtMostMaxDensity(highest);
        return (lowest, highest);
    }

    /// <summary>
    /// A formula may touch ρmax, which intervals cannot tell from crossing it by a hair. It is refused if an interval or an
    /// exact value near the top shows a crossing. Nothing that is computed later relies on ρ0 ≤ ρmax.
    /// </summary>
    private void RequireAtMostMaxDensity(Extremum highest)
    {
        Interval limit = section.MaxDensityBounds;
        if (highest.Value.Hi <= limit.Lo)
            return;
        if (highest.Value.Lo > limit.Hi)
        {
            string value = highest.Value.IsFinite
                ? $"= {NumberChecks.Beside(section.MaxDensity, Rational.FromDouble(highest.Value.Lo))}"
                : "is far above it";
            throw TooDense(pieces.Where(highest), value);
        }

        // An undefined maximum is refused too, since comparisons with NaN are false.
        if (!(highest.Value.Hi <= limit.Hi * (1 + Hair)))
            throw TooDense(pieces.Where(highest), "may be above it");

        double top = pieces.Position(highest.Piece, (Plain)highest.Place).Value;
        IEnumerable<Rational> places = Enumerable.Range(1, 8).Select(digits => Rational.Rounded(top, digits));
        foreach (Rational x in places.Append(section.From).Append(section.To).Distinct())
        {
            (int first, int last) = pieces.Holding(x);
            bool certain = first == last && section.From <= x && x <= section.To;
            if (certain && pieces.ExactDensity(first, x) is { } density)
                RequireInRange(x, density);
        }
    }

    private void RequireInRange(Rational x, Rational density)
    {
        if (density.Sign < 0)
            throw Refusal($"ρ0 must be at least 0, but ρ0({x}) = {density}; raise the profile there");
        if (density > section.MaxDensity)
            throw TooDense(x.ToString(), $"= {density}");
    }

    private ScenarioException TooDense(string position, string value) => Refusal(
        $"ρ0 must be at most rho_max = {section.MaxDensity}, but ρ0({position}) {value}; lower the profile or raise rho_max");

    private ScenarioException Refusal(FormattableString problem) => new(section.Field("initial"), problem);
}
