using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>What Coq will know of the sign of a term. See <c>signs</c> in <c>proofs/Certificates/Signs.v</c>.</summary>
internal readonly record struct Signs(bool NeverBelow, bool NeverAbove, bool NeverZero)
{
    public bool AlwaysZero => NeverBelow && NeverAbove;

    public bool AlwaysPositive => NeverBelow && NeverZero;

    public bool AlwaysNegative => NeverAbove && NeverZero;

    /// <summary>Whether nothing more can be learnt.</summary>
    public bool IsSettled => AlwaysZero || AlwaysPositive || AlwaysNegative;

    public bool HasOneSign => NeverBelow || NeverAbove;

    /// <summary>What Coq's <c>signs_on</c> finds from one fraction to another. It may find more.</summary>
    public static Signs On(Term term, Rational from, Rational to, WorkBudget budget) =>
        from == to ? At(term, from, budget) : new SignsBySlope(from, to, budget).Of(term);

    /// <summary>What Coq's <c>signs_at</c> finds at a fraction.</summary>
    public static Signs At(Term term, Rational place, WorkBudget budget) =>
        new EvidentSigns(place, place, budget).Of(new Simplification(place, place, budget).Of(term));

    /// <summary>Two findings about the same values.</summary>
    public Signs TogetherWith(Signs other) =>
        new(NeverBelow || other.NeverBelow, NeverAbove || other.NeverAbove, NeverZero || other.NeverZero);

    /// <summary>What holds of the values of either finding.</summary>
    public Signs InCommonWith(Signs other) =>
        new(NeverBelow && other.NeverBelow, NeverAbove && other.NeverAbove, NeverZero && other.NeverZero);
}
