using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>A window to offer to Coq.</summary>
/// <param name="Target">y at its end.</param>
/// <param name="Shape">A polynomial in the window's parameter that is nearly proportional to Φ.</param>
/// <param name="Ratio">The range of Φ over that polynomial.</param>
internal sealed record WindowProposal(double Target, ImmutableArray<double> Shape, Interval Ratio)
{
    /// <summary>The windows of the Banach iteration, and then windows for what a solution has in closed form.</summary>
    public static IEnumerable<WindowProposal> Of(Solution solution)
    {
        double progress = 0;
        foreach (Window window in solution.Windows)
        {
            progress = window.Covers.Hi;
            yield return new(progress, PowerBasis.FromChebyshev(window.Speed.Terms), window.Ratio);
        }

        ScalarLoop loop = ScalarLoop.Of(solution.Scenario);
        IEnumerable<WindowProposal> later = loop is FreeInletLoop free
            ? AtSteadySpeed(free, progress)
            : WithPeakAtOutlet((FixedInletLoop)loop, progress);
        foreach (WindowProposal proposal in later)
            yield return proposal;
    }

    /// <summary>Under (16), Φ is nearly constant once the road has settled.</summary>
    private static IEnumerable<WindowProposal> AtSteadySpeed(FreeInletLoop loop, double progress)
    {
        while (progress < 1e60)
        {
            Interval speed = loop.SpeedFrom(progress);
            progress = 1 + (16 * progress);
            yield return new(progress, [speed.Midpoint], speed / speed.Midpoint);
        }
    }

    /// <summary>Under (20), with the maximum at the outlet, Φ is exponential in time. Each window multiplies it by e.</summary>
    private static IEnumerable<WindowProposal> WithPeakAtOutlet(FixedInletLoop loop, double progress)
    {
        Scenario scenario = loop.Scenario;
        Interval outletDeviation = loop.InitialProfile.At(scenario.Length).Density.Value - scenario.Layout[^1].SetPointBounds;
        while (loop.PeaksAtOutlet(progress) && progress is > 0 and < 1e250)
        {
            double speed = ((loop.Gamma * outletDeviation) + (loop.Growth * progress)).Midpoint;

            // The series of speed·exp((s + 1)/2).
            double[] shape = new double[14];
            shape[0] = speed * Math.Sqrt(Math.E);
            for (int k = 1; k < shape.Length; k++)
                shape[k] = shape[k - 1] / (2 * k);
            progress += speed * (Math.E - 1) / loop.Growth.Midpoint;
            yield return new(progress, [.. shape], 1);
        }
    }
}
