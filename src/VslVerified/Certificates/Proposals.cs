using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// A window to offer to Coq: where it ends, its polynomial in powers of s, and the range of Φ over that polynomial.
/// </summary>
internal sealed record Proposal(double Target, ImmutableArray<double> Shape, Interval Ratio)
{
    /// <summary>The windows of the Banach iteration, and then windows for what a solution has in closed form.</summary>
    public static IEnumerable<Proposal> Of(Solution solution)
    {
        double progress = 0;
        foreach (Window window in solution.Windows)
            yield return new(progress = window.Covers.Hi, Tracks.Powers(window.Speed.Terms), window.Ratio);

        ScalarLoop loop = ScalarLoop.Of(solution.Scenario);
        while (loop is FreeInletLoop free && progress < 1e60)
        {
            Interval speed = free.SpeedFrom(progress);
            yield return new(progress = 1 + (16 * progress), [speed.Midpoint], speed / speed.Midpoint);
        }

        // With the maximum at the outlet, Φ grows by a factor e on each window.
        while (loop is FixedInletLoop tilted && tilted.PeaksAtOutlet(progress) && progress is > 0 and < 1e250)
        {
            Site<Interval> outlet = loop.Curve.At(solution.Scenario.Length);
            double speed = (tilted.Gamma * (outlet.Density.Value - loop.Curve.SetPoint + (outlet.Position * progress))).Midpoint;
            double[] shape = new double[14];
            shape[0] = speed * Math.Sqrt(Math.E);
            for (int k = 1; k < shape.Length; k++)
                shape[k] = shape[k - 1] / (2 * k);
            yield return new(progress += speed * (Math.E - 1) / tilted.Growth.Midpoint, [.. shape], 1);
        }
    }
}
