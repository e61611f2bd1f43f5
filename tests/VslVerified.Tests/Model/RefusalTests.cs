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
    [InlineData("0.7 - 0.8*exp(-((x - 0.6)/1e-6)^2)", "at least 0, but ρ0(0.6) = -0.1")]
    [InlineData("(x - 0.3)^2", "cannot be told from zero")]
    [InlineData("0.7 + sqrt(abs(x - 0.3))", "must be C¹ between its corners and jumps, but near x = 0.3")]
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
        Expect.Encloses(Paper.Road(Paper.FreeLaw, profile).InitialProfile.Highest, 1.6m, 1e-14);

    [Theory]
    [InlineData("0.70000160000000000001 + x/2", "ρ0(0) = 0.70000160000000000001")]
    [InlineData("0.69999839999999999999 + x/2", "ρ0(0) = 0.69999839999999999999")]
    [InlineData("rho_star + 0.3*exp(-(x - 1)^2)", "differs from it by 0.11036")]
    public void The_fixed_inlet_needs_the_set_point_to_a_millionth(string profile, string message) =>
        Refused("initial", message, () => Paper.Road(Paper.FixedLaw, profile));

    [Theory]
    [InlineData("rho*(1 - rho)", "f(1.6) = -0.96")]
    [InlineData("rho - 0.01", "must be positive")]
    [InlineData("rho*(1 - 2*exp(-((rho - 1.3)/1e-6)^2))", "f(1.3) = -1.3")]
    [InlineData("rho*sqrt(1.5 - rho)", "must be defined")]
    [InlineData("rho*x", "unknown name 'x'")]
    public void A_flux_must_be_positive(string flux, string message) =>
        Refused("flux", message, () => Paper.Road(Paper.FreeLaw, flux: flux));

    [Theory]
    [InlineData("0.7000016 + x/2", "1.6e-6")]
    [InlineData("0.6999984 + x/2", "-1.6e-6")]
    [InlineData("0.70000000000000000001 + x/2", "1e-20")]
    public void A_smaller_gap_at_the_inlet_is_admitted_and_recorded(string profile, string gap) =>
        Expect.Encloses(Paper.Road(Paper.FixedLaw, profile).InletGap!.Value, Rational.Parse(gap), 1e-21);

    [Theory]
    [InlineData("rho_max", 0.7, "initial", "traffic stands still")]
    [InlineData("0.7 + 3.6*x*(1 - x)", 0.7, "initial", "traffic stands still near x = 0.5")]
    [InlineData("1.2", 1.6, "rho_star", "choose a set point at which traffic moves")]
    [InlineData("0.7*x", 0.7, "initial", "the road is empty there")]
    public void A_law_is_refused_where_nothing_flows_and_the_road_is_not(
        string profile, double setPoint, string field, string message)
    {
        var road = new Road(new FormulaDiagram("rho*(1 - rho/rho_max)"), 1.6m, 1, (decimal)setPoint, new FormulaProfile(profile));
        Refused(field, message, () => new Scenario(road, Paper.FreeLaw, 1));
        Refused(field, "stops all traffic for ever", () => new Scenario(road, Paper.FreeLaw, 1));
    }

    [Fact]
    public void A_standstill_is_refused_with_the_density_at_which_it_starts() =>
        Refused("initial", "keep ρ0 below 1.2,", () => Paper.Road(Paper.FreeLaw, "0.7 + 0.8*x", "max(0, rho*(1.2 - rho))"));

    [Fact]
    public void Sections_are_checked_with_their_own_values()
    {
        Refused("sections[1].to", "must be beyond 0.5", () => With(new(0.5m), new(0.5m), new(1)));
        Refused("sections[0].to", "add {\"to\": 1}", () => With(new Section(0.5m)));
        Refused("sections[1].to", "beyond length", () => With(new(0.5m), new(2)));
        Refused("sections[1].rho_star", "at most rho_max = 0.6", () => With(new(0.5m), new(1) { MaxDensity = 0.6m }));
        Refused("sections[1].initial", "at most rho_max = 0.9", () => With(new(0.5m), new(1) { MaxDensity = 0.9m }));
        Refused(
            "sections[0].flux", "must be positive",
            () => With(new(0.5m) { Diagram = new FormulaDiagram("1 - rho") }, new(1)));
        Refused("sections", "more than 100", () => With([.. Enumerable.Range(1, 101).Select(i => new Section(new(i, 101)))]));

        // The set points add up to 0.35 + 0.65, so k must be below 1.
        Road unequal = With(new(0.5m), new(1) { SetPoint = 1.3m });
        Refused("controller.k", "must be below 1/∫ρ* = 1", () => new Scenario(unequal, new FreeInletLaw(1), 1));
        Assert.NotNull(new Scenario(unequal, new FreeInletLaw(0.9999999999999999999999m), 1));

        static Road With(params Section[] sections) =>
            new(new FormulaDiagram("rho"), 1.6m, 1, 0.7m, new FormulaProfile("0.5 + x/2"), null, sections);
    }

    [Fact]
    public void A_bad_flux_table_is_refused()
    {
        Refused("flux", "start it with rho = 0", () => new TableDiagram([1, 2], [1, 1], TableShape.Linear));
        Refused("flux", "point 3 has rho = 1 after 1", () => new TableDiagram([0, 1, 1], [0, 2, 1], TableShape.Linear));
        Refused("flux.shape", "must not jump", () => new TableDiagram([0, 1], [0, 1], TableShape.Steps));
        Refused("flux", "short of rho_max = 1.6", () => With(new TableDiagram([0, 1], [0, 1], TableShape.Linear)));
        Refused("flux", "must be positive", () => With(new TableDiagram([0, 1, 1.6m], [0, 1, -1], TableShape.Cubic)));

        static Road With(TableDiagram table) => new(table, 1.6m, 1, 0.7m, new FormulaProfile("0.5"));
    }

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
