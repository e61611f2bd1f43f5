using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// A profile as smooth pieces: one for a formula, and one between each two points of a table. A place in a piece is a
/// fraction ξ in [0, 1] of its width, so that its ends are exact even where their positions are no doubles.
/// </summary>
internal sealed class Pieces
{
    private static readonly Differentiable CubicShape =
        new(
            FormulaParser.Parse(
                "a + x*(b + x*(c + x*d))", ["x", "a", "b", "c", "d"], ImmutableDictionary<string, Rational>.Empty));

    private readonly Piece[] pieces;

    public Pieces(Formula formula, Rational length)
    {
        (Shape, Knots) = (new Differentiable(formula), [0, length]);
        pieces = [new Piece(0, length.Enclose(), 0, 0, 0, 0)];
    }

    public Pieces(TableProfile table)
    {
        (Shape, Knots) = (CubicShape, table.Positions);
        pieces = [.. Pchip.Pieces(table).Select((cubic, i) => new Piece(
            Knots[i].Enclose(), (Knots[i + 1] - Knots[i]).Enclose(), cubic.A.Enclose(), cubic.B.Enclose(), cubic.C.Enclose(),
            cubic.D.Enclose()))];
    }

    public int Count => pieces.Length;

    /// <summary>The ends of the pieces, from 0 to L.</summary>
    public ImmutableArray<Rational> Knots { get; }

    /// <summary>The density as a formula in the distance from the start of a piece.</summary>
    public Differentiable Shape { get; }

    public Interval Width(int piece) => pieces[piece].Width;

    public T Position<T>(int piece, T fraction)
        where T : struct, IArithmetic<T> => T.From(pieces[piece].Start) + (T.From(pieces[piece].Width) * fraction);

    /// <summary>ρ0, with this many derivatives in x.</summary>
    public Jet<T> Density<T>(int piece, T fraction, int derivatives)
        where T : struct, IArithmetic<T>
    {
        ref readonly Piece p = ref pieces[piece];
        T distance = T.From(p.Width) * fraction;
        return Shape == CubicShape
            ? Shape.At(derivatives, distance, T.From(p.A), T.From(p.B), T.From(p.C), T.From(p.D))
            : Shape.At(derivatives, distance);
    }

    /// <summary>ρ0 or ρ0′ as a function for <see cref="Extremum"/>.</summary>
    public PiecewiseFunction Derivative(int order) => (piece, part) =>
    {
        Jet<Interval> density = Density(piece, part, order + 1);
        return order == 0 ? (density.Value, density.Slope * Width(piece)) : (density.Slope, density.Curvature * Width(piece));
    };

    /// <summary>The piece that holds x in [0, L], and x as a fraction of it.</summary>
    public (int Piece, Interval Fraction) Locate(Rational x)
    {
        int found = Knots.BinarySearch(x), piece = Math.Min(found >= 0 ? found : ~found - 1, Count - 1);
        return (piece, ((x - Knots[piece]) / (Knots[piece + 1] - Knots[piece])).Enclose());
    }

    private readonly record struct Piece(Interval Start, Interval Width, Interval A, Interval B, Interval C, Interval D);
}
