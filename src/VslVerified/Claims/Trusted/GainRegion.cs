using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The limits on γ for one σ. A limit is undefined where no γ with (34) is shown to meet its condition.</summary>
/// <param name="Sigma">σ.</param>
/// <param name="Paper">(31)–(34) admit the γ below this.</param>
/// <param name="AnyProfile">(34) and the barrier condition for every profile admit the γ below this.</param>
/// <param name="ThisProfile">The same for the initial deviation of the scenario.</param>
/// <param name="StateSpace">The scenario's profile is in X from this γ up.</param>
internal sealed record GainRegion(Rational Sigma, Interval Paper, Interval AnyProfile, Interval ThisProfile, Interval StateSpace)
{
    /// <summary>The barrier condition at ρ* needs σ below this.</summary>
    public static Interval BarrierSigmaLimit(Road road) => 2 * road.Secants.SetPointSlope / road.Length;

    /// <summary>The largest deviation that any profile can have.</summary>
    public static Interval AnyDeviation(Road road) => Interval.Max(road.SetPoint, road.Room);

    public static GainRegion At(Road road, Rational sigma)
    {
        var gains = new GainConditions(road, sigma);
        Rational most = sigma / road.Scenario.Length;
        return new(
            sigma,
            gains.Equation31().Holds && gains.Limit.Lo > 0
                ? Numbers.Min(gains.Limit / road.Length, most.Enclose())
                : Interval.Undefined,
            BarrierLimit(AnyDeviation(road)),
            BarrierLimit(Barrier.ProfileBound(road)),
            Threshold(gamma => new InitialMargin(road, new(sigma, gamma)).Decide(budget: 10_000), holdsBelow: false));

        // The second inequality is concave in γ, and at γ = 0 it is the first. So the γ that meet both start at 0.
        Interval BarrierLimit(Interval bound) =>
            Threshold(gamma => new Barrier(road, new(sigma, gamma)).Decide(bound), holdsBelow: true);

        // Encloses the γ up to σ/L at which a condition starts or ceases to hold, by bisection between certain verdicts.
        Interval Threshold(Func<Rational, Finding> decide, bool holdsBelow)
        {
            Rational low = most / 1_000_000_000_000, high = most;
            if (!decide(holdsBelow ? low : high).Holds)
                return Interval.Undefined;
            Finding far = decide(holdsBelow ? high : low);
            if (far.Holds)
                return holdsBelow ? high.Enclose() : Interval.Hull(0, low.Enclose());
            if (!far.Fails)
                return Interval.Hull(holdsBelow ? low.Enclose() : 0, high.Enclose());
            for (int step = 0; step < 18; step++)
            {
                Rational middle = Rational.Rounded(Math.Sqrt(low.Approximate()) * Math.Sqrt(high.Approximate()), 6);
                Finding found = decide(middle);
                if (!found.Holds && !found.Fails)
                    break;
                (low, high) = found.Holds == holdsBelow ? (middle, high) : (low, middle);
            }

            return Interval.Hull(low.Enclose(), high.Enclose());
        }
    }

    /// <summary>
    /// True only if no profile at all leaves X, by <c>fixed_inlet_well_posed</c> and <c>barrier_holds_onward</c>.
    /// </summary>
    public static bool KeepsEveryProfile(Road road, FixedInletLaw law)
    {
        var barrier = new Barrier(road, law);
        return road.Flux.IsPositive && road.Flux.IsDifferentiable && barrier.Decide(AnyDeviation(road)).Holds
            && (2 * road.Scenario.SetPoint <= road.Scenario.MaxDensity || barrier.LeavesHeadroom(AnyDeviation(road).Hi));
    }
}
