using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>
/// One section under (20), as the terms of <c>States.v</c> and <c>Rules.v</c> in <c>proofs/Certificates/Constraints</c>. There
/// ρ − ρ* = Scale·(Weight·(ρ0 − ρ*) + Tilt·x), and ‖ρ − ρ*‖∞ is Scale times a number from Least to Greatest.
/// </summary>
internal sealed class StateTerms
{
    public static readonly Term Position = Term.Input(0);
    public static readonly Term Tilt = Term.Input(4);
    public static readonly Term Weight = Term.Input(5);
    public static readonly Term Least = Term.Input(6);
    public static readonly Term Greatest = Term.Input(7);

    private static readonly Term Initial = Term.Input(1);
    private static readonly Term Excess = Term.Input(2);
    private static readonly Term Scale = Term.Input(3);
    private static readonly Term Secant = Term.Input(8);

    private readonly Term sigma;
    private readonly Term gamma;
    private readonly Term inflow;
    private readonly Term shape;
    private readonly Term belowTop;
    private readonly Term flowing;
    private readonly Term withinFlux;

    /// <param name="scenario">The closed loop.</param>
    /// <param name="section">The section.</param>
    /// <param name="inlet">The first section.</param>
    /// <param name="top">The top of the section's range of densities.</param>
    /// <param name="budget">Counts the work.</param>
    public StateTerms(Scenario scenario, StatedSection section, StatedSection inlet, Rational top, WorkBudget budget)
    {
        var law = (FixedInletLaw)scenario.Law;
        sigma = Term.Constant(law.Sigma);
        gamma = Term.Constant(law.Gamma);
        Length = PaddedInterval.Of(scenario.Length);
        SetPoint = Term.Constant(section.Source.SetPoint);
        Flux = section.Flux.Term;
        WaveSpeed = Derivative.Of(Flux);
        inflow = inlet.SetPointFlow;
        Surplus = Signs.On(section.SetPointFlow - inflow, 0, 0, budget);

        shape = (Weight * (Initial - SetPoint)) + (Tilt * Position);
        Density = SetPoint + (Scale * shape);
        Term level = Term.Constant(top);
        Term drains = (sigma * (level - SetPoint)) - (gamma * Position * Scale * Greatest);
        belowTop = Term.Of(TermKind.Max, level - Density, drains);
        flowing = Flow(Greatest) - Slack.Hair;
        withinFlux = Slack.Of(Flux, Density, flux => flux - Flow(Least), risesWithFlux: true).ByBranch;
    }

    public PaddedInterval Sigma => sigma.Bounds;

    public PaddedInterval Gamma => gamma.Bounds;

    public PaddedInterval Length { get; }

    public Term SetPoint { get; }

    public Term Flux { get; }

    /// <summary>f′.</summary>
    public Term WaveSpeed { get; }

    /// <summary>f″.</summary>
    public Term Curvature => field ??= Derivative.Of(WaveSpeed);

    /// <summary>The signs of this section's f(ρ*) less the first section's.</summary>
    public Signs Surplus { get; }

    public Term Density { get; }

    public Term SlackOf(CoveredConstraint constraint) => constraint switch
    {
        CoveredConstraint.BelowTop => belowTop,
        CoveredConstraint.Flowing => flowing,
        _ => withinFlux,
    };

    /// <summary>The flow of (20), for one bound on the norm.</summary>
    public Term Flow(Term norm) => inflow + (Scale * Demand(norm));

    /// <summary>The margin (42), less the surplus, over the scale.</summary>
    public Term SecantMargin(Term norm) => (Secant * shape) - Demand(norm);

    /// <summary>The densities from the set point to these.</summary>
    public PaddedInterval WayTo(PaddedInterval densities) => PaddedInterval.Hull(SetPoint.Bounds, densities);

    /// <summary>The slopes of f from the set point to these densities. They are undefined if f may have a corner there.</summary>
    public PaddedInterval SecantsTo(PaddedInterval densities, WorkBudget budget) =>
        Derivative.Exists(Flux, WayTo(densities), budget)
            ? WaveSpeed.Enclose(budget, WayTo(densities))
            : PaddedInterval.Undefined;

    private Term Demand(Term norm) =>
        (sigma * Weight * Excess) + (Position.Raised(2) / Term.Constant(2) * ((sigma * Tilt) - (gamma * norm)));
}
