using System.Collections.Immutable;
using VslVerified.Intervals;
using static System.FormattableString;

namespace VslVerified.Testing;

/// <summary>The features of a profile as formulas in z, the share of the length. Each lies within [−1, 1].</summary>
internal static class Terms
{
    /// <summary>The weighted sum of the features, or 1 if there are none.</summary>
    public static string Sum(ImmutableArray<Feature> features, Func<Feature, string> term)
    {
        IEnumerable<string> weighted =
            features.Select(each => (each.Weight == 1 ? "" : Invariant($"{each.Weight}*")) + term(each));
        return features.IsEmpty ? "1" : string.Join(" + ", weighted).Replace("+ -", "- ", StringComparison.Ordinal);
    }

    /// <summary>A table samples the smooth term.</summary>
    public static string Of(Feature feature, ProfileKind kind, string z) => kind switch
    {
        ProfileKind.Corners => WithCorners(feature, z),
        ProfileKind.Jumps => WithJumps(feature, z),
        _ => Smooth(feature, z),
    };

    public static string Smooth(Feature feature, string z) => feature.Shape switch
    {
        Shape.Ramp => z,
        Shape.Bump => Invariant($"exp(-(({z} - {feature.Place})/{Width(feature)})^2)"),
        Shape.Wave => Wave(feature, z),
        Shape.Front => Invariant($"tanh({Steepness(feature)}*({z} - {feature.Place}))"),
        Shape.Spike => Invariant($"exp(-(({z} - {feature.Place})/0.001)^2)"),
        _ => "1",
    };

    /// <summary>The corners of a wave and of a level are irrational.</summary>
    private static string WithCorners(Feature feature, string z) => feature.Shape switch
    {
        Shape.Ramp => Invariant($"abs({z} - {feature.Place})"),
        Shape.Bump => Invariant($"max(0, 1 - abs({z} - {feature.Place})/{Width(feature)})"),
        Shape.Wave => $"abs({Wave(feature, z)})",
        Shape.Front => Invariant($"min(1, max(-1, {Steepness(feature)}*({z} - {feature.Place})))"),
        Shape.Spike => Invariant($"max(0, 1 - abs({z} - {feature.Place})/0.001)"),
        _ => Invariant($"min(exp(-2*{z}), {feature.Place})"),
    };

    /// <summary>The jumps of a wave are irrational.</summary>
    private static string WithJumps(Feature feature, string z) => feature.Shape switch
    {
        Shape.Ramp => Invariant($"{z}*({z} > {feature.Place})"),
        Shape.Bump => Invariant($"(abs({z} - {feature.Place}) < {Width(feature)})"),
        Shape.Wave => $"if({Wave(feature, z)} > 0, 1, -1)",
        Shape.Front => Invariant($"if({z} < {feature.Place}, -1, 1)"),
        Shape.Spike => Invariant($"({z} >= {feature.Place})*({z} < {feature.Place + 0.001m})"),
        _ => $"({z} <= 0.5)",
    };

    private static Rational Width(Feature feature) => 0.03m + (0.3m * feature.Size);

    private static decimal Steepness(Feature feature) => Math.Round(4 + (100 * feature.Size));

    private static string Wave(Feature feature, string z) =>
        Invariant($"sin({Math.Round(2 + (28 * feature.Size))}*{z} + {(Rational)(6 * feature.Place)})");
}
