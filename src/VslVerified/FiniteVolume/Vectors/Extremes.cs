using System.Numerics;
using System.Runtime.CompilerServices;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>The least and greatest of the vectors seen. Both are NaN once any lane was, whatever the processor's rule.</summary>
internal struct Extremes
{
    private Vector<double> least;
    private Vector<double> greatest;
    private Vector<long> ordered;

    public static Extremes None
    {
        [MethodImpl(Strip.Inline)]
        get => new()
        {
            least = new(double.PositiveInfinity),
            greatest = new(double.NegativeInfinity),
            ordered = Vector<long>.AllBitsSet,
        };
    }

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

    /// <summary>
    /// Adds the last vector of a row. In a row shorter than a vector it starts below 0, and those lanes do not count.
    /// </summary>
    [MethodImpl(Strip.Inline)]
    public void AddLast(Vector<double> value, nint start)
    {
        Vector<long> outside = Vector.LessThan(Vector<long>.Indices, new Vector<long>(-start));
        Add(Vector.ConditionalSelect(outside, new Vector<double>(value[Vector<double>.Count - 1]), value));
    }

    [MethodImpl(Strip.Kernel)]
    private static double Largest(Vector<double> values, Vector<long> ordered)
    {
        double largest = values[0];
        for (int lane = 1; lane < Strip.Width; lane++)
            largest = values[lane] > largest ? values[lane] : largest;
        return ordered == Vector<long>.AllBitsSet ? largest : double.NaN;
    }
}
