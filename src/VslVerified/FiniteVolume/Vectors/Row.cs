using System.Numerics;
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

    private const int Margin = 32, CacheLine = 64;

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

    public Strip From(int index) => new(ref this[index]);

    /// <summary>The first place of a value, or −1.</summary>
    public int IndexOf(double value) => MemoryMarshal.Cast<double, long>(Values).IndexOf(BitConverter.DoubleToInt64Bits(value));

    /// <summary>The least and greatest value. Both are NaN if any value is.</summary>
    [MethodImpl(Strip.Kernel)]
    public (double Least, double Greatest) Range()
    {
        Strip values = From(0);
        nint last = Length - Strip.Width;
        Extremes even = new(values[last]), odd = even;
        for (nint i = 0; i < last; i += 2 * Strip.Width)
        {
            even.Add(values[i]);
            odd.Add(values[Strip.Clamp(i + Strip.Width, last)]);
        }

        return (Math.Min(even.Least, odd.Least), Math.Max(even.Greatest, odd.Greatest));
    }
}

/// <summary>
/// Reads and writes a <see cref="Row"/> a vector at a time, unchecked. No kernel mixes the lanes of a vector in a way
/// that rounds, so results have the same bits at any width.
/// </summary>
internal readonly ref struct Strip(ref double start)
{
    /// <summary>A kernel is compiled once, at full speed, since a run spends all its time there from the first step.</summary>
    public const MethodImplOptions Kernel = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    private readonly ref double start = ref start;

    public static int Width => Vector<double>.Count;

    public ref double Start => ref start;

    public Vector<double> this[nint index]
    {
        [MethodImpl(Inline)]
        get => Vector.LoadUnsafe(ref start, (nuint)index);
        [MethodImpl(Inline)]
        set => value.StoreUnsafe(ref start, (nuint)index);
    }

    /// <summary>Moves a last vector back so that it ends with the row. A kernel that finds extremes must not see the margin.</summary>
    [MethodImpl(Inline)]
    public static nint Clamp(nint index, nint last) => index < last ? index : last;
}
