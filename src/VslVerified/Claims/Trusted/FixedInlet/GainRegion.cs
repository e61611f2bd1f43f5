using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The limits on γ for one σ. A limit is undefined where no γ with (34) is shown to meet its condition. The first three concern
/// a uniform road, and are undefined on any other.
/// </summary>
/// <param name="Sigma">σ.</param>
/// <param name="Paper">(31)–(34) admit the γ below this.</param>
/// <param name="AnyProfile">(34) and the barrier condition for every profile admit the γ below this.</param>
/// <param name="ThisProfile">The same for the initial deviation of the scenario.</param>
/// <param name="StateSpace">The scenario's profile is in X from this γ up.</param>
internal sealed record GainRegion(Rational Sigma, Interval Paper, Interval AnyProfile, Interval ThisProfile, Interval StateSpace)
{
    private const int Bisections = 18;

    /// <summary>The barrier condition at ρ* needs σ below this.</summary>
    public static Interval BarrierSigmaLimit(RoadFacts road) => 2 * road.First.Expansion.Slope / road.Length;

    public static GainRegion At(RoadFacts road, Rational sigma)
    {
        Rational most = sigma / road.Scenario.Length;
        Budget budget = road.Meter.Allow(Budget.Small / 3);
        Interval stateSpace = LeastGamma(most, gamma => new Inequality19(road, new(sigma, gamma)).Decide(budget));
        if (!road.IsUniform)
            return new(sigma, Interval.Undefined, Interval.Undefined, Interval.Undefined, stateSpace);

        var conditions = new GainConditions(road, sigma);
        bool admitsSome = conditions.Equation31().Holds && conditions.Left33.Lo > 0;
        return new(
            sigma,
            admitsSome ? Enclosure.Min(conditions.Left33 / road.Length, most.Enclose()) : Interval.Undefined,
            BarrierLimit(BarrierCondition.AnyDeviation(road)),
            BarrierLimit(BarrierCondition.InitialDeviation(road)),
            stateSpace);

        // The second inequality is concave in γ, and at γ = 0 it is the first. So the γ that meet both start at 0.
        Interval BarrierLimit(Interval deviation)
        {
            Budget own = road.Meter.Allow(Budget.Small / 8);
            return GreatestGamma(most, gamma => new BarrierCondition(road, new(sigma, gamma)).Decide(deviation, own));
        }
    }

    private static Rational Tiny(Rational most) => most / 1_000_000_000_000;

    /// <summary>Encloses the γ up to which a condition holds, among those up to σ/L.</summary>
    private static Interval GreatestGamma(Rational most, Func<Rational, Finding> decide)
    {
        if (!decide(Tiny(most)).Holds)
            return Interval.Undefined;
        return decide(most).Holds ? most.Enclose() : Bisect(holds: Tiny(most), other: most, decide);
    }

    /// <summary>Encloses the γ from which a condition holds, among those up to σ/L.</summary>
    private static Interval LeastGamma(Rational most, Func<Rational, Finding> decide)
    {
        if (!decide(most).Holds)
            return Interval.Undefined;
        Finding atTiny = decide(Tiny(most));
        if (atTiny.Holds)
            return Interval.Hull(0, Tiny(most).Enclose());
        return atTiny.Fails ? Bisect(holds: most, other: Tiny(most), decide) : Interval.Hull(0, most.Enclose());
    }

    /// <summary>Narrows a range that holds the limit. An end moves only on a certain verdict.</summary>
    private static Interval Bisect(Rational holds, Rational other, Func<Rational, Finding> decide)
    {
        for (int step = 0; step < Bisections; step++)
        {
            Rational middle = Rational.Rounded(Math.Sqrt(holds.Approximate()) * Math.Sqrt(other.Approximate()), 6);
            Finding found = decide(middle);
            if (found.Holds)
                holds = middle;
            else if (found.Fails)
                other = middle;
            else
                break;
        }

        return Interval.Hull(holds.Enclose(), other.Enclose());
    }
}
