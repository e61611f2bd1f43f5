using MathNet.Numerics;
using MathNet.Numerics.Interpolation;
using Function = System.Func<double, double>;

namespace VslVerified.Equations;

/// <summary>The last iterate of g ← Gg.</summary>
/// <param name="Value">g as a function of t, from 0 to the horizon.</param>
/// <param name="Converged">Whether the last step left g almost as it was. That is no bound on its error.</param>
public sealed record FixedPoint(Function Value, bool Converged);

/// <summary>
/// The iteration of Banach's theorem, on a grid of times. The paper restarts (27) on short windows. Here one window serves,
/// because (Gg)(t) depends only on g before t, and such an iteration converges on a window of any length.
/// </summary>
internal static class Banach
{
    private const int MaxIterations = 100;

    /// <summary>Starts from a constant g, and stops when no value changes by more than this share of the largest.</summary>
    public static FixedPoint Iterate(
        Func<Function, Function> map, double start, double horizon, int steps, double tolerance = 1e-9)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(horizon);
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 2);
        if (!IsUsable(start))
            return new FixedPoint(_ => double.NaN, Converged: false);
        double[] times = Generate.LinearSpaced(steps + 1, 0, horizon);
        double[] g = Generate.Repeat(steps + 1, start);
        bool converged = false;
        for (int n = 0; n < MaxIterations && !converged; n++)
        {
            double[] next = Generate.Map(times, map(Interpolated(times, g)));
            converged = next.All(IsUsable) && Distance.Chebyshev(g, next) <= tolerance * next.Max(Math.Abs);

            // An early iterate may lead to densities at which f has no value. The earlier times still improve.
            g = Generate.Map2(g, next, (before, after) => IsUsable(after) ? after : before);
        }

        return new FixedPoint(Interpolated(times, g), converged);
    }

    /// <summary>False for NaN, and for values whose differences could overflow.</summary>
    private static bool IsUsable(double value) => Math.Abs(value) < 1e150;

    /// <summary>g has corners where the extremum jumps, and this cubic does not oscillate at them.</summary>
    private static Function Interpolated(double[] times, double[] values) =>
        CubicSpline.InterpolatePchipSorted(times, values).Interpolate;
}
