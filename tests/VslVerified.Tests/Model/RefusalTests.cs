namespace VslVerified.Tests.Model;

public class RefusalTests
{
    [Theory]
    [InlineData("2", "k = 2 must be below 1/(L·ρ*) = 1.4286")]
    [InlineData("1.42858", "k = 1.42858 must be below 1/(L·ρ*) = 1.42857")]
    [InlineData("0", "k = 0 must be above 0")]
    public void A_gain_out_of_range_is_refused_with_the_numbers(string gain, string message) =>
        Refused("controller.k", message, () => Paper.Road(new FreeInletLaw(Rational.Parse(gain))));

    [Fact]
    public void Limits_on_gains_are_exact()
    {
        Refused("controller.k", "must be below", () => Paper.Road(new FreeInletLaw(1.25m), "0.5", setPoint: 0.8m));
        Paper.Road(new FreeInletLaw(1.2499999999999999999999m), "0.5", setPoint: 0.8m);
        Refused("controller.sigma", "σ = 0.1 must be above γ·L = 0.1", () => Paper.Road(new FixedInletLaw(0.1m, 0.1m)));
        Paper.Road(new FixedInletLaw(0.1000000000000000000001m, 0.1m));
        Refused("controller.gamma", "0 must be above 0", () => Paper.Road(new FixedInletLaw(0.1m, 0)));
    }

    [Theory]
    [InlineData("0.7 + x", "at most rho_max = 1.6, but ρ0(1) = 1.7")]
    [InlineData("0.7 + exp(-((x - 0.123456)/1e-7)^2)", "ρ0(0.12346) = 1.7")]
    [InlineData("1.60000000000000000001 - (x - 0.3)^2", "ρ0(0.3) = 1.60000000000000000001")]
    [InlineData("0.7 - 0.8*exp(-((x - 0.6)/1e-6)^2)", "above 0, but ρ0(0.6) = -0.1")]
    [InlineData("(x - 0.3)^2", "cannot be told from zero")]
    [InlineData("0.7 + sqrt((x - 0.3)^2)", "must be C¹, but near x = 0.3")]
    [InlineData("0.7 + 0.5*sqrt(x)", "must be C¹")]
    [InlineData("0.7 + 1e-30/(x - 0.3)", "must be defined on the whole road")]
    [InlineData("0.7 + 0*log(x - 0.5)", "must be defined on the whole road")]
    [InlineData("0.7 + rho", "unknown name 'rho'")]
    public void A_bad_profile_is_refused_however_narrow_the_fault(string profile, string message) =>
        Refused("initial", message, () => Paper.Road(Paper.FreeLaw, profile));

    [Theory]
    [InlineData("rho_max")]
    [InlineData("0.7 + 0.9*x")]
    [InlineData("0.7 + 3.6*x*(1 - x)")]
    [InlineData("0.7 + 0.9*sin(3*x)^2")]
    [InlineData("0.7 + 0.9*x*sqrt(x)")]
    [InlineData("0.7 + 0.9*exp(-((x - 0.37)/0.001)^2)")]
    public void A_profile_may_touch_the_maximum(string profile) =>
        Expect.Encloses(Paper.Road(Paper.FreeLaw, profile).InitialCurve.Highest, 1.6m, 1e-14);

    [Theory]
    [InlineData("0.70000000000000000001 + x/2", "ρ0(0) = 0.70000000000000000001")]
    [InlineData("rho_star + 0.3*exp(-((x - 0.5)/0.01)^2)", "only shown to be close")]
    [InlineData("rho_star + 0.3*exp(-(x - 1)^2)", "differs from it by 0.11036")]
    public void The_fixed_inlet_needs_the_set_point_exactly(string profile, string message) =>
        Refused("initial", message, () => Paper.Road(Paper.FixedLaw, profile));

    [Theory]
    [InlineData("rho*(1 - rho/rho_max)", "f(1.6) is zero")]
    [InlineData("rho*(1 - rho)", "f(1.6) = -0.96")]
    [InlineData("rho - 0.01", "must be positive")]
    [InlineData("rho*(1 - 2*exp(-((rho - 1.3)/1e-6)^2))", "f(1.3) = -1.3")]
    [InlineData("rho*sqrt(1.5 - rho)", "must be defined")]
    [InlineData("rho*x", "unknown name 'x'")]
    public void A_flux_must_be_positive(string flux, string message) =>
        Refused("flux", message, () => Paper.Road(Paper.FreeLaw, flux: flux));

    [Fact]
    public void A_bad_table_is_refused()
    {
        Refused("initial", "point 3 has x = 0.5 after 0.5", () => new TableProfile([0, 0.5m, 0.5m], [1, 1, 1]));
        Refused("initial", "x has 2 values but rho has 3", () => new TableProfile([0, 1], [1, 1, 1]));
        Refused("initial", "at least two", () => new TableProfile([0], [1]));
        Refused("initial", "must run from 0 to length = 1", () => Paper.Road(Paper.FreeLaw, new TableProfile([0, 0.9m], [1, 1])));
        Refused(
            "initial", "ρ0(1) = 1.6000000000000000001",
            () => Paper.Road(Paper.FreeLaw, new TableProfile([0, 1], [1, 1.6000000000000000001m])));
        Refused(
            "initial", "start the table at that density", () => Paper.Road(Paper.FixedLaw, new TableProfile([0, 1], [1, 1.6m])));
    }

    [Fact]
    public void Other_numbers_and_names_are_checked()
    {
        var profile = new FormulaProfile("1");
        Refused("rho_star", "at most rho_max", () => new Scenario("rho", 1, 1, 2, Paper.FreeLaw, profile, 1));
        Refused("length", "-1 must be above 0", () => new Scenario("rho", 1, -1, 1, Paper.FreeLaw, profile, 1));
        Refused(
            "horizon", "change the units", () => new Scenario("rho", 1, 1, 1, Paper.FreeLaw, profile, Rational.Parse("1e51")));
        Refused(
            "parameters", "'exp' is taken",
            () => new Scenario("rho", 1, 1, 1, Paper.FreeLaw, profile, 1, new Dictionary<string, Rational> { ["exp"] = 1 }));
    }

    private static void Refused(string field, string message, Func<object> build)
    {
        ScenarioException error = Assert.Throws<ScenarioException>(build);
        Assert.Equal(field, error.Field);
        Assert.Contains(message, error.Message, StringComparison.Ordinal);
    }
}
