using System.Numerics;
using System.Runtime.Intrinsics;

namespace VslVerified.FiniteVolume.Vectors;

/// <summary>
/// Doubles in a vector of either width. <see cref="Vector{T}"/> stops at 256 bits by default, so the kernels that take
/// the most time are written against this, and use 512 bits where the processor has them.
/// </summary>
internal interface IPack<T>
    where T : struct, IPack<T>
{
    static abstract int Count { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator -(T a);

    static abstract T Fma(T a, T b, T c);

    static abstract T Min(T a, T b);

    static abstract T Max(T a, T b);

    /// <summary>The first value where a &lt; b, and the second elsewhere.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    static abstract T Load(Strip from, nint index);

    void Store(Strip to, nint index);

    bool IsAtMost(double limit);
}

/// <summary>The runtime's preferred width.</summary>
internal readonly struct Narrow(Vector<double> values) : IPack<Narrow>
{
    private readonly Vector<double> values = values;

    public static int Count => Vector<double>.Count;

    public static implicit operator Narrow(double value) => new(Vector.Create(value));

    public static Narrow operator +(Narrow a, Narrow b) => new(a.values + b.values);

    public static Narrow operator -(Narrow a, Narrow b) => new(a.values - b.values);

    public static Narrow operator *(Narrow a, Narrow b) => new(a.values * b.values);

    public static Narrow operator -(Narrow a) => new(-a.values);

    public static Narrow Fma(Narrow a, Narrow b, Narrow c) => new(Vector.FusedMultiplyAdd(a.values, b.values, c.values));

    public static Narrow Min(Narrow a, Narrow b) => new(Vector.MinNative(a.values, b.values));

    public static Narrow Max(Narrow a, Narrow b) => new(Vector.MaxNative(a.values, b.values));

    public static Narrow IfLess(Narrow a, Narrow b, Narrow then, Narrow otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan<double>(a.values, b.values), then.values, otherwise.values));

    public static Narrow Load(Strip from, nint index) => new(Vector.LoadUnsafe(ref from.Start, (nuint)index));

    public void Store(Strip to, nint index) => values.StoreUnsafe(ref to.Start, (nuint)index);

    public bool IsAtMost(double limit) => Vector.LessThanOrEqualAll(values, Vector.Create(limit));
}

/// <summary>512 bits.</summary>
internal readonly struct Wide(Vector512<double> values) : IPack<Wide>
{
    private readonly Vector512<double> values = values;

    public static int Count => Vector512<double>.Count;

    public static implicit operator Wide(double value) => new(Vector512.Create(value));

    public static Wide operator +(Wide a, Wide b) => new(a.values + b.values);

    public static Wide operator -(Wide a, Wide b) => new(a.values - b.values);

    public static Wide operator *(Wide a, Wide b) => new(a.values * b.values);

    public static Wide operator -(Wide a) => new(-a.values);

    public static Wide Fma(Wide a, Wide b, Wide c) => new(Vector512.FusedMultiplyAdd(a.values, b.values, c.values));

    public static Wide Min(Wide a, Wide b) => new(Vector512.MinNative(a.values, b.values));

    public static Wide Max(Wide a, Wide b) => new(Vector512.MaxNative(a.values, b.values));

    public static Wide IfLess(Wide a, Wide b, Wide then, Wide otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan<double>(a.values, b.values), then.values, otherwise.values));

    public static Wide Load(Strip from, nint index) => new(Vector512.LoadUnsafe(ref from.Start, (nuint)index));

    public void Store(Strip to, nint index) => values.StoreUnsafe(ref to.Start, (nuint)index);

    public bool IsAtMost(double limit) => Vector512.LessThanOrEqualAll(values, Vector512.Create(limit));
}
