using VslVerified.Intervals;

namespace VslVerified.Claims.Trusted;

/// <summary>Decides (H2): f is C² with f(0) = 0, f″ &lt; 0, f′(ρmax) &lt; 0 and f(ρmax) &gt; 0.</summary>
internal sealed class AssumptionH2(SectionFacts section)
{
    private readonly FluxBounds flux = section.Flux;
    private readonly Rational maxDensity = section.ExactMaxDensity;
    private readonly Interval nearZero = new(0, 2e-12 * section.MaxDensity.Hi);

    public Finding Decide()
    {
        Finding smooth = TwiceDifferentiable();
        if (smooth.Fails)
            return smooth;
        Finding all = Finding.All(smooth, FallsAtTheEnd(), StartsAtZero(), StrictlyConcave(), FlowsAtTheEnd());
        return all.Holds ? Finding.Proved("f(0) = 0, f″ < 0 on all of [0, ρmax], and f′ changes sign there.") : all;
    }

    /// <summary>Null unless f certainly has a corner below ρmax.</summary>
    public Finding? RefuteByCorner() => JumpOfDerivative(1, "f has a corner");

    /// <summary>Whether the branches of f meet with equal first and second derivatives.</summary>
    private Finding TwiceDifferentiable()
    {
        if (flux.BranchesOn(section.Densities).Count() == 1)
            return Finding.Proved();
        Finding? refuted = RefuteByCorner() ?? JumpOfDerivative(2, "f″ jumps");
        return refuted ?? Finding.Undecided("f is given by several formulas, which are not shown to join to a C² function.");
    }

    private Finding? JumpOfDerivative(int order, string flaw)
    {
        for (int branch = 1; branch < flux.Branches.Count; branch++)
        {
            Interval join = flux.Branches[branch].From;
            Interval jump = flux.Formula(branch, order).On(join) - flux.Formula(branch - 1, order).On(join);
            if (Enclosure.Sign(jump) == 0 || join.Hi >= section.MaxDensity.Lo)
                continue;
            Rational? density = join.Lo == join.Hi ? Rational.FromDouble(join.Lo) : (Rational?)null;
            return Finding.Refuted(
                $"{flaw} at about ρ = {DecimalText.Rough(join.Midpoint)}, so f is not C².",
                new($"the jump of f{new string('\'', order)}", jump) { Density = density });
        }

        return null;
    }

    private Finding FallsAtTheEnd()
    {
        Interval slope = flux.At(1, maxDensity);
        if (flux.Derivative(1, section.MaxDensity).Sign < 0)
            return Finding.Proved();
        return slope.Lo >= 0
            ? Finding.Refuted(
                "f′(ρmax) is not negative, so f is not strictly concave with a critical density below ρmax.",
                new("f'", slope) { Density = maxDensity })
            : Finding.Undecided("f′(ρmax) cannot be told from 0.");
    }

    private Finding FlowsAtTheEnd()
    {
        Interval flow = flux.At(0, maxDensity);
        if (flux.Derivative(0, section.MaxDensity).Sign > 0)
            return Finding.Proved();
        return flow.Hi <= 0
            ? Finding.Refuted("f(ρmax) is not positive: ρmax is the jam density.", new("f", flow) { Density = maxDensity })
            : Finding.Undecided("f(ρmax) cannot be told from 0.");
    }

    private Finding StartsAtZero()
    {
        FormulaBounds first = flux.Formula(0);
        Interval flow = flux.At(0, 0);
        bool tendsToZero = !flow.IsDefined && flux.BranchesOn(nearZero).SequenceEqual([0])
            && first.LeadingOrder(nearZero).VanishesWithFirst;
        if (Enclosure.IsZero(flow) || tendsToZero)
            return Finding.Proved();
        return Enclosure.Sign(flow) != 0
            ? Finding.Refuted("f(0) is not 0.", new("f", flow) { Density = 0 })
            : Finding.Undecided("f(0) is not shown to be 0.");
    }

    private Finding StrictlyConcave()
    {
        CoverResult<Interval> cover = Cover.Line(section.Densities, section.Allow(Budget.Small), IsConcaveOn, RefuteConcave);
        if (cover.IsProof)
            return Finding.Proved();

        // A zero of f″ shows only at an exact density.
        IEnumerable<Rational> exact = cover.Unresolved.Take(4).SelectMany(box => Decimals.Near(box.Midpoint).Take(12));
        if ((cover.Counterexample ?? FirstNotConcave([0, maxDensity, .. exact])) is { } counterexample)
            return Finding.Refuted("f is not strictly concave: f″ is not negative at every density.", counterexample);

        string place = DecimalText.Rough(cover.Unresolved[0].Midpoint);
        return RefuteOnEmptyRoad() ?? Finding.Undecided($"Near ρ = {place}, f″ is not shown to exist or cannot be told from 0.");
    }

    private bool IsConcaveOn(Interval density) => flux.Derivative(2, density).Range is { IsFinite: true, Hi: < 0 };

    private Witness? RefuteConcave(Interval density) =>
        flux.On(density.Midpoint).Curvature.Lo >= 0 ? FirstNotConcave(Decimals.Near(density.Midpoint)) : null;

    private Finding? RefuteOnEmptyRoad()
    {
        if (!flux.BranchesOn(nearZero).SequenceEqual([0]))
            return null;
        LeadingOrderBound limit = flux.Formula(0, 2).LeadingOrder(nearZero);
        if (limit.VanishesWithFirst)
            return Finding.Refuted(
                "f″ tends to 0 on an empty road, so f″(0) is not negative.", new("lim f''", 0) { Density = 0 });
        if (!limit.Diverges)
            return null;
        Rational light = Decimals.Below(nearZero.Hi, 1);
        return Finding.Refuted(
            "f″ is unbounded near ρ = 0, so f is not C² there.", new("f''", flux.At(2, light)) { Density = light });
    }

    private Witness? FirstNotConcave(IEnumerable<Rational> candidates)
    {
        Budget budget = section.Allow(Budget.Small);
        return candidates
            .TakeWhile(_ => !budget.IsSpent)
            .Where(density => density.Sign >= 0 && density <= maxDensity)
            .Select(density => new Witness("f''", flux.At(2, density)) { Density = density })
            .FirstOrDefault(counterexample => counterexample.Value.Lo >= 0);
    }
}
