using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The function that a table stands for, in exact arithmetic. It is monotone between each two points.</summary>
internal static class Interpolation
{
    /// <summary>One cubic between each point and the next.</summary>
    public static Cubic[] Cubics(ImmutableArray<Rational> points, ImmutableArray<Rational> values, TableShape shape)
    {
        if (shape == TableShape.Cubic)
            return Pchip.Cubics(points, values);
        var cubics = new Cubic[points.Length - 1];
        for (int i = 0; i < cubics.Length; i++)
        {
            Rational slope = shape == TableShape.Steps ? 0 : (values[i + 1] - values[i]) / (points[i + 1] - points[i]);
            cubics[i] = new Cubic(values[i], slope, 0, 0);
        }

        return cubics;
    }

    /// <summary>How two neighbouring cubics of a table meet.</summary>
    public static Join JoinOf(in Cubic before, in Cubic after, TableShape shape) => shape switch
    {
        TableShape.Steps when before.A != after.A => Join.Jump,
        TableShape.Linear when before.B != after.B => Join.Corner,
        _ => Join.Smooth,
    };

    public static void RequireIncreasing(string field, string name, ImmutableArray<Rational> points)
    {
        for (int i = 1; i < points.Length; i++)
        {
            if (points[i] > points[i - 1])
                continue;
            FormattableString finding = $"point {i + 1} has {name} = {points[i]} after {points[i - 1]}";
            throw new ScenarioException(field, $"{name} must increase, but {finding}; sort the table and drop repeats");
        }
    }
}
