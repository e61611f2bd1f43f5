using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.FiniteVolume.Transport;

/// <summary>
/// The mean of a profile on each cell of a section, by Gauss's three-point rule. Cells are cut at the ends of the profile's
/// pieces and to the scale on which a formula is smooth, so a spike that is narrower than a cell keeps its vehicles.
/// </summary>
internal sealed class CellAverages
{
    private const double Node = 0.7745966692414834;
    private const int PartsOfAPanel = 32;

    private readonly EnclosedProfile profile;
    private readonly RoadSection section;
    private readonly Rational cellWidth;
    private readonly double[] sums;
    private readonly double[] weights;

    private CellAverages(EnclosedProfile profile, SectionGrid grid)
    {
        this.profile = profile;
        section = grid.Section;
        cellWidth = (section.To - section.From) / grid.Cells;
        sums = new double[grid.Cells];
        weights = new double[grid.Cells];
    }

    public static double[] Of(EnclosedProfile profile, SectionGrid grid) => new CellAverages(profile, grid).Compute();

    private static Rational PlaceOf(Knot knot) => knot.Exact ?? Rational.FromDouble(knot.Bounds.Midpoint);

    /// <summary>
    /// The double that prints as the decimal that was typed, where numerator and denominator are exact as doubles.
    /// </summary>
    private static double Nearest(Rational value) =>
        Math.Max(value.Numerator.GetBitLength(), value.Denominator.GetBitLength()) <= 53
            ? (double)value.Numerator / (double)value.Denominator
            : value.Approximate();

    private static double Mean(Piece piece, double from, double to)
    {
        double middle = 0.5 * (from + to);
        double reach = 0.5 * (to - from) * Node;
        double centre = At(middle);
        return centre + ((At(middle - reach) + At(middle + reach) - (2 * centre)) * (5.0 / 18));

        double At(double fraction) => piece.Density((Plain)fraction, 0).Value.Value;
    }

    private double[] Compute()
    {
        SectionExtent extent = profile.ExtentOn(section);
        for (int piece = extent.FirstPiece; piece <= extent.LastPiece; piece++)
            Integrate(piece);

        // Rounding must not carry an average outside the range of the profile.
        Interval range = profile.RangeOn(section);
        double[] averages = [.. sums.Zip(weights, (sum, weight) => Math.Clamp(sum / weight, range.Lo, range.Hi))];
        if (profile.Pieces.WeakestJoin != Join.Smooth || Diagram.HasJamDensity(section))
        {
            for (int piece = extent.FirstPiece; piece <= extent.LastPiece; piece++)
                KeepLevel(profile.Pieces[piece], averages);
        }

        return averages;
    }

    /// <summary>Adds a piece to the cells that it meets. Places in it are fractions of its width.</summary>
    private void Integrate(int index)
    {
        Piece piece = profile.Pieces[index];
        double start = InCells(PlaceOf(piece.From) - section.From);
        double width = InCells(PlaceOf(piece.To) - PlaceOf(piece.From));
        int lastCell = sums.Length - 1;
        int cell = Math.Min((int)start, lastCell);
        double from = 0;
        while (from < 1)
        {
            double justAfter = Math.BitIncrement(from);
            double part = piece.Cubic is null ? profile.Excess.Scale(index, justAfter) / PartsOfAPanel : 1;
            double partEnd = Math.Max((Math.Floor(from / part) + 1) * part, justAfter);
            double cellEnd = cell == lastCell ? 1 : Math.Max(from, (cell + 1 - start) / width);
            double to = Math.Min(Math.Min(cellEnd, 1), partEnd);
            sums[cell] += (to - from) * width * Mean(piece, from, to);
            weights[cell] += (to - from) * width;
            if (to == cellEnd && cell < lastCell)
                cell++;
            from = to;
        }
    }

    /// <summary>The cells inside a step of the profile get its value itself, without the rounding of a quadrature.</summary>
    private void KeepLevel(Piece piece, double[] averages)
    {
        if (piece.Density(Interval.UnitRange, 1).Slope != 0)
            return;
        double level = piece.ExactDensity(PlaceOf(piece.From)) is { } exact ? Nearest(exact) : Mean(piece, 0, 1);
        int end = (int)InCells(PlaceOf(piece.To) - section.From);
        for (int cell = (int)Math.Ceiling(InCells(PlaceOf(piece.From) - section.From)); cell < end; cell++)
            averages[cell] = level;
    }

    private double InCells(Rational distance) => (distance / cellWidth).Approximate();
}
