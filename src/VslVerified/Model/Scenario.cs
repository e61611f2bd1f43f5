using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A road and a feedback law for which the closed loop has a meaning.</summary>
public sealed class Scenario
{
    /// <summary>A uniform road whose flux is a formula. <see cref="Model.Road"/> also takes tables and sections.</summary>
    /// <param name="flux">F(ρ, l) of (2) as a formula in <c>rho</c> and <c>l</c>. Without <c>l</c> it is f, and F = l·f.</param>
    /// <param name="maxDensity">ρmax.</param>
    /// <param name="length">L.</param>
    /// <param name="setPoint">ρ*, above 0 and at most ρmax.</param>
    /// <param name="law">The feedback law and its gains.</param>
    /// <param name="initial">ρ0, with values in (0, ρmax].</param>
    /// <param name="horizon">The end of the default range of times. A solution holds beyond it too.</param>
    /// <param name="parameters">Further names for the formulas.</param>
    /// <exception cref="ScenarioException">The formulas would have no meaning.</exception>
    public Scenario(
        string flux,
        Rational maxDensity,
        Rational length,
        Rational setPoint,
        Law law,
        Profile initial,
        Rational horizon,
        IReadOnlyDictionary<string, Rational>? parameters = null)
        : this(new Road(new FormulaDiagram(flux), maxDensity, length, setPoint, initial, parameters), law, horizon)
    {
    }

    /// <summary>Checks the scenario once. Sufficient conditions, such as (H2), (19), (31) and (33), are not required.</summary>
    /// <param name="road">The road. It needs a set point, and traffic that moves everywhere.</param>
    /// <param name="law">The feedback law and its gains.</param>
    /// <param name="horizon">The end of the default range of times. A solution holds beyond it too.</param>
    /// <exception cref="ScenarioException">The law would have no meaning on this road.</exception>
    public Scenario(Road road, Law law, Rational horizon)
    {
        ArgumentNullException.ThrowIfNull(road);
        ArgumentNullException.ThrowIfNull(law);
        Road = road;
        Law = law;
        Horizon = horizon;
        NumberChecks.RequirePositive("horizon", horizon);
        LawChecks.RequireSetPoints(road);
        NumberChecks.RequireGains(law, road);
        LawChecks.RequireMovingTraffic(road.InitialProfile);
        MaxDensityBounds = road.LargestMaxDensity.Enclose();
        InletGap = law is FixedInletLaw ? LawChecks.AdmitInletGap(road) : null;
    }

    /// <summary>The road, with its flux, its profile and its sections.</summary>
    public Road Road { get; }

    /// <summary>The formula of the flux, as it was given, or "table". See <see cref="Road.Diagram"/>.</summary>
    public string Flux => Road.Diagram is FormulaDiagram diagram ? diagram.Formula : "table";

    /// <summary>ρmax, where no section overrides it.</summary>
    public Rational MaxDensity => Road.MaxDensity;

    /// <summary>L.</summary>
    public Rational Length => Road.Length;

    /// <summary>ρ*, where no section overrides it. If only the sections have one, it is that of the first.</summary>
    public Rational SetPoint => Road.SetPoint ?? Road.Layout[0].SetPoint;

    /// <summary>The feedback law and its gains.</summary>
    public Law Law { get; }

    /// <summary>ρ0, where no section overrides it.</summary>
    public Profile Initial => Road.Initial;

    /// <summary>The end of the default range of times.</summary>
    public Rational Horizon { get; }

    /// <summary>The named constants of the formulas, where no section overrides them.</summary>
    public ImmutableSortedDictionary<string, Rational> Parameters => Road.Parameters;

    /// <summary>Whether the flux of some section depends on the speed-limit ratio l by a formula of its own.</summary>
    public bool HasSpeedLimitRatio => Road.HasSpeedLimitRatio;

    /// <summary>The largest ρmax, to which tolerances refer.</summary>
    internal Interval MaxDensityBounds { get; }

    internal ImmutableArray<RoadSection> Layout => Road.Layout;

    internal EnclosedProfile InitialProfile => Road.InitialProfile;

    /// <summary>Under (20), contains ρ0(0) − ρ* unless that is shown to be exactly 0, as (14) asks. Otherwise null.</summary>
    internal Interval? InletGap { get; }

    /// <summary>
    /// Whether the road is of the paper's kind: no sections, one smooth formula for f, a C¹ profile that is one formula or one
    /// cubic table, and (14) under (20).
    /// </summary>
    internal bool IsClassical => Road.Sections.IsEmpty && Layout[0].Flux.IsOneFormula && IsProfileClassical && InletGap is null;

    /// <summary>The flux of a road that has only one section.</summary>
    internal Flux FluxModel => InitialProfile.OnlySection.Flux;

    private bool IsProfileClassical => Initial is TableProfile table
        ? table.Shape == TableShape.Cubic
        : InitialProfile.Pieces.Count == 1 && InitialProfile.Pieces.WeakestJoin == Join.Smooth;

    /// <summary>Applies the law, (15)–(16) or (20), to any profile of the whole road with values in (0, ρmax].</summary>
    /// <exception cref="ScenarioException">The profile is not of that kind, or f is zero on it.</exception>
    public Feedback Feedback(Profile profile)
    {
        ArgumentNullException.ThrowIfNull(profile);
        if (profile == Initial && Road.Sections.IsEmpty)
            return new Feedback(this, InitialProfile);
        Profile fitted = Road.Fitted(profile);
        EnclosedProfile enclosed = ProfileChecks.Admit(Layout, _ => fitted);
        LawChecks.RequireMovingTraffic(enclosed);
        return new Feedback(this, enclosed);
    }

    /// <summary>This scenario with some parts replaced in every section, checked anew.</summary>
    internal Scenario With(string? flux = null, Law? law = null, Profile? initial = null, Rational? horizon = null)
    {
        FundamentalDiagram? diagram = flux is null ? null : new FormulaDiagram(flux);
        Road road = diagram is null && initial is null ? Road : Road.With(diagram, initial);
        return new Scenario(road, law ?? Law, horizon ?? Horizon);
    }

    internal Rational OnRoad(Rational position) => position.Sign >= 0 && position <= Length
        ? position
        : throw new ArgumentOutOfRangeException(
            nameof(position), $"x = {position} is off the road, which runs from 0 to {Length}.");
}
