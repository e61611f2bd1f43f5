using System.Runtime.CompilerServices;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>Binary search in increasing doubles.</summary>
internal static class Sorted
{
    /// <summary>The number of entries below a value. It is 0 for NaN.</summary>
    [MethodImpl(Strip.Inline)]
    public static int CountBelow(ReadOnlySpan<double> entries, double value)
    {
        int count = 0;
        int above = entries.Length;
        while (count < above)
        {
            int middle = (count + above) >>> 1;
            if (entries[middle] < value)
                count = middle + 1;
            else
                above = middle;
        }

        return count;
    }

    /// <summary>The number of entries that are at most a value.</summary>
    [MethodImpl(Strip.Inline)]
    public static int CountUpTo(ReadOnlySpan<double> entries, double value) => CountBelow(entries, Math.BitIncrement(value));

    /// <summary>The entries strictly between two values.</summary>
    [MethodImpl(Strip.Inline)]
    public static ReadOnlySpan<double> Between(ReadOnlySpan<double> entries, double least, double greatest)
    {
        ReadOnlySpan<double> above = entries[CountUpTo(entries, least)..];
        return above[..CountBelow(above, greatest)];
    }
}
