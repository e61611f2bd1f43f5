using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// <c>barrier_condition</c> of proofs/Definitions.v, on a uniform road. If it holds for N, it holds for every smaller positive N.
/// At a corner of f it is asked of both slopes.
/// </summary>
internal sealed class BarrierCondition(RoadFacts road, FixedInletLaw law)
{
    private const string PushName = "σD + γLN(f′ − (σ + γL)L/2)";

    private readonly SectionFacts section = road.First;
    private readonly Interval sigma = law.Sigma.Enclose();
    private readonly Interval growth = (law.Gamma * road.Scenario.Length).Enclose();
    private readonly Interval drag = ((law.Sigma + (law.Gamma * road.Scenario.Length)) * road.Scenario.Length / 2).Enclose();

    /// <summary>Contains ‖ρ0 − ρ*‖∞, and has a positive upper end. At the equilibrium any N &gt; 0 is a bound.</summary>
    public static Interval InitialDeviation(RoadFacts road) =>
        new(road.InitialProfile.SupNorm.Lo, Math.Max(road.InitialProfile.SupNorm.Hi, 1e-14 * road.First.SetPoint.Hi));

    /// <summary>The largest deviation that any profile can have.</summary>
    public static Interval AnyDeviation(RoadFacts road) => Interval.Max(road.First.SetPoint, road.First.Room);

    /// <summary>
    /// "Holds" is for N at the upper end of the interval, and "fails" for every positive N from its lower end up.
    /// </summary>
    public Finding Decide(Interval deviation, Budget budget)
    {
        Interval atSetPoint = section.Expansion.Slope - drag;
        if (atSetPoint.Hi <= 0)
            return Finding.Refuted(
                "It fails at ρ*, for every N.", new("f′ − (σ + γL)L/2", atSetPoint) { Density = section.ExactSetPoint });

        CoverResult<Interval> cover = Cover.Line(
            DensitiesWithin(deviation.Hi),
            budget,
            density => TangentGap(density).Lo >= 0 && Push(density, deviation.Hi).Value.Lo > 0,
            density => RefuteNear(density.Midpoint, deviation));
        return Finding.Of(
            cover,
            "Both inequalities hold at all densities within N of ρ*.",
            $"{cover.Counterexample?.Quantity} is too small at a density within N of ρ*.",
            unresolved =>
                $"Near ρ = {DecimalText.Rough(unresolved[0].Midpoint)}, f′ is not shown to exist or a sign is not resolved.");
    }

    /// <summary>The minimum of the second inequality's left side, where the condition holds.</summary>
    public Quantity Margin(Interval deviation)
    {
        Interval from = Interval.Max(0, section.SetPoint - deviation);
        Interval span = Enclosure.Min(section.MaxDensity, section.SetPoint + deviation) - from;
        Interval least = deviation.Lo == 0
            ? Push(DensitiesWithin(deviation.Hi), deviation).Value
            : Minimum.Of(Function, tolerance: 1e-7, costOfStep: 500 + (12 * section.Flux.Cost), Budget.Small);
        return new("barrier", $"min {PushName}", least.Within(Interval.NonNegative));

        (Interval, Interval) Function(int piece, Interval part)
        {
            Interval density = (from + (span * part)).Within(Interval.NonNegative);
            (Interval value, Interval slope) = Push(density.Hi == 0 ? new(0, 1e-30 * span.Hi) : density, deviation);
            return (value, slope * span);
        }
    }

    /// <summary>The hypothesis <c>headroom</c> of <c>fixed_inlet_stabilizes</c>.</summary>
    public bool LeavesHeadroom(double deviation) => (growth * deviation).Hi <= (sigma * section.Room).Lo;

    /// <summary>The hypothesis <c>headroom</c> of <c>fixed_inlet_well_posed</c>, which keeps ρ ≤ ρmax.</summary>
    public bool KeepsDensityInRange(double deviation) =>
        2 * section.ExactSetPoint <= section.ExactMaxDensity || LeavesHeadroom(deviation);

    /// <summary>The hypothesis <c>inflow</c> of <c>fixed_inlet_stabilizes</c>.</summary>
    public bool KeepsInflow(double deviation)
    {
        Interval drawn = road.Length * ((sigma * Enclosure.Min(deviation, section.SetPoint)) + (0.5 * growth * deviation));
        return drawn.Hi < section.Expansion.Flow.Lo;
    }

    private Interval DensitiesWithin(double deviation) =>
        (section.SetPoint + new Interval(-deviation, deviation)).Within(section.Densities);

    private FluxDifferences Differences(Interval density) => section.Expansion.At(density, density - section.SetPoint);

    /// <summary>D, sharpened by the mean value theorem with D′ = −f″·(ρ − ρ*).</summary>
    private Interval TangentGap(Interval density)
    {
        FluxDifferences f = Differences(density);
        if (density.Lo == density.Hi)
            return f.TangentGap;
        Interval slope = -f.Flux.Curvature * (density - section.SetPoint);
        return f.TangentGap.Within(TangentGap(density.Midpoint) + (slope * (density - density.Midpoint)));
    }

    /// <summary>The second inequality's left side, and its derivative in ρ.</summary>
    private (Interval Value, Interval Slope) Push(Interval density, Interval deviation)
    {
        FluxDifferences f = Differences(density);
        Interval value = Push(f.TangentGap, f.Flux.Slope, deviation);
        int[] branches = [.. section.Flux.BranchesOn(density)];
        if (branches.Length == 2 && f.Flux.Slope.IsFinite)
            value = value.Within(Interval.Hull(OnSide(branches[0]), OnSide(branches[1])));
        Interval slope = f.Flux.Curvature * ((growth * deviation) - (sigma * (density - section.SetPoint)));
        if (density.Lo == density.Hi)
            return (value, slope);
        return (value.Within(Push(density.Midpoint, deviation).Value + (slope * (density - density.Midpoint))), slope);

        // At a corner D and f′ both jump, so each side is taken by itself.
        Interval OnSide(int branch)
        {
            Interval sideSlope = section.Flux.Formula(branch, 1).On(density);
            Interval gap = f.TangentGap.Within(f.Rise - (sideSlope * (density - section.SetPoint)));
            return Push(gap, sideSlope, deviation);
        }
    }

    private Interval Push(Interval tangentGap, Interval slope, Interval deviation) =>
        (sigma * tangentGap) + (growth * deviation * (slope - drag));

    private Witness? RefuteNear(double density, Interval deviation) => ValueThatRefutes(density, deviation) is null
        ? null
        : Decimals.Near(density, 3).Select(exact => Refute(exact, deviation)).FirstOrDefault(found => found is not null);

    private Witness? Refute(Rational density, Interval deviation)
    {
        bool isPossible = density.Sign > 0 && density <= section.ExactMaxDensity;
        bool isWithin = (density - section.ExactSetPoint).Abs() <= Rational.FromDouble(deviation.Lo);
        return isPossible && isWithin && ValueThatRefutes(density.Enclose(), deviation) is { } value
            ? value with { Density = density }
            : null;
    }

    private Witness? ValueThatRefutes(Interval density, Interval deviation)
    {
        Interval gap = TangentGap(density);
        if (gap.Hi < 0)
            return new("D", gap);
        Interval push = Push(density, deviation).Value;
        return deviation.Lo > 0 && push.Hi <= 0 ? new(PushName, push) : null;
    }
}
