using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>The panels under (20), with what every cover and counterexample needs of them.</summary>
internal sealed class ConstrainedRoad
{
    private readonly Scenario scenario;
    private readonly StatedRoad road;
    private readonly ImmutableArray<StateTerms> sections;

    public ConstrainedRoad(
        Scenario scenario, StatedRoad road, DensityRanges ranges, ImmutableArray<Panel> panels, WorkBudget budget)
    {
        this.scenario = scenario;
        this.road = road;
        Panels = panels;
        Budget = budget;
        DeviationBound = PaddedInterval.Of(ranges.DeviationBound);
        sections = [.. road.Sections.Select(TermsOf)];
        Inlet = new InletRules(sections[0], ProfileOn(panels[0]), budget);

        StateTerms TermsOf(StatedSection section) => new(scenario, section, road.Sections[0], ranges.Top(section.Source), budget);
    }

    public FixedInletLaw Law => (FixedInletLaw)scenario.Law;

    public ImmutableArray<Panel> Panels { get; }

    public WorkBudget Budget { get; }

    /// <summary>The bound on ‖ρ0 − ρ*‖∞ that Coq has.</summary>
    public PaddedInterval DeviationBound { get; }

    public InletRules Inlet { get; }

    public StateTerms TermsOn(Panel panel) => sections[scenario.Layout.First(section => panel.Start < section.To).Index];

    public Panel Owner(Rational position) => Panel.Owner(Panels, position);

    /// <summary>ρ0 − ρ* at a position.</summary>
    public PaddedInterval OffsetAt(Rational position)
    {
        Panel owner = Owner(position);
        return owner.At(position).Density - owner.Law.SetPoint;
    }

    /// <summary>The state at t = 0, where the norm is at least its value at the peak. See <c>Start.v</c>.</summary>
    public PaddedInterval[] StartState(Rational peak)
    {
        PaddedInterval offset = OffsetAt(peak);
        return [1, 0, 1, offset.Lo > 0 ? offset : -offset, DeviationBound];
    }

    /// <summary>Whether the profile is the set point, and no section carries less there than the first.</summary>
    public bool IsAtRest() => IsLine(slope: 0) && sections.All(section => section.Surplus.NeverBelow);

    /// <summary>c, if Coq can show that ρ0 − ρ* = −cx with c &gt; 0. See <c>Lines.v</c>.</summary>
    public Rational? Descent()
    {
        Term slope = new Simplification(0, 0, Budget).Of(Derivative.Of(ProfileOn(Panels[0])));
        bool descends = slope.Kind == TermKind.Number && slope.Number.Sign < 0;
        return descends && IsLine(-slope.Number) ? -slope.Number : (Rational?)null;
    }

    /// <summary>The phase of each window.</summary>
    public Phase During(WindowChain chain, int window) =>
        new Phase.InWindow(Law, chain.Windows[window].Start, chain.Windows[window].Model);

    /// <summary>The phase that follows so many windows.</summary>
    public Phase After(WindowChain chain, int windows)
    {
        PaddedInterval outlet = OffsetAt(scenario.Length);
        if (windows == 0)
            return new Phase.Tail(sections[0], Start: 0, Progress: 0, DeviationBound, outlet);
        (PaddedInterval start, WindowModel last) = chain.Windows[windows - 1];
        return new Phase.Tail(sections[0], start + last.Duration, last.Target, last.FinalSpeed / sections[0].Gamma, outlet);
    }

    private bool IsLine(Rational slope) => Panels.All(panel =>
    {
        Term offLine = ProfileOn(panel) - TermsOn(panel).SetPoint + (Term.Constant(slope) * StateTerms.Position);
        return Signs.On(offLine, panel.Start, panel.Hint.End, Budget).AlwaysZero;
    });

    private Term ProfileOn(Panel panel) => road.Initial.Segments(panel.Start, panel.Hint.End).First().Term;
}
