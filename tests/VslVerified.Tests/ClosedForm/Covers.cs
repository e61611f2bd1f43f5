using System.Collections.Immutable;
using VslVerified.ClosedForm;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Short ways to drive the trusted cover.</summary>
internal static class Covers
{
    public static Competitor OnlyBranch => Competitor.OfBranch(0);

    public static ImmutableArray<RoadPart> Roots(ScalarLoop loop) => [.. RoadPart.Roots(loop.InitialProfile)];

    /// <summary>The smooth competitors of a section, with every corner.</summary>
    public static IEnumerable<Competitor> Competitors(ScalarLoop loop, int piece = 0)
    {
        RoadSection section = loop.InitialProfile.Pieces[piece].Section;
        return loop is FixedInletLoop ? loop.CompetitorsOn(section) : Competitor.PartsOf(section.Flux, Interval.Undefined);
    }

    public static Competitor First(ScalarLoop loop) => Competitors(loop).First();

    public static Expansion? Expand(ScalarLoop loop, WindowPart times, ExtremumPath path) => Expansion.About(path, loop, times);

    public static CoverGuide Guide(ScalarLoop loop) => new(loop, Follower(loop), new WorkMeter(loop));

    public static CandidateFollower Follower(ScalarLoop loop) => new(loop, new WorkMeter(loop));

    public static RivalSearch Rivals(ScalarLoop loop) => new(loop, Follower(loop), Roots(loop), new WorkMeter(loop));

    /// <summary>The usual guide, but with other paths for its expansions.</summary>
    public static ICoverGuide Misled(ScalarLoop loop, Func<ExtremumPath> path) => new MisledGuide(Guide(loop), path);

    private sealed class MisledGuide(CoverGuide usual, Func<ExtremumPath> path) : ICoverGuide
    {
        public bool IsWorthTrying(Expansion main, in Box box, in BoxSlack slack) => true;

        public CoverStep Next(in Box box, in BoxSlack slack, Expansion main, Expansion? nearby)
        {
            CoverStep step = usual.Next(box, slack, main, nearby);
            return step.Path is null ? step : step with { Path = path() };
        }
    }
}
