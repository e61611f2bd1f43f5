using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Decides (19), which says μ ≥ 0 for μ(x) = f(ρ0) − f(ρ*) − σE + γx²N/2, with f(ρ*) taken at the inlet. Where μ is continuous,
/// it cannot pass from 0 to below it on a stretch with μ′ ≥ 0. So that is as good as μ ≥ 0, except right after a jump.
/// </summary>
internal sealed class Inequality19(RoadFacts road, FixedInletLaw law)
{
    private const string Refuted = "At the start the law asks for more flow than the road can carry.";

    private readonly Interval sigma = law.Sigma.Enclose();

    /// <summary>γN.</summary>
    private readonly Interval pull = law.Gamma.Enclose() * road.InitialProfile.SupNorm;

    /// <summary>μ′(0) without a gap at the inlet: f′(ρ*)·ρ0′(0), with a factor that is exactly 0 kept so.</summary>
    private readonly Interval slopeAtInlet =
        road.Inlet.HasGap ? Interval.Undefined : road.First.Expansion.Slope * road.Inlet.Slope;

    public Finding Decide(Budget budget)
    {
        if (road.IsAtRest && road.IsUniform)
            return Finding.Proved("The profile is the equilibrium, so the two sides are equal.");
        if (road.Inlet.RefuteControlRange() is { } byGap)
            return byGap;
        CoverResult<Stretch> cover = Cover.Run(
            road.Stretches, budget, stretch => stretch, IsClear, Refute, stretch => stretch.CanHalve ? stretch.Halve() : null);
        if (!road.Inlet.KeepsControlInRange && cover.Counterexample is null)
            return Finding.Undecided($"The gap at the inlet may make u above 1 there: {road.Inlet.GapInWords}");
        string proved = road.Inlet.HasGap
            ? "The gap at the inlet does not raise u there, and intervals cover the rest of the road."
            : "The two sides are equal at the inlet, and intervals cover the rest of the road.";
        return Finding.Of(
            cover,
            proved,
            Refuted,
            unresolved =>
                $"Near x = {DecimalText.Rough(unresolved[^1].Initial.Position.Midpoint, 3)} the two sides cannot be told apart.");
    }

    /// <summary>The refutation at this position, if μ is certainly negative there.</summary>
    public Finding? RefuteAt(Rational position) =>
        Refute(position) is { } counterexample ? Finding.Refuted(Refuted, counterexample) : null;

    private bool IsClear(Stretch stretch)
    {
        if (road.IsAtRest && road.SectionOf(stretch.Initial).IsBalanced)
            return true;

        // NaN: across a jump the derivatives are undefined. They then narrow nothing, and pass no test.
        Jet<Interval> whole = Slack(stretch.Initial);
        Jet<Interval> centre = Slack(stretch.Centre);
        Interval offset = stretch.Initial.Position - stretch.Centre.Position;
        Interval slope = whole.Slope.Within(centre.Slope + (whole.Curvature * offset));
        if (whole.Value.Within(centre.Value + (slope * offset)).Lo >= 0)
            return true;
        if (slope.Lo >= 0 && (!stretch.MayStartAtJump || Slack(stretch.Start).Value.Lo >= 0))
            return true;
        if (!stretch.StartsAtInlet)
            return false;
        bool curvesUp = slopeAtInlet.Lo >= 0 && whole.Curvature.Lo >= 0;
        return curvesUp || ProfileRisesFromInlet(stretch.Initial) || SlackRisesFromInlet(stretch);
    }

    /// <summary>If e = ρ0 − ρ* rises from e(0) ≥ 0, then E ≤ x·e, so μ ≥ e·(f′ − σx) for some f′ between ρ* and ρ0.</summary>
    private bool ProfileRisesFromInlet(in ProfileSample<Interval> sample)
    {
        if (!(road.Inlet.Gap.Lo >= 0 && sample.Density.Slope.Lo >= 0))
            return false;
        return road.First.Flux.On(
            Interval.Hull(sample.Density.Value, road.First.SetPoint)).Slope.Lo >= (sigma * sample.Position).Hi;
    }

    /// <summary>μ′ &gt; 0 beside the inlet, by leading orders. This serves where ρ0″(0) does not exist, as for x^1.5.</summary>
    private bool SlackRisesFromInlet(Stretch stretch)
    {
        if (road.Inlet.Profile is not { } profile || road.Inlet.HasGap || !stretch.IsInFirstPiece)
            return false;
        Interval positions = new(0, stretch.Initial.Position.Hi);
        LeadingOrderBound slope = profile.Derivative().LeadingOrder(positions);
        LeadingOrderBound x = LeadingOrderBound.Variable(0, positions);
        Interval waveSpeed = road.First.Flux.On(stretch.Initial.Density.Value).Slope;
        return ((waveSpeed * slope) - (sigma * slope.Integral(positions.Hi)) + (pull * x)).Sign > 0;
    }

    private Witness? Refute(Stretch stretch)
    {
        ProfileSample<Interval> centre = stretch.Centre;
        return SharpSlack(centre).Hi < 0
            ? Decimals.Near(centre.Position.Midpoint).Select(Refute).FirstOrDefault(counterexample => counterexample is not null)
            : null;
    }

    private Witness? Refute(Rational position)
    {
        if (position.Sign <= 0 || position > road.Scenario.Length)
            return null;
        ProfileSample<Interval> sample = road.At(position);
        Interval slack = SharpSlack(sample);
        Interval control = 1 - (slack / road.SectionOf(sample).Flux.On(sample.Density.Value).Value);
        Witness value = control.Lo > FixedInletSlack.VisiblyAboveOne ? new("u", control) : new("(u - 1)*f(rho)", -slack);
        return slack.Hi < 0 ? value with { Time = 0, Position = position } : null;
    }

    /// <summary>μ at a place. In the first piece it is sharpened by Taylor's theorem about the inlet.</summary>
    private Interval SharpSlack(in ProfileSample<Interval> sample)
    {
        Interval slack = Slack(sample).Value;
        Piece first = road.InitialProfile.Pieces[0];
        bool isInFirstPiece = sample.Position.Hi < first.To.Bounds.Lo;
        if (Enclosure.Sign(slack) != 0 || !isInFirstPiece)
            return slack;
        road.Meter.Charge(road.CostOfPlace);
        Jet<Interval> before = Slack(road.InitialProfile.Over(0, new(0, Math.Min(1, (sample.Position / first.Width).Hi))));
        Interval meanSlope = Enclosure.Sharpest(before.Slope, slopeAtInlet + (0.5 * sample.Position * before.Curvature));
        return slack.Within(road.Inlet.InitialSlack + (sample.Position * meanSlope));
    }

    /// <summary>μ with its derivatives in x.</summary>
    private Jet<Interval> Slack(in ProfileSample<Interval> sample)
    {
        road.Meter.Charge(50);
        SectionFacts section = road.SectionOf(sample);
        Interval x = sample.Position;
        Jet<Interval> density = sample.Density;
        Jet<Interval> f = section.Flux.On(density.Value);
        return new(
            f.Value - road.First.Expansion.Flow - (sigma * sample.Excess) + (0.5 * pull * x.Square()),
            (f.Slope * density.Slope) - (sigma * (density.Value - section.SetPoint)) + (pull * x),
            (f.Curvature * density.Slope.Square()) + (f.Slope * density.Curvature) - (sigma * density.Slope) + pull);
    }
}
