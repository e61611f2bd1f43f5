using VslVerified.Certificates;
using VslVerified.ClosedForm;
using VslVerified.Testing;

namespace VslVerified.Tests;

public class CertificateProperties
{
    /// <summary>The two share their windows' polynomials, and nothing of the arithmetic that turns them into bounds.</summary>
    [Fact]
    public void Claims_overlap_the_solution_and_are_found_unless_the_profile_touches_the_maximum() => Expect.ForAll(
        Scenarios.Any(),
        generated =>
        {
            Scenario scenario = generated.Scenario;
            if (scenario.Initial is FormulaProfile && scenario.InitialCurve.Highest.Hi >= scenario.MaxDensityBounds.Lo)
                return;
            Certificate certificate =
                Certificate.Of(scenario, Expect.Spread(scenario.Horizon, 2), Expect.Spread(scenario.Length, 3), 1e-7m);
            Assert.True(certificate.Width <= 1e-7m);
            Solution solution = Solution.Of(scenario, 1e-11);
            foreach (ClaimedRow row in certificate.Rows)
            {
                PointState state = solution.At(row.Time, row.Position);
                Assert.True(state.Density.Overlaps(Interval.Hull(row.Density.Lo.Enclose(), row.Density.Hi.Enclose())));
                Assert.True(state.Control.Overlaps(Interval.Hull(row.Control.Lo.Enclose(), row.Control.Hi.Enclose())));
            }
        },
        cases: 40);
}
