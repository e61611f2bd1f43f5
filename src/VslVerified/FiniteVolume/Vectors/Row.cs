using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// One double for each cell or face, starting on a cache line. A margin at each end holds the ghost cells, and lets a
/// kernel finish its last vector beyond the end.
/// </summary>
internal sealed class Row
{
    /// <summary>Values that are worked on together, so that their intermediate results stay in the first cache.</summary>
    public const int Block = 256;

    /// <summary>The last block takes in a remainder that would not fill the widest vector.</summary>
    public const int LongestBlock = Block + 8;

    private const int Margin = 32;
    private const int CacheLine = 64;

    private readonly double[] data;
    private readonly int origin;

    public Row(int length)
    {
        data = GC.AllocateArray<double>(length + (2 * Margin) + (CacheLine / sizeof(double)), pinned: true);
        origin = Margin + (int)((-Marshal.UnsafeAddrOfPinnedArrayElement(data, 0) & (CacheLine - 1)) / sizeof(double));
        Length = length;
    }

    public int Length { get; }

    public Span<double> Values => data.AsSpan(origin, Length);

    /// <summary>A value, or a ghost value just outside the row.</summary>
    public ref double this[int index] => ref data[origin + index];

    /// <summary>The length of the block that starts at an index.</summary>
    public static int BlockFrom(int index, int length) => length - index <= LongestBlock ? length - index : Block;

    public Strip From(int index) => new(ref this[index]);

    /// <summary>The first place of a value, or −1.</summary>
    public int IndexOf(double value) => MemoryMarshal.Cast<double, long>(Values).IndexOf(BitConverter.DoubleToInt64Bits(value));

    [MethodImpl(Strip.Kernel)]
    public void Multiply(double factor)
    {
        Strip values = From(0);
        for (nint i = 0, count = Length; i < count; i += Strip.Width)
            values[i] *= factor;
    }

    /// <summary>The least and greatest value. Both are NaN if any value is.</summary>
    [MethodImpl(Strip.Kernel)]
    public (double Least, double Greatest) Range()
    {
        Strip values = From(0);
        nint last = Length - Strip.Width;
        Extremes extremes = Extremes.None;
        for (nint i = 0; i < last; i += Strip.Width)
            extremes.Add(values[i]);
        extremes.AddLast(values[last], last);
        return (extremes.Least, extremes.Greatest);
    }
}
