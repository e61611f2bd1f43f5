using VslVerified.Intervals;

namespace VslVerified.ClosedForm;

/// <summary>
/// What the iteration needs to know of each law: how long windows may be, when to stop, and the paper's constants.
/// </summary>
internal abstract class Pacing
{
    /// <summary>The loop at t = 0.</summary>
    public abstract Milestone Start { get; }

    /// <summary>Roughly how much more than usual an error in the pace can show in u.</summary>
    public virtual double Amplification => 1;

    public static Pacing Of(ScalarLoop loop) =>
        loop is FreeInletLoop free ? new FreeInlet(free) : new FixedInlet((FixedInletLoop)loop);

    /// <summary>The longest advance of y worth trying in one window.</summary>
    public abstract double LongestStep(Milestone at);

    /// <summary>Whether the bound beyond the windows is now as sharp as more windows would be.</summary>
    public abstract bool IsSettled(Milestone at, double accuracy);

    /// <summary>The paper's g, from y′ at this time.</summary>
    public abstract double Unknown(double speed, double time);

    /// <summary>The contraction constant of G on a window, in the sup norm of g.</summary>
    public abstract double Contraction(BanachRun run);

    /// <summary>The paper's window length, and its contraction constant as a function of the length.</summary>
    public abstract (Interval? Length, Func<Interval, Interval> Constant) PaperContraction();

    private sealed class FreeInlet(FreeInletLoop loop) : Pacing
    {
        public override Milestone Start => new(0, 0, loop.SpeedFrom(0));

        public override double LongestStep(Milestone at) => Math.Min(0.5 + (0.5 * at.Progress), 3);

        public override bool IsSettled(Milestone at, double accuracy)
        {
            Interval speed = loop.SpeedFrom(at.Progress);
            return at.Progress > 0 && speed.Width <= (accuracy * speed.Lo) + (4 * loop.SpeedFrom(700).Width);
        }

        public override double Unknown(double speed, double time) => speed / loop.Gain.Midpoint;

        public override double Contraction(BanachRun run) => run.Lipschitz * run.Duration;

        /// <summary>(28) and (29), with q_max the maximum of f, and L_f that of |f′|, on [0, ρmax].</summary>
        public override (Interval? Length, Func<Interval, Interval> Constant) PaperContraction()
        {
            Model.Scenario scenario = loop.Scenario;
            Interval top = scenario.MaxDensityBounds, setPoint = loop.Curve.SetPoint;
            PiecewiseFunction slope = scenario.FluxModel.Between(0, top, derivative: 1);
            Interval capacity = Extremum.Maximum(scenario.FluxModel.Between(0, top), tolerance: 1e-9).Value;
            Interval lipschitz =
                Interval.Max(Extremum.Maximum(slope, tolerance: 1e-9).Value, -Extremum.Minimum(slope, tolerance: 1e-9).Value);
            Interval perTime = ((capacity * loop.Gain * scenario.Length.Enclose()) + lipschitz) / loop.LeastInverseWeight.Square()
                * loop.Gain * Interval.Max(setPoint, top - setPoint);
            return (1 / perTime, length => perTime * length);
        }
    }

    private sealed class FixedInlet(FixedInletLoop loop) : Pacing
    {
        public override Milestone Start => new(0, 0, loop.Gamma * loop.Curve.SupNorm);

        /// <summary>Where f(ρ0) is a small share of f(ρ*), u is as many times larger, and changes as many times faster.</summary>
        public override double Amplification
        {
            get
            {
                double share = Math.Min(Flow(loop.Curve.Lowest), Flow(loop.Curve.Highest)) / Flow(loop.Curve.SetPoint);
                return share < 1 ? 1 / (share * share) : 1;

                double Flow(Interval density) => loop.Scenario.FluxModel.At(Plain.From(density)).Value;
            }
        }

        /// <summary>The second limit lets the nodes resolve g itself, which carries the factor exp(−σt).</summary>
        public override double LongestStep(Milestone at) =>
            at.Speed.Midpoint * Math.Min(0.4 / loop.Growth.Midpoint, 8 / loop.Sigma.Midpoint);

        /// <summary>The maximum stays at the outlet, or the deviation is lost in rounding, before or after scaling.</summary>
        public override bool IsSettled(Milestone at, double accuracy)
        {
            double rounding = Rounding.Unit * loop.Curve.SetPoint.Hi, deviation = at.Speed.Hi / loop.Gamma.Lo;
            return (at.Progress > 0 && loop.PeaksAtOutlet(at.Progress)) || deviation <= 256 * rounding
                || Unknown(at.Speed.Hi, at.Time.Lo) <= rounding / 256 || at.Progress > 1e150;
        }

        public override double Unknown(double speed, double time) =>
            Exponential.Approximate(-loop.Sigma.Midpoint * time) * speed / loop.Gamma.Midpoint;

        /// <summary>The argument for (39), with the slope of Φ on this window for γL, and the integral kept finite.</summary>
        public override double Contraction(BanachRun run) =>
            -run.Lipschitz / loop.Sigma.Midpoint * Plain.ExpMinusOne(-loop.Sigma.Midpoint * run.Duration).Value;

        /// <summary>(39).</summary>
        public override (Interval? Length, Func<Interval, Interval> Constant) PaperContraction() =>
            (null, _ => loop.Growth / loop.Sigma);
    }
}
