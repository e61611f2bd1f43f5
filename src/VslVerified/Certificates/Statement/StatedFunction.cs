using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>A flux or a profile as the claim states it. Each piece holds from its start to that of the next.</summary>
internal sealed record StatedFunction(ImmutableArray<StatedPiece> Pieces)
{
    /// <summary>The same pieces, without those that only go on with the piece before them.</summary>
    public static StatedFunction Joining(IEnumerable<StatedPiece> pieces)
    {
        List<StatedPiece> kept = [];
        foreach (StatedPiece piece in pieces)
        {
            if (kept.Count == 0 || !kept[^1].HasFunctionOf(piece))
                kept.Add(piece);
        }

        return new([.. kept]);
    }

    /// <summary>One term for the whole function: a chain of comparisons with the starts of its pieces.</summary>
    public Term Term { get; } = Chain([.. Pieces.Select(piece => (piece.Start, Chain([.. piece.Terms()])))]);

    /// <summary>The stretches between two places on which the function is one term.</summary>
    public IEnumerable<Segment> Segments(Rational from, Rational to) => new Segment(from, to, Term).CutAtThresholds();

    private static Term Chain(ImmutableArray<(Rational Start, Term Term)> parts)
    {
        Term rest = parts[^1].Term;
        for (int i = parts.Length - 1; i > 0; i--)
            rest = Term.Of(TermKind.IfLess, Term.Input(0), Term.Constant(parts[i].Start), parts[i - 1].Term, rest);
        return rest;
    }
}

/// <summary>A stretch on which a function is one term.</summary>
internal sealed record Segment(Rational From, Rational To, Term Term)
{
    /// <summary>
    /// Cuts the stretch wherever the outermost comparisons of its term switch. A threshold belongs to the part that starts there.
    /// </summary>
    public List<Segment> CutAtThresholds()
    {
        List<Segment> parts = [];
        AddParts(parts);
        return parts;
    }

    private void AddParts(List<Segment> parts)
    {
        if (From >= To)
            return;
        if (Term.Threshold is not { } threshold)
        {
            parts.Add(this);
            return;
        }

        bool isFirstCaseBelow = Term[0].Kind == TermKind.Input;
        new Segment(From, threshold < To ? threshold : To, Term[isFirstCaseBelow ? 2 : 3]).AddParts(parts);
        new Segment(threshold > From ? threshold : From, To, Term[isFirstCaseBelow ? 3 : 2]).AddParts(parts);
    }
}

internal abstract record StatedPiece(Rational Start)
{
    /// <summary>The terms that Coq takes the piece to be made of, each with its start.</summary>
    public abstract IEnumerable<(Rational Start, Term Term)> Terms();

    public abstract bool HasFunctionOf(StatedPiece other);
}

internal sealed record FormulaPiece(Rational Start, Term Term) : StatedPiece(Start)
{
    public override IEnumerable<(Rational Start, Term Term)> Terms() => [(Start, Term)];

    public override bool HasFunctionOf(StatedPiece other) => other is FormulaPiece piece && Term.IsSameAs(piece.Term);
}

/// <summary>The cubic or the broken line through some points. Beyond the last it is constant.</summary>
internal sealed record TablePiece(
    Rational Start, ImmutableArray<Rational> Points, ImmutableArray<Rational> Values, TableShape Shape) : StatedPiece(Start)
{
    public override IEnumerable<(Rational Start, Term Term)> Terms()
    {
        foreach ((int i, Cubic cubic) in Interpolation.Cubics(Points, Values, Shape).Index())
            yield return (Points[i], Shape == TableShape.Cubic ? CubicTerm(i, cubic) : LineTerm(i));
        yield return (Points[^1], Term.Constant(Values[^1]));
    }

    public override bool HasFunctionOf(StatedPiece other) =>
        other is TablePiece table && Shape == table.Shape && Points.Zip(Values).SequenceEqual(table.Points.Zip(table.Values));

    private Term Width(int i) => Term.Constant(Points[i + 1]) - Term.Constant(Points[i]);

    private Term Rise(int i) => Term.Constant(Values[i + 1]) - Term.Constant(Values[i]);

    private Term Distance(int i) => Term.Input(0) - Term.Constant(Points[i]);

    /// <summary><c>chord_formula</c> of <c>Chains.v</c>.</summary>
    private Term LineTerm(int i) => Term.Constant(Values[i]) + (Rise(i) * Distance(i) / Width(i));

    /// <summary><c>cubic_formula</c> of <c>Segments.v</c>.</summary>
    private Term CubicTerm(int i, Cubic cubic)
    {
        Term s = Term.Input(0);
        Term two = Term.Constant(2);
        Term firstSlope = Term.Constant(cubic.B);
        Term lastSlope = Term.Constant(cubic.From(Points[i + 1] - Points[i]).B);
        Term square = (Term.Constant(3) * Rise(i)) - (((two * firstSlope) + lastSlope) * Width(i));
        Term cube = ((firstSlope + lastSlope) * Width(i)) - (two * Rise(i));
        Term inShare = Term.Constant(Values[i]) + (s * ((firstSlope * Width(i)) + (s * (square + (s * cube)))));
        return inShare.At(Distance(i) / Width(i));
    }
}
