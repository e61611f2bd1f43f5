using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// The mean of a profile on each cell, by Gauss's three-point rule. Cells are cut at a table's points and to the scale on which
/// a formula is smooth, so a spike that is narrower than a cell keeps its vehicles.
/// </summary>
internal static class CellAverages
{
    private const double Node = 0.7745966692414834;
    private const int PartsOfAPanel = 32;

    public static double[] Of(Scenario scenario, int cells)
    {
        Curve curve = scenario.InitialCurve;
        double[] sums = new double[cells], weights = new double[cells];
        for (int piece = 0; piece < curve.Pieces.Count; piece++)
        {
            double start = InCells(curve.Pieces.Knots[piece]);
            double width = InCells(curve.Pieces.Knots[piece + 1] - curve.Pieces.Knots[piece]);
            int cell = Math.Min((int)start, cells - 1);
            for (double from = 0, to; from < 1; from = to)
            {
                double part = scenario.Initial is TableProfile
                    ? 1
                    : curve.Excess.Scale(piece, Math.BitIncrement(from)) / PartsOfAPanel;
                double cellEnd = cell == cells - 1 ? 1 : Math.Max(from, (cell + 1 - start) / width);
                to = Math.Min(Math.Min(cellEnd, 1), Math.Max((Math.Floor(from / part) + 1) * part, Math.BitIncrement(from)));
                sums[cell] += (to - from) * width * Mean(curve.Pieces, piece, from, to);
                weights[cell] += (to - from) * width;
                cell += to == cellEnd && cell < cells - 1 ? 1 : 0;
            }
        }

        // Rounding must not carry an average outside the range of the profile.
        for (int cell = 0; cell < cells; cell++)
            sums[cell] = Math.Clamp(sums[cell] / weights[cell], curve.Range.Lo, curve.Range.Hi);
        return sums;

        double InCells(Rational distance) => (distance * cells / scenario.Length).Approximate();
    }

    private static double Mean(Pieces pieces, int piece, double from, double to)
    {
        double middle = 0.5 * (from + to), reach = 0.5 * (to - from) * Node, centre = At(middle);
        return centre + ((At(middle - reach) + At(middle + reach) - (2 * centre)) * (5.0 / 18));

        double At(double fraction) => pieces.Density(piece, (Plain)fraction, 0).Value.Value;
    }
}
