using System.Collections.Immutable;
using VslVerified.ClosedForm;
using VslVerified.Testing;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>The trusted check must turn down wrong claims, and give true bounds for poor ones.</summary>
public class ResidualCheckTests
{
    private static readonly double[] Outlet = [1];

    /// <summary>For f = 1 and ρ0 ≡ ρ*, Φ = k = 0.3 at every y.</summary>
    [Theory]
    [InlineData(0.2999, true)]
    [InlineData(0.3000000000001, false)]
    [InlineData(-0.3, false)]
    [InlineData(double.NaN, false)]
    public void A_claimed_speed_must_be_on_the_right_side(double claim, bool proved)
    {
        Window? window = Prove(Paper.Road(Paper.FreeLaw, "rho_star", "1"), 3, [claim], Outlet);
        Assert.Equal(proved, window is not null);
        if (window is not null)
            Expect.Encloses(window.End.Time, 10, 0.004);
    }

    [Theory]
    [InlineData("0", true)]
    [InlineData("-0.5*exp(-((x - 0.3137)/0.001)^2)", false)]
    [InlineData("-0.5*exp(-((x - 0.3137)/1e-9)^2)", false)]
    [InlineData("-0.5*exp(-x/1e-6)", false)]
    [InlineData("-0.5*exp((x - 1)/1e-6)", false)]
    public void A_bottleneck_that_the_path_misses_is_found(string dip, bool proved)
    {
        double[] middle = [0.5];
        Assert.Equal(proved, Prove(Paper.Road(Paper.FreeLaw, $"rho_star + {dip}"), 0.1, [0.1], middle) is not null);
    }

    [Theory]
    [InlineData("0", true)]
    [InlineData("-x*exp(-((x - 0.6)/0.0001)^2)", false)]
    public void A_deviation_of_the_other_sign_is_found(string dip, bool proved) =>
        Assert.Equal(proved, Prove(Paper.Road(Paper.FixedLaw, $"rho_star + 0.2*x + {dip}"), 0.01, [0.0211], Outlet) is not null);

    [Fact]
    public void A_path_off_the_road_is_turned_down() =>
        Assert.Null(Prove(Paper.Road(Paper.FixedLaw, "rho_star + 0.2*x"), 0.01, [0.025], [0.99, 0.02]));

    [Fact]
    public void A_claim_a_hair_past_the_truth_is_never_proved() => Expect.ForAll(
        Scenarios.Any(),
        generated =>
        {
            ScalarLoop loop = ScalarLoop.Of(generated.Scenario);
            var follower = Follower(loop);
            ImmutableArray<RoadPart> roots = Roots(loop);
            foreach (Window window in Solution.Of(generated.Scenario).Windows.Take(4))
            {
                // The bump is positive in the middle of the window only, so both ends of the claim stay true.
                double excess = loop.Orientation * 4 * window.Ratio.Width * window.Speed.Range.Hi;
                double[] claim = [.. window.Speed.Terms, 0, 0];
                (claim[0], claim[2]) = (claim[0] + (0.25 * excess), claim[2] - excess);
                Candidate end = follower.AtRest(First(loop), 0, 0, window.Covers.Midpoint);
                Candidate best = Rivals(loop).Best(end, window.Covers.Midpoint, 1e-15) ?? end;
                ExtremumPath path = CandidateFollower.PathThrough(follower.Follow(best, s => window.Progress.At(s).Midpoint));
                var times = new WindowPart(
                    loop, window.Progress, ChebyshevModel.Polynomial([.. claim.Select(c => c * loop.Orientation)]));
                Assert.False(new RoadCover(loop, Expand(loop, times, path)!, Guide(loop), 5000).Proves(roots));
            }
        },
        cases: 60);

    [Fact]
    public void The_bound_beyond_the_windows_holds_wherever_they_end() => Expect.ForAll(
        Scenarios.Any(),
        generated =>
        {
            Solution solution = Solution.Of(generated.Scenario);
            ScalarLoop loop = ScalarLoop.Of(generated.Scenario);
            foreach (WindowEnd end in solution.Windows.Take(5).Select(window => window.End).Prepend(loop.Start))
            {
                foreach (Rational later in Expect.Spread(generated.Scenario.Horizon, 5))
                {
                    Interval time = end.Time.Hi + later.Enclose();
                    (RoadState crude, RoadState sharp) = (loop.StateBeyond(end, time), solution.During(time));
                    Assert.True(crude.SupNorm.Overlaps(sharp.SupNorm) && crude.Bottleneck.Overlaps(sharp.Bottleneck)
                        && crude.Tilt.Overlaps(sharp.Tilt));
                }
            }
        });

    private static Window? Prove(Scenario scenario, double to, double[] claim, double[] path)
    {
        ScalarLoop loop = ScalarLoop.Of(scenario);
        return new ResidualCheck(loop, new(0, to, [.. claim], new(First(loop), 0, [.. path])))
            .Prove(0, Roots(loop), Guide(loop), 100_000);
    }
}
