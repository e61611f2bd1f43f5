using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// A stretch of one section on which the profile is one smooth formula. A place in it is a fraction ξ in [0, 1] of its width,
/// so that its ends are exact even where their positions are no doubles. At ξ = 0 and 1 it gives the one-sided limits.
/// </summary>
internal sealed class Piece
{
    private static readonly Differentiable CubicShape = new(
        FormulaParser.Parse("a + x*(b + x*(c + x*d))", ["x", "a", "b", "c", "d"], ImmutableDictionary<string, Rational>.Empty));

    private readonly Interval a;
    private readonly Interval b;
    private readonly Interval c;
    private readonly Interval d;

    /// <summary>A part of a formula.</summary>
    public Piece(RoadSection section, SmoothPart part)
        : this(section, part.From, part.To, part.Join, new Differentiable(part.Formula))
    {
    }

    /// <summary>A part of a table, whose cubic counts from the start of the piece.</summary>
    public Piece(RoadSection section, Knot from, Knot to, Join join, Cubic cubic)
        : this(section, from, to, join, CubicShape)
    {
        Cubic = cubic;
        a = cubic.A.Enclose();
        b = cubic.B.Enclose();
        c = cubic.C.Enclose();
        d = cubic.D.Enclose();
    }

    private Piece(RoadSection section, Knot from, Knot to, Join join, Differentiable shape)
    {
        Section = section;
        From = from;
        To = to;
        Shape = shape;
        Width = (to.Exact - from.Exact)?.Enclose() ?? to.Bounds - from.Bounds;
        Join = section.Index > 0 && from.Exact == section.From ? Join.Jump : join;
    }

    public RoadSection Section { get; }

    public Knot From { get; }

    public Knot To { get; }

    public Interval Width { get; }

    /// <summary>How it meets the piece before it. The border of two sections always counts as a jump.</summary>
    public Join Join { get; }

    /// <summary>For a formula, the density as a function of x. For a table, a cubic whose coefficients are inputs.</summary>
    public Differentiable Shape { get; }

    /// <summary>For a table, the density as a function of the distance from the start. Null for a formula.</summary>
    public Cubic? Cubic { get; }

    /// <summary>Moves what lies outside [0, 1] to the nearer end.</summary>
    public static Interval Clamped(Interval fraction) => new(Math.Clamp(fraction.Lo, 0, 1), Math.Clamp(fraction.Hi, 0, 1));

    public T Position<T>(T fraction)
        where T : struct, IArithmetic<T> => T.From(From.Bounds) + (T.From(Width) * fraction);

    /// <summary>ρ0, with this many derivatives in x.</summary>
    public Jet<T> Density<T>(T fraction, int derivatives)
        where T : struct, IArithmetic<T>
    {
        T distance = T.From(Width) * fraction;
        if (Shape == CubicShape)
            return Shape.At(derivatives, distance, T.From(a), T.From(b), T.From(c), T.From(d));
        return Shape.At(derivatives, From.Bounds == 0 ? distance : T.From(From.Bounds) + distance);
    }

    /// <summary>ρ0 at a position in the piece, if that can be shown to be a fraction.</summary>
    public Rational? ExactDensity(Rational position) =>
        Cubic is { } cubic ? cubic.At(position - From.Exact!.Value) : ExactValue.Of(Shape.Formula, position);

    /// <summary>Contains the fraction of a position, or that of the nearer end if the position is outside the piece.</summary>
    public Interval FractionOf(Rational position)
    {
        if (From.Exact is { } from && To.Exact is { } to)
            return Clamped(((position - from) / (to - from)).Enclose());
        if (position == From.Exact)
            return 0;
        if (position == To.Exact)
            return 1;
        return Interval.UnitRange.Within(Clamped((position.Enclose() - From.Bounds) / Width));
    }
}
