using VslVerified.Conformance;
using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>Holds the patches of a Clawpack run to one division of the road into equal cells.</summary>
internal sealed class ClawpackCells(double length)
{
    /// <summary>As a share of L. Clawpack prints xlow and dx with at least eight digits.</summary>
    private const double Slack = 1e-6;

    private long count;
    private Reading firstTime;

    /// <summary>The number of cells of the road that lie before the patch.</summary>
    /// <exception cref="DataException">
    /// The patch leaves the road, or has other cells than the road or the frames before.
    /// </exception>
    public long Place(Reading time, double low, double width, int cells)
    {
        double high = low + (cells * width);
        double onRoad = Math.Round(length / width);
        double before = Math.Round(low / width);
        bool isOnRoad = low >= -Slack * length && high <= (1 + Slack) * length && onRoad is >= 1 and < 1e12;
        bool divides =
            Math.Abs((onRoad * width) - length) <= Slack * length && Math.Abs((before * width) - low) <= Slack * length;
        if (!isOnRoad || !divides)
        {
            throw new DataException($"its domain is [{Text(low)}, {Text(high)}], and the road is [0, {Text(length)}]; "
                + "run Clawpack on the road, or correct the scenario's length");
        }

        if (count != 0 && count != (long)onRoad)
        {
            throw new DataException(
                $"this frame has dx = {Text(width)}, and the one at t = {firstTime} has {Text(length / count)}; "
                + "if it is left from another run, delete it, or else pick one frame with --time");
        }

        firstTime = count == 0 ? time : firstTime;
        count = (long)onRoad;
        return (long)before;
    }

    public Reading Centre(long cell) => Reading.Of((cell + 0.5) * length / count);

    private static string Text(double value) => double.IsFinite(value) ? DecimalText.Rough(value, 6) : "NaN";
}
