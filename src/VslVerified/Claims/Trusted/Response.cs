using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>Enclosures of how a closed loop behaves: how fast it settles, and how low u goes.</summary>
internal abstract class Response(Road road)
{
    private const double Tolerance = 1e-3;

    /// <summary>c of (17).</summary>
    public abstract Interval GuaranteedRate { get; }

    /// <summary>The infimum of u over all times and places.</summary>
    public abstract Interval LowestControl { get; }

    /// <summary>The infimum of ρmax − ρ over all times and places.</summary>
    public abstract Interval Headroom { get; }

    /// <summary>The mean rate at which the sup norm decays up to a time. Undefined for a road that may be at rest.</summary>
    public abstract Interval ObservedRate(Rational time);

    /// <summary>The time by which (17) brings the sup norm down to this distance.</summary>
    public Interval SettlingBound(Rational distance) =>
        Logarithm.Log(Interval.Max(1, road.Curve.SupNorm / distance.Enclose())) / GuaranteedRate;

    /// <summary>The time at which the sup norm does come down to it. The norm never grows, so bisection finds each end.</summary>
    public Interval SettlingTime(Rational distance)
    {
        Interval target = distance.Enclose(), latest = SettlingBound(distance);
        return !latest.IsFinite || latest.Hi == 0 ? Interval.Hull(0, latest)
            : new(Turn(time => !(SupNorm(time).Lo > target.Hi)).Before, Turn(time => SupNorm(time).Hi <= target.Lo).After);

        (double Before, double After) Turn(Func<double, bool> passes)
        {
            (double before, double after) = (0, latest.Hi);
            for (int step = 0; step < 200 && after - before > 1e-10 * after; step++)
                (before, after) = 0.5 * (before + after) is var middle && passes(middle) ? (before, middle) : (middle, after);
            return (before, after);
        }
    }

    protected abstract Interval SupNorm(double time);

    /// <summary>The response under (16). The scenario is that of the road, with any gain.</summary>
    public sealed class FreeInlet(Road road, Scenario scenario) : Response(road)
    {
        private readonly Road road = road;
        private readonly Interval gain = ((FreeInletLaw)scenario.Law).Gain.Enclose();

        public override Interval GuaranteedRate { get; } = new FreeInletProof(road, (FreeInletLaw)scenario.Law).Rate;

        public override Interval LowestControl => road.IsAtRest ? 1 : Interval.UnitRange.Within(Lowest.Of(
            road,
            new Patch<RoadState>(new(Interval.NonNegative, Solution.During, TimeScale), road.Whole),
            Control,
            Tolerance));

        public override Interval Headroom =>
            Interval.NonNegative.Within(road.Scenario.MaxDensityBounds - Interval.Max(road.Curve.Highest, road.SetPoint));

        private double TimeScale => 1 / (gain * road.Secants.SetPointFlow).Hi;

        private Solution Solution => field ??= Solution.Of(scenario, 1e-6);

        public override Interval ObservedRate(Rational time) =>
            road.Curve.SupNorm.Lo > 0 ? Solution.At(time).Stage.Progress / time.Enclose() : Interval.Undefined;

        protected override Interval SupNorm(double time) => Solution.During(time).SupNorm;

        /// <summary>u by the mean value theorem, with ∂u/∂x = (kP(ρ − ρ*) − u·f′·∂ρ/∂x)/f from (23).</summary>
        private (Interval, Interval) Control(RoadState state, Cell cell)
        {
            Interval density = state.Density(cell.Site).Within(Interval.Hull(road.Curve.Range, road.SetPoint));
            Jet<Interval> f = road.Secants.FluxOn(density);
            Interval whole = Interval.UnitRange.Within(state.Flow(cell.Site) / f.Value);
            Interval line =
                Interval.UnitRange.Within(state.Flow(cell.Centre.Site) / road.Flux.Value.On(state.Density(cell.Centre.Site)));
            Interval slope = ((gain * state.Bottleneck * (density - road.SetPoint))
                - (whole * f.Slope * state.Stage.Decay * cell.Site.Density.Slope)) / f.Value;
            return (whole.Within(line + (slope * (cell.Site.Position - cell.Centre.Site.Position))), line);
        }
    }

    /// <summary>The response under (20).</summary>
    public sealed class FixedInlet(FixedLoop loop) : Response(loop.Road)
    {
        public override Interval GuaranteedRate { get; } =
            (loop.Law.Sigma - (loop.Law.Gamma * loop.Road.Scenario.Length)).Enclose();

        public override Interval LowestControl => loop.Road.IsAtRest ? 1 : Lowest.Of(
            loop.Road,
            loop.Until(double.PositiveInfinity),
            (moment, cell) => Spare(moment, cell) is var (whole, line) ? (1 - whole, 1 - line) : default,
            Tolerance);

        public override Interval Headroom => loop.Road.IsAtRest ? loop.Road.Room : Interval.NonNegative.Within(Lowest.Of(
            loop.Road,
            loop.Until(double.PositiveInfinity),
            (moment, cell) => loop.On(moment, cell) is var (whole, line) && loop.Slack(Bound.Density, whole, line) is var slack
                ? (slack.Value, slack.Line) : default,
            Tolerance));

        /// <summary>
        /// The infimum of 1 − u up to a time, without the first tenth of the road. At the inlet it is always 0.
        /// </summary>
        public Interval LeastSpare(Rational time) => loop.Road.IsAtRest ? 0
            : Interval.NonNegative.Within(
                Lowest.Of(loop.Road, loop.Until(time.Enclose().Hi), Spare, 20 * Tolerance, loop.Road.Length / 10));

        public override Interval ObservedRate(Rational time)
        {
            Interval span = time.Enclose(), start = loop.Road.Curve.SupNorm, sigma = loop.Law.Sigma.Enclose();
            if (!(start.Lo > 0))
                return Interval.Undefined;

            // By (17) and (41) the rate is within γL of σ. The norm underflows in the end, and the weight takes over.
            Moment moment = loop.During(span);
            Interval possible = Interval.Hull(GuaranteedRate, (2 * sigma) - GuaranteedRate);
            return possible.Within(-Logarithm.Log(moment.Norm / start) / span)
                .Within(moment.Tilt.Lo > 0 ? sigma + (Logarithm.Log(moment.Weight * start) / span) : Interval.Undefined);
        }

        protected override Interval SupNorm(double time) => loop.During(time).Norm;

        /// <summary>1 − u = μ/f, by the mean value theorem.</summary>
        private (Interval Whole, Interval Line) Spare(Moment moment, Cell cell)
        {
            (Spot whole, Spot line) = loop.On(moment, cell);
            (Interval slack, Interval slope, Interval centre) = loop.Slack(Bound.Control, whole, line);
            Jet<Interval> f = whole.Chord.Flux;
            Interval value = whole.Norm * slack / f.Value, middle = line.Norm * centre / line.Chord.Flux.Value;
            Interval change = whole.Norm * (slope - (value * f.Slope * whole.Slope)) / f.Value;
            return (value.Within(middle + (change * (whole.Position - line.Position))), middle);
        }
    }
}
