using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>The constants of f, and the conditions on it that the general theorems ask for in place of (H2).</summary>
internal sealed class FluxShape
{
    private readonly SectionFacts section;
    private readonly FluxBounds flux;
    private readonly Lazy<bool> isPositive;
    private readonly Lazy<bool> isDifferentiable;
    private readonly Lazy<Interval> concavity;
    private readonly Lazy<(double? Before, double? After)> peak;

    public FluxShape(SectionFacts section)
    {
        this.section = section;
        flux = section.Flux;
        isPositive = new(() => !StopsAtMaxDensity && IsPositiveBetween(0, section.MaxDensity.Hi));
        isDifferentiable = new(() => !HasCornerBelowMaxDensity && HoldsThroughout(HasSlopeOn));
        concavity = new(() => HasCornerBelowMaxDensity ? Interval.Undefined : Least(2, -1, 0, section.MaxDensity));
        peak = new(() => Cover.FirstZero(section.Densities, section.Allow(Budget.Small), SignOfSlope));
    }

    /// <summary>Whether f(ρmax) is exactly 0, as it is at the jam density.</summary>
    public bool StopsAtMaxDensity => Enclosure.IsZero(flux.At(0, section.ExactMaxDensity));

    /// <summary>Whether f is shown to be positive on (0, ρmax].</summary>
    public bool IsPositive => isPositive.Value;

    /// <summary>Whether f is shown to be positive on (0, ρmax), and to fall to 0 at ρmax.</summary>
    public bool IsPositiveBelowJamDensity =>
        StopsAtMaxDensity && HoldsThroughout(density => IsPositiveOn(density) || FallsToJamDensity(density));

    /// <summary>Whether f′ is shown to exist on (0, ρmax].</summary>
    public bool IsDifferentiable => isDifferentiable.Value;

    /// <summary>Q of (44), the minimum of −f″. It is undefined for a flux with a corner.</summary>
    public Interval Concavity => concavity.Value;

    /// <summary>ρcr: the density at which f′ first stops being positive.</summary>
    public Interval Critical => peak.Value is ({ } before, { } after) ? new(before, after) : Interval.Undefined;

    /// <summary>f′ is positive on (0, ρ) for this ρ.</summary>
    public double RisesUntil => peak.Value.Before ?? section.MaxDensity.Hi;

    /// <summary>q_max, the maximum of f.</summary>
    public Interval Capacity => -Least(0, -1, 0, section.MaxDensity);

    private bool HasCornerBelowMaxDensity =>
        flux.Branches.Any(branch => branch.Join != Join.Smooth && branch.From.Lo <= section.MaxDensity.Hi);

    /// <summary>Whether f is shown to be positive between two densities, where 0 itself is left out.</summary>
    public bool IsPositiveBetween(double from, double to) =>
        Cover.Line(new(from, to), section.Allow(Budget.Small), IsPositiveOn).IsProof;

    /// <summary>The minimum of f between two densities.</summary>
    public Interval LeastFlow(Interval from, Interval to) => Least(0, 1, from, to);

    /// <summary>q of (33) for the density ρ* + a.</summary>
    public Interval Descent(Interval from) => Interval.Max(0, -Least(1, 1, from, section.MaxDensity));

    /// <summary>The minimum between two densities of f's derivative of this order, times a sign.</summary>
    private Interval Least(int order, int sign, Interval from, Interval to)
    {
        Interval span = to - from;

        // The flux itself is cheapest, and the rate of (17) rests on it.
        long costOfStep = (100 + flux.Cost) * (4 + (4 * order * order));
        long units = Math.Max(Budget.Small / 10, (order == 0 ? Budget.Medium : Budget.Small) / section.Sharers);
        return Minimum.Of(Function, tolerance: 1e-13, costOfStep, units);

        (Interval, Interval) Function(int piece, Interval part)
        {
            Interval density = (from + (span * part)).Within(Interval.Hull(from, to));
            if (order == 0 && density.Lo > 0 && flux.On(density) is var f)
                return (sign * f.Value, sign * span * f.Slope);
            Interval value = flux.Derivative(order, density).Range;

            // A value at 0 may be a limit.
            if (density.Hi == 0 && !value.IsDefined)
                value = flux.Derivative(order, new(0, 1e-42 * section.MaxDensity.Hi)).Range;
            Interval slope = part.Lo == part.Hi ? Interval.Undefined : flux.Derivative(order + 1, density).Range;
            return (sign * value, sign * span * slope);
        }
    }

    private bool HoldsThroughout(Func<Interval, bool> holdsOn) =>
        Cover.Line(section.Densities, section.Allow(Budget.Small), holdsOn).IsProof;

    private bool FallsToJamDensity(Interval density) => flux.Derivative(1, Interval.Hull(density, section.MaxDensity)).Sign < 0;

    private bool HasSlopeOn(Interval density) => flux.Derivative(1, density).Range.IsDefined;

    private int SignOfSlope(Interval density)
    {
        LeadingOrderBound slope = flux.Derivative(1, density);
        return slope.Sign == 0 && slope.Range.Hi <= 0 ? -1 : slope.Sign;
    }

    private bool IsPositiveOn(Interval density)
    {
        if (flux.Derivative(0, density).Sign > 0)
            return true;
        LeadingOrderBound slope = flux.Derivative(1, density);
        if (density.Lo > 0)
            return (flux.Derivative(0, density.Midpoint).Range + (slope.Range * (density - density.Midpoint))).Lo > 0;

        // f rises from f(0) ≥ 0, where it is continuous.
        FormulaBounds first = flux.Formula(0);
        return slope.Sign > 0 && first.On(density).IsDefined && first.At(0).Lo >= 0;
    }
}
