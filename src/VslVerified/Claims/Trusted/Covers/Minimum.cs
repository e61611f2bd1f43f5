using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The minimum of a function on [0, 1], within a budget that may be too small for branch and bound.</summary>
internal static class Minimum
{
    /// <summary><see cref="Extremum"/> may take this many steps, however costly the function is.</summary>
    private const int FewestSteps = 300;

    /// <param name="function">Encloses the function and its slope.</param>
    /// <param name="tolerance">The relative width to stop at.</param>
    /// <param name="costOfStep">The work of one step, which is about four evaluations.</param>
    /// <param name="units">The work that may be spent.</param>
    public static Interval Of(PiecewiseFunction function, double tolerance, long costOfStep, long units)
    {
        long steps = units / costOfStep;
        if (steps < FewestSteps)
            return OnEqualParts(function, (int)Math.Max(1, 2 * steps));
        return Extremum.Minimum(function, tolerance: tolerance, cost: 1 + (costOfStep * Budget.Small / (2 * units))).Value;
    }

    /// <summary>NaN: the result is undefined if the function is on one of the parts.</summary>
    private static Interval OnEqualParts(PiecewiseFunction function, int count)
    {
        double bound = double.PositiveInfinity;
        double attained = double.PositiveInfinity;
        for (int i = 0; i < count; i++)
        {
            Interval part = new((double)i / count, (double)(i + 1) / count);
            (Interval value, Interval slope) = function(0, part);
            Interval centre = function(0, part.Midpoint).Value;
            bound = Math.Min(bound, value.Within(centre + (slope * (part - part.Midpoint))).Lo);
            attained = Math.Min(attained, centre.Hi);
        }

        return bound <= attained ? new(bound, attained) : Interval.Undefined;
    }
}
