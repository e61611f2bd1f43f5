using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>The paper's contraction constants for G, as enclosures.</summary>
internal sealed class PaperContraction
{
    private readonly Interval? perTime;
    private readonly Interval forAnyLength;

    public PaperContraction(ScalarLoop loop)
    {
        if (loop is FixedInletLoop fixedInlet)
            forAnyLength = fixedInlet.Growth / fixedInlet.Sigma;
        else
            perTime = PerTime((FreeInletLoop)loop);
    }

    /// <summary>The window length at which the constant of (28)–(29) reaches 1. Null under (20).</summary>
    public Interval? LongestWindow => 1 / perTime;

    /// <summary>The constant of (28)–(29) for a window this long, or γL/σ of (39).</summary>
    public Interval For(Interval duration) => perTime * duration ?? forAnyLength;

    /// <summary>
    /// (28) and (29), with q_max the maximum of f, and L_f that of |f′|, on [0, ρmax]. With sections, each is the largest of any.
    /// </summary>
    private static Interval PerTime(FreeInletLoop loop)
    {
        Interval capacity = 0, lipschitz = 0, deviation = 0;
        foreach (RoadSection section in loop.Scenario.Layout)
        {
            Interval top = section.MaxDensityBounds;
            long cost = section.Flux.Cost * section.Sharers;
            PiecewiseFunction slope = section.Flux.Between(0, top, derivative: 1);
            capacity = Interval.Max(capacity, Extremum.Maximum(section.Flux.Between(0, top), tolerance: 1e-9, cost: cost).Value);
            lipschitz = Interval.Max(lipschitz, Extremum.Maximum(slope, tolerance: 1e-9, cost: cost).Value);
            lipschitz = Interval.Max(lipschitz, -Extremum.Minimum(slope, tolerance: 1e-9, cost: cost).Value);
            deviation = Interval.Max(deviation, Interval.Max(section.SetPointBounds, top - section.SetPointBounds));
        }

        Interval sensitivity = (capacity * loop.Gain * loop.Scenario.Length.Enclose()) + lipschitz;
        return sensitivity / loop.LeastInverseWeight.Square() * loop.Gain * deviation;
    }
}
