namespace VslVerified.Tests.Intervals;

/// <summary>
/// Rounding seldom comes near its worst case, so samples cannot show that a radius is large enough. These tests hold each
/// radius against the error analysis in the comments of the model, worked by hand for small polynomials.
/// </summary>
public class ChebyshevRadiusTests
{
    private const double Unit = 1.0 / (1L << 53);

    private static readonly ChebyshevModel P = ChebyshevModel.Polynomial([2, -3, 0.5]), Q = ChebyshevModel.Polynomial([-5, 7]);

    /// <summary>P has the swing 3.5 and the norm 5.5. Q has 7 and 12.</summary>
    [Fact]
    public void Each_operation_allows_for_its_rounding()
    {
        IsJustAbove(Unit * ((3 * 2 * 3.5 * 7) + (3.5 * 12) + (5.5 * 12)), (P * Q).Radius);
        IsJustAbove(Unit * (3 + 4), (P + Q).Radius);
        Assert.Equal([-20.5, 30.75, -13, 1.75], (P * Q).Terms.ToArray());
    }

    [Fact]
    public void Terms_that_are_dropped_go_into_the_radius()
    {
        ChebyshevModel high = ChebyshevModel.Polynomial([.. new double[ChebyshevModel.MaxTerms - 1], 1]);
        ChebyshevModel cut = high * ChebyshevModel.Polynomial([0, 1]);
        Assert.Equal(ChebyshevModel.MaxTerms - 1, cut.Terms.Length);
        IsJustAbove(0.5, cut.Radius);
        ChebyshevModel trimmed = ChebyshevModel.Polynomial([1, 0.25, 1.0 / 128]) + ChebyshevModel.From(new(-1, 1));
        Assert.Equal([1, 0.25], trimmed.Terms.ToArray());
        IsJustAbove(1 + (1.0 / 128), trimmed.Radius);
        Assert.Throws<ArgumentOutOfRangeException>(() => ChebyshevModel.Polynomial(new double[ChebyshevModel.MaxTerms + 1]));
    }

    [Fact]
    public void A_model_whose_values_may_overflow_is_undefined()
    {
        Assert.True(double.IsNaN(ChebyshevModel.Polynomial([1e308, 1e308]).Radius));
        Assert.True(double.IsNaN((ChebyshevModel.From(1e308) + ChebyshevModel.From(new(-1e308, 1e308))).Radius));
    }

    /// <summary>T_2 = 2s² − 1 has the second derivative 4, and so attains the bounds on its distance from a chord.</summary>
    [Fact]
    public void The_range_on_a_part_is_sharp_for_a_parabola()
    {
        ChebyshevModel parabola = ChebyshevModel.Polynomial([0, 0, 1]) + ChebyshevModel.Polynomial([0, 1]);
        Assert.Equal(-1.125, parabola.On(new(-0.5, 0)).Lo, 1e-11);
        Assert.Equal(-1.125, parabola.On(new(-0.25 + 1e-9, 0.25)).Lo, 1e-8);
        Assert.InRange(parabola.On(new(-0.26, 0.25)).Lo, -1.26, -1.125);
        Assert.Equal((Interval)3, ChebyshevModel.Polynomial([3]).At(0.3));
        Assert.True(ChebyshevModel.Polynomial([3]).StaysWithin(3));
    }

    /// <summary>The terms of 1/(1 + h) shrink for |h| &lt; 1 only, and those of √(1 + h) are small well beyond that.</summary>
    [Theory]
    [InlineData(-1, 0.9)]
    [InlineData(0.5, 0.9)]
    [InlineData(0.5, 0.99)]
    [InlineData(1.5, 0.999)]
    [InlineData(-2.5, 0.97)]
    public void A_series_near_the_edge_of_convergence_still_encloses(double exponent, double reach)
    {
        ChebyshevModel power = ChebyshevModel.Power(ChebyshevModel.Polynomial([1, reach]), exponent);
        Assert.All(
            (double[])[-1, -0.999, 0, 1],
            s => Assert.True(power.At(s).Overlaps(Powers.Real(1 + ((Interval)reach * s), exponent))));
    }

    /// <summary>For a few doubles the range is still shown to be positive, but the series is not shown to converge.</summary>
    [Fact]
    public void A_series_at_the_very_edge_of_convergence_still_encloses()
    {
        foreach (double reach in Enumerable.Range(-40, 80).Select(i => 1 - 1e-12 + (i * Unit)))
        {
            ChebyshevModel model = ChebyshevModel.Polynomial([1, reach]);
            Assert.Equal(model.Range.Lo > 0, ChebyshevModel.Log(model).At(-1).Overlaps(Logarithm.Log(1 - reach)));
        }
    }

    [Fact]
    public void A_series_that_diverges_gives_way_to_the_range()
    {
        ChebyshevModel wide = ChebyshevModel.Exp(ChebyshevModel.Polynomial([0, 30]));
        Assert.All((double[])[-1, 0, 1], s => Assert.True(wide.At(s).Overlaps(Exponential.Exp(30 * s))));
        Assert.Equal((Interval)1, ChebyshevModel.IntegerPower(ChebyshevModel.Line(1, 2), 0).Range.Midpoint);
        Assert.False(ChebyshevModel.IntegerPower(ChebyshevModel.From(Interval.Undefined), 0).Range.IsDefined);
    }

    [Theory]
    [InlineData(400)]
    [InlineData(-400)]
    public void Tanh_does_not_overflow_on_either_side(double centre) =>
        Expect.Agree(ChebyshevModel.Tanh(ChebyshevModel.Line(centre - 0.01, centre + 0.01)).Range, Math.Sign(centre), 1e-14);

    private static void IsJustAbove(double bound, double radius) => Assert.InRange(radius, bound, bound * (1 + 1e-10));
}
