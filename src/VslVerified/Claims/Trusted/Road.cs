using VslVerified.ClosedForm;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The facts about a scenario that do not depend on its gains. Each is worked out once, when first asked for.</summary>
internal sealed class Road(Scenario scenario)
{
    public Scenario Scenario => scenario;

    public Curve Curve => scenario.InitialCurve;

    public Interval Length { get; } = scenario.Length.Enclose();

    public Interval SetPoint { get; } = scenario.SetPoint.Enclose();

    /// <summary>ρmax − ρ*.</summary>
    public Interval Room { get; } = (scenario.MaxDensity - scenario.SetPoint).Enclose();

    public FluxShape Flux { get; } = new(scenario);

    public SpeedLimitShape SpeedLimit => field ??= new(scenario, Flux);

    public Secants Secants => field ??= new(this);

    /// <summary>The profile as a formula in x. Null for a table.</summary>
    public Expression? Profile { get; } =
        scenario.Initial is FormulaProfile ? new(scenario.InitialCurve.Pieces.Shape.Formula) : null;

    /// <summary>
    /// ρ0 ≤ ρmax. The scenario has shown that ρ0 is positive and C¹, and has compared a table with ρmax exactly.
    /// </summary>
    public Finding ProfileInRange =>
        field ??= Profile is null ? Finding.Proved("") : new ProfileCeiling(scenario, Profile).Decide();

    /// <summary>The whole road, to be cut into stretches.</summary>
    public Cell Whole => field ??= Cell.Roots(Curve)[^1];

    /// <summary>The path of the fixed-inlet loop, which is the same for all gains.</summary>
    public Trajectory Trajectory => field ??= new(this);

    /// <summary>ρ0′(0), which is exactly 0 where that can be shown.</summary>
    public Interval InletSlope => Profile?.Derivative().At(0) ?? Curve.Pieces.Density(0, (Interval)0, 1).Slope;

    /// <summary>True only if ρ0″ is 0 everywhere.</summary>
    public bool IsStraight =>
        Numbers.IsZero(Whole.Site.Density.Curvature) || Profile?.Derivative().Derivative().IsZeroThroughout() == true;

    /// <summary>True only if ρ0 = ρ* everywhere.</summary>
    public bool IsAtRest => Curve.SupNorm.Lo == 0 && Numbers.IsZero(InletSlope) && IsStraight
        && (scenario.Initial is TableProfile table ? table.Densities[0] : Profile!.Exactly(0)) == scenario.SetPoint;

    /// <summary>What a ground adds when the flux is not shown to be positive all the way down to 0.</summary>
    public string FluxCaveat => Flux.IsPositive ? ""
        : "The theorem is applied with f replaced below the lowest density, since f is not shown to be positive down to 0.";

    /// <summary>A limit on boxes, cut down for long formulas and raised for long tables.</summary>
    public int Budget(int boxes, int perPiece = 8)
    {
        int steps = scenario.FluxModel.Unlimited.Tape(2).Steps.Length + (Curve.Pieces.Shape.Tape(2).Steps.Length / 4);
        return (int)(boxes * 60L / Math.Max(60, steps)) + (perPiece * Curve.Pieces.Count);
    }

    /// <summary>The claim <c>set-point</c>.</summary>
    public Finding SetPointInRange()
    {
        Finding light = SpeedLimit.SetPointBelowThreshold();
        Interval limit = Numbers.Sharpest(SpeedLimit.Threshold, new(SetPoint.Lo, scenario.MaxDensityBounds.Hi));
        if (scenario.Law is FreeInletLaw)
            return light.WithMargin("set_point", "δ − ρ*", () => limit - SetPoint);

        Interval half = (scenario.MaxDensity / 2).Enclose();
        Interval critical = Numbers.Sharpest(Flux.Critical, new(Flux.RisesUntil, double.PositiveInfinity));
        Interval slope = Flux.Slope.At(scenario.SetPoint);
        Finding uncongested = slope.Hi <= 0
            ? Finding.Refuted("f′(ρ*) is not positive, so ρ* is not below ρcr.", new("f'", slope) { Density = scenario.SetPoint })
            : Finding.Positive("ρcr − ρ*", critical - SetPoint);
        Finding all = Finding.All(
            light, uncongested, Finding.Positive("ρmax/2 − ρ*", ((scenario.MaxDensity / 2) - scenario.SetPoint).Enclose()));
        return (all.Holds ? Finding.Proved("ρ* is below each of the three.") : all)
            .WithMargin(
                "set_point", "min(δ, ρcr, ρmax/2) − ρ*", () => Numbers.Min(limit, Numbers.Min(critical, half)) - SetPoint);
    }
}
