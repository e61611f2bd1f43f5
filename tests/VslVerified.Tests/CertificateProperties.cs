using VslVerified.Certificates;
using VslVerified.ClosedForm;
using VslVerified.Formulas;
using VslVerified.Testing;

namespace VslVerified.Tests;

/// <summary>A claim and a solution share their windows' polynomials, and nothing of the arithmetic behind the bounds.</summary>
public class CertificateProperties
{
    [Fact]
    public void Claims_are_found_and_overlap_the_solution() =>
        Expect.ForAll(Scenarios.Any(), generated => RequireClaim(generated.Scenario), cases: 40);

    [Fact]
    public void So_do_claims_on_roads_with_corners_jumps_and_sections() => Expect.ForAll(
        Scenarios.Piecewise(),
        generated =>
        {
            if (JumpsAtIrrationalPlace(generated.Scenario.InitialProfile.Pieces))
                Assert.Throws<NotCertifiedException>(() => RequireClaim(generated.Scenario));
            else
                RequireClaim(generated.Scenario);
        },
        cases: 30);

    private static bool JumpsAtIrrationalPlace(Pieces pieces) =>
        Enumerable.Range(1, pieces.Count - 1).Any(i => pieces[i] is { From.Exact: null, Join: Join.Jump });

    private static void RequireClaim(Scenario scenario)
    {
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
    }
}
