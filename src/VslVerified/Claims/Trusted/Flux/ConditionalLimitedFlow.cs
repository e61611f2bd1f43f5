using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>An F(ρ, l) with min, max or conditions: smooth formulas, of which each applies where its guards hold.</summary>
internal sealed class ConditionalLimitedFlow : ILimitedFlow
{
    private const int Ratio = 1;

    private readonly Case[] cases;

    /// <summary>Whether every choice is a min, max or abs, or does not depend on l.</summary>
    private readonly bool isContinuousInRatio;

    public ConditionalLimitedFlow(IReadOnlyList<Alternative> alternatives, FluxBounds unlimited, WorkMeter meter)
    {
        cases = [.. alternatives.Select(alternative => new Case(
            new SmoothLimitedFlow(alternative.Formula, unlimited, meter),
            [.. alternative.Guards.Select(guard => new Condition(new(guard.Test, meter), guard.IsNegative ? -1 : 1))]))];
        isContinuousInRatio = alternatives.SelectMany(alternative => alternative.Guards)
            .All(guard => guard.IsContinuous || !guard.Test.Uses(Ratio));
        if (alternatives is [{ Guards: [{ IsContinuous: true }] }, { Guards: [_] }])
            Capped = AsCapped(cases[0], cases[1]) ?? AsCapped(cases[1], cases[0]);
    }

    /// <summary>F as one formula that is cut off by a second one without l, if it has that form.</summary>
    public CappedFlow? Capped { get; }

    public int SlopeSign(DensityRatioBox box)
    {
        int[] signs = [.. Possible(box).Select(flow => flow.SlopeSign(box)).Distinct()];
        return isContinuousInRatio && signs is [int sign] ? sign : 0;
    }

    public Interval SlopeOn(DensityRatioBox box) => Hull(Possible(box).Select(flow => flow.SlopeOn(box)));

    public Interval SlopeAt(DensityAndRatio point) =>
        Hull(Possible(DensityRatioBox.At(point)).Select(flow => flow.SlopeAt(point)));

    public bool StartsAtOrAboveZero(Rational density) => cases.All(each => each.Flow.StartsAtOrAboveZero(density));

    /// <summary>NaN: the hull is undefined if one of the slopes is.</summary>
    private static Interval Hull(IEnumerable<Interval> slopes) =>
        slopes.DefaultIfEmpty(Interval.Undefined).Aggregate(Interval.Hull);

    private static CappedFlow? AsCapped(Case rising, Case cap) =>
        cap.Flow.Value.Formula.Uses(Ratio) ? null : new(rising.Flow, rising.Conditions[0].Test, rising.Conditions[0].Sign);

    /// <summary>The formulas that may apply somewhere on a box: none of their guards certainly fails on all of it.</summary>
    private IEnumerable<SmoothLimitedFlow> Possible(DensityRatioBox box) => cases
        .Where(each => each.Conditions.All(condition => condition.Test.OnOpen(box.Density, box.Ratio).Sign != -condition.Sign))
        .Select(each => each.Flow);

    /// <summary>The test has this sign, or is 0.</summary>
    private sealed record Condition(FormulaBounds Test, int Sign);

    private sealed record Case(SmoothLimitedFlow Flow, Condition[] Conditions);
}

/// <summary>An F such as min(l·v·ρ, w·(ρmax − ρ)), which follows one formula until a cap that is free of l takes over.</summary>
/// <param name="Rising">F below the cap.</param>
/// <param name="Test">It is 0 where the two meet.</param>
/// <param name="SignBelowCap">The sign of the test below the cap.</param>
internal sealed record CappedFlow(SmoothLimitedFlow Rising, FormulaBounds Test, int SignBelowCap)
{
    /// <summary>1 if the box is below the cap, −1 if it is beyond it, and 0 if neither is certain.</summary>
    public int Side(DensityRatioBox box) => SignBelowCap * Test.OnOpen(box.Density, box.Ratio).Sign;

    /// <summary>True only if, at l = 1, this is the one density of a range at which the cap takes over.</summary>
    public bool IsMetOnlyAt(Rational density, Interval range) =>
        Enclosure.IsZero(Test.At(density, 1)) && Enclosure.Sign(Test.Derivative().On(range, 1)) == -SignBelowCap;

    /// <summary>F starts below the cap, and rises with l while the test moves towards the cap and then on.</summary>
    public bool RisesToCap(DensityRatioBox box)
    {
        bool startsBelow = box.Ratio.Lo > 0 || Side(box) > 0;
        return startsBelow && Rising.SlopeSign(box) > 0
            && Test.Derivative(1).OnOpen(box.Density, box.Ratio).Sign == -SignBelowCap;
    }
}
