using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// The closed loop of (1) and (16). With y = k∫g, (25) reads ρ = ρ* + exp(−y)(ρ0 − ρ*), and (26) reads
/// y′ = k·min f(ρ)/(1 + k·exp(−y)·E).
/// </summary>
internal sealed class FreeInletLoop(Scenario scenario, FreeInletLaw law) : ScalarLoop(scenario)
{
    private readonly Interval gain = law.Gain.Enclose();
    private readonly Interval length = scenario.Length.Enclose();
    private readonly Interval leastInverseWeight = (1 - (law.Gain * scenario.Length * scenario.SetPoint)).Enclose();

    public Interval Gain => gain;

    /// <summary>1 − kLρ*, a lower bound on 1/M.</summary>
    public Interval LeastInverseWeight => leastInverseWeight;

    public override int Orientation => 1;

    public override int Sheets => 1;

    /// <summary>(25). The second form is a sum of positive terms, which stays accurate on an almost empty road.</summary>
    public static T Density<T>(in Stage<T> stage, T initial, T setPoint)
        where T : struct, IArithmetic<T> =>
        T.Sharper((stage.Decay * initial) + (stage.Complement * setPoint), setPoint + (stage.Decay * (initial - setPoint)));

    public override Stage<T> StageAt<T>(T progress)
    {
        if (progress.Estimate < 0.25)
        {
            T complement = -T.ExpMinusOne(-progress);
            return new(progress, T.From(1) - complement, complement);
        }

        T decay = T.Exp(-progress);
        return new(progress, decay, T.From(1) - decay);
    }

    /// <summary>k·f(ρ)·M of (15) and (22), on the profile (25).</summary>
    public override Quotient<T> QuotientAt<T>(in Stage<T> stage, in Site<T> site, int sheet, int derivatives)
    {
        T k = T.From(gain), setPoint = T.From(Curve.SetPoint);
        Jet<T> initial = site.Density, f = Scenario.FluxModel.Unlimited.At(derivatives, Density(stage, initial.Value, setPoint));
        Jet<T> top = new(k * f.Value, default, default);
        Jet<T> bottom = new(law.InverseWeight(stage.Decay * site.Excess), default, default);
        if (derivatives >= 1)
            (top, bottom) =
                (top with { Slope = k * f.Slope * initial.Slope }, bottom with { Slope = k * (initial.Value - setPoint) });
        if (derivatives >= 2)
        {
            T bend = (stage.Decay * f.Curvature * T.IntegerPower(initial.Slope, 2)) + (f.Slope * initial.Curvature);
            (top, bottom) = (top with { Curvature = k * bend }, bottom with { Curvature = k * initial.Slope });
        }

        return new(top, bottom, stage.Decay);
    }

    public override RoadState State(Interval time, Interval progress, Interval speed)
    {
        Stage<Interval> stage = StageAt(progress);
        return new RoadState(Scenario, stage, tilt: 0, inletFlow: speed / gain, supNorm: stage.Decay * Curve.SupNorm);
    }

    /// <summary>From here on y grows at a rate within <see cref="SpeedFrom"/>.</summary>
    public override RoadState StateBeyond(Milestone end, Interval time)
    {
        Interval progress = end.Progress + (SpeedFrom(end.Progress) * (time - end.Time).Within(Interval.NonNegative));
        return State(time, progress, SpeedFrom(progress.Lo));
    }

    /// <summary>
    /// Contains Φ at this progress and all later ones, by the argument of (30) on the densities still possible.
    /// </summary>
    public Interval SpeedFrom(double progress)
    {
        Interval decay = new(0, Exponential.Exp(-progress).Hi);
        Interval deviation = decay * (Curve.Range - Curve.SetPoint);
        Interval densities = (Curve.SetPoint + deviation).Within(Interval.Hull(Curve.Range, Curve.SetPoint));
        Interval flows = Scenario.FluxModel.At(densities);
        if (!(flows.Lo > 0))
            flows = Interval.NonNegative.Within(Scenario.FluxModel.RangeOn(densities, tolerance: 0.01));
        return gain * flows / law.InverseWeight(length * deviation).Within(new(leastInverseWeight.Lo, double.PositiveInfinity));
    }
}
