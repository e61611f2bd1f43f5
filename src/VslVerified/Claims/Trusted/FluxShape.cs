using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>What the theorems ask of f: (H2), its constants, and the weaker conditions of the general theorems.</summary>
internal sealed class FluxShape
{
    private readonly Scenario scenario;
    private readonly Interval densities;
    private readonly Interval nearZero;
    private readonly Lazy<bool> isPositive;
    private readonly Lazy<bool> isDifferentiable;
    private readonly Lazy<Interval> concavity;
    private readonly Lazy<(double? Before, double? After)> crest;

    public FluxShape(Scenario scenario)
    {
        (this.scenario, Value) = (scenario, new(scenario.FluxModel.Unlimited.Formula));
        (densities, nearZero) = (new(0, scenario.MaxDensityBounds.Hi), new(0, 2e-12 * scenario.MaxDensityBounds.Hi));
        isPositive = new(() => Cover.Line(nearZero, IsPositiveOn, budget: 400).IsProof);
        isDifferentiable = new(() => Cover.Line(densities, box => Slope.Over(box).Range.IsDefined, budget: 4000).IsProof);
        concavity = new(() => -Greatest(Curvature, 0));
        crest = new(() => Cover.FirstZero(densities, box => Slope.Over(box).Sign));
    }

    public Expression Value { get; }

    public Expression Slope => Value.Derivative();

    public Expression Curvature => Slope.Derivative();

    /// <summary>
    /// Whether f is shown to be continuous and positive on (0, ρmax]. The scenario has checked from 1e-12·ρmax up.
    /// </summary>
    public bool IsPositive => isPositive.Value;

    /// <summary>Whether f′ is shown to exist on (0, ρmax].</summary>
    public bool IsDifferentiable => isDifferentiable.Value;

    /// <summary>Q of (44), the minimum of −f″.</summary>
    public Interval Concavity => concavity.Value;

    /// <summary>ρcr: the density at which f′ first stops being positive.</summary>
    public Interval Critical => crest.Value is ({ } before, { } after) ? new(before, after) : Interval.Undefined;

    /// <summary>f′ is positive on (0, ρ) for this ρ.</summary>
    public double RisesUntil => crest.Value.Before ?? densities.Hi;

    /// <summary>q_max, the maximum of f.</summary>
    public Interval Capacity => Greatest(Value, 0);

    /// <summary>Assumption (H2).</summary>
    public Finding Assumption => field ??= Finding.All(FallsAtTheEnd(), EmptyRoad(), StrictlyConcave())
        is { Holds: false } flaw ? flaw
        : Finding.Proved("f(0) = 0, f″ < 0 on all of [0, ρmax], and f′ changes sign there.")
            .WithMargin("Q", "min −f″", () => Concavity);

    /// <summary>q of (33) for the density ρ* + a.</summary>
    public Interval Descent(Interval from) => Interval.Max(0, Greatest(Slope, from, -1));

    /// <summary>The maximum of a derivative of f, or of its negative, from a density up to ρmax.</summary>
    private Interval Greatest(Expression expression, Interval from, int factor = 1)
    {
        Interval span = scenario.MaxDensityBounds - from;
        return Extremum.Maximum(Function, tolerance: 1e-13).Value;

        (Interval, Interval) Function(int piece, Interval part)
        {
            Interval box = (from + (span * part)).Within(Interval.NonNegative);
            if (box.Hi == 0 && !expression.On(box).IsDefined)
                box = new(0, 1e-30 * nearZero.Hi);
            return (factor * expression.Over(box).Range, factor * span * expression.Derivative().On(box));
        }
    }

    private bool IsPositiveOn(Interval box) =>
        Value.Over(box).Sign > 0 || (box.Lo == 0 && Value.On(box).IsDefined && Value.At(0).Lo >= 0 && Slope.Over(box).Sign > 0);

    private Finding FallsAtTheEnd() => Slope.At(scenario.MaxDensity) switch
    {
        { Hi: < 0 } => Finding.Proved(""),
        { Lo: >= 0 } slope => Finding.Refuted(
            "f′(ρmax) is not negative, so f is not strictly concave with a critical density below ρmax.",
            new("f'", slope) { Density = scenario.MaxDensity }),
        _ => Finding.Open("f′(ρmax) cannot be told from 0."),
    };

    private Finding EmptyRoad()
    {
        Interval flow = Value.At(0);
        return Numbers.IsZero(flow) || (!flow.IsDefined && Value.GermOn(nearZero).Vanishes) ? Finding.Proved("")
            : Numbers.Sign(flow) != 0 ? Finding.Refuted("f(0) is not 0.", new("f", flow) { Density = 0 })
            : Finding.Open("f(0) is not shown to be 0.");
    }

    private Finding StrictlyConcave()
    {
        const string NotConcave = "f is not strictly concave: f″ is not negative at every density.";
        Coverage<Interval> cover = Cover.Line(densities, box => Curvature.Over(box).Range is { IsFinite: true, Hi: < 0 }, box =>
            Curvature.On(box.Midpoint).Lo >= 0 ? FirstBend(Numbers.Near(box.Midpoint)) : null);
        if (cover.IsProof)
            return Finding.Proved("");

        // A zero of f″ shows only at an exact density.
        IEnumerable<Rational> exact = cover.Left.Take(4).SelectMany(box => Numbers.Near(box.Midpoint).Take(12));
        if ((cover.Witness ?? FirstBend([0, scenario.MaxDensity, .. exact])) is { } witness)
            return Finding.Refuted(NotConcave, witness);
        Germ limit = Curvature.GermOn(nearZero);
        return limit.Vanishes
            ? Finding.Refuted("f″ tends to 0 on an empty road, so f″(0) is not negative.", new("lim f''", 0) { Density = 0 })
            : limit.Diverges && Numbers.Below(nearZero.Hi, 1) is var thin
                ? Finding.Refuted(
                    "f″ is unbounded near ρ = 0, so f is not C² there.", new("f''", Curvature.At(thin)) { Density = thin })
            : Finding.Open(
                $"Near ρ = {DecimalText.Rough(cover.Left[0].Midpoint)}, f″ is not shown to exist or cannot be told from 0.");
    }

    private Witness? FirstBend(IEnumerable<Rational> candidates) => candidates
        .Where(density => density.Sign >= 0 && density <= scenario.MaxDensity)
        .Select(density => new Witness("f''", Curvature.At(density)) { Density = density })
        .FirstOrDefault(witness => witness.Value.Lo >= 0);
}
