using FsCheck.Fluent;
using VslVerified.ClosedForm;

namespace VslVerified.Tests.Model;

/// <summary>The ratio l outside the paper's setting: beyond the jam density, and for an F with no value at l = 0.</summary>
public class SpeedLimitRatioTests
{
    /// <summary>Here f(ρ) &lt; 0 and so u &lt; 0, yet the flow needs l &gt; 1. The expected value is from mpmath.</summary>
    [Fact]
    public void Beyond_the_jam_density_a_low_u_does_not_bound_the_ratio()
    {
        var initial = new FormulaProfile("0.9 - 12*x*(1-x)^6");
        var road = new Scenario("rho*l*(1 - rho/sqrt(l))", 0.95m, 1, 0.9m, new FixedInletLaw(1.01m, 1), initial, 1);
        PointState state = Solution.Of(road).At(1, 0.8m);
        Assert.True(state.Control.Hi < 0);
        Expect.Agree(state.SpeedLimitRatio, Interval.Around(1.19957087515915, 1e-14), 1e-8);
    }

    /// <summary>
    /// At the outlet, the bottleneck, u = 1. The speed there is 0.4, which every l from 0.4/1.25 on allows. Under (20) the same
    /// holds at the inlet, where the speed is 0.65.
    /// </summary>
    [Fact]
    public void Where_a_mild_limit_has_no_effect_the_smallest_root_is_still_tight()
    {
        const string Flux = "rho*min(1 - rho/2, 1.25*l)";
        Expect.Encloses(Solution.Of(Paper.Road(Paper.FreeLaw, "1.2", Flux)).At(0, 1).SpeedLimitRatio, 0.32m, 1e-9);
        Expect.Encloses(Solution.Of(Paper.Road(Paper.FixedLaw, flux: Flux)).At(5, 0).SpeedLimitRatio, 0.52m, 1e-13);
    }

    /// <summary>Each flow is F at the root, worked by hand.</summary>
    [Theory]
    [InlineData("rho*l*(1 - rho/sqrt(l))", "0.5", "0.12", "0.64")]
    [InlineData("rho*l*(1 - rho/sqrt(l))", "1.1", "0.132", "1.44")]
    [InlineData("rho*l*(1 - rho/l)", "1.25", "0.3125", "1.5")]
    [InlineData("rho*(l - rho)", "1.25", "0.3125", "1.5")]
    [InlineData("rho/(1/l + rho)", "2", "0.5", "0.5")]
    [InlineData("rho*l*exp(2 - rho/l)", "1", "0.5", "0.5")]
    [InlineData("rho*exp(2*log(l))", "1", "0.09", "0.3")]
    [InlineData("rho/l^(-1.5)", "1", "0.125", "0.25")]
    [InlineData("rho*sqrt(l)", "1", "1e-10", "1e-20")]
    [InlineData("rho*l", "1", "1e-30", "1e-30")]
    [InlineData("rho*l", "1", "2", "2")]
    [InlineData("rho*min(l, 0.6)", "1", "0.5", "0.5")]
    [InlineData("rho*min(2*l, 0.5 + l)", "1", "1", "0.5")]
    [InlineData("rho*max(l/2, 2*l - 0.9)", "1", "0.7", "0.8")]
    [InlineData("rho*if(l < 0.5, l, 2*l - 0.5)", "1", "0.5", "0.5")]
    [InlineData("rho*if(l < 0.5, l, l + 0.2)", "1", "0.4", "0.4")]
    [InlineData("rho*if(l < 0.5, l, l - 0.2)", "1", "0.6", "0.8")]
    [InlineData("if(rho < 0.3, rho*l, 0.3*l)", "0.3", "0.15", "0.5")]
    [InlineData("rho*min(l*exp(2 - rho/l), 3)", "1", "0.5", "0.5")]
    public void The_root_is_enclosed_tightly(string flux, string density, string flow, string root) =>
        Expect.Encloses(Ratio(flux, density, flow), Rational.Parse(root), 1e-13);

    [Theory]
    [InlineData("rho*l", "1", "0")]
    [InlineData("rho*l", "1", "2.1")]
    [InlineData("rho*min(l, 0.6)", "1", "0.61")]
    [InlineData("rho*if(l < 0.5, l, l + 0.2)", "1", "0.6")]
    [InlineData("rho*l*(1 - rho)", "1.5", "0.1")]
    [InlineData("rho*l*(1 - rho)", "1", "0.1")]
    [InlineData("rho*l*(1 - rho/sqrt(l))", "1.5", "0.1")]
    public void Without_a_positive_root_nothing_is_claimed(string flux, string density, string flow) =>
        Assert.False(Ratio(flux, density, flow).IsDefined);

    /// <summary>l/(1 − 3l) is positive and then below −1/3, and l/(3l − 1) is negative and then above 1/3.</summary>
    [Theory]
    [InlineData("rho*l/(1 - 3*l)", "-0.2")]
    [InlineData("rho*l/(3*l - 1)", "0.2")]
    public void A_change_of_sign_at_a_pole_is_no_root(string flux, string flow) =>
        Assert.False(Ratio(flux, "1", flow).IsDefined);

    /// <summary>F = ρ·l·(c − l − ρ) meets the flow first at l = a if its roots are a and b &gt; a, whatever sign f has.</summary>
    [Fact]
    public void The_smaller_of_two_roots_is_found_on_either_side_of_the_jam_density()
    {
        var cases = Gen.Choose(1, 199).ArrayOf(3).ToArbitrary();
        Expect.ForAll(cases, drawn =>
        {
            var first = new Rational(drawn[0], 100);
            Rational second = first + new Rational(drawn[1], 100);
            var density = new Rational(drawn[2], 100);
            string flux = $"rho*l*({first + second + density} - l - rho)";
            Expect.Encloses(Ratio(flux, $"{density}", $"{density * first * second}"), first, 1e-11);
        }, cases: 300);
    }

    /// <summary>The bounds on (0, b] must contain the bounds at each of its points, however small.</summary>
    [Theory]
    [InlineData("l*exp(-rho/l)")]
    [InlineData("l*(1 - rho/sqrt(l))")]
    [InlineData("1/(1/l + rho) - l^(-2)")]
    [InlineData("log(l) + sin(1/l)*cos(rho/l)")]
    [InlineData("min(l*exp(-rho/l), 0.1) + (l < 0.25)")]
    [InlineData("tanh(l)^(-0.3) + 1/(l + l^2)")]
    public void A_half_open_interval_bounds_a_formula_with_no_value_at_zero(string formula)
    {
        LimitedFlux flux = Paper.FluxInRatio(formula, []);
        Interval bounds = flux.ValueUpTo(0.75, 0.5);
        Assert.True(double.IsFinite(bounds.Lo) || double.IsFinite(bounds.Hi));
        for (double ratio = 0.5; ratio > 1e-100; ratio /= 3)
            Assert.True(bounds.Overlaps(flux.Value(0.75, ratio)), $"{bounds} at l = {ratio}");
    }

    [Theory]
    [InlineData("1/(l - 0.25)")]
    [InlineData("1/(l^2 - 0.1*l)")]
    [InlineData("log((0.5 - l)^2)")]
    [InlineData("1/(l*(rho - 0.75))")]
    public void A_half_open_interval_hides_no_other_singularity(string formula) =>
        Assert.False(Paper.FluxInRatio(formula, []).ValueUpTo(0.75, 0.5).IsDefined);

    private static Interval Ratio(string flux, string density, string flow) => SpeedLimitRatio.Enclose(
        Paper.FluxInRatio(flux, new Dictionary<string, Rational>()),
        Rational.Parse(density).Enclose(),
        Rational.Parse(flow).Enclose(),
        attainable: false);
}
