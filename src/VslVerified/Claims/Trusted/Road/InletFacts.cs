using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// The profile at x = 0 under (20). If it misses ρ* there by a gap, (35) makes ρ(t, 0) − ρ* = gap·exp(−σt), and the law gives
/// u(t, 0) = f(ρ*)/f(ρ(t, 0)) in place of 1.
/// </summary>
internal sealed class InletFacts
{
    private const string Remedy = "To close the gap, multiply what the profile adds to rho_star by a factor that is 0 at x = 0.";

    private readonly RoadFacts road;
    private readonly int signOfGap;

    /// <summary>(f(ρ) − f(ρ*))/(ρ − ρ*) at the inlet, at all times.</summary>
    private readonly Interval secant;

    public InletFacts(RoadFacts road)
    {
        this.road = road;
        Profile = road.FormulaOf(road.InitialProfile.Pieces[0]);
        Slope = Profile?.Derivative().At(0) ?? road.InitialProfile.Pieces.Density(0, (Interval)0, 1).Slope;
        if (road.Scenario.InletGap is not { } gap)
            return;

        HasGap = true;
        LeadingOrderBound cancelled = Profile is null
            ? gap
            : new FormulaBounds(SumOfTerms.Less(Profile.Formula, road.First.ExactSetPoint), road.Meter).OnOpen(0);
        Gap = gap.Within(cancelled.Range);
        signOfGap = cancelled.Sign != 0 ? cancelled.Sign : Enclosure.Sign(Gap);
        if (signOfGap != 0)
            Gap = Gap.Within(signOfGap * Interval.NonNegative);
        secant = road.First.Flux.On(road.First.SetPoint + Interval.Hull(0, Gap)).Slope;
    }

    /// <summary>The first piece of the profile. Null for a table.</summary>
    public FormulaBounds? Profile { get; }

    /// <summary>ρ0′(0), which is exactly 0 where that can be shown.</summary>
    public Interval Slope { get; }

    /// <summary>False only if ρ0(0) = ρ* exactly.</summary>
    public bool HasGap { get; }

    /// <summary>ρ0(0) − ρ*.</summary>
    public Interval Gap { get; }

    /// <summary>μ(0, 0) = f(ρ0(0)) − f(ρ*).</summary>
    public Interval InitialSlack => HasGap ? secant * Gap : 0;

    /// <summary>True only if u(t, 0) ≤ 1 at all times.</summary>
    public bool KeepsControlInRange => InitialSlack.Lo >= 0;

    /// <summary>A sentence on the gap and its size.</summary>
    public string GapInWords
    {
        get
        {
            if (signOfGap == 0)
                return $"ρ0(0) is within {Decimals.Above(Gap.Magnitude, 1)} of ρ*, but is not shown to equal it.";
            string size = Gap.Magnitude < 1e-300 ? "less than 1e-300" : $"about {DecimalText.Rough(Gap.Abs().Midpoint, 3)}";
            return $"ρ0(0) is {size} {(signOfGap > 0 ? "above" : "below")} ρ*.";
        }
    }

    /// <summary>Whether f(ρ0(0)) &lt; f(ρ*) for certain: f falls towards the gap, or has a strict peak at ρ*.</summary>
    private bool LowersFlow
    {
        get
        {
            if (signOfGap == 0)
                return false;
            SectionFacts section = road.First;
            Interval curvature = section.Flux.On(section.SetPoint + Interval.Hull(0, Gap)).Curvature;
            bool isAtPeak = Enclosure.IsZero(section.Expansion.Slope) && curvature.Hi < 0;
            return isAtPeak || signOfGap * Enclosure.Sign(secant) < 0;
        }
    }

    /// <summary>The claim <c>eq14</c>, for a profile that is not shown to meet it.</summary>
    public Finding Equation14()
    {
        string ground = $"There is a gap at the inlet: {GapInWords}";
        if (signOfGap == 0)
            return Finding.Undecided($"There may be a gap at the inlet: {GapInWords}");
        return Finding.Refuted(
            ground, AtInlet(Enclosure.Sign(Gap) != 0 ? new("rho - rho_star", Gap) : new("sign(rho - rho_star)", signOfGap)));
    }

    /// <summary>That the gap makes u(0, 0) &gt; 1. Null unless that is certain.</summary>
    public Finding? RefuteControlRange()
    {
        if (!LowersFlow)
            return null;
        Interval control = 1 - (InitialSlack / road.First.Flux.On(road.First.SetPoint + Gap).Value);
        Witness counterexample = new("sign(u - 1)", 1);
        if (control.Lo > FixedInletSlack.VisiblyAboveOne)
            counterexample = new("u", control);
        else if (InitialSlack.Hi < 0)
            counterexample = new("(u - 1)*f(rho)", -InitialSlack);
        return Finding.Refuted(
            $"The cause is the gap at the inlet: {GapInWords} That makes u above 1 at x = 0, whatever the gains. {Remedy}",
            AtInlet(counterexample));
    }

    private static Witness AtInlet(Witness value) => value with { Time = 0, Position = 0 };
}
