using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Formats.Report;

/// <summary>
/// The places through which curves along the road are drawn: an even grid, the knots and peaks of the initial profile, and more
/// wherever a chord misses it. A jump has a place on each side, so it is drawn as a vertical line.
/// </summary>
internal sealed class CurvePlaces
{
    private const int EvenSteps = 200;
    private const int MostKnots = 400;
    private const int MostRefinements = 400;

    private readonly EnclosedProfile curve;
    private readonly Pieces pieces;
    private readonly Rational length;

    /// <summary>The least difference in density that shows in a figure.</summary>
    private readonly double visible;

    /// <summary>A place is a piece and a fraction of its width, so that the two sides of a knot are different places.</summary>
    private readonly SortedSet<(int Piece, double Fraction)> places = [];

    /// <param name="scenario">The road.</param>
    /// <param name="marked">Positions that the curves must pass through.</param>
    public CurvePlaces(Scenario scenario, IEnumerable<Rational> marked)
    {
        curve = scenario.InitialProfile;
        pieces = curve.Pieces;
        length = scenario.Length;
        visible = Math.Max(1e-3 * curve.Range.Width, 1e-9 * curve.Highest.Hi);
        places.UnionWith(Sampling.Even(length, EvenSteps).Concat(marked).Select(PlaceOf));
        AddKnots();
        AddPeaks();
        ShowAllDetail = Refine();
        Samples = [.. places.Select(place => curve.Over(place.Piece, place.Fraction))];
    }

    /// <summary>The initial profile at each place, in order from the inlet.</summary>
    public ProfileSample<Interval>[] Samples { get; }

    /// <summary>False if chords still missed the profile when no more places could be added.</summary>
    public bool ShowAllDetail { get; }

    private (int Piece, double Fraction) PlaceOf(Rational position)
    {
        int piece = pieces.Holding(position).First;
        return (piece, Math.Clamp(pieces[piece].FractionOf(position).Midpoint, 0, 1));
    }

    private double Position((int Piece, double Fraction) place) => pieces.Position(place.Piece, (Plain)place.Fraction).Value;

    private double Density((int Piece, double Fraction) place) =>
        pieces.Density(place.Piece, (Plain)place.Fraction, 0).Value.Value;

    /// <summary>Of a long table, only the borders of sections and the highest jumps are kept.</summary>
    private void AddKnots()
    {
        IEnumerable<int> knots = Enumerable.Range(1, pieces.Count - 1);
        if (pieces.Count > MostKnots)
        {
            IEnumerable<int> jumps = knots.Where(piece => pieces[piece].Join == Join.Jump);
            IEnumerable<int> borders = curve.Sections.Skip(1).Select(section => curve.ExtentOn(section).FirstPiece);
            knots = borders.Concat(jumps.OrderByDescending(HeightOfJump).Take(MostKnots));
        }

        foreach (int piece in knots)
        {
            places.Add((piece, 0));
            if (pieces[piece].Join == Join.Jump)
                places.Add((piece - 1, 1));
        }
    }

    private double HeightOfJump(int piece) => Math.Abs(Density((piece, 0)) - Density((piece - 1, 1)));

    /// <summary>A narrow peak may lie between two points of the grid and miss the middle of their chord too.</summary>
    private void AddPeaks()
    {
        foreach (RoadSection section in curve.Sections)
        {
            places.Add((curve.LowestOn(section).Piece, curve.LowestOn(section).Place));
            places.Add((curve.HighestOn(section).Piece, curve.HighestOn(section).Place));
        }
    }

    /// <summary>Halves each chord that misses the profile at its middle. Returns whether none is left.</summary>
    private bool Refine()
    {
        double shortest = 1e-7 * length.Approximate();
        var chords = new Queue<((int, double) From, (int, double) To)>(places.Zip(places.Skip(1)));
        int added = 0;
        while (chords.TryDequeue(out var chord))
        {
            double start = Position(chord.From);
            double end = Position(chord.To);
            if (end - start < shortest)
                continue;
            (int, double) middle = PlaceOf(Rational.FromDouble((start + end) / 2));
            double miss = Math.Abs(Density(middle) - ((Density(chord.From) + Density(chord.To)) / 2));
            if (!(miss > visible))
                continue;
            if (++added > MostRefinements)
                return false;
            places.Add(middle);
            chords.Enqueue((chord.From, middle));
            chords.Enqueue((middle, chord.To));
        }

        return true;
    }
}
