using FsCheck;
using FsCheck.Fluent;

namespace VslVerified.Tests.Intervals;

/// <summary>Doubles of every size, with the awkward ones often.</summary>
internal static class Doubles
{
    public static readonly double[] Edges =
    [
        0, double.Epsilon, 3 * double.Epsilon, 2.2250738585072014e-308, 2.225073858507201e-308, 1e-300, 1e-288, 1.5e-162, 1e-154,
        1.1102230246251565e-16, 0.1, 0.5, 0.9999999999999999, 1, 1.0000000000000002, 3, 1.3407807929942597e154, 1e300,
        double.MaxValue,
    ];

    public static Gen<double> Any => Gen.Frequency((2, Signed(Gen.Elements(Edges))), (2, Sized(-1074, 1023)), (3, Sized(-4, 4)));

    public static Gen<Interval> Intervals =>
        Any.Two().Select(pair => new Interval(Math.Min(pair.Item1, pair.Item2), Math.Max(pair.Item1, pair.Item2)));

    public static Gen<double> Sized(int leastExponent, int greatestExponent) => Signed(
        from exponent in Gen.Choose(leastExponent, greatestExponent)
        from bits in Gen.Choose(0, (1 << 26) - 1).Two()
        select Math.ScaleB(1 + Math.ScaleB(((long)bits.Item1 << 26) + bits.Item2, -52), exponent));

    private static Gen<double> Signed(Gen<double> sizes) => sizes.SelectMany(size => Gen.Elements(size, -size));
}
