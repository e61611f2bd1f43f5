using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A road, a set point, a feedback law and an initial profile, for which the closed loop has a meaning.</summary>
public sealed class Scenario
{
    private readonly Dictionary<string, Rational> given, constants;

    /// <summary>Checks the scenario once. Sufficient conditions, such as (H2), (19), (31) and (33), are not required.</summary>
    /// <param name="flux">F(ρ, l) of (2) as a formula in <c>rho</c> and <c>l</c>. Without <c>l</c> it is f, and F = l·f.</param>
    /// <param name="maxDensity">ρmax.</param>
    /// <param name="length">L.</param>
    /// <param name="setPoint">ρ*, above 0 and at most ρmax.</param>
    /// <param name="law">The feedback law and its gains.</param>
    /// <param name="initial">ρ0, which must be C¹ with values in (0, ρmax].</param>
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
    {
        ArgumentNullException.ThrowIfNull(flux);
        ArgumentNullException.ThrowIfNull(law);
        ArgumentNullException.ThrowIfNull(initial);
        (Flux, MaxDensity, Length, SetPoint, Law, Initial, Horizon) = (flux, maxDensity, length, setPoint, law, initial, horizon);
        given = parameters is null ? [] : new(parameters);
        ScenarioChecks.RequireNumbers(this, given.Keys);
        constants = new(given) { ["rho_star"] = setPoint, ["rho_max"] = maxDensity, ["length"] = length };
        MaxDensityBounds = maxDensity.Enclose();
        FluxModel = new Flux(flux, constants);
        InitialCurve = Admit(initial);
        if (law is FixedInletLaw)
            ProfileChecks.RequireInletAtSetPoint(this, InitialCurve);
    }

    /// <summary>The formula of the flux, as it was given.</summary>
    public string Flux { get; }

    /// <summary>ρmax.</summary>
    public Rational MaxDensity { get; }

    /// <summary>L.</summary>
    public Rational Length { get; }

    /// <summary>ρ*.</summary>
    public Rational SetPoint { get; }

    /// <summary>The feedback law and its gains.</summary>
    public Law Law { get; }

    /// <summary>ρ0.</summary>
    public Profile Initial { get; }

    /// <summary>The end of the default range of times.</summary>
    public Rational Horizon { get; }

    /// <summary>The named constants of the formulas.</summary>
    public ImmutableSortedDictionary<string, Rational> Parameters => given.ToImmutableSortedDictionary(StringComparer.Ordinal);

    /// <summary>Whether the flux depends on the speed-limit ratio l by a formula of its own.</summary>
    public bool HasSpeedLimitRatio => FluxModel.Limited is not null;

    internal Interval MaxDensityBounds { get; }

    internal Flux FluxModel { get; }

    internal Curve InitialCurve { get; }

    /// <summary>Applies the law, (15)–(16) or (20), to any C¹ profile with values in (0, ρmax].</summary>
    /// <exception cref="ScenarioException">The profile is not of that kind.</exception>
    public Feedback Feedback(Profile profile)
    {
        ArgumentNullException.ThrowIfNull(profile);
        return new Feedback(this, profile == Initial ? InitialCurve : Admit(profile));
    }

    /// <summary>This scenario with some parts replaced, checked anew.</summary>
    internal Scenario With(string? flux = null, Law? law = null, Profile? initial = null, Rational? horizon = null) =>
        new(flux ?? Flux, MaxDensity, Length, SetPoint, law ?? Law, initial ?? Initial, horizon ?? Horizon, given);

    internal Rational OnRoad(Rational position) => position.Sign >= 0 && position <= Length
        ? position
        : throw new ArgumentOutOfRangeException(
            nameof(position), $"x = {position} is off the road, which runs from 0 to {Length}.");

    private Curve Admit(Profile profile)
    {
        Curve curve = ProfileChecks.Admit(this, profile, constants);
        ScenarioChecks.RequirePositiveFlux(this, Interval.Hull(curve.Range, curve.SetPoint));
        return curve;
    }
}
