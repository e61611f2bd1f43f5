using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The flow F(ρ, l) of (2), and f(ρ) = F(ρ, 1) of (9).</summary>
internal sealed class Flux
{
    public Flux(string text, IReadOnlyDictionary<string, Rational> constants)
    {
        try
        {
            Formula general = FormulaParser.Parse(text, ["rho", "l"], constants);
            Limited = general.Uses(1) ? new Differentiable(general, variable: 1) : null;
            Unlimited =
                new Differentiable(FormulaParser.Parse(text, ["rho"], new Dictionary<string, Rational>(constants) { ["l"] = 1 }));
        }
        catch (FormatException error)
        {
            throw new ScenarioException("flux", $"{error.Message}");
        }
    }

    /// <summary>f(ρ), with derivatives in ρ.</summary>
    public Differentiable Unlimited { get; }

    /// <summary>F(ρ, l), with derivatives in l. Null when the formula has no l, and F = l·f.</summary>
    public Differentiable? Limited { get; }

    /// <summary>f(ρ) of (9).</summary>
    public T At<T>(T density)
        where T : struct, IArithmetic<T> => Unlimited.Tape(0).Evaluate(density);

    /// <summary>
    /// A derivative of f (0 or 1 times) between two densities, as a function on [0, 1] for <see cref="Extremum"/>.
    /// </summary>
    public PiecewiseFunction Between(Interval from, Interval to, int derivative = 0) => (_, part) =>
    {
        Jet<Interval> f = Unlimited.At(derivative + 1, from + ((to - from) * part));
        return derivative == 0 ? (f.Value, f.Slope * (to - from)) : (f.Slope, f.Curvature * (to - from));
    };

    /// <summary>Contains f, or f′, at all these densities, and is sharp to about the relative tolerance.</summary>
    public Interval RangeOn(Interval densities, double tolerance, int derivative = 0)
    {
        PiecewiseFunction function = Between(densities.Lo, densities.Hi, derivative);
        return Interval.Hull(Extremum.Minimum(function, 1, tolerance).Value, Extremum.Maximum(function, 1, tolerance).Value);
    }
}
