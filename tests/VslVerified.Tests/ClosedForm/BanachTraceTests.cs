using VslVerified.ClosedForm;
using VslVerified.Testing;

namespace VslVerified.Tests.ClosedForm;

public class BanachTraceTests
{
    /// <summary>Each distance is at most the constant times the last, until rounding is reached.</summary>
    [Fact]
    public void Distances_shrink_by_the_contraction_constants() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        foreach (BanachWindow window in Solution.Of(generated.Scenario).Trace().Windows)
        {
            double rounding = (1e-14 + window.Residual) * window.Iterates[^1].Max();
            Assert.InRange(window.Contraction, 0, 0.6);
            Assert.True(window.Distances[^1] <= rounding);
            foreach ((double before, double after) in window.Distances.Zip(window.Distances.Skip(1)))
            {
                Assert.True(
                    after <= (1.05 * window.Contraction * before) + rounding,
                    $"{before} then {after}, against {window.Contraction}");
                Assert.False(
                    after > (window.PaperContraction.Hi * before) + rounding,
                    $"{before} then {after}, against {window.PaperContraction}");
            }
        }
    });

    [Fact]
    public void The_last_iterate_is_the_papers_g() => Expect.ForAll(Scenarios.Any(), generated =>
    {
        Solution solution = Solution.Of(generated.Scenario);
        foreach ((double t, double g) in solution.Trace().Windows.SelectMany(window => window.Times.Zip(window.Iterates[^1])))
        {
            RoadState road = solution.During(t);
            (Interval truth, double scale) = generated.Scenario.Law is FreeInletLaw
                ? (road.Bottleneck, g)
                : (road.SupNorm, generated.Scenario.MaxDensityBounds.Hi);
            Assert.Equal(truth.Midpoint, g, 1e-9 * scale);
        }
    });

    /// <summary>For ρ0 − ρ* = cx, (38) maps g = A·exp(−σt) to exp(−σt)(c + γAt).</summary>
    [Fact]
    public void The_second_iterate_is_G_of_the_first()
    {
        BanachWindow window = Solution.Of(Paper.Road(Paper.FixedLaw, "rho_star + 0.3*x")).Trace().Windows[0];
        double size = window.Iterates[0][0] * Math.Exp(0.12 * window.Times[0]);
        foreach ((double t, double first, double second) in window.Times.Zip(window.Iterates[0], window.Iterates[1]))
        {
            Assert.Equal(size * Math.Exp(-0.12 * t), first, 1e-14);
            Assert.Equal(Math.Exp(-0.12 * t) * (0.3 + (0.1 * size * t)), second, 1e-14);
        }

        Expect.Encloses(window.PaperContraction, new Rational(5, 6), 1e-15);
    }

    /// <summary>For f = ρ·exp(−ρ), q_max = 1/e and L_f = 1, so the length is (1 − 0.21)²/((0.3/e + 1)·0.3·0.9).</summary>
    [Fact]
    public void The_papers_window_length() =>
        Assert.Equal(
            0.79 * 0.79 / (((0.3 / Math.E) + 1) * 0.27),
            Solution.Of(Paper.Road(Paper.FreeLaw)).Trace().PaperWindowLength!.Value.Midpoint, 1e-8);

    [Fact]
    public void Our_windows_do_not_collapse_with_the_papers()
    {
        BanachTrace trace = Solution.Of(Paper.Road(new FreeInletLaw(1.98m), "0.01", setPoint: 0.5m)).Trace();
        Assert.True(trace.PaperWindowLength!.Value.Hi < 1e-4);
        Assert.All(trace.Windows, window => Assert.True(window.End.Lo - window.Start.Hi > 0.1));
    }
}
