using VslVerified.ClosedForm;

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
        (ScalarLoop loop, Slice moment) = (trap.Loop, trap.Claim(0, 0).Centre);
        foreach ((int sheet, double place) in Enumerable.Range(0, loop.Sheets).SelectMany(
            sheet => new[] { (sheet, 0.21), (sheet, 0.83) }))
        {
            Interval part = new(place, place + 1e-6), distance = ((Interval)part.Hi - part.Lo) * loop.Curve.Pieces.Width(0);
            (Quotient<Interval> from, Quotient<Interval> to, Quotient<Interval> between) =
                (Over(part.Lo), Over(part.Hi), Over(part));
            Near((to.Slack(moment.Level) - from.Slack(moment.Level)) / distance, between.Scale * between.Slope(moment.Level));
            Near((to.Slope(moment.Level) - from.Slope(moment.Level)) / distance, between.Curvature(moment.Level));

            Quotient<Interval> Over(Interval where) => loop.QuotientAt(moment.Stage, loop.Curve.Over(0, where), sheet, 2);
        }

        static void Near(Interval quotient, Interval derivative) =>
            Expect.Agree(quotient, derivative, 1e-3 * derivative.Magnitude);
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void A_box_with_the_minimum_is_clear_only_if_the_claim_is_true(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            foreach ((Slice slice, Cell cell) in Boxes(trap, trap.Claim(1e-9, 0.01)))
            {
                BoxSlack box = BoxSlack.On(trap.Loop, slice.Stage, slice.Level, cell, trap.Sheet);
                Assert.False(box.IsClear);
                foreach (Interval place in (Interval[])[cell.Part.Lo, cell.Part.Hi])
                {
                    Quotient<Interval> point =
                        trap.Loop.QuotientAt(slice.Centre.Stage, trap.Loop.Curve.Over(cell.Piece, place), trap.Sheet, 1);
                    Assert.True(box.Value.Overlaps(point.Slack(slice.Centre.Level)));
                    Assert.True(box.Slope.Overlaps(point.Slope(slice.Centre.Level)));
                }
            }

            // The mean value theorem makes the loss quadratic in the width, or 1e-7 here.
            Slice fair = trap.SlicesAround(trap.Claim(-2e-6, 0.01), 30).Last();
            Assert.True(BoxSlack.On(trap.Loop, fair.Stage, fair.Level, trap.CellsAround(15).Last(), trap.Sheet).IsClear);
        }
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void An_anchor_clears_the_minimum_only_if_the_claim_is_true(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            Slice claim = trap.Claim(1e-11, 0.01);
            foreach (Slice from in trap.SlicesAround(claim, 3).Where(slice => slice.Depth % 3 == 0))
            {
                foreach (Anchor anchor in Tracks(trap).Select(track => Anchor.On(trap.Loop, from, track)).OfType<Anchor>())
                    Assert.DoesNotContain(Boxes(trap, from), box => anchor.Clears(box.Slice, box.Cell));
            }

            // A track that is 1e-4 off has a slope, which only the parabola turns into a loss as small as 1e-8.
            Slice fair = trap.SlicesAround(trap.Claim(-1e-8, 0.01), 30).Last();
            Anchor near =
                Anchor.On(trap.Loop, fair, new(trap.Sheet, trap.Piece, ChebyshevModel.Polynomial([trap.Fraction * 0.9999])))!;
            Assert.True(near.Clears(fair, trap.CellsAround(12).Last()) || trap.Fraction == 1);
        }
    }

    /// <summary>The witness and the finder are untrusted, so they get every chance to mislead.</summary>
    [Theory]
    [MemberData(nameof(Roads))]
    public void No_track_makes_the_cover_prove_a_false_claim(int road)
    {
        foreach (Trap trap in Traps(road))
        {
            Track[] tracks =
                [.. Tracks(trap), .. Tracks(trap).Select(track => track with { Sheet = trap.Loop.Sheets - 1 - track.Sheet })];
            int next = 0;
            foreach (Track track in tracks.Where((_, i) => i % 5 == 0))
            {
                if (Anchor.On(trap.Loop, trap.Claim(1e-6, 0.3), track) is { } witness)
                    Assert.False(
                        new RoadCover(trap.Loop, witness, (_, _, _) =>
                            tracks[next++ % tracks.Length], 3000).Proves(Cell.Roots(trap.Loop.Curve)));
            }
        }
    }

    [Theory]
    [MemberData(nameof(Roads))]
    public void The_cover_tells_a_true_claim_from_a_false_one_with_a_poor_witness(int road)
    {
        Trap trap = Traps(road).First();
        Assert.Equal((true, false), Outcome(-1e-9, 30_000));
        Assert.Equal((false, true), Outcome(0.9, 30_000));
        Assert.Equal((false, false), Outcome(-1e-9, 2));

        (bool Proved, bool Refuted) Outcome(double excess, int budget)
        {
            Anchor witness =
                Anchor.On(trap.Loop, trap.Claim(excess, excess < 0 ? 0.3 : 0), new(0, 0, ChebyshevModel.Polynomial([0.03])))!;
            var cover = new RoadCover(trap.Loop, witness, new BranchFollower(trap.Loop).TrackNear, budget);
            return (cover.Proves(Cell.Roots(trap.Loop.Curve)), cover.Refuted);
        }
    }

    [Fact]
    public void A_slack_that_may_be_undefined_is_never_clear()
    {
        // f = ρ·√(1.7 − ρ) has no value at the densities of a negative y.
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "1.5", "rho*sqrt(1.7 - rho)"));
        Assert.All(
            Cell.Roots(loop.Curve),
            cell => Assert.False(BoxSlack.On(loop, loop.StageAt(new Interval(-1, 0)), -1, cell, 0).IsClear));
    }

    [Fact]
    public void A_false_claim_at_a_corner_of_the_flux_is_not_proved()
    {
        var trap = new Trap(Trap.Corner, 0.2, 0.1, 0.3);
        Slice claim = trap.Claim(1e-3, 0.3);
        Anchor beside = Anchor.On(trap.Loop, claim, new(0, 0, ChebyshevModel.Polynomial([0.1])))!;
        Assert.DoesNotContain(Boxes(trap, claim), box => beside.Clears(box.Slice, box.Cell));
        Assert.False(new RoadCover(trap.Loop, beside, (_, _, _) => null, 20_000).Proves(Cell.Roots(trap.Loop.Curve)));
    }

    /// <summary>On a wide cell the root may not exist, so the profile has a range there but no slope.</summary>
    [Fact]
    public void A_false_claim_on_a_cell_without_a_slope_is_not_proved()
    {
        var trap = new Trap(Paper.Road(Paper.FreeLaw, "0.2 + sqrt(x*x - 0.6*x + 0.1)"), 0.2, 0.001, 0.3);
        Anchor beside = Anchor.On(trap.Loop, trap.Claim(1e-3, 0), new(0, 0, ChebyshevModel.Polynomial([0.9])))!;
        Assert.False(new RoadCover(trap.Loop, beside, (_, _, _) => null, 20_000).Proves(Cell.Roots(trap.Loop.Curve)));
    }

    /// <summary>With k = 0.25 and f = 1 on a road at rest, the level 0.2 is clear at once on each of three boxes.</summary>
    [Fact]
    public void Work_is_counted_in_boxes()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(new FreeInletLaw(0.25m), "rho_star", "1", setPoint: 0.5m));
        Cell[] roots = Cell.Roots(loop.Curve);
        var slice = new Slice(loop, ChebyshevModel.Polynomial([1]), ChebyshevModel.Polynomial([0.2]), new(-1, 1));
        Anchor moving = Anchor.On(loop, slice, new(0, 0, ChebyshevModel.Polynomial([0.5, 0.375])))!;
        Assert.True(new RoadCover(loop, moving, (_, _, _) => null, 3).Proves(roots));
        Assert.False(new RoadCover(loop, moving, (_, _, _) => null, 2).Proves(roots));
        Assert.False(moving.NeedsShorterSlice(slice, roots[2].Halves.Left));
        Assert.True(moving.NeedsShorterSlice(slice, roots[2].Halves.Left.Halves.Left));
        Assert.Same(slice.Centre, slice.Centre);
    }

    /// <summary>For f = 1 and ρ0 ≡ ρ* = 0.5, N/D is k = 0.3 everywhere, and its derivatives are exactly 0.</summary>
    [Fact]
    public void On_a_level_slack_every_place_is_a_minimum()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FreeLaw, "rho_star", "1", setPoint: 0.5m));
        Assert.All(
            Cell.Roots(loop.Curve), cell => Assert.False(BoxSlack.On(loop, loop.StageAt((Interval)0), 0.4, cell, 0).IsClear));
    }

    /// <summary>The profile is level at the track and at the cell, and climbs between them.</summary>
    [Fact]
    public void An_anchor_sees_the_whole_way_across_a_table_point()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.3m, 1], [0.7m, 0.7m, 0.8m])));
        ScalarLoop level =
            ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.3m, 0.6m, 1], [0.7m, 0.7m, 1.4m, 1.4m])));
        Assert.True(Clears(loop));
        Assert.False(Clears(level));

        // The claim is that the deviation is at most 0.6.
        static bool Clears(ScalarLoop loop)
        {
            var slice = new Slice(loop, ChebyshevModel.Polynomial([0]), ChebyshevModel.Polynomial([-0.06]), new(-1, 1));
            Cell cell = Cell.Roots(loop.Curve)[2];
            while (cell.Part.Width > 1e-3)
                cell = cell.LastPiece > 1 ? cell.Halves.Left : cell.Halves.Right;
            return Anchor.On(loop, slice, new(0, 0, ChebyshevModel.Polynomial([1])))!.Clears(slice, cell);
        }
    }

    [Fact]
    public void A_cell_of_unequal_pieces_encloses_the_slopes_at_its_ends()
    {
        ScalarLoop loop = ScalarLoop.Of(Paper.Road(Paper.FixedLaw, new TableProfile([0, 0.1m, 1], [0.7m, 0.725m, 1.4m])));
        Cell[] roots = Cell.Roots(loop.Curve);
        Stage<Interval> stage = loop.StageAt((Interval)0);
        Interval slope = BoxSlack.On(loop, stage, 0, roots[2], 0).Slope;
        Assert.All(roots[..2], end => Assert.True(slope.Overlaps(loop.QuotientAt(stage, end.Site, 0, 1).Slope(0))));

        Expect.Encloses(roots[2].Centre.Site.Position, 0.1m, 1e-15);
        Assert.Same(roots[2].Centre, roots[2].Centre);
        Assert.True(((FixedInletLoop)loop).PeaksAtOutlet(loop.Curve.SteepestDescent));

        // Where the slack falls towards the outlet, only the outlet can hold its minimum.
        Assert.Equal([true, false, true], roots.Select(cell => BoxSlack.On(loop, stage, 0, cell, 0).IsClear));
    }

    private static IEnumerable<Trap> Traps(int road)
    {
        double unit = Trap.Roads[road].Law is FixedInletLaw
            ? (Trap.Roads[road].SetPoint / Trap.Roads[road].Length).Approximate()
            : 1;
        return [new(Trap.Roads[road], 0.1 * unit, 0.03 * unit, -0.7), new(Trap.Roads[road], 0.3 * unit, 0.1 * unit, 0.9)];
    }

    private static IEnumerable<(Slice Slice, Cell Cell)> Boxes(Trap trap, Slice root)
    {
        Cell[] cells = [.. trap.CellsAround(18).Where((_, depth) => depth < 6 || depth % 3 == 0)];
        return trap.SlicesAround(root, 24).Where(slice => slice.Depth % 6 == 0).SelectMany(
            _ => cells, (slice, cell) => (slice, cell));
    }

    /// <summary>Tracks beside the minimum, at rest and moving, and in the other pieces.</summary>
    private static IEnumerable<Track> Tracks(Trap trap) =>
    [
        .. Offsets.Select(offset => new Track(trap.Sheet, trap.Piece, ChebyshevModel.Polynomial([trap.Fraction + offset]))),
        .. Offsets.Select(
            offset => new Track(trap.Sheet, trap.Piece, ChebyshevModel.Polynomial([trap.Fraction + offset, offset / 2]))),
        .. Enumerable.Range(0, trap.Loop.Curve.Pieces.Count).SelectMany(
            _ => (double[])[0, 0.1, 0.5, 0.9, 1],
            (piece, place) => new Track(trap.Sheet, piece, ChebyshevModel.Polynomial([place]))),
    ];
}
