using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A profile that is known to be positive and C¹, with enclosures of all that the laws ask of it.</summary>
internal sealed class Curve
{
    public Curve(Pieces pieces, Interval setPoint, Interval lowest, Interval highest, double steepestDescent)
    {
        (Pieces, SetPoint, SteepestDescent, Excess) = (pieces, setPoint, steepestDescent, new ExcessIntegral(pieces, setPoint));
        (Lowest, Highest) = (lowest.Within(setPoint + Excess.Deviations), highest.Within(setPoint + Excess.Deviations));
    }

    public Pieces Pieces { get; }

    public ExcessIntegral Excess { get; }

    public Interval SetPoint { get; }

    /// <summary>The minimum of ρ0.</summary>
    public Interval Lowest { get; }

    /// <summary>The maximum of ρ0.</summary>
    public Interval Highest { get; }

    /// <summary>At least −ρ0′ everywhere.</summary>
    public double SteepestDescent { get; }

    /// <summary>Contains every value of ρ0.</summary>
    public Interval Range => new(Lowest.Lo, Highest.Hi);

    /// <summary>‖ρ0 − ρ*‖∞.</summary>
    public Interval SupNorm => Interval.Max(Highest - SetPoint, SetPoint - Lowest).Within(Interval.NonNegative);

    public Site<Interval> At(Rational x)
    {
        (int piece, Interval fraction) = Pieces.Locate(x);
        return Over(piece, fraction) with { Position = x.Enclose() };
    }

    /// <summary>Encloses the profile on a part of one piece, sharpened by the mean value theorem about its middle.</summary>
    public Site<Interval> Over(int piece, Interval part)
    {
        Jet<Interval> whole = Pieces.Density(piece, part, 2);
        Interval offset = (part - part.Midpoint) * Pieces.Width(piece);
        if (part.Width > 1e-15)
        {
            Jet<Interval> middle = Pieces.Density(piece, (Interval)part.Midpoint, 1);
            Interval slope = whole.Slope.Within(middle.Slope + (whole.Curvature * offset));
            whole = new(whole.Value.Within(middle.Value + (slope * offset)), slope, whole.Curvature);
        }

        Interval density = Range.Within(whole.Value);
        return new(
            Pieces.Position(piece, part), whole with { Value = density },
            Excess.At(piece, part.Midpoint) + ((density - SetPoint) * offset));
    }

    /// <summary>
    /// The profile along a polynomial path ξ(s) that stays in one piece. E follows from dE/ds = (ρ0 − ρ*)·dx/ds.
    /// </summary>
    public Site<ChebyshevModel> Along(int piece, ChebyshevModel path)
    {
        Site<Interval> start = Over(piece, path.At(-1).Within(Interval.UnitRange));
        if (path.Terms.Length == 1)
            return Site.AtRest(start);
        Jet<ChebyshevModel> density = Pieces.Density(piece, path, 1);
        ChebyshevModel gain =
            (density.Value - ChebyshevModel.From(SetPoint)) * path.Derivative() * ChebyshevModel.From(Pieces.Width(piece));
        return new(Pieces.Position(piece, path), density, ChebyshevModel.From(start.Excess) + gain.Integral());
    }

    /// <summary>The profile at a place, with no error bound.</summary>
    public Site<Plain> Near(int piece, double fraction) =>
        new(
            Pieces.Position(piece, (Plain)fraction), Pieces.Density(piece, (Plain)fraction, 2),
            Excess.At(piece, fraction).Midpoint);

    /// <summary>The mean of ρ0 − ρ* between two positions.</summary>
    public Interval MeanDeviation(Rational from, Rational to)
    {
        Interval mean = ((At(to).Excess - At(from).Excess) / (to - from).Enclose()).Within(Range - SetPoint);
        (int first, int last) = (Pieces.Locate(from).Piece, Pieces.Locate(to).Piece);
        if (mean.Width <= 1e-13 * Highest.Hi || last - first > 8)
            return mean;

        // The difference of two values of E cancels on a short cell, so integrate over the cell alone.
        Interval sum = 0;
        for (int piece = first; piece <= last; piece++)
        {
            Rational start = Pieces.Knots[piece], end = Pieces.Knots[piece + 1];
            Rational a = piece == first ? from : start, b = piece == last ? to : end;
            Interval left = ((a - start) / (end - start)).Enclose(), right = ((b - start) / (end - start)).Enclose();
            Interval direct = 0.5 * Pieces.Density(piece, ChebyshevModel.Line(left, right), 0).Value.Integral().At(1);
            sum += Over(piece, Interval.Hull(left, right)).Density.Value.Within(direct) * ((b - a) / (to - from)).Enclose();
        }

        return mean.Within(sum - SetPoint);
    }
}
