using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.ClosedForm;

/// <summary>
/// What the iteration needs to know of each law: how long windows may be, when to stop, and how y′ relates to g.
/// </summary>
internal abstract class Pacing
{
    /// <summary>Roughly how much more than usual an error in the pace can show in u.</summary>
    public virtual double Amplification => 1;

    public static Pacing Of(ScalarLoop loop) =>
        loop is FreeInletLoop free ? new FreeInlet(free) : new FixedInlet((FixedInletLoop)loop);

    /// <summary>The longest advance of y worth trying in one window.</summary>
    public abstract double LongestStep(WindowEnd at);

    /// <summary>Whether the bound beyond the windows is now as sharp as more windows would be.</summary>
    public abstract bool IsSettled(WindowEnd at, double accuracy);

    /// <summary>The paper's g, from y′ at this time.</summary>
    public abstract double Unknown(double speed, double time);

    /// <summary>The contraction constant of G on a window, in the sup norm of g.</summary>
    public abstract double Contraction(BanachRun run);

    private sealed class FreeInlet(FreeInletLoop loop) : Pacing
    {
        public override double LongestStep(WindowEnd at) => Math.Min(0.5 + (0.5 * at.Progress), 3);

        public override bool IsSettled(WindowEnd at, double accuracy)
        {
            Interval speed = loop.SpeedFrom(at.Progress);
            return at.Progress > 0 && speed.Width <= (accuracy * speed.Lo) + (4 * loop.SpeedFrom(700).Width);
        }

        public override double Unknown(double speed, double time) => speed / loop.Gain.Midpoint;

        public override double Contraction(BanachRun run) => run.Lipschitz * run.Duration;
    }

    private sealed class FixedInlet(FixedInletLoop loop) : Pacing
    {
        /// <summary>Where f(ρ0) is a small share of f(ρ*), u is as many times larger, and changes as many times faster.</summary>
        public override double Amplification
        {
            get
            {
                RoadSection inlet = loop.InitialProfile.Sections[0];
                double share = loop.InitialProfile.Sections.Min(LeastFlow) / Flow(inlet, inlet.SetPointBounds);
                return share < 1 ? 1 / (share * share) : 1;
            }
        }

        /// <summary>The second limit lets the nodes resolve g itself, which carries the factor exp(−σt).</summary>
        public override double LongestStep(WindowEnd at) =>
            at.Speed.Midpoint * Math.Min(0.4 / loop.Growth.Midpoint, 8 / loop.Sigma.Midpoint);

        /// <summary>The maximum stays at the outlet, or the deviation is lost in rounding, before or after scaling.</summary>
        public override bool IsSettled(WindowEnd at, double accuracy)
        {
            if ((at.Progress > 0 && loop.PeaksAtOutlet(at.Progress)) || at.Progress > 1e150)
                return true;
            double rounding = Rounding.Unit * loop.InitialProfile.Sections.Max(section => section.SetPointBounds.Hi);
            return at.Speed.Hi / loop.Gamma.Lo <= 256 * rounding || Unknown(at.Speed.Hi, at.Time.Lo) <= rounding / 256;
        }

        public override double Unknown(double speed, double time) =>
            Exponential.Approximate(-loop.Sigma.Midpoint * time) * speed / loop.Gamma.Midpoint;

        /// <summary>The argument for (39), with the slope of Φ on this window for γL, and the integral kept finite.</summary>
        public override double Contraction(BanachRun run) =>
            -run.Lipschitz / loop.Sigma.Midpoint * Plain.ExpMinusOne(-loop.Sigma.Midpoint * run.Duration).Value;

        private static double Flow(RoadSection section, Interval density) => section.Flux.At(Plain.From(density)).Value;

        private double LeastFlow(RoadSection section) =>
            Math.Min(Flow(section, loop.InitialProfile.LowestOn(section).Value), Flow(
                section, loop.InitialProfile.HighestOn(section).Value));
    }
}
