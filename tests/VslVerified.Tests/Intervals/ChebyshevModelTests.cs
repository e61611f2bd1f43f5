using System.Collections.Immutable;
using FsCheck;
using FsCheck.Fluent;
using VslVerified.Formulas;

namespace VslVerified.Tests.Intervals;

/// <summary>Expected values are exact fractions for polynomials, and pointwise intervals for the other functions.</summary>
public class ChebyshevModelTests
{
    private static readonly double[] Places = [-1, -0.984375, -0.6, -0.1, 0, 0.3, 0.77, 1];

    private static Gen<double[]> Polynomials =>
        from count in Gen.Choose(1, ChebyshevModel.MaxTerms)
        from decay in Gen.Elements(1, 0.5, 0.1)
        from terms in Doubles.Sized(-2, 1).ArrayOf(count)
        select terms.Select((c, k) => c * Math.Pow(decay, k)).ToArray();

    [Fact]
    public void Sums_products_and_restrictions_contain_the_exact_polynomial() => Expect.ForAll(
        Polynomials.Two().ToArbitrary(),
        pair =>
        {
            ChebyshevModel p = ChebyshevModel.Polynomial(pair.Item1), q = ChebyshevModel.Polynomial(pair.Item2);
            foreach (double s in Places)
            {
                Rational at = Rational.FromDouble(s), a = Exact(pair.Item1, at), b = Exact(pair.Item2, at);
                Expect.Encloses(p.At(s), a, 1e-11);
                Expect.Encloses(p.Range, a);
                Expect.Encloses(p.On(Interval.Hull(s - (0.1 * (s + 1)), s + (0.05 * (1 - s)))), a);
                Expect.Encloses((p - q).At(s), a - b, 1e-11);
                Expect.Encloses((p * q).At(s), a * b);
                Expect.Encloses((p * q * (p + q)).At(s), a * b * (a + b));
                Expect.Encloses(p.Restrict(new(0.25, 0.75)).At(s), Exact(pair.Item1, 0.5m + (at / 4)), 1e-3);
                Expect.Encloses(p.Derivative().Integral().At(s), a - Exact(pair.Item1, -1), 1e-9);
            }
        });

    [Fact]
    public void A_radius_is_carried_through_products_and_integrals()
    {
        ChebyshevModel loose = ChebyshevModel.From(new(1, 3)), s = ChebyshevModel.Line(-1, 1);
        Assert.All((Rational[])[1, 9], value => Expect.Encloses((loose * loose).At(0), value));
        Assert.All((Rational[])[-3, -1], value => Expect.Encloses((s * loose).At(-1), value));
        Assert.All((Rational[])[2, 6], value => Expect.Encloses(loose.Integral().At(1), value));
        Expect.Encloses((s * s).Integral().At(1), new Rational(2, 3), 1e-14);
        Assert.False(loose.Derivative().Range.IsDefined);
    }

    [Theory]
    [InlineData("exp(3*x)")]
    [InlineData("log(x)")]
    [InlineData("sin(9*x)")]
    [InlineData("cos(9*x)")]
    [InlineData("tanh(4*x - 5)")]
    [InlineData("x^1.867")]
    [InlineData("x^-2.5")]
    [InlineData("1/(1 + x^2)")]
    [InlineData("sqrt(x)*exp(-x^3)")]
    public void Functions_hold_on_any_width_and_are_sharp_on_a_small_one(string formula)
    {
        Tape tape = FormulaParser.Parse(formula, ["x"], ImmutableDictionary<string, Rational>.Empty).Compile();
        foreach ((double centre, double half) in ((double[])[1, 1.25, 2]).SelectMany(
            c => ((double[])[0.03125, 0.25, 0.5, 0.875]).Select(h => (c, h))))
        {
            ChebyshevModel model = tape.Evaluate(ChebyshevModel.Line(centre - half, centre + half));
            Assert.True(half > 0.1 || model.Radius < 1e-13 * Math.Max(1, model.Range.Magnitude), $"radius {model.Radius}");
            Assert.All(
                Places, s => Assert.True(model.At(s)
                    .Overlaps(tape.Evaluate(centre + ((Interval)half * s))) || (half > 0.3 && double.IsNaN(model.Radius))));
        }
    }

    [Fact]
    public void A_function_outside_its_domain_is_undefined()
    {
        ChebyshevModel s = ChebyshevModel.Line(-0.001, 1);
        Assert.All(
            [ChebyshevModel.Log(s), ChebyshevModel.Power(s, 0.5), ChebyshevModel.From(1) / s],
            model => Assert.False(model.Range.IsDefined));
    }

    [Fact]
    public void An_excursion_between_the_ends_is_seen()
    {
        // 0.5 − 0.5·T_2 + 0.001·T_1 is 1 at s = 0, and a little more just after.
        Assert.False(ChebyshevModel.Polynomial([0.5, 0.001, -0.5]).StaysWithin(new(-1, 1)));
        Assert.True(ChebyshevModel.Polynomial([0.5, 0.001, -0.5]).StaysWithin(new(-1, 1.0001)));
    }

    private static Rational Exact(double[] terms, Rational s)
    {
        Rational sum = 0, current = 1, before = s;
        foreach (double term in terms)
            (sum, current, before) = (sum + (Rational.FromDouble(term) * current), (2 * s * current) - before, current);
        return sum;
    }
}
