using System.Numerics;
using System.Runtime.CompilerServices;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// Reads and writes a <see cref="Row"/> a vector at a time, unchecked. Results have the same bits at any width, because no
/// kernel rounds across lanes. One that decides something from its lanes ends on a vector that overlaps the one before, so it
/// never sees the margin.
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

    /// <summary>One value.</summary>
    [MethodImpl(Inline)]
    public ref double Value(nint index) => ref Unsafe.Add(ref start, index);

    [MethodImpl(Inline)]
    public Strip From(nint index) => new(ref Value(index));
}
