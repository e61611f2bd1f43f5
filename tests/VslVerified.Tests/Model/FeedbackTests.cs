namespace VslVerified.Tests.Model;

/// <summary>Expected values are worked by hand, with fluxes that keep them fractions.</summary>
public class FeedbackTests
{
    private const string Greenshields = "rho*(2 - rho)";

    [Fact]
    public void The_free_inlet_law_on_another_profile()
    {
        // For ρ = 1.2, f = 0.96 and 1/M = 1 + 0.15x, so the bottleneck is the outlet and u = (1 + 0.15x)/1.15.
        Feedback feedback = Paper.Road(Paper.FreeLaw, flux: Greenshields).Feedback(new FormulaProfile("1.2"));
        Expect.Encloses(feedback.Bottleneck, new Rational(96, 115), 1e-14);
        Expect.Encloses(feedback.At(0.4m).Control, new Rational(106, 115), 1e-14);
        Expect.Encloses(feedback.At(0.4m).SpeedLimitRatio, new Rational(106, 115), 1e-14);
    }

    [Fact]
    public void The_fixed_inlet_law_on_another_profile()
    {
        // For ρ = 0.7 − 0.2x at x = 0.5: f(ρ*) = 0.91, the integral is −0.025, the norm 0.2 and f(ρ) = 0.84.
        Feedback feedback = Paper.Road(Paper.FixedLaw, flux: Greenshields).Feedback(new TableProfile([0, 1], [0.7m, 0.5m]));
        Expect.Encloses(feedback.SupNorm, 0.2m, 1e-15);
        Expect.Encloses(feedback.At(0.5m).Flow, 0.91m - (0.12m * 0.025m) - (0.1m * 0.125m * 0.2m), 1e-14);
        Expect.Encloses(feedback.At(0.5m).Control, new Rational(9045, 8400), 1e-14);
    }

    /// <summary>The expected value is the least of dense samples, which is above the minimum by under 1e-6.</summary>
    [Theory]
    [InlineData("1", "1.4", "0.5 - 0.4*sin(7*x)")]
    [InlineData("20", "0.07", "1 + 0.5*sin(x/3)")]
    [InlineData("0.05", "28", "1 + 0.5*sin(130*x)")]
    [InlineData("1", "1.4", "1.6 - 1.2*x")]
    [InlineData("1", "1.4", "0.00001 + 0.05*(x - 0.9)^2")]
    public void A_bottleneck_inside_the_road_is_found(string length, string gain, string initial)
    {
        var law = new FreeInletLaw(Rational.Parse(gain));
        var road = new Scenario("rho*exp(-rho)", 1.6m, Rational.Parse(length), 0.7m, law, new FormulaProfile(initial), 1);
        double least = Enumerable.Range(0, 4001).Select(i => road.InitialProfile.Near(0, i / 4000.0))
            .Min(sample => (road.FluxModel.At(sample.Density.Value) / law.InverseWeight(sample.Excess)).Value);
        Interval bottleneck = road.Feedback(road.Initial).Bottleneck;
        Assert.InRange(bottleneck.Lo, least - 1e-6, least + 1e-15);
        Assert.InRange(bottleneck.Width, 0, 1e-13);
    }

    /// <summary>F = ρ·l·(2 − l) is greatest at l = 1, so u = 1 is a double root and u &gt; 1 has none.</summary>
    [Fact]
    public void A_ratio_is_claimed_only_where_one_exists()
    {
        PointState full = Paper.Road(Paper.FreeLaw, flux: "rho*l*(2 - l)").Feedback(new FormulaProfile("0.7 + x/2")).At(0);
        Assert.Equal(1, full.Control.Hi);
        Expect.Encloses(full.SpeedLimitRatio, 1, 1e-6);
        PointState over = Paper.Road(Paper.FixedLaw, flux: "rho*l*(2 - l)").Feedback(new FormulaProfile("0.7 - x/2")).At(1);
        Assert.True(over.Control.Lo > 1 && !over.SpeedLimitRatio.IsDefined);
    }

    [Fact]
    public void A_spike_counts_in_the_integral()
    {
        // The area of a·exp(−(x/w)²) is a·w·√π, and its tails here are below 1e-300.
        EnclosedProfile profile = Paper.Road(Paper.FreeLaw, "rho_star + 0.5*exp(-((x - 0.37)/0.00001)^2)").InitialProfile;
        Expect.Encloses(profile.At(1).Excess, 0.000005m * 1.7724538509055160272981m, 1e-14);
    }

    /// <summary>F = ρ·l·(c − l) meets the flow ρ·q at l = (c ± √(c² − 4q))/2.</summary>
    [Theory]
    [InlineData("1.5", "0.5", "0.5", 1e-13)]
    [InlineData("1.5", "0.26", "0.2", 1e-13)]
    [InlineData("1.5", "0.54", "0.6", 1e-13)]
    [InlineData("3", "2", "1", 1e-13)]
    [InlineData("3", "2.09", "1.1", 1e-13)]
    [InlineData("2", "1", "1", 1e-6)]
    [InlineData("1.5", "0.57", null, 0)]
    [InlineData("1.5", "-0.1", null, 0)]
    public void The_ratio_is_the_smallest_root(string c, string q, string? root, double width)
    {
        var flux = Paper.FluxInRatio("rho*l*(c - l)", new Dictionary<string, Rational> { ["c"] = Rational.Parse(c) });
        bool attainable = Rational.Parse(q) is { Sign: > 0 } share && share <= Rational.Parse(c) - 1;
        Interval ratio =
            SpeedLimitRatio.Enclose(flux, ((Rational)0.7m).Enclose(), (0.7m * Rational.Parse(q)).Enclose(), attainable);
        if (root is null)
            Assert.False(ratio.IsDefined);
        else
            Expect.Encloses(ratio, Rational.Parse(root), width);
    }

    [Fact]
    public void A_narrow_early_root_is_not_skipped()
    {
        var flux = Paper.FluxInRatio("rho*l*(1 + 9*exp(-((l - 0.1)/0.00001)^2))", new Dictionary<string, Rational>());
        Interval ratio = SpeedLimitRatio.Enclose(flux, 1, 0.5, attainable: true);
        Assert.True(ratio is { Lo: > 0.09999, Hi: < 0.1 }, $"{ratio}");
    }
}
