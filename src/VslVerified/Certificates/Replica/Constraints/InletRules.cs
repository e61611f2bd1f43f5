using VslVerified.Intervals;

namespace VslVerified.Certificates;

/// <summary>The positions from the inlet to the end of a box, and the state on the box.</summary>
internal readonly record struct InletBox(
    PaddedInterval Positions, PaddedInterval Secants, PaddedInterval Tilts, PaddedInterval Weights, PaddedInterval Norms);

/// <summary>The rules of <c>proofs/Certificates/Constraints/Inlet.v</c>, for the first panel.</summary>
internal sealed class InletRules
{
    private readonly StateTerms terms;
    private readonly WorkBudget budget;
    private readonly Term profile;
    private readonly Term offset;
    private readonly Term slope;
    private readonly Term curvature;
    private readonly Signs initialSlope;

    public InletRules(StateTerms terms, Term profile, WorkBudget budget)
    {
        this.terms = terms;
        this.budget = budget;
        this.profile = profile;
        offset = profile - terms.SetPoint;
        slope = Derivative.Of(profile);
        curvature = Derivative.Of(slope);
        Gap = Signs.On(offset, 0, 0, budget);
        initialSlope = Signs.On(slope, 0, 0, budget);
    }

    /// <summary>The signs of ρ0(0) − ρ*.</summary>
    public Signs Gap { get; }

    /// <summary>The first rule that clears the box, or null.</summary>
    public RuleCover.ClearedBy? Clear(InletBox box, int order)
    {
        if (!box.Secants.IsDefined || !Derivative.Exists(profile, box.Positions, budget))
            return null;
        PaddedInterval slopes = (box.Weights * slope.Enclose(budget, box.Positions)) + box.Tilts;
        if (MarginRises(box, slopes))
            return new(Rule.MarginRises, order);
        if (MarginCurvesUp(box, slopes))
            return new(Rule.MarginCurvesUp, order);
        Rational reach = Rational.Rounded(1.01 * box.Positions.Hi, 4);
        return ProfileRises(box, reach) ? new(Rule.ProfileRises, order) { Reach = reach } : null;
    }

    /// <summary>Whether the product of a number with these signs and one of the factors is not negative.</summary>
    private static bool Agrees(Signs signs, PaddedInterval factors) =>
        signs.AlwaysZero || (signs.NeverBelow && factors.Lo > 0) || (signs.NeverAbove && factors.Hi < 0);

    private bool MarginRises(InletBox box, PaddedInterval slopes)
    {
        PaddedInterval shapes = (box.Weights * offset.Enclose(budget, box.Positions)) + (box.Tilts * box.Positions);
        PaddedInterval rise = (box.Secants * slopes) - (terms.Sigma * shapes) + (terms.Gamma * box.Norms * box.Positions);
        return Agrees(Gap, box.Secants) && rise.Lo > 0;
    }

    private bool MarginCurvesUp(InletBox box, PaddedInterval slopes)
    {
        bool isLevel = box.Tilts is { Lo: 0, Hi: 0 };
        bool tangentIsAbove = Agrees(Gap, Lead(box)) && Agrees(initialSlope, box.Secants) && (isLevel || box.Secants.Lo > 0);
        if (!tangentIsAbove || !Derivative.Exists(slope, box.Positions, budget))
            return false;
        PaddedInterval ofSupply = box.Secants * box.Weights * curvature.Enclose(budget, box.Positions);
        return (ofSupply - (terms.Sigma * slopes) + (terms.Gamma * box.Norms)).Lo > 0;
    }

    private bool ProfileRises(InletBox box, Rational reach)
    {
        bool mayRise = Gap.NeverBelow && initialSlope.NeverBelow && Lead(box).Lo > 0 && box.Norms.Lo > 0;
        return mayRise && Signs.On(slope, 0, reach, budget).NeverBelow;
    }

    /// <summary>The secant slope less σx.</summary>
    private PaddedInterval Lead(InletBox box) => box.Secants - (terms.Sigma * box.Positions);
}
