using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Claims.Trusted;

/// <summary>
/// Signs and exact values of f and its derivatives, across its branches. A range that starts at 0 is open there.
/// </summary>
internal sealed class FluxBounds(Flux flux, WorkMeter meter)
{
    private readonly FormulaBounds?[] formulas = new FormulaBounds?[flux.Branches.Length];

    public IReadOnlyList<FluxBranch> Branches => flux.Branches;

    /// <summary>The work of one evaluation with both derivatives.</summary>
    public long Cost => flux.Cost;

    /// <summary>The formula of a branch, or of its derivative of this order.</summary>
    public FormulaBounds Formula(int branch, int order = 0) => order == 0
        ? formulas[branch] ??= new(flux.Branches[branch].Formula.Formula, meter)
        : Formula(branch, order - 1).Derivative();

    /// <summary>The branches that may hold one of these densities. There are none if f is not known on all of them.</summary>
    public IEnumerable<int> BranchesOn(Interval density)
    {
        // NaN: undefined densities are not in the domain.
        bool isInDomain = flux.Domain.Lo <= density.Lo && density.Hi <= flux.Domain.Hi;
        (int first, int last) = flux.BranchesOn(density);
        return Enumerable.Range(first, isInDomain ? last - first + 1 : 0);
    }

    /// <summary>
    /// f, f′ and f″, such that the mean value theorem holds with them: across a corner f′ contains both slopes, and f″ is
    /// unbounded. Each is undefined unless those before it are defined.
    /// </summary>
    public Jet<Interval> On(Interval density)
    {
        (int first, int last) = flux.BranchesOn(density);
        meter.Charge(flux.Cost * (last - first + 1));
        Jet<Interval> f = flux.At(density, derivatives: 2);
        if (f.Value.IsDefined && f.Slope.IsDefined && f.Curvature.IsDefined)
            return f;
        if (density.Lo == 0)
            return new(Derivative(0, density).Range, Derivative(1, density).Range, Derivative(2, density).Range);
        return new(f.Value, f.Value.IsDefined ? f.Slope : Interval.Undefined, Interval.Undefined);
    }

    /// <summary>
    /// The range and sign of f, or of its derivative of this order. Across a join, it is defined only if the derivative before
    /// it is continuous there.
    /// </summary>
    public LeadingOrderBound Derivative(int order, Interval density)
    {
        LeadingOrderBound? hull = null;
        foreach (int branch in BranchesOn(density))
        {
            LeadingOrderBound next = Formula(branch, order).OnOpen(density.Within(Branches[branch].Densities));
            if (hull is { } before)
            {
                int sign = before.Sign == next.Sign ? next.Sign : 0;
                next = new(0, 0, Across(branch, order, before.Range, next.Range), KnownSign: sign);
            }

            hull = next;
        }

        return hull ?? Interval.Undefined;
    }

    /// <summary>f, or a derivative, at one density. It is exactly 0 where that can be shown.</summary>
    public Interval At(int order, Rational density)
    {
        Interval? hull = null;
        foreach (int branch in BranchesOn(density.Enclose()))
        {
            Interval next = Formula(branch, order).At(density);
            hull = hull is { } before ? Across(branch, order, before, next) : next;
        }

        return hull ?? Interval.Undefined;
    }

    /// <summary>f, or a derivative, at one density, if every branch there gives it the same fraction.</summary>
    public Rational? Exactly(int order, Rational density)
    {
        Rational?[] values =
            [.. BranchesOn(density.Enclose()).Select(branch => Formula(branch, order).Exactly(density)).Distinct()];
        return values is [var only] ? only : null;
    }

    /// <summary>True only if f at this density is exactly the other flux at that density.</summary>
    public bool EqualsAt(Rational density, FluxBounds other, Rational otherDensity)
    {
        if (!On(density.Enclose()).Value.Overlaps(other.On(otherDensity.Enclose()).Value))
            return false;
        return BranchesOn(density.Enclose()).All(own => other.BranchesOn(otherDensity.Enclose()).All(
            theirs => Formula(own).EqualsAt(density, other.Formula(theirs), otherDensity)));
    }

    private Interval Across(int branch, int order, Interval before, Interval after)
    {
        int highestOrder = Branches[branch].Join switch
        {
            Join.Smooth => 2,
            Join.Corner => 1,
            _ => 0,
        };

        // NaN: the hull is undefined if either side is.
        return order <= highestOrder ? Interval.Hull(before, after) : Interval.Undefined;
    }
}
