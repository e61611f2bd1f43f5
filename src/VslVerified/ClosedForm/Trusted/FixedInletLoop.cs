using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.ClosedForm;

/// <summary>
/// The closed loop of (1), (14) and (20). With y = γ∫exp(σs)g, (36) reads ρ = ρ* + exp(−σt)(ρ0 − ρ* + xy), and (37) reads
/// y′ = γ·max |ρ0 − ρ* + xy|. The two signs inside the absolute value are the sheets.
/// </summary>
internal sealed class FixedInletLoop(Scenario scenario, FixedInletLaw law) : ScalarLoop(scenario)
{
    private readonly Interval decayRate = (law.Sigma - (law.Gamma * scenario.Length)).Enclose();
    private readonly Interval inletFlow = scenario.FluxModel.At(scenario.InitialCurve.SetPoint);

    public Interval Sigma { get; } = law.Sigma.Enclose();

    public Interval Gamma { get; } = law.Gamma.Enclose();

    /// <summary>γL, a Lipschitz constant of Φ.</summary>
    public Interval Growth { get; } = (law.Gamma * scenario.Length).Enclose();

    public override int Orientation => -1;

    public override int Sheets => 2;

    /// <summary>
    /// Whether ρ0 − ρ* + xy rises from zero along the whole road, now and so for ever. Its maximum is then at L.
    /// </summary>
    public bool PeaksAtOutlet(double progress) => progress >= Curve.SteepestDescent;

    public override Stage<T> StageAt<T>(T progress) => new(progress, default, default);

    /// <summary>The expression inside the maximum of (37), times ∓γ.</summary>
    public override Quotient<T> QuotientAt<T>(in Stage<T> stage, in Site<T> site, int sheet, int derivatives)
    {
        T factor = T.From(sheet == 0 ? -Gamma : Gamma), zero = T.From(0), one = T.From(1);
        Jet<T> top = new(
            factor * (site.Density.Value - T.From(Curve.SetPoint) + (site.Position * stage.Progress)),
            derivatives >= 1 ? factor * (site.Density.Slope + stage.Progress) : default,
            derivatives >= 2 ? factor * site.Density.Curvature : default);
        return new(top, new(one, zero, zero), one);
    }

    public override RoadState State(Interval time, Interval progress, Interval speed)
    {
        Interval decay = Exp(-Sigma * time);
        return Scaled(time, decay * progress, decay * speed);
    }

    /// <summary>
    /// After a further time d, Φ lies between Φ0·exp(−γLd) and Φ0·exp(γLd), as in (40) and (41). It equals the upper bound
    /// once the maximum is at the outlet. Everything is scaled by exp(−σt), so that nothing overflows.
    /// </summary>
    public override RoadState StateBeyond(Milestone end, Interval time)
    {
        Interval since = (time - end.Time).Within(Interval.NonNegative), decay = Exp(-Sigma * time);
        Interval rising = Exp(-(decayRate * time) - (Growth * end.Time)), share = -ExpMinusOne(-Growth * since) / Growth;
        Interval speed = rising, advance = rising * share;
        if (!PeaksAtOutlet(end.Progress))
            (speed, advance) = (Interval.Hull(speed, decay * Exp(-Growth * since)), Interval.Hull(advance, decay * share));
        return Scaled(time, (decay * end.Progress) + (end.Speed * advance), end.Speed * speed);
    }

    private RoadState Scaled(Interval time, Interval tilt, Interval speed) =>
        new(
            Scenario, new Stage<Interval>(default, Exp(-Sigma * time), -ExpMinusOne(-Sigma * time)), tilt, inletFlow,
            speed / Gamma);
}
