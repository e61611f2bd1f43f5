using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary><c>barrier_condition</c> of proofs/Definitions.v. If it holds for N, it holds for every smaller positive N.</summary>
internal sealed class Barrier(Road road, FixedInletLaw law)
{
    private const string Expression = "σD + γLN(f′ − (σ + γL)L/2)";

    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval growth = (law.Gamma * road.Scenario.Length).Enclose();
    private readonly Interval drag = ((law.Sigma + (law.Gamma * road.Scenario.Length)) * road.Scenario.Length / 2).Enclose();

    /// <summary>
    /// "Holds" is for N at the upper end of the interval, and "fails" for every positive N from its lower end up.
    /// </summary>
    public Finding Decide(Interval bound)
    {
        Interval slack = road.Secants.SetPointSlope - drag;
        if (slack.Hi <= 0)
        {
            return Finding.Refuted(
                "It fails at ρ*, for every N.", new("f′ − (σ + γL)L/2", slack) { Density = road.Scenario.SetPoint });
        }

        Coverage<Interval> cover = Cover.Line(
            Densities(bound.Hi),
            box => Gap(box).Lo >= 0 && Push(box, bound.Hi).Value.Lo > 0,
            box => Gap(box.Midpoint).Hi < 0 || (bound.Lo > 0 && Push(box.Midpoint, bound.Lo).Value.Hi <= 0)
                ? Numbers.Near(box.Midpoint, 3).Select(density => Refute(density, bound))
                    .FirstOrDefault(found => found is not null)
                : null,
            budget: 4000);
        return cover.IsProof ? Finding.Proved("Both inequalities hold at all densities within N of ρ*.")
            : cover.Witness is { } witness
                ? Finding.Refuted($"{witness.Quantity} is too small at a density within N of ρ*.", witness)
            : Finding.Open(
                $"Near ρ = {DecimalText.Rough(cover.Left[0].Midpoint)}, f′ is not shown to exist or a sign is not resolved.");
    }

    /// <summary>The claim <c>barrier</c>. At the equilibrium any N &gt; 0 is a bound, so a small one is taken.</summary>
    public Finding ForProfile()
    {
        Interval bound = ProfileBound(road);
        return Decide(bound).WithMargin("barrier", $"min {Expression}", () =>
        {
            Interval from = Interval.Max(0, road.SetPoint - bound);
            Interval span = Numbers.Min(road.Scenario.MaxDensityBounds, road.SetPoint + bound) - from;
            if (bound.Lo == 0)
                return Push(Densities(bound.Hi), bound).Value.Within(Interval.NonNegative);
            return Extremum.Minimum(Function, tolerance: 1e-7).Value.Within(Interval.NonNegative);

            (Interval, Interval) Function(int piece, Interval part)
            {
                Interval box = (from + (span * part)).Within(Interval.NonNegative);
                (Interval value, Interval slope) = Push(box.Hi == 0 ? new(0, 1e-30 * span.Hi) : box, bound);
                return (value, slope * span);
            }
        });
    }

    /// <summary>Contains ‖ρ0 − ρ*‖∞, and has a positive upper end.</summary>
    public static Interval ProfileBound(Road road) =>
        new(road.Curve.SupNorm.Lo, Math.Max(road.Curve.SupNorm.Hi, 1e-14 * road.SetPoint.Hi));

    /// <summary>The hypothesis <c>headroom</c> of <c>fixed_inlet_stabilizes</c>.</summary>
    public bool LeavesHeadroom(double bound) => (growth * bound).Hi <= (sigma * road.Room).Lo;

    /// <summary>Its hypothesis <c>inflow</c>.</summary>
    public bool KeepsInflow(double bound) =>
        (road.Length * ((sigma * Numbers.Min(bound, road.SetPoint)) + (0.5 * growth * bound))).Hi < road.Secants.SetPointFlow.Lo;

    private Interval Densities(double bound) =>
        new(Math.Max(0, (road.SetPoint - bound).Lo), Math.Min(road.Scenario.MaxDensityBounds.Hi, (road.SetPoint + bound).Hi));

    /// <summary>D, sharpened by the mean value theorem with D′ = −f″·(ρ − ρ*).</summary>
    private Interval Gap(Interval box)
    {
        Chord chord = road.Secants.At(box, box - road.SetPoint);
        return box.Lo == box.Hi ? chord.Gap
            : chord.Gap.Within(Gap(box.Midpoint) - (chord.Flux.Curvature * (box - road.SetPoint) * (box - box.Midpoint)));
    }

    /// <summary>The second inequality's left side, and its derivative in ρ.</summary>
    private (Interval Value, Interval Slope) Push(Interval box, Interval bound)
    {
        Chord chord = road.Secants.At(box, box - road.SetPoint);
        Interval value = (sigma * chord.Gap) + (growth * bound * (chord.Flux.Slope - drag));
        Interval slope = chord.Flux.Curvature * ((growth * bound) - (sigma * (box - road.SetPoint)));
        return (box.Lo == box.Hi ? value : value.Within(Push(box.Midpoint, bound).Value + (slope * (box - box.Midpoint))), slope);
    }

    private Witness? Refute(Rational density, Interval bound)
    {
        Scenario scenario = road.Scenario;
        if (density.Sign <= 0 || density > scenario.MaxDensity
            || (density - scenario.SetPoint).Abs() > Rational.FromDouble(bound.Lo))
            return null;
        Interval gap = Gap(density.Enclose()), push = Push(density.Enclose(), bound).Value;
        return gap.Hi < 0 ? new("D", gap) { Density = density }
            : bound.Lo > 0 && push.Hi <= 0 ? new(Expression, push) { Density = density }
            : null;
    }
}
