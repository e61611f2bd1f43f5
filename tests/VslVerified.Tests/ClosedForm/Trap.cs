using VslVerified.ClosedForm;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// A claim about Φ that is false at one known time and place, by as little as asked. No part of the cover may clear a box that
/// holds that point. The place is found by sampling, which the cover does not use.
/// </summary>
internal sealed class Trap
{
    private const int Samples = 64;

    public Trap(Scenario scenario, double progress, double spread, double moment)
    {
        (Loop, Moment) = (ScalarLoop.Of(scenario), moment);
        Path = ChebyshevModel.Polynomial([progress - (spread * moment), spread]);
        (Least, Sheet, Piece, Fraction) = Lowest(Path.At(moment).Midpoint);
        double step = 1e-4 * progress;
        Drift = spread * (Lowest(progress + step).Value - Lowest(progress - step).Value) / (2 * step);
    }

    /// <summary>Minima inside the road and at each end, on each sheet, in a table, and on long and short roads.</summary>
    public static Scenario[] Roads { get; } =
    [
        Paper.Road(Paper.FreeLaw, "0.7 + 0.85*exp(-((x - 0.37)/0.2)^2)"),
        Paper.Road(new FreeInletLaw(1.4m), "0.5 - 0.4*sin(7*x)"),
        Paper.Road(Paper.FreeLaw, "0.2 + x^2"),
        Paper.Road(Paper.FreeLaw, "1.2 - x^1.5"),
        Paper.Road(Paper.FreeLaw, new TableProfile([0, 0.2m, 0.45m, 0.5m, 0.9m, 1], [0.7m, 1.1m, 0.2m, 0.25m, 1.5m, 1])),
        Paper.Road(Paper.FixedLaw, "0.7 + 3*x*(0.8 - x)"),
        Paper.Road(Paper.FixedLaw, "0.7 - 2.6*x*(1 - x)"),
        Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.2m, 0.45m, 0.5m, 0.9m, 1], [0.7m, 0.9m, 1.4m, 1.38m, 0.8m, 0.7m])),
        new("rho*exp(-rho/40)", 120, 50, 30, new FixedInletLaw(0.5m, 0.001m), new FormulaProfile("30 + x*(45 - x)/10"), 1),
        new("rho*exp(-rho)", 1.6m, 0.01m, 0.7m, new FixedInletLaw(9, 400), new FormulaProfile("0.7 + 0.8*sin(250*x)"), 1),
    ];

    /// <summary>A road whose bottleneck is at a corner of the flux, where no slope exists.</summary>
    public static Scenario Corner { get; } = Paper.Road(Paper.FreeLaw, "0.7 + 0.7*x", "1 + sqrt((rho - 1)^2)");

    public ScalarLoop Loop { get; }

    /// <summary>y as a function of s.</summary>
    public ChebyshevModel Path { get; }

    /// <summary>The s at which the claim is false.</summary>
    public double Moment { get; }

    public int Sheet { get; }

    public int Piece { get; }

    public double Fraction { get; }

    /// <summary>The minimum of N/D over the road at that moment.</summary>
    private double Least { get; }

    /// <summary>Its derivative in s.</summary>
    private double Drift { get; }

    /// <summary>A level that is this share above the minimum at the moment, and falls away from it at other times.</summary>
    public Slice Claim(double excess, double fall)
    {
        double bend = fall * Math.Abs(Least), top = Least + (excess * Math.Abs(Least));
        double[] terms = [top - (Drift * Moment) - (bend * (0.5 + (Moment * Moment))), Drift + (2 * bend * Moment), -0.5 * bend];
        return new(Loop, Path, ChebyshevModel.Polynomial(terms), new(-1, 1));
    }

    public IEnumerable<Slice> SlicesAround(Slice slice, int depth) => depth < 0 ? []
        : SlicesAround(Moment <= slice.Part.Midpoint ? slice.Halves.Early : slice.Halves.Late, depth - 1).Prepend(slice);

    /// <summary>The cells that have to find the minimum: an end of the road, or ever smaller stretches around it.</summary>
    public IEnumerable<Cell> CellsAround(int depth)
    {
        Cell[] roots = Cell.Roots(Loop.Curve);
        if (Piece + Fraction == 0 || Piece + Fraction == Loop.Curve.Pieces.Count)
        {
            yield return roots[Fraction == 0 ? 0 : 1];
            yield break;
        }

        for (Cell cell = roots[2]; depth-- > 0;)
        {
            yield return cell;
            cell = Piece + Fraction <= cell.Halves.Left.LastPiece + cell.Halves.Left.Part.Hi
                ? cell.Halves.Left
                : cell.Halves.Right;
        }
    }

    private (double Value, int Sheet, int Piece, double Fraction) Lowest(double progress)
    {
        Stage<Plain> stage = Loop.StageAt((Plain)progress);
        return Enumerable.Range(0, Loop.Sheets).SelectMany(sheet => Enumerable.Range(0, Loop.Curve.Pieces.Count).Select(piece =>
        {
            double best = Enumerable.Range(0, Samples + 1).Select(i => (double)i / Samples).MinBy(Value);
            for (double step = 0.5 / Samples; step > 1e-9; step /= 2)
                best = new[] { best, Math.Max(0, best - step), Math.Min(1, best + step) }.MinBy(Value);
            return (Value(best), sheet, piece, best);

            double Value(double fraction)
            {
                Quotient<Plain> quotient = Loop.QuotientAt(stage, Loop.Curve.Near(piece, fraction), sheet, 0);
                return quotient.Numerator.Value.Value / quotient.Denominator.Value.Value;
            }
        })).Min();
    }
}
