using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A profile as smooth pieces, in order from the inlet. Each starts at the knot where the last ends.</summary>
internal sealed class Pieces
{
    private readonly Piece[] pieces;

    public Pieces(IEnumerable<Piece> pieces)
    {
        this.pieces = [.. pieces];
        Differentiable? shape = null;
        foreach ((int i, Piece piece) in this.pieces.Index())
        {
            if (i > 0 && piece.Join > WeakestJoin)
                WeakestJoin = piece.Join;
            if (piece.Shape != shape)
                Cost = Math.Max(Cost, piece.Shape.Cost);
            shape = piece.Shape;
        }
    }

    public int Count => pieces.Length;

    /// <summary>
    /// What is shown of all the joins between the pieces. It is Smooth exactly when the profile is shown to be C¹.
    /// </summary>
    public Join WeakestJoin { get; }

    /// <summary>The work of one evaluation with both derivatives, on the costliest piece.</summary>
    public long Cost { get; }

    public Piece this[int piece] => pieces[piece];

    public Interval Width(int piece) => pieces[piece].Width;

    public T Position<T>(int piece, T fraction)
        where T : struct, IArithmetic<T> => pieces[piece].Position(fraction);

    /// <summary>ρ0, with this many derivatives in x.</summary>
    public Jet<T> Density<T>(int piece, T fraction, int derivatives)
        where T : struct, IArithmetic<T> => pieces[piece].Density(fraction, derivatives);

    public Rational? ExactDensity(int piece, Rational position) => pieces[piece].ExactDensity(position);

    /// <summary>ρ0 or ρ0′ as a function for <see cref="Extremum"/>.</summary>
    public PiecewiseFunction Derivative(int order) => (piece, part) =>
    {
        Jet<Interval> density = Density(piece, part, order + 1);
        return order == 0 ? (density.Value, density.Slope * Width(piece)) : (density.Slope, density.Curvature * Width(piece));
    };

    /// <summary>The position of an extremum, for messages.</summary>
    public string Where(Extremum extremum) => DecimalText.Rough(Position(extremum.Piece, (Plain)extremum.Place).Value);

    /// <summary>
    /// The pieces that may hold x in [0, L]. A knot belongs to the piece that starts there, and L to the last piece. They differ
    /// only where x cannot be told from an irrational knot, and are then in the same section.
    /// </summary>
    public (int First, int Last) Holding(Rational x)
    {
        Interval bounds = x.Enclose();
        int first = 0;
        for (int above = Count - 1; first < above;)
        {
            int middle = (first + above + 1) / 2;
            if (IsCertainlyPast(x, bounds, pieces[middle].From))
                first = middle;
            else
                above = middle - 1;
        }

        // The bounds of neighbouring knots may overlap, so x may be certainly past a knot that follows a doubtful one.
        int last = first;
        while (last < Count - 1 && MayBePast(x, bounds, pieces[last + 1].From))
        {
            last++;
            if (IsCertainlyPast(x, bounds, pieces[last].From))
                first = last;
        }

        return (first, last);
    }

    private static bool MayBePast(Rational x, Interval bounds, Knot knot) =>
        knot.Bounds.Lo <= bounds.Hi && (knot.Exact is null || knot.Exact <= x);

    private static bool IsCertainlyPast(Rational x, Interval bounds, Knot knot)
    {
        if (knot.Bounds.Hi <= bounds.Lo)
            return true;
        return knot.Bounds.Lo <= bounds.Hi && knot.Exact <= x;
    }
}
