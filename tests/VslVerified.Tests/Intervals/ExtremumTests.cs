namespace VslVerified.Tests.Intervals;

/// <summary>Expected values are the extremes of parabolas, lines and waves, which are known exactly.</summary>
public class ExtremumTests
{
    [Theory]
    [InlineData(0.3, 1)]
    [InlineData(0.5, 1)]
    [InlineData(0.8125, -7)]
    [InlineData(1e-9, 0.001)]
    public void The_vertex_of_a_parabola_is_found_in_any_piece(double place, double height)
    {
        int calls = 0;
        (Interval, Interval) Parabola(int piece, Interval x)
        {
            calls++;

            // Multiplied out, so that plain interval arithmetic is loose and the mean value theorem has to help.
            return ((x * x) - (2 * x * place) + ((Interval)place * place) + height + Math.Abs(piece - 1), 2 * (x - place));
        }

        Extremum least = Extremum.Minimum(Parabola, 3);
        Expect.Encloses(least.Value, Rational.FromDouble(height), 2e-14);
        Assert.Equal(1, least.Piece);
        Assert.Equal(place, least.Place, 1e-7);
        int thorough = calls;
        Assert.InRange(thorough, 1, 600);

        calls = 0;
        Expect.Encloses(
            Extremum.Minimum(Parabola, 3, tolerance: 1e-3).Value, Rational.FromDouble(height), 1.001e-3 * Math.Abs(height));
        Assert.InRange(calls, 1, place == 0.3 ? thorough / 2 : thorough);
        calls = 0;
        Assert.InRange(Extremum.Minimum(Parabola, 3, enough: height - 2).Value.Lo, height - 2, height);
        Assert.Equal(12, calls);
    }

    [Theory]
    [InlineData(3, 0)]
    [InlineData(-3, 1)]
    public void A_line_is_settled_at_once(double slope, double lowest)
    {
        int calls = 0;
        (Interval, Interval) Line(int piece, Interval x)
        {
            calls++;
            return ((2 * slope * x) - (slope * x), slope);
        }

        Assert.Equal(new Extremum(slope * lowest, 0, lowest), Extremum.Minimum(Line));
        Assert.Equal(new Extremum(slope * (1 - lowest), 0, 1 - lowest), Extremum.Maximum(Line));
        Assert.Equal(8, calls);
    }

    /// <summary>The slope of each parabola is zero at one end, where its minimum lies.</summary>
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void A_monotone_box_needs_no_splitting(double vertex)
    {
        int calls = 0;
        Extremum least = Extremum.Minimum((_, x) => (++calls > 0 ? (x * x) - (2 * vertex * x) : 0, 2 * (x - vertex)));
        Assert.Equal((new Extremum(-vertex, 0, vertex), 4), (least, calls));
    }

    [Fact]
    public void One_point_without_a_value_spoils_the_result() => Assert.False(
        Extremum.Minimum((_, x) => (x == 0 ? Interval.Undefined : x, 1)).Value.IsDefined);

    [Fact]
    public void A_gap_between_the_points_seen_is_located()
    {
        Extremum least = Extremum.Minimum((_, x) => (x.Lo < 0.3 && x.Hi >= 0.3 ? Interval.Undefined : 0, Interval.Undefined));
        Assert.False(least.Value.IsDefined);
        Assert.Equal(0.3, least.Place, 1e-12);
    }

    [Fact]
    public void A_search_that_cannot_finish_still_encloses()
    {
        int calls = 0;
        Extremum least = Extremum.Minimum((_, x) => (++calls > 0 ? x - x : 0, new(-1, 1)), pieces: 1000);
        Expect.Encloses(least.Value, 0, 0.02);
        Assert.InRange(calls, 4 * 44_000, 4 * 46_000);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.3)]
    [InlineData(1)]
    public void A_pole_leaves_the_result_undefined_and_is_located(double pole)
    {
        Extremum least = Extremum.Minimum((piece, x) => piece == 1 ? (1 / (x - pole).Square(), Interval.Undefined) : (0, 0), 3);
        Assert.Equal((false, 1), (least.Value.IsDefined, least.Piece));
        Assert.Equal(pole, least.Place, 1e-12);
    }
}
