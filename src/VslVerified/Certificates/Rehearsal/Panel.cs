using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>x, ρ0 and E on a stretch of road, as polynomials on [−1, 1]. See <c>proofs/Certificates/Panels.v</c>.</summary>
internal sealed record Panel(Rational Start, Tile Tile, Box[] Positions, Box[] Densities, Box[] Excesses)
{
    public static Box[] PositionsOn(Rational start, Rational end) =>
        [Box.Of((start + end) / 2) * 1, Box.Of((end - start) / 2) * 1];

    /// <param name="start">Its left end.</param>
    /// <param name="tile">Its right end and degree.</param>
    /// <param name="model">ρ0, before it is cut to that degree.</param>
    /// <param name="setPoint">ρ*.</param>
    /// <param name="before">E at the left end.</param>
    public static Panel Of(Rational start, Tile tile, Box[] model, Box setPoint, Box before)
    {
        Polynomials<Boxes, Box> curves = Curves.On(Box.Unit);
        Box[] positions = PositionsOn(start, tile.End), density = curves.Cut(tile.Degree, model);
        Box[] deviation = curves.Add(density, [-setPoint]);
        double[] middles = Array.ConvertAll(deviation, term => term.Middle);
        Box error = curves.Range(curves.Add(deviation, curves.Scale(-1, Curves.Exact(middles))));
        Box[] gain = curves.Add(Curves.Area(middles), [Box.Hull(0, 2 * error)]);
        return new(start, tile, positions, density, curves.Add([before], curves.Scale(positions[1], gain)));
    }

    public Box[] SiteAt(Rational x)
    {
        Box v = Box.Of(((2 * x) - Start - Tile.End) / (Tile.End - Start)) * 1;
        return [Box.Of(x), Curves.Span(v, Densities), Curves.Span(v, Excesses)];
    }
}
