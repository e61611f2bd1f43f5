using System.Collections.Immutable;
using VslVerified.ClosedForm;
using static VslVerified.Tests.ClosedForm.Covers;

namespace VslVerified.Tests.ClosedForm;

/// <summary>Each step of the cover, on claims that are barely false and on claims that are barely true.</summary>
public class CoverTests
{
    private static readonly double[] Offsets = [0, 1e-4, -1e-4, 1e-3, -1e-3, 0.02, -0.02, 0.3, -0.3];

    public static TheoryData<int> Roads => [.. Enumerable.Range(0, Trap.Roads.Length)];

    /// <summary>By the mean value theorem, a difference quotient is a derivative somewhere between its two places.</summary>
    [Theory]
    [MemberData(nameof(Roads))]
    public void The_derivatives_of_the_slack_are_its_derivatives(int road)
    {
        Trap trap = Traps(road).First();
        (ScalarLoop loop, WindowPart moment) = (trap.Loop, trap.Claim(0, 0).Centre);
        foreach ((Competitor competitor, double place) in Competitors(loop).SelectMany(
            competitor => new[] { (competitor, 0.21), (competitor, 0.83) }))
        {
            Interval part =
                new(place, place + 1e-6), distance = ((Interval)part.Hi - part.Lo) * loop.InitialProfile.Pieces.Width(0);
            (Quotient<Interval> from, Quotient<Interval> to, Quotient<Interval> between) =
                (Over(part.Lo), Over(part.Hi), Over(part));
            Near((to.Slack(moment.Level) - from.Slack(moment.Level)) / distance, between.Scale * between.Slope(moment.Level));
            Near((to.Slope(moment.Level) - from.Slope(moment.Level)) / distance, between.Curvature(moment.Level));

            Quotient<Interval> Over(Interval where) =>
                loop.QuotientAt(moment.Terms, loop.InitialProfile.Over(0, where), competitor, 2);
        }

        static void Near(Interval quotient, Interval derivative) =>
            Expect.Agree(quotient, derivative, derivative.Magnitude < 1e-9 ? 1e-8 : 1e-3 * derivative.Magnitude);
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void A_box_with_the_minimum_is_clear_only_if_the_claim_is_true(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            foreach ((WindowPart times, RoadPart part) in Boxes(trap, trap.Claim(1e-9, 0.01)))
            {
                BoxSlack box = BoxSlack.On(trap.Loop, times.Terms, times.Level, part, trap.Competitor);
                Assert.False(box.IsClear);
                foreach (Interval place in (Interval[])[part.Fractions.Lo, part.Fractions.Hi])
                {
                    Quotient<Interval> point =
                        trap.Loop.QuotientAt(
                            times.Centre.Terms, trap.Loop.InitialProfile.Over(part.Piece, place), trap.Competitor, 1);
                    Assert.True(box.Value.Overlaps(point.Slack(times.Centre.Level)));
                    bool holdsJump =
                        !part.IsInOnePiece && trap.Loop.InitialProfile.Pieces.WeakestJoin == VslVerified.Formulas.Join.Jump;
                    Assert.True(holdsJump ? !box.Slope.IsDefined : box.Slope.Overlaps(point.Slope(times.Centre.Level)));
                }
            }

            // The mean value theorem makes the loss quadratic in the width, or 1e-7 here. On a corner it is linear.
            WindowPart fair = trap.TimesAround(trap.Claim(-2e-6, 0.01), 30).Last();
            RoadPart small = trap.PartsAround(trap.Competitor.IsCorner ? 25 : 15).Last();
            Assert.True(BoxSlack.On(trap.Loop, fair.Terms, fair.Level, small, trap.Competitor).IsClear);
        }
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void An_expansion_clears_the_minimum_only_if_the_claim_is_true(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            WindowPart claim = trap.Claim(1e-11, 0.01);
            foreach (WindowPart from in trap.TimesAround(claim, 3).Where(times => times.Depth % 3 == 0))
            {
                foreach (Expansion expansion in Paths(trap).Select(path => Expand(trap.Loop, from, path)).OfType<Expansion>())
                    Assert.DoesNotContain(
                        Boxes(trap, from), box => expansion.Clears(new(box.Times, box.RoadPart, trap.Competitor)));
            }

            // A path that is 1e-4 off has a slope, which only the parabola turns into a loss as small as 1e-8.
            WindowPart fair = trap.TimesAround(trap.Claim(-1e-8, 0.01), 30).Last();
            Expansion near =
                Expand(trap.Loop, fair, new(trap.Competitor, trap.Piece, [trap.Fraction * 0.9999]))!;
            bool isSmoothMinimum = trap.Fraction != 1 && !trap.Competitor.IsCorner;
            Assert.True(near.Clears(new Box(fair, trap.PartsAround(12).Last(), trap.Competitor)) || !isSmoothMinimum);
        }
    }

    /// <summary>The paths are untrusted, so they get every chance to mislead.</summary>
    [Theory]
    [MemberData(nameof(Roads))]
    public void No_path_makes_the_cover_prove_a_false_claim(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            ExtremumPath[] paths =
                [.. Competitors(trap.Loop).SelectMany(each => Paths(trap).Select(path => path with { Competitor = each }))];
            int next = 0;
            foreach (ExtremumPath path in paths.Where((_, i) => i % 5 == 0))
            {
                if (Expand(trap.Loop, trap.Claim(1e-6, 0.3), path) is { } main)
                    Assert.False(
                        new RoadCover(trap.Loop, main, Misled(trap.Loop, () => paths[next++ % paths.Length]), 3000)
                            .Proves(Roots(trap.Loop)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void The_cover_tells_a_true_claim_from_a_false_one_with_a_poor_path(int road)
    {
        Trap trap = Traps(road).First();
        Assert.Equal((true, false), Outcome(-1e-9, 30_000));
        Assert.Equal((false, true), Outcome(0.9, 30_000));
        Assert.Equal((false, false), Outcome(-1e-9, 2));

        (bool Proved, bool Refuted) Outcome(double excess, int budget)
        {
            Expansion main =
                Expand(trap.Loop, trap.Claim(excess, excess < 0 ? 0.3 : 0), new(First(trap.Loop), 0, [0.03]))!;
            CoverGuide guide = Guide(trap.Loop);
            return (new RoadCover(trap.Loop, main, guide, budget).Proves(Roots(trap.Loop)), guide.Refuted);
        }
    }

    [Fact]
    public void A_slack_that_may_be_undefined_is_never_clear()
    {
        // f = ρ·√(1.7 − ρ) has no value at the densities of a negative y.
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "1.5", "rho*sqrt(1.7 - rho)"));
        Assert.All(
            Roots(loop),
            part => Assert.False(BoxSlack.On(loop, loop.TermsAt(new Interval(-1, 0)), -1, part, First(loop)).IsClear));
    }

    [Fact]
    public void A_false_claim_at_a_corner_of_the_flux_is_not_proved()
    {
        var trap = new Trap(Trap.Corner, 0.2, 0.1, 0.3);
        WindowPart claim = trap.Claim(1e-3, 0.3);
        Expansion beside = Expand(trap.Loop, claim, new(First(trap.Loop), 0, [0.1]))!;
        Assert.DoesNotContain(Boxes(trap, claim), box => beside.Clears(new Box(box.Times, box.RoadPart, trap.Competitor)));
        Assert.False(new RoadCover(trap.Loop, beside, Guide(trap.Loop), 20_000).Proves(Roots(trap.Loop)));
    }

    /// <summary>On a wide road part the root may not exist, so the profile has a range there but no slope.</summary>
    [Fact]
    public void A_false_claim_on_a_part_without_a_slope_is_not_proved()
    {
        var trap = new Trap(Paper.Road(Paper.FreeLaw, "0.2 + sqrt(x*x - 0.6*x + 0.1)"), 0.2, 0.001, 0.3);
        Expansion beside = Expand(trap.Loop, trap.Claim(1e-3, 0), new(First(trap.Loop), 0, [0.9]))!;
        Assert.False(new RoadCover(trap.Loop, beside, Guide(trap.Loop), 20_000).Proves(Roots(trap.Loop)));
    }

    /// <summary>With k = 0.25 and f = 1 on a road at rest, the level 0.2 is clear at once on each of three boxes.</summary>
    [Fact]
    public void Work_is_counted_in_boxes()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(new FreeInletLaw(0.25m), "rho_star", "1", setPoint: 0.5m));
        ImmutableArray<RoadPart> roots = Roots(loop);
        var times = new WindowPart(loop, ChebyshevModel.Polynomial([1]), ChebyshevModel.Polynomial([0.2]));
        Expansion moving = Expand(loop, times, new(First(loop), 0, [0.5, 0.375]))!;
        Assert.True(new RoadCover(loop, moving, Guide(loop), 3).Proves(roots));
        Assert.False(new RoadCover(loop, moving, Guide(loop), 2).Proves(roots));
        Assert.Same(times.Centre, times.Centre);
    }

    /// <summary>For f = 1 and ρ0 ≡ ρ* = 0.5, N/D is k = 0.3 everywhere, and its derivatives are exactly 0.</summary>
    [Fact]
    public void On_a_level_slack_every_place_is_a_minimum()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "rho_star", "1", setPoint: 0.5m));
        Assert.All(
            Roots(loop), part => Assert.False(BoxSlack.On(loop, loop.TermsAt((Interval)0), 0.4, part, First(loop)).IsClear));
    }

    /// <summary>The profile is level at the path and at the road part, and climbs between them.</summary>
    [Fact]
    public void An_expansion_sees_the_whole_way_across_a_table_point()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.3m, 1], [0.7m, 0.7m, 0.8m])));
        ScalarLoop level =
            ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.3m, 0.6m, 1], [0.7m, 0.7m, 1.4m, 1.4m])));
        Assert.True(Clears(loop));
        Assert.False(Clears(level));

        // The claim is that the deviation is at most 0.6.
        static bool Clears(ScalarLoop loop)
        {
            var times = new WindowPart(loop, ChebyshevModel.Polynomial([0]), ChebyshevModel.Polynomial([-0.06]));
            RoadPart part = Roots(loop)[2];
            while (part.Fractions.Width > 1e-3)
                part = part.LastPiece > 1 ? part.Halves.Left : part.Halves.Right;
            return Expand(loop, times, new(First(loop), 0, [1]))!.Clears(new Box(times, part, First(loop)));
        }
    }

    [Fact]
    public void A_part_of_unequal_pieces_encloses_the_slopes_at_its_ends()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.1m, 1], [0.7m, 0.725m, 1.4m])));
        ImmutableArray<RoadPart> roots = Roots(loop);
        ProgressTerms<Interval> terms = loop.TermsAt((Interval)0);
        Interval slope = BoxSlack.On(loop, terms, 0, roots[2], First(loop)).Slope;
        Assert.All(roots[..2], end => Assert.True(slope.Overlaps(loop.QuotientAt(terms, end.Sample, First(loop), 1).Slope(0))));

        Expect.Encloses(roots[2].Centre.Sample.Position, 0.1m, 1e-15);
        Assert.Same(roots[2].Centre, roots[2].Centre);
        Assert.True(((FixedInletLoop)loop).PeaksAtOutlet(loop.InitialProfile.SteepestDescentInPieces));

        // Where the slack falls towards the outlet, only the outlet can hold its minimum.
        Assert.Equal([true, false, true], roots.Select(part => BoxSlack.On(loop, terms, 0, part, First(loop)).IsClear));
    }

    private static IEnumerable<Trap> Traps(int road)
    {
        double unit = Trap.Roads[road].Law is FixedInletLaw
            ? (Trap.Roads[road].SetPoint / Trap.Roads[road].Length).Approximate()
            : 1;
        return [new(Trap.Roads[road], 0.1 * unit, 0.03 * unit, -0.7), new(Trap.Roads[road], 0.3 * unit, 0.1 * unit, 0.9)];
    }

    private static IEnumerable<(WindowPart Times, RoadPart RoadPart)> Boxes(Trap trap, WindowPart root)
    {
        RoadPart[] parts = [.. trap.PartsAround(18).Where((_, depth) => depth < 6 || depth % 3 == 0)];
        return trap.TimesAround(root, 24).Where(times => times.Depth % 6 == 0).SelectMany(
            _ => parts, (times, part) => (times, part));
    }

    /// <summary>Paths beside the minimum, at rest and moving, and in the other pieces.</summary>
    private static IEnumerable<ExtremumPath> Paths(Trap trap) =>
    [
        .. Offsets.Select(offset => new ExtremumPath(trap.Competitor, trap.Piece, [trap.Fraction + offset])),
        .. Offsets.Select(
            offset => new ExtremumPath(trap.Competitor, trap.Piece, [trap.Fraction + offset, offset / 2])),
        .. Enumerable.Range(0, trap.Loop.InitialProfile.Pieces.Count).SelectMany(
            _ => (double[])[0, 0.1, 0.5, 0.9, 1],
            (piece, place) => new ExtremumPath(trap.Competitor, piece, [place])),
    ];
}
