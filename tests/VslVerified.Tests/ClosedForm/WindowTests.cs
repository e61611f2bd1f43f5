using VslVerified.ClosedForm;
using static VslVerified.Intervals.Exponential;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// Bounds from poor claims, and from beyond the windows, where they are wide enough to be wrong. Expected values are the
/// solutions of <see cref="SolvedByHandTests"/>.
/// </summary>
public class WindowTests
{
    /// <summary>
    /// Φ = γ(c + y) for ρ0 − ρ* = c·x, so y = c·(exp(γt) − 1). The constant claim is true only as an upper bound.
    /// </summary>
    [Fact]
    public void A_poor_claim_about_a_maximum_gives_true_bounds()
    {
        Window window = Prove(Paper.Road(Paper.FixedLaw, "rho_star + 0.25*x"), from: 0.05, to: 0.1, claim: 0.03501, place: 1);
        Holds(window, y => 10 * Logarithm.Log((0.25 + y) / 0.3), y => 0.1 * (0.25 + y));
    }

    /// <summary>For f = ρ and ρ0 = 0.2, Φ = kρ with ρ = 0.7 − 0.5·exp(−y), so 0.7k·t = log((0.7·exp(y) − 0.5)/0.2).</summary>
    [Fact]
    public void A_poor_claim_about_a_minimum_gives_true_bounds()
    {
        Window window = Prove(Paper.Road(Paper.FreeLaw, "0.2", "rho"), from: 0, to: 0.1, claim: 0.0599, place: 0);
        Holds(window, y => Logarithm.Log(((0.7 * Exp(y)) - 0.5) / 0.2) / 0.21, y => 0.3 * (0.7 - (0.5 * Exp(-y))));
    }

    [Theory]
    [InlineData(-0.01, 0.1, 0.29)]
    [InlineData(0.1, 0.1, 0.29)]
    [InlineData(0.2, 0.1, 0.29)]
    [InlineData(0.2, 0.1, -0.2)]
    [InlineData(0, 0.1, 0.1)]
    public void A_window_must_go_forward_from_0_on_at_a_plausible_speed(double from, double to, double claim) =>
        Assert.Null(Prove(Paper.Road(Paper.FreeLaw, "rho_star", "1"), from, to, claim, 1));

    [Fact]
    public void A_speed_that_turns_negative_is_turned_down()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "rho_star", "1"));
        var check = new ResidualCheck(loop, new(0, 1, [0.1, 0.2], new(First(loop), 0, [1])));
        Assert.False(check.Margin.IsDefined);
        Assert.Null(check.Prove(0, Roots(loop), Guide(loop), 100));
    }

    /// <summary>The slope c of a linear profile becomes c·exp(−(σ ∓ γL)t), and y is c·(exp(±γLt) − 1).</summary>
    [Theory]
    [InlineData(0.25)]
    [InlineData(-0.25)]
    public void Beyond_the_windows_a_straight_profile_is_at_the_edge_of_its_bounds(double slope)
    {
        var road = new Scenario(
            "rho", 1.6m, 2, 0.7m, new FixedInletLaw(0.5m, 0.125m), new FormulaProfile(slope > 0 ? "0.7 + x/4" : "0.7 - x/4"), 1);
        Interval growth = 0.25 * Math.Sign(slope), before = slope * Exp(3 * growth), now = slope * Exp((growth - 0.5) * 7);
        var end =
            new WindowEnd((before - slope).Midpoint, Interval.Around(3, 1e-14), 0.25 * before.Abs() * Interval.Around(1, 1e-14));
        RoadState beyond = ScalarLoop.Of(road).StateBeyond(end, 7);
        Interval tilt = now - (slope * Exp(-3.5));
        Assert.True(beyond.SupNorm.Overlaps(2 * now.Abs()) && beyond.Tilt.Overlaps(tilt));
        Assert.Equal(2 * now.Magnitude, beyond.SupNorm.Lo, 1e-12);
        Assert.Equal(tilt.Midpoint, beyond.Tilt.Lo, 1e-12);

        // The upper ends are those of a profile that has the same Φ now and grows as fast as any can.
        Interval fastest = before.Abs() * Exp(1 - 3.5);
        Assert.Equal(2 * fastest.Midpoint, beyond.SupNorm.Hi, 1e-12);
        Assert.Equal((fastest + ((end.Progress - before.Abs()) * Exp(-3.5))).Midpoint, beyond.Tilt.Hi, 1e-12);
    }

    /// <summary>
    /// From y = log 2 on, a constant deviation d is at most d/2. Here k = 0.5 and L = 2, so 1/M lies between 1 and 1 + d/2.
    /// </summary>
    [Theory]
    [InlineData("1.5", "1", 0.4, 0.5)]
    [InlineData("0.5", "1", 0.5, 2.0 / 3)]
    [InlineData("1.5", "rho^2", 0.4, 0.78125)]
    public void Beyond_the_windows_the_speed_is_bounded_by_the_densities_still_possible(
        string density, string flux, double least, double most)
    {
        var road = new Scenario(flux, 1.6m, 2, 1, new FreeInletLaw(0.4999999999999999m), new FormulaProfile(density), 1);
        Interval speed = ((FreeInletLoop)ScalarLoop.Of(road)).SpeedFrom(Math.Log(2));
        Assert.Equal(least, speed.Lo, 1e-9);
        Assert.Equal(most, speed.Hi, 1e-9);
    }

    /// <summary>For f = 1 on a road at rest, y = kt.</summary>
    [Fact]
    public void Beyond_the_windows_the_progress_goes_on_from_their_end()
    {
        var road = new Scenario("1", 1.6m, 4, 0.5m, new FreeInletLaw(0.125m), new FormulaProfile("rho_star"), 1);
        var loop = (FreeInletLoop)ScalarLoop.Of(road);
        Expect.Encloses(loop.StateBeyond(new(1, 8, 0.125), 24).Terms.Progress, 3, 1e-12);
        Expect.Encloses(loop.LeastInverseWeight, 0.75m, 0);
    }

    /// <summary>f = 8(ρ − 0.5)² + 0.5, multiplied out so that plain intervals cannot show its sign between 0.2 and 0.7.</summary>
    [Fact]
    public void Beyond_the_windows_the_speed_stays_positive()
    {
        var loop = (FreeInletLoop)ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "0.2", "8*rho*rho - 8*rho + 2.5"));
        Assert.InRange(loop.SpeedFrom(0).Lo, 0.14, 0.3 * 0.5);
        Assert.Throws<ArgumentOutOfRangeException>(() => loop.State(0, 0, 1).CellAverage(0.5m, 0.5m));
    }

    private static Window Prove(Scenario scenario, double from, double to, double claim, double place)
    {
        ScalarLoop loop = ScalarLoop.Of(scenario);
        return new ResidualCheck(loop, new(from, to, [claim], new(First(loop), 0, [place])))
            .Prove(5, Roots(loop), Guide(loop), 10_000)!;
    }

    private static void Holds(Window window, Func<Interval, Interval> elapsed, Func<Interval, Interval> speed)
    {
        foreach (double y in Enumerable.Range(1, 20).Select(i => double.Lerp(window.Covers.Lo, window.Covers.Hi, i / 20.0)))
        {
            (Interval progress, Interval pace) = window.At(5 + elapsed(y))!.Value;
            Expect.Agree(progress, y, 0.25 * window.Covers.Width);
            Expect.Agree(pace, speed(y), 0.25 * pace.Hi);
        }

        Expect.Agree(window.End.Time, 5 + elapsed(window.Covers.Hi), 0.25 * (window.End.Time.Hi - 5));
        Expect.Agree(window.End.Speed, speed(window.Covers.Hi), 0.25 * window.End.Speed.Hi);
        Assert.Equal((Interval)window.Covers.Lo, window.At(5)!.Value.Progress);
        Assert.Null(window.At(4.9));
        Assert.Null(window.At(window.End.Time.Hi + 0.01));
    }
}
