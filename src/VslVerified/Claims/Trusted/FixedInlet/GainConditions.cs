using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The paper's conditions (31) to (33) on the gains, for one value of σ on a uniform road.</summary>
internal sealed class GainConditions
{
    private const string Slack33 = "the left side of (33) less γL";

    private readonly RoadFacts road;
    private readonly SectionFacts section;
    private readonly Rational sigma;

    /// <summary>σL.</summary>
    private readonly Rational reach;

    public GainConditions(RoadFacts road, Rational sigma)
    {
        this.road = road;
        this.sigma = sigma;
        section = road.First;
        reach = sigma * road.Scenario.Length;
        Interval root = RootOf32();
        Offset = root - section.SetPoint;
        Descent = root.IsDefined ? section.Shape.Descent(root) : Interval.Undefined;
        Left33 = sigma.Enclose() * section.Shape.Concavity * Offset.Square() / (2 * (Descent + reach.Enclose()) * section.Room);
    }

    /// <summary>a of (32): the first density above ρ* with f′ = σL, less ρ*.</summary>
    public Interval Offset { get; }

    /// <summary>q.</summary>
    public Interval Descent { get; }

    /// <summary>The left side of (33).</summary>
    public Interval Left33 { get; }

    /// <summary>The right side of the first inequality of (31).</summary>
    public Rational Inflow => reach / 2 * (section.ExactMaxDensity + section.ExactSetPoint);

    /// <summary>At a corner it is asked of both slopes.</summary>
    private Finding SlopeAboveReach
    {
        get
        {
            Interval above = section.Expansion.SlopeAbove - reach.Enclose();
            Interval slack = above.Hi <= 0 ? above : section.Expansion.Slope - reach.Enclose();
            return Finding.Positive("f′(ρ*) − σL", slack, tied: section.Flux.Exactly(1, section.ExactSetPoint) == reach);
        }
    }

    /// <summary>(31) says that σ is below this.</summary>
    public static Interval SigmaLimit(RoadFacts road)
    {
        SectionFacts section = road.First;
        Interval byFlow = 2 * section.Expansion.Flow / (section.MaxDensity + section.SetPoint);
        return Enclosure.Min(byFlow, section.Expansion.Slope) / road.Length;
    }

    public Finding Equation31()
    {
        bool tied = section.Flux.Exactly(0, section.ExactSetPoint) == Inflow;
        Finding flow = Finding.Positive("f(ρ*) − σL(ρmax + ρ*)/2", section.Expansion.Flow - Inflow.Enclose(), tied);
        return Finding.All(flow, SlopeAboveReach).WithMargin(
            "sigma", "the limit on σ less σ", () => SigmaLimit(road) - sigma.Enclose());
    }

    /// <summary>
    /// Whether some a in (0, ρmax − ρ*) meets (32) and (33). Where Q &gt; 0, f′ falls, so there is at most one.
    /// </summary>
    public Finding Equation33(Rational gamma)
    {
        Interval concavity = section.Shape.Concavity;
        Interval right = (gamma * road.Scenario.Length).Enclose();
        if (concavity.Lo > 0)
            return Left33.IsDefined ? Compare(Left33 - right) : WithoutRoot();

        // With a < ρmax − ρ* and q ≥ 0, the left side is at most Q(ρmax − ρ*)/(2L), or not positive.
        if (concavity.Hi <= 0 || (concavity.Lo <= 0 && (concavity.Hi * section.Room / (2 * road.Length)).Hi <= right.Lo))
            return Finding.Refuted(
                "f is not concave enough: with this Q the left side is not above γL, whatever a is.", new("Q", concavity));
        if (!concavity.IsDefined && new AssumptionH2(section).RefuteByCorner() is { } corner)
            return corner.Adding("Then Q does not exist.");
        return Unresolved();
    }

    private static Finding Unresolved() => Finding.Undecided("Q or the solution a of (32) is not resolved.");

    private static Finding Compare(Interval slack) => slack switch
    {
        { Lo: > 0 } => Finding.Proved("The left side is above γL.").WithMargin("eq33", Slack33, () => slack),
        { Hi: <= 0 } => Finding.Refuted("The left side is not above γL: γ is too large.", new(Slack33, slack)),
        _ => Finding.Undecided("The two sides cannot be told apart."),
    };

    /// <summary>f′ falls, so (32) has no solution if f′ starts at or below σL, or ends at or above it.</summary>
    private Finding WithoutRoot()
    {
        if (SlopeAboveReach is { Fails: true } flat)
            return flat with { Ground = "f′(ρ*) is not above σL, so (32) has no solution a > 0." };
        Interval last = section.Flux.At(1, section.ExactMaxDensity) - reach.Enclose();
        return last.Lo >= 0
            ? Finding.Refuted("f′ stays above σL up to ρmax, so (32) has no solution.", new("f′(ρmax) − σL", last))
            : Unresolved();
    }

    /// <summary>ρ* + a. It exists by the intermediate value theorem, where f′ is continuous.</summary>
    private Interval RootOf32()
    {
        Interval target = reach.Enclose();
        if (!((section.Expansion.Slope - target).Lo > 0 && section.Room.Lo > 0))
            return Interval.Undefined;
        (double? before, double? after) = Cover.FirstZero(
            new(section.SetPoint.Lo, section.MaxDensity.Lo),
            section.Allow(Budget.Small / 3),
            density => Enclosure.Sign(section.Flux.Derivative(1, density).Range - target));
        if (before is not { } lo || after is not { } hi)
            return Interval.Undefined;
        Interval root = new(lo, hi);
        bool isSmooth =
            section.Flux.BranchesOn(root).Skip(1).All(branch => section.Flux.Branches[branch].Join == Formulas.Join.Smooth);
        return isSmooth ? root : Interval.Undefined;
    }
}
