using System.Runtime.CompilerServices;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A value with its first two derivatives. Those that were not asked for must not be read.</summary>
internal readonly record struct Jet<T>(T Value, T Slope, T Curvature);

/// <summary>Operations on enclosed jets.</summary>
internal static class Jet
{
    public static Jet<Interval> Hull(in Jet<Interval> a, in Jet<Interval> b) =>
        new(Interval.Hull(a.Value, b.Value), Interval.Hull(a.Slope, b.Slope), Interval.Hull(a.Curvature, b.Curvature));
}

/// <summary>A formula compiled for its value alone, and with one and two derivatives in one variable.</summary>
internal sealed class Differentiable(Formula formula, int variable = 0)
{
    private readonly Tape[] tapes = [formula.Compile(), formula.Compile(1, variable), formula.Compile(2, variable)];

    public Formula Formula => formula;

    /// <summary>The work of one evaluation with both derivatives. Every budget is divided by it.</summary>
    public long Cost => tapes[2].Cost;

    public Tape Tape(int derivatives) => tapes[derivatives];

    public Jet<T> At<T>(int derivatives, params ReadOnlySpan<T> inputs)
        where T : struct, IArithmetic<T>
    {
        InlineArray3<T> results = default;
        tapes[derivatives].Evaluate(inputs, results);
        return new(results[0], results[1], results[2]);
    }
}
