namespace VslVerified.Support;

/// <summary>The road of the paper's Section 5, with any profile and gains.</summary>
internal static class Paper
{
    public const string Profile = "rho_star + 4*x^2*(1.2-x)^2";

    public static FreeInletLaw FreeLaw { get; } = new(0.3m);

    public static FixedInletLaw FixedLaw { get; } = new(0.12m, 0.1m);

    public static Scenario Road(Law law, string initial = Profile, string flux = "rho*exp(-rho)", decimal setPoint = 0.7m) =>
        Road(law, new FormulaProfile(initial), flux, setPoint);

    public static Scenario Road(Law law, Profile initial, string flux = "rho*exp(-rho)", decimal setPoint = 0.7m) =>
        new(flux, 1.6m, 1, setPoint, law, initial, 40);

    /// <summary>F(ρ, l), whether or not a road could have it.</summary>
    public static LimitedFlux FluxInRatio(string formula, Dictionary<string, Rational> constants) =>
        new(Formulas.FormulaParser.Parse(formula, ["rho", "l"], constants));
}
