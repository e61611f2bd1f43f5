using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>The facts about one section that do not depend on the gains. Each is worked out once, when first asked for.</summary>
internal sealed class SectionFacts(RoadFacts road, RoadSection section)
{
    private Interval? surplus;

    public RoadSection Model => section;

    public IProofSearch Search => road.Search;

    public Rational ExactSetPoint => section.SetPoint;

    public Rational ExactMaxDensity => section.MaxDensity;

    /// <summary>ρ*.</summary>
    public Interval SetPoint => section.SetPointBounds;

    /// <summary>ρmax.</summary>
    public Interval MaxDensity => section.MaxDensityBounds;

    /// <summary>ρmax − ρ*.</summary>
    public Interval Room { get; } = (section.MaxDensity - section.SetPoint).Enclose();

    /// <summary>Contains [0, ρmax].</summary>
    public Interval Densities => new(0, MaxDensity.Hi);

    /// <summary>The minimum of ρ0.</summary>
    public Interval Lowest => road.InitialProfile.LowestOn(section).Value;

    /// <summary>The maximum of ρ0.</summary>
    public Interval Highest => road.InitialProfile.HighestOn(section).Value;

    /// <summary>The number of sections, among which each budget is shared.</summary>
    public int Sharers => section.Sharers;

    public FluxBounds Flux { get; } = new(section.Flux, road.Meter);

    public FluxShape Shape => field ??= new(this);

    public SetPointExpansion Expansion => field ??= new(Flux, section.SetPoint);

    public bool HasSpeedLimitRatio => section.Flux.WithRatio is not null;

    /// <summary>F(ρ, l). Null when the formula has no l, or has too many conditions.</summary>
    public ILimitedFlow? LimitedFlow => field ??= ReadLimitedFlow();

    public AssumptionH1 H1 => field ??= new(this);

    public Finding H2 => field ??= new AssumptionH2(this).Decide();

    /// <summary>f(ρ*) here less f(ρ*) at the inlet. It is exactly 0 where that can be shown.</summary>
    public Interval Surplus => surplus ??= CarriesFlowOf(road.First) ? 0 : Expansion.Flow - road.First.Expansion.Flow;

    /// <summary>Whether the section is shown to carry the same flow at its set point as the first.</summary>
    public bool IsBalanced => Enclosure.IsZero(Surplus);

    /// <summary>This section's share of a budget.</summary>
    public Budget Allow(long units) => road.Meter.Allow(units / Sharers);

    /// <summary>True only if the two sections carry the same flow at their set points.</summary>
    public bool CarriesFlowOf(SectionFacts other) =>
        other == this || Flux.EqualsAt(ExactSetPoint, other.Flux, other.ExactSetPoint);

    private ILimitedFlow? ReadLimitedFlow()
    {
        if (section.Flux.WithRatio is not { } formula)
            return null;
        if (!formula.HasConditions)
            return new SmoothLimitedFlow(formula, Flux, road.Meter);
        try
        {
            return new ConditionalLimitedFlow(new Alternatives(formula, variable: 1).All, Flux, road.Meter);
        }
        catch (FormatException)
        {
            return null;
        }
    }
}
