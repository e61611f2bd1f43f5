using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>F(ρ, l) of (2) as a function of l, on boxes. The formula may have conditions.</summary>
internal sealed class LimitedFlux
{
    private readonly Alternatives? alternatives;

    /// <summary>The value alone, which is quicker than with its slope. Null for a formula with conditions.</summary>
    private readonly Tape? valueAlone;

    public LimitedFlux(Formula formula)
    {
        Formula = formula;
        valueAlone = formula.HasConditions ? null : formula.Compile();
        try
        {
            alternatives = new Alternatives(formula, variable: 1);
        }
        catch (FormatException)
        {
            // The conditions combine in too many ways. Only l needs them, so the road is solved and l is left undefined.
            alternatives = null;
        }
    }

    public Formula Formula { get; }

    /// <summary>The most work that one box takes.</summary>
    public long Cost => alternatives?.Cost ?? 1;

    /// <summary>For each alternative, its formula and the tests that it depends on.</summary>
    private (Tape Value, (Tape Test, bool IsNegative)[] Guards)[] Tapes => field ??=
    [
        .. alternatives!.All.Select(each =>
            (each.Formula.Compile(), each.Guards.Select(guard => (guard.Test.Compile(), guard.IsNegative)).ToArray())),
    ];

    /// <summary>F, ∂F/∂l, and whether F is continuous in l.</summary>
    public BoxBounds On(Interval densities, Interval ratios) => alternatives?.On(densities, ratios) ?? BoxBounds.Undefined;

    public Interval Value(Interval densities, Interval ratios) =>
        valueAlone?.Evaluate(densities, ratios) ?? On(densities, ratios).Value;

    /// <summary>F at all ratios above 0 and up to this one, for an F that is undefined at l = 0.</summary>
    public Interval ValueUpTo(Interval densities, double ratio)
    {
        if (alternatives is null)
            return Interval.Undefined;
        HalfOpenInterval[] box = [HalfOpenInterval.From(densities), HalfOpenInterval.PositiveUpTo(ratio)];
        Interval? all = null;
        foreach ((Tape formula, (Tape Test, bool IsNegative)[] guards) in Tapes)
        {
            if (guards.Any(guard => Fails(guard.Test.Evaluate<HalfOpenInterval>(box).Bounds, guard.IsNegative)))
                continue;
            Interval value = formula.Evaluate<HalfOpenInterval>(box).Bounds;
            all = Interval.Hull(all ?? value, value);
        }

        return all ?? Interval.Undefined;
    }

    /// <summary>Whether a guard holds nowhere on the box. False for an undefined test.</summary>
    private static bool Fails(Interval test, bool isNegative) => isNegative ? test.Lo >= 0 : test.Hi < 0;
}
