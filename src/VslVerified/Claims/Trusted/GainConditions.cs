using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The paper's conditions (31) to (33) on the gains, for one value of σ.</summary>
internal sealed class GainConditions
{
    private readonly Road road;
    private readonly Rational sigma;
    private readonly Interval reach;

    public GainConditions(Road road, Rational sigma)
    {
        (this.road, this.sigma, reach) = (road, sigma, (sigma * road.Scenario.Length).Enclose());
        (double? before, double? after) = (road.Secants.SetPointSlope - reach).Lo > 0 && road.Room.Lo > 0
            ? Cover.FirstZero(
                new(road.SetPoint.Lo, road.Scenario.MaxDensityBounds.Lo), box => Numbers.Sign(road.Flux.Slope.On(box) - reach))
            : default;
        Interval root = before is { } lo && after is { } hi ? new(lo, hi) : Interval.Undefined;
        (Offset, Descent) = (root - road.SetPoint, root.IsDefined ? road.Flux.Descent(root) : root);
        Limit = sigma.Enclose() * road.Flux.Concavity * Offset.Square() / (2 * (Descent + reach) * road.Room);
    }

    /// <summary>a of (32): the first density above ρ* with f′ = σL, less ρ*.</summary>
    public Interval Offset { get; }

    /// <summary>q.</summary>
    public Interval Descent { get; }

    /// <summary>The left side of (33).</summary>
    public Interval Limit { get; }

    /// <summary>The right side of the first inequality of (31).</summary>
    public Rational Inflow => sigma * road.Scenario.Length / 2 * (road.Scenario.MaxDensity + road.Scenario.SetPoint);

    private Finding Steep => Finding.Positive(
        "f′(ρ*) − σL", road.Secants.SetPointSlope - reach,
        road.Flux.Slope.Exactly(road.Scenario.SetPoint) == sigma * road.Scenario.Length);

    /// <summary>(31) says that σ is below this.</summary>
    public static Interval SigmaLimit(Road road) =>
        Numbers.Min(2 * road.Secants.SetPointFlow / (road.Scenario.MaxDensityBounds + road.SetPoint), road.Secants.SetPointSlope)
            / road.Length;

    public Finding Equation31()
    {
        bool tied = road.Flux.Value.Exactly(road.Scenario.SetPoint) == Inflow;
        Finding both =
            Finding.All(Finding.Positive("f(ρ*) − σL(ρmax + ρ*)/2", road.Secants.SetPointFlow - Inflow.Enclose(), tied), Steep);
        return both.WithMargin("sigma", "the limit on σ less σ", () => SigmaLimit(road) - sigma.Enclose());
    }

    /// <summary>
    /// Whether some a in (0, ρmax − ρ*) meets (32) and (33). Where Q &gt; 0, f′ falls, so there is at most one.
    /// </summary>
    public Finding Equation33(FixedInletLaw law)
    {
        const string Slack = "the left side of (33) less γL";
        Scenario scenario = road.Scenario;
        Interval concavity = road.Flux.Concavity, right = (law.Gamma * scenario.Length).Enclose();
        if (concavity.Lo > 0 && Limit.IsDefined)
        {
            return (Limit - right) switch
            {
                { Lo: > 0 } slack => Finding.Proved("The left side is above γL.").WithMargin("eq33", Slack, () => slack),
                { Hi: <= 0 } slack => Finding.Refuted("The left side is not above γL: γ is too large.", new(Slack, slack)),
                _ => Finding.Open("The two sides cannot be told apart."),
            };
        }

        // With a < ρmax − ρ* and q ≥ 0, the left side is at most Q(ρmax − ρ*)/(2L), or not positive.
        if (concavity.Hi <= 0 || (concavity.Lo <= 0 && (concavity.Hi * road.Room / (2 * road.Length)).Hi <= right.Lo))
            return Finding.Refuted(
                "f is not concave enough: with this Q the left side is not above γL, whatever a is.", new("Q", concavity));
        if (concavity.Lo > 0 && Steep is { Fails: true } flat)
            return flat with { Ground = "f′(ρ*) is not above σL, so (32) has no solution a > 0." };
        Interval last = road.Flux.Slope.At(scenario.MaxDensity) - reach;
        return concavity.Lo > 0 && last.Lo >= 0
            ? Finding.Refuted("f′ stays above σL up to ρmax, so (32) has no solution.", new("f′(ρmax) − σL", last))
            : Finding.Open("Q or the solution a of (32) is not resolved.");
    }
}
