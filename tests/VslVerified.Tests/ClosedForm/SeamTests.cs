using System.Collections.Immutable;
using FsCheck.Fluent;
using VslVerified.ClosedForm;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Whatever a search proposes, and however its guide steers the cover, the bounds stay true.</summary>
public class SeamTests
{
    private static readonly Lazy<Solution[]> Honest = new(() => [.. Trap.Roads.Select(road => Solution.Of(road, 1e-7))]);

    [Fact]
    public void Corrupt_proposals_still_give_true_bounds()
    {
        int accepted = 0, rejected = 0;
        Expect.ForAll(
            Gen.Choose(0, int.MaxValue - 1).ToArbitrary(),
            seed =>
            {
                var random = new Random(seed);
                Solution honest = Honest.Value[random.Next(Honest.Value.Length)];
                var corrupt = new Solution(honest.Scenario, 1e-7, checker =>
                {
                    foreach (WindowProposal proposal in Corrupted(Proposals(honest), checker, random))
                    {
                        ICoverGuide guide = random.Next(3) == 0 ? new ErraticGuide(checker.Loop, random) : Guide(checker.Loop);
                        _ = checker.TryAdd(checker.Examine(proposal), guide, 4000) ? accepted++ : rejected++;
                    }

                    return [];
                });
                AssertConsistent(honest, corrupt);
            },
            cases: 300);
        Assert.True(accepted > 200 && rejected > 200, $"{accepted} accepted, {rejected} rejected");
    }

    /// <summary>The check of the property above can fail: a solution of a slightly different loop does not pass it.</summary>
    [Fact]
    public void The_bounds_of_another_loop_are_not_consistent() => Assert.ThrowsAny<Exception>(() => AssertConsistent(
        Solution.Of(Paper.Road(Paper.FreeLaw)), Solution.Of(Paper.Road(new FreeInletLaw(0.30001m)))));

    [Fact]
    public void A_search_that_proposes_nothing_still_gives_true_bounds() =>
        Assert.All(Honest.Value, honest => AssertConsistent(honest, new Solution(honest.Scenario, 1e-7, _ => [])));

    [Fact]
    public void A_window_is_taken_only_where_the_chain_ends_and_only_for_its_own_loop()
    {
        Solution honest = Solution.Of(Paper.Road(Paper.FreeLaw));
        WindowProposal[] proposals = Proposals(honest);
        var checker = new WindowChecker(ScalarLoop.Of(honest.Scenario));
        var other = new WindowChecker(ScalarLoop.Of(Paper.Road(Paper.FreeLaw)));
        Assert.False(Add(checker.Examine(proposals[1])));
        Assert.False(Add(other.Examine(proposals[0])));
        Assert.True(Add(checker.Examine(proposals[0])));
        Assert.False(Add(checker.Examine(proposals[0])));
        Assert.False(Add(checker.Examine(proposals[1] with { From = Math.BitIncrement(proposals[1].From) })));
        Assert.True(Add(checker.Examine(proposals[1])));

        bool Add(ResidualCheck check) => checker.TryAdd(check, Guide(checker.Loop), 100_000);
    }

    /// <summary>The first windows of a solution, as the proposals that they came from.</summary>
    private static WindowProposal[] Proposals(Solution solution)
    {
        ScalarLoop loop = ScalarLoop.Of(solution.Scenario);
        var follower = Follower(loop);
        var rivals = Rivals(loop);
        return [.. solution.Windows.Take(5).Select(window =>
        {
            Candidate inlet = follower.AtRest(First(loop), 0, 0, window.Covers.Midpoint);
            Candidate best = rivals.Best(inlet, window.Covers.Midpoint, 1e-15) ?? inlet;
            ExtremumPath path = CandidateFollower.PathThrough(follower.Follow(best, s => window.Progress.At(s).Midpoint));
            return new WindowProposal(window.Covers.Lo, window.Covers.Hi, [.. window.Speed.Terms], path);
        })];
    }

    /// <summary>
    /// Each proposal comes in a damaged form first. Some are also dropped, repeated or moved to the end of the chain.
    /// </summary>
    private static IEnumerable<WindowProposal> Corrupted(WindowProposal[] proposals, WindowChecker checker, Random random)
    {
        foreach (WindowProposal proposal in proposals)
        {
            yield return Damaged(proposal with { From = checker.End.Progress }, random);
            yield return proposals[random.Next(proposals.Length)];
            if (random.Next(8) > 0)
                yield return proposal;
        }
    }

    private static WindowProposal Damaged(WindowProposal proposal, Random random)
    {
        double error = Math.Pow(10, -6 * random.NextDouble()) * (random.Next(2) == 0 ? 0.5 : -0.5);
        double wild = random.GetItems<double>([double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0, -1, 1e300], 1)[0];
        double span = proposal.To - proposal.From;
        ExtremumPath path = proposal.Path;
        return random.Next(13) switch
        {
            0 => proposal with { From = proposal.From + (error * span) },
            1 => proposal with { To = proposal.To + (4 * error * span) },
            2 or 3 => proposal with { Speed = [.. proposal.Speed.Select(term => term * (1 + error))] },
            4 => proposal with { Speed = [.. proposal.Speed, error * proposal.Speed[0]] },
            5 => proposal with { Speed = proposal.Speed.SetItem(random.Next(proposal.Speed.Length), wild) },
            6 => proposal with { Speed = random.Next(2) == 0 ? default : [.. new double[random.Next(40)]] },
            7 => random.Next(2) == 0 ? proposal with { To = wild } : proposal with { From = wild },
            8 => proposal with { Path = path with { Fraction = path.Fraction.SetItem(0, wild) } },
            9 => proposal with { Path = null! },
            _ => proposal with { Path = AnyPath(random), Speed = [.. proposal.Speed.Select(term => term * (1 + error))] },
        };
    }

    private static ExtremumPath AnyPath(Random random)
    {
        var competitor = new Competitor((CompetitorKind)random.Next(6), random.Next(3) == 0 ? random.Next(-1, 4) : 0);
        ImmutableArray<double> fraction = [Math.Round(random.NextDouble(), 1), random.Next(2) * 0.1 * random.NextDouble()];
        return new ExtremumPath(competitor, random.Next(2) == 0 ? 0 : random.Next(-1, 6), fraction);
    }

    /// <summary>
    /// Two enclosures of one quantity overlap. The honest ones are narrow, so the others contain about the true value.
    /// </summary>
    private static void AssertConsistent(Solution honest, Solution other)
    {
        IEnumerable<double> times = honest.Windows.Take(7).SelectMany(window => new[]
        {
            window.Start.Lo, double.Lerp(window.Start.Hi, window.End.Time.Lo, 0.4), 3 * window.End.Time.Hi,
        });
        foreach (Rational time in times.Select(Rational.FromDouble))
        {
            (RoadState sharp, RoadState crude) = (honest.At(time), other.At(time));
            Assert.True(sharp.SupNorm.Overlaps(crude.SupNorm) && sharp.Bottleneck.Overlaps(crude.Bottleneck), $"t = {time}");
            Rational x = 0.77m * honest.Scenario.Length;
            Assert.True(honest.MeetsTolerance(sharp.At(x)) && sharp.At(x).Density.Overlaps(crude.At(x).Density), $"t = {time}");
        }
    }

    /// <summary>It gives up on road parts, splits what cannot be split, and names paths and actions that do not exist.</summary>
    private sealed class ErraticGuide(ScalarLoop loop, Random random) : ICoverGuide
    {
        private readonly CoverGuide usual = Guide(loop);

        public bool IsWorthTrying(Expansion main, in Box box, in BoxSlack slack) => random.Next(8) > 0;

        public CoverStep Next(in Box box, in BoxSlack slack, Expansion main, Expansion? nearby)
        {
            CoverStep step = usual.Next(box, slack, main, nearby);
            bool keepsToIt = step.Action != CoverAction.GiveUp && random.Next(30) > 0;
            return keepsToIt ? step : new CoverStep((CoverAction)random.Next(6), random.Next(9) == 0 ? null : AnyPath(random));
        }
    }
}
