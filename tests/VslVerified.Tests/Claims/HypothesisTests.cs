using VslVerified.Claims;
using VslVerified.Claims.Trusted;
using VslVerified.Formulas;
using static VslVerified.Claims.ClaimVerdict;

namespace VslVerified.Tests.Claims;

/// <summary>Fluxes on 0 ≤ ρ ≤ 1.6 whose properties are worked out by hand.</summary>
public class HypothesisTests
{
    /// <summary>Remark 2.1: δ = min(ρmax, a^(−1/γ)/b).</summary>
    [Theory]
    [InlineData(1, 0.4, 1)]
    [InlineData(2, 0.4, 1.5)]
    [InlineData(1.867, 1, 2)]
    [InlineData(4, 0.4, 3)]
    [InlineData(0.7, 2.5, 1)]
    public void Family_7_meets_H1_with_the_papers_delta(double exponent, double a, double b)
    {
        string flux = FormattableString.Invariant($"rho*l*exp(-({b}*rho/(1 + {a} - {a}*l))^{exponent}/{exponent})");
        RoadFacts road = On(flux);
        Assert.Equal(Holds, road.First.H1.Finding.Verdict);
        Assert.True(Interval.Hull(road.First.H1.Delta, Math.Min(1.6, Math.Pow(a, -1 / exponent) / b)).Width < 1e-12);
        Assert.Equal(exponent == 1 ? Holds : Fails, road.First.H2.Verdict);
    }

    /// <summary>The same family in km and hours, with A = 115, b = 1/33.5, a = 0.4 and ρmax = 180, and the exponent g.</summary>
    [Theory]
    [InlineData("115*rho*l*exp(-(rho/33.5/(1+0.4-0.4*l))^g/g)")]
    [InlineData("115*l*rho/exp(1/g*(rho/(33.5*(1+0.4*(1-l))))^g)")]
    [InlineData("rho*115*l*e^(-(rho/33.5)^g/(g*(1.4-0.4*l)^g))")]
    [InlineData("rho*(115*l*exp(-(rho/33.5)^g*(1.4-0.4*l)^(-g))^(1/g))")]
    [InlineData("115*rho*l*exp(-exp(g*log(rho/33.5/(1.4-0.4*l)))/g)")]
    [InlineData("115*exp(log(rho) + log(l) - (rho/(46.9-13.4*l))^g/g)")]
    public void Family_7_meets_H1_however_it_is_spelt_and_however_steep(string flux) => Assert.All(
        new[] { 0.3m, 1, 1.867m, 4, 10, 37.5m, 200 },
        exponent =>
        {
            var parameters = new Dictionary<string, Rational> { ["g"] = exponent };
            var scenario = new Scenario(flux, 180, 5, 25, new FreeInletLaw(0.005m), new FormulaProfile("25 + x"), 1, parameters);
            RoadFacts road = Facts.Of(scenario);
            Assert.Equal((Holds, Holds), (road.First.H1.Finding.Verdict, new RoadHypotheses(road).SetPoint.Verdict));
            Assert.Equal(Fails, road.First.H2.Verdict);
            double delta = Math.Min(180, 33.5 * Math.Pow(0.4, -1 / (double)exponent));
            Expect.Agree(road.First.H1.Delta, delta + new Interval(-1e-12, 1e-12), 1e-9);
        });

    /// <summary>δ is by hand: ρmax, or the density at which the cap takes over for l = 1.</summary>
    [Theory]
    [InlineData("l*min(rho, 2 - rho)", Holds, 1.6)]
    [InlineData("min(l*rho, 2 - rho)", Holds, 1)]
    [InlineData("rho*min(l, (1.8 - rho)/0.9)", Holds, 0.9)]
    [InlineData("min(rho, 1.6 - rho)", Fails, 0)] // Nothing flows at ρmax.
    [InlineData("min(l*rho, 1.6 - rho)", Fails, 0)]
    [InlineData("l*rho*(1 - rho/1.6)", Fails, 0)]
    [InlineData("rho*min(exp(-rho), 1.1*l)", Fails, 0)] // Drivers exceed the limit, so a mild one does nothing.
    [InlineData("rho*exp(-rho)*max(l, 0.3)", Fails, 0)] // Level for l < 0.3.
    public void H1_is_decided_with_corners_and_at_the_jam_density(string flux, ClaimVerdict verdict, double delta)
    {
        AssumptionH1 found = On(flux).First.H1;
        Assert.Equal(verdict, found.Finding.Verdict);
        Assert.True(verdict == Fails || Interval.Hull(found.Delta, delta).Width < 1e-12);
    }

    [Theory]
    [InlineData("rho*l^2*exp(-rho)", Holds)]
    [InlineData("rho*sqrt(l)*exp(-rho)", Holds)]
    [InlineData("rho*l*exp(-rho/l)", Holds)]
    [InlineData("l*rho*log(2/rho)", Holds)]
    [InlineData("rho*l*(2-l)*exp(-rho)", Holds)] // ∂F/∂l = 0 at l = 1, for every ρ.
    [InlineData("rho*l*exp(-(rho/(1.4-0.4*l))^(3-l)/(3-l))", Holds)] // The exponent depends on l.
    [InlineData("rho*l*(1.5-l)*exp(-rho)", Fails)] // l̃ = 1/2 everywhere, so there is no δ.
    [InlineData("rho*(l + 0.3*sin(2*pi*l))*exp(-rho)", Fails)] // A dip at l = 1/2.
    [InlineData("rho*(l + 0.11*rho*sin(2*pi*l))*exp(-rho)", Fails)] // The same, but only for ρ > 1.447.
    [InlineData("rho*(l + 0.099*rho*sin(2*pi*l))*exp(-rho)", Holds)] // It would need ρ > 1.607.
    public void H1_is_decided(string flux, ClaimVerdict verdict)
    {
        RoadFacts road = On(flux);
        Assert.Equal(verdict, road.First.H1.Finding.Verdict);
        if (road.First.H1.Finding.Counterexample is { Density: { } density, SpeedLimitRatio: { } ratio })
            Assert.True(road.Scenario.FluxModel.Limited!.On(density.Enclose(), ratio.Enclose()).Slope.Hi < 0);
    }

    [Theory]
    [InlineData("rho*(1 - rho/1.7)", Holds)]
    [InlineData("rho*exp(-1.2499*rho)", Holds)]
    [InlineData("rho*(1 - rho/2 - rho^1.5/20)", Holds)] // C², although the formula of f″ is undefined at 0.
    [InlineData("rho*exp(-1.25*rho)", Fails)] // f″(ρmax) = 0.
    [InlineData("rho*(1 - rho/3.2)", Fails)] // ρcr = ρmax.
    [InlineData("rho*(1 - rho/1.6)", Fails)] // f(ρmax) = 0.
    [InlineData("min(rho*(1 - rho/4), (2 - rho)*(1 + rho)/3)", Fails)] // Strictly concave, but with a corner.
    [InlineData("sin(rho)", Fails)] // f″(0) = 0.
    [InlineData("rho*(1 - exp(1 - 2/rho))", Fails)] // f″ tends to 0.
    [InlineData("rho*log(2/rho)", Fails)] // f″ = −1/ρ.
    [InlineData("0.1 + rho - rho^2/2", Fails)] // f(0) > 0.
    [InlineData("rho*exp(-rho) - 1e-6*exp(-((rho - 0.9)/0.001)^2)*rho", Fails)] // A narrow dent.
    public void H2_is_decided(string flux, ClaimVerdict verdict) => Assert.Equal(verdict, On(flux).First.H2.Verdict);

    [Theory]
    [InlineData("rho*exp(-rho)", false, 1.6, Fails)] // ρ* = δ = ρmax.
    [InlineData("rho*l*exp(-rho/(2-l))", false, 0.999, Holds)]
    [InlineData("rho*l*exp(-rho/(2-l))", false, 1, Fails)] // ρ* = δ.
    [InlineData("rho*exp(-rho)", true, 0.7999, Holds)]
    [InlineData("rho*exp(-rho)", true, 0.8, Fails)] // ρ* = ρmax/2.
    [InlineData("rho*exp(-2*rho)", true, 0.5, Fails)] // ρ* = ρcr.
    [InlineData("rho*(l + 0.11*rho*sin(2*pi*l))*exp(-rho)", false, 0.7, Holds)] // (H1) fails only in dense traffic.
    public void The_set_point_is_compared_exactly(string flux, bool fixedInlet, double setPoint, ClaimVerdict verdict)
    {
        Scenario scenario = Paper.Road(fixedInlet ? Paper.FixedLaw : Paper.FreeLaw, "rho_star", flux, (decimal)setPoint);
        Assert.Equal(verdict, new RoadHypotheses(Facts.Of(scenario)).SetPoint.Verdict);
    }

    /// <summary>For f = ρ(1 − ρ/2) and ρ* = 0.7: f′(ρ*) = 0.3, a = 0.3 − σ, Q = 1 and q = 0.6.</summary>
    [Theory]
    [InlineData(0.2, 0.001388, Holds, Holds)] // The left side of (33) is 0.002/1.44.
    [InlineData(0.2, 0.001389, Holds, Fails)]
    [InlineData(0.3, 0.001, Fails, Fails)] // f′(ρ*) = σL.
    public void The_papers_conditions_on_the_gains_are_decided(
        double sigma, double gamma, ClaimVerdict first, ClaimVerdict second)
    {
        var gains = new GainConditions(On("rho*(1 - rho/2)"), (decimal)sigma);
        Assert.Equal(
            (first, second), (gains.Equation31().Verdict, gains.Equation33((decimal)gamma).Verdict));
    }

    [Fact]
    public void A_flux_that_is_negative_on_an_almost_empty_road_is_not_taken_for_positive()
    {
        Audit audit = Audit.Of(Paper.Road(Paper.FreeLaw, flux: "(rho - 1e-15)*exp(-rho)"));
        Assert.Equal((Undecided, Holds), (audit["H1"].Verdict, audit.Verdict));
        Assert.Contains("f replaced", audit["eq17"].Ground, StringComparison.Ordinal);
    }

    /// <summary>Random formulas in two variables, against their values at points that approach both axes.</summary>
    [Fact]
    public void A_leading_order_bound_contains_every_value_and_has_its_sign()
    {
        var random = new Random(2019);
        var constants = new Dictionary<string, Rational>();
        int signed = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            string text = Draw(4);
            FormulaBounds? formula = null;
            if (Record.Exception(() => formula = new(FormulaParser.Parse(text, ["s", "t"], constants), new())) is FormatException)
                continue;
            double end = random.Next(2) == 0 ? 0.5 : 1e-3;
            LeadingOrderBound bound = formula!.LeadingOrder(new(0, end), new(0, end));
            signed += Math.Abs(bound.Sign);
            for (int point = 0; point < 12 && bound.Range.IsDefined; point++)
            {
                Interval value =
                    formula.On(end * Math.Pow(random.NextDouble(), point), end * Math.Pow(random.NextDouble(), 11 - point));
                Assert.True(!value.IsDefined || (value.Overlaps(bound.Range) && bound.Sign * Enclosure.Sign(value) >= 0), text);
            }
        }

        Assert.InRange(signed, 300, 1500);

        string Draw(int depth) => random.Next(depth == 0 ? 4 : 14) switch
        {
            0 or 1 => "s",
            2 => "t",
            3 => random.GetItems(["2", "0.3", "(-1.5)"], 1)[0],
            < 10 => $"({Draw(depth - 1)} {"+-**/"[random.Next(5)]} {Draw(depth - 1)})",
            10 => $"({Draw(depth - 1)})^{random.GetItems(["2", "3", "(-1)", "0.5", "1.867", "(1 + t)", "pi"], 1)[0]}",
            _ => $"{random.GetItems(["exp", "exp", "log", "log", "sin", "cos", "tanh"], 1)[0]}({Draw(depth - 1)})",
        };
    }

    private static RoadFacts On(string flux) => Facts.Of(Paper.Road(Paper.FixedLaw, "rho_star", flux));
}
