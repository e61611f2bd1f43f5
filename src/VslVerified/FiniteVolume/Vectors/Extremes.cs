using System.Numerics;
using System.Runtime.CompilerServices;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>The least and greatest of the vectors seen. Both are NaN once any lane was, whatever the processor's rule.</summary>
[method: MethodImpl(Strip.Inline)]
internal struct Extremes(Vector<double> first)
{
    private Vector<double> least = first, greatest = first;
    private Vector<long> ordered = Vector.Equals(first, first);

    public readonly double Least
    {
        [MethodImpl(Strip.Inline)]
        get => -Largest(-least, ordered);
    }

    public readonly double Greatest
    {
        [MethodImpl(Strip.Inline)]
        get => Largest(greatest, ordered);
    }

    [MethodImpl(Strip.Inline)]
    public void Add(Vector<double> value)
    {
        least = Vector.MinNative(least, value);
        greatest = Vector.MaxNative(greatest, value);
        ordered &= Vector.Equals(value, value);
    }

    [MethodImpl(Strip.Inline)]
    private static double Largest(Vector<double> values, Vector<long> ordered)
    {
        double largest = values[0];
        for (int lane = 1; lane < Strip.Width; lane++)
            largest = values[lane] > largest ? values[lane] : largest;
        return ordered == Vector<long>.AllBitsSet ? largest : double.NaN;
    }
}
