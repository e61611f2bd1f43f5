using VslVerified.ClosedForm;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>
/// The cover's choices of where to split decide only how much work a proof takes, and so where a hard scenario runs out of
/// it. The counts in the snapshot show a change to those choices. They say nothing of soundness.
/// </summary>
public class CoverEffortTests
{
    [Fact]
    public Task The_work_of_a_proof_is_as_recorded()
    {
        Rational[] knots = Expect.Spread(1, 40);
        Scenario[] roads =
        [
            .. Trap.Roads,
            Trap.Corner,
            Paper.Road(Paper.FreeLaw, "rho_star + 0.3*sin(4*pi*x)"),
            Paper.Road(Paper.FreeLaw, "1.2 - 0.5*(2*x - 1)^8"),
            Paper.Road(Paper.FreeLaw, new TableProfile(knots, knots.Select(x => 1.2m - (4 * x * (1 - x))))),
            Paper.Road(Paper.FreeLaw, "0.4 + 0.5*x/(1 + exp(-4000*(x - 0.5))) + 0.2*(1 - x)^2"),
        ];
        var lines = new List<string> { "road,spread,path,work" };
        foreach ((int road, Scenario scenario) in roads.Index())
        {
            double unit = scenario.Law is FixedInletLaw ? (scenario.SetPoint / scenario.Length).Approximate() : 1;
            double excess = scenario == Trap.Corner ? -0.03 : -1e-5;
            foreach (double spread in (double[])[0.01, 0.19])
            {
                var trap = new Trap(scenario, 0.2 * unit, spread * unit, 0.1);
                (string Name, ExtremumPath ExtremumPath)[] paths =
                [
                    ("near", new(trap.Competitor, trap.Piece, [trap.Fraction])),
                    ("far", new(First(trap.Loop), 0, [0.03])),
                ];

                // A path on the corner has no model, so the residual check never passes one to the cover.
                foreach ((string name, ExtremumPath path) in paths.Skip(scenario == Trap.Corner ? 1 : 0))
                {
                    Expansion main = Expand(trap.Loop, trap.Claim(excess, 2 * spread), path)!;
                    var cover = new RoadCover(trap.Loop, main, Guide(trap.Loop), 20_000);
                    Assert.True(cover.Proves(Roots(trap.Loop)), $"road {road}, {spread}, {name}");
                    lines.Add(FormattableString.Invariant($"{road},{spread},{name},{cover.Work}"));
                }
            }
        }

        return Verify(string.Join('\n', lines), "csv").UseDirectory("Snapshots").UseFileName("cover-work");
    }
}
