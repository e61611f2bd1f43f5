using VslVerified.Intervals;

namespace VslVerified.Formats;

/// <summary>
/// Enclosures as three arrays, like the three columns of CSV: the middle and both bounds. NaN stands for an empty cell.
/// </summary>
internal sealed class BoundColumns(int capacity)
{
    private readonly double[] middles = new double[capacity];
    private readonly double[] lows = new double[capacity];
    private readonly double[] highs = new double[capacity];
    private int count;

    public static string[] Names(string quantity) => [quantity, quantity + "_lo", quantity + "_hi"];

    /// <summary>Replaces what it holds. Adding 0.0 turns −0 into 0.</summary>
    public void Take(ReadOnlySpan<Interval> values)
    {
        count = values.Length;
        for (int i = 0; i < values.Length; i++)
        {
            Interval value = values[i];
            bool exists = DecimalText.HoldsANumber(value);
            middles[i] = exists && value.IsFinite ? value.Midpoint + 0.0 : double.NaN;
            lows[i] = exists ? value.Lo + 0.0 : double.NaN;
            highs[i] = exists ? value.Hi + 0.0 : double.NaN;
        }
    }

    public void AppendTo(ArrayWriter file, string quantity)
    {
        foreach ((string name, double[] values) in Names(quantity).Zip([middles, lows, highs]))
            file.Append(name, values.AsSpan(0, count));
    }
}
