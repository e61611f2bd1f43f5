using VslVerified.ClosedForm;
using static VslVerified.Intervals.Exponential;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Expected values are solutions in elementary functions, derived in each test.</summary>
public class SolvedByHandTests
{
    private static readonly Rational[] Times = [0, 0.001m, 1, 7.5m, 40, 300, 5000, 1_000_000, Rational.Parse("1e400")];

    /// <summary>For ρ0 − ρ* = c·x, (35) keeps the profile linear, with a slope that obeys c′ = −σc + γL|c|.</summary>
    [Theory]
    [InlineData("0.9", "0.12")]
    [InlineData("-0.3", "0.12")]
    [InlineData("0.3", "0.100001")]
    [InlineData("-0.3", "0.100001")]
    [InlineData("0.3", "50")]
    [InlineData("0", "0.12")]
    public void A_linear_profile_under_the_fixed_inlet_law(string slope, string sigma)
    {
        Rational c = Rational.Parse(slope), rate = Rational.Parse(sigma) - (c.Sign * 0.1m);
        Solution solution = Solution.Of(Paper.Road(new FixedInletLaw(Rational.Parse(sigma), 0.1m), $"rho_star + {slope}*x"));
        foreach (Rational t in Times)
        {
            Interval now = c.Enclose() * Exp((-rate * t).Enclose()), setPoint = ((Rational)0.7m).Enclose();
            RoadState road = solution.At(t);
            Expect.Agree(road.At(0.75m).Density, setPoint + (0.75 * now), 1e-9);
            Expect.Agree(road.SupNorm, now.Abs(), 1e-9);
            Expect.Agree(road.CellAverage(0.25m, 0.5m), setPoint + (0.375 * now), 1e-9);
        }
    }

    /// <summary>
    /// With f = ρ and a constant deviation d &lt; 0 the bottleneck is the inlet, so d′ = −k·d·(ρ* + d). This logistic equation
    /// has ρ = ρ*·ρ0/(ρ0 + (ρ* − ρ0)·exp(−kρ*t)), and u = 1 + k·d·x.
    /// </summary>
    [Theory]
    [InlineData("0.3", "0.3")]
    [InlineData("0.000001", "1.98")]
    [InlineData("1e-40", "1.98")]
    [InlineData("0.5", "1.98")]
    public void A_constant_profile_under_the_free_inlet_law(string density, string gain)
    {
        Rational start = Rational.Parse(density), k = Rational.Parse(gain);
        Solution solution = Solution.Of(Paper.Road(new FreeInletLaw(k), density, "rho", setPoint: 0.5m));
        foreach (Rational t in Times.Append(93))
        {
            Interval now = 0.5 * start.Enclose() / (start.Enclose() + ((0.5m - start).Enclose() * Exp((-k * t / 2).Enclose())));
            Expect.Agree(solution.At(t, 0.3m).Density, now, 1e-9);
            Expect.Agree(solution.At(t).Bottleneck, now, 1e-9);
            Expect.Agree(solution.At(t, 1).Control, 1 + (k.Enclose() * (now - 0.5)), 1e-9);
        }
    }

    /// <summary>
    /// With f = 1 and ρ0 = ρ* + 0.8x the bottleneck is the outlet: y′ = k/(1 + 0.4k·exp(−y)), so kt = y + 0.4k(1 − exp(−y)).
    /// </summary>
    [Fact]
    public void A_constant_flux_under_the_free_inlet_law()
    {
        Solution solution = Solution.Of(Paper.Road(new FreeInletLaw(1.25m), "rho_star + 0.8*x", "1"));
        foreach (double y in (double[])[0.1, 1, 5])
        {
            Interval time = (y + (0.5 * (1 - Exp(-y)))) / 1.25;
            Expect.Agree(solution.During(time).SupNorm, ((Rational)0.8m).Enclose() * Exp(-y), 1e-9);
        }
    }

    /// <summary>The mean of 4x²(1.2 − x)² is the difference of 1.92x³ − 2.4x⁴ + 0.8x⁵ over the width.</summary>
    [Theory]
    [InlineData("0", "1")]
    [InlineData("0.3", "0.31")]
    [InlineData("0.9", "0.900000000001")]
    public void Cell_averages_at_the_start(string from, string to)
    {
        (Rational a, Rational b) = (Rational.Parse(from), Rational.Parse(to));
        Expect.Encloses(
            Solution.Of(Paper.Road(Paper.FreeLaw)).At(0).CellAverage(a, b), 0.7m + ((Primitive(b) - Primitive(a)) / (b - a)),
            1e-12);

        static Rational Primitive(Rational x) => (1.92m * x.Pow(3)) - (2.4m * x.Pow(4)) + (0.8m * x.Pow(5));
    }

    /// <summary>Where the line through the table is 0.7 + 0.5x, a cell's mean is the value at its centre.</summary>
    [Fact]
    public void A_tiny_cell_across_a_table_point()
    {
        var table = new TableProfile([0, 0.3m, 1], [0.7m, 0.85m, 1.2m]);
        Expect.Encloses(
            Solution.Of(Paper.Road(Paper.FreeLaw, table)).At(0).CellAverage(0.299999999m, 0.300000003m), 0.8500000005m, 1e-12);
    }
}
