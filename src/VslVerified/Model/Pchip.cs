using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>
/// The shape-preserving cubic through a table, in exact arithmetic. Each piece is monotone, so the extremes of the curve
/// are table values. Slopes follow Fritsch and Butland (1984), as SciPy and MATLAB compute them.
/// </summary>
internal static class Pchip
{
    public static Cubic[] Cubics(ImmutableArray<Rational> points, ImmutableArray<Rational> values)
    {
        int count = points.Length - 1;
        var widths = new Rational[count];
        var secants = new Rational[count];
        for (int i = 0; i < count; i++)
        {
            widths[i] = points[i + 1] - points[i];
            secants[i] = (values[i + 1] - values[i]) / widths[i];
        }

        var slopes = new Rational[count + 1];
        slopes[0] = count == 1 ? secants[0] : EndSlope(widths[0], widths[1], secants[0], secants[1]);
        slopes[^1] = count == 1 ? secants[0] : EndSlope(widths[^1], widths[^2], secants[^1], secants[^2]);
        for (int i = 1; i < count; i++)
            slopes[i] = InnerSlope(widths[i - 1], widths[i], secants[i - 1], secants[i]);

        return [.. widths.Select((width, i) =>
        {
            Rational left = secants[i] - slopes[i], twist = slopes[i + 1] - secants[i] - left;
            return new Cubic(values[i], slopes[i], (left - twist) / width, twist / (width * width));
        })];
    }

    /// <summary>Zero at a turning point, and otherwise a weighted harmonic mean of the two secants.</summary>
    private static Rational InnerSlope(Rational widthBefore, Rational widthAfter, Rational before, Rational after)
    {
        if (before.Sign * after.Sign <= 0)
            return 0;
        Rational first = (2 * widthAfter) + widthBefore, second = widthAfter + (2 * widthBefore);
        return (first + second) / ((first / before) + (second / after));
    }

    /// <summary>The slope of the parabola through three points, limited so that the end piece stays monotone.</summary>
    private static Rational EndSlope(Rational width, Rational nextWidth, Rational secant, Rational next)
    {
        Rational slope = ((((2 * width) + nextWidth) * secant) - (width * next)) / (width + nextWidth);
        if (slope.Sign != secant.Sign)
            return 0;
        return secant.Sign != next.Sign && slope.Abs() > 3 * secant.Abs() ? 3 * secant : slope;
    }
}
