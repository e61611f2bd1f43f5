using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The flow F(ρ, l) of (2) on one section, and f(ρ) = F(ρ, 1) of (9) as smooth branches.</summary>
internal sealed class Flux
{
    private static readonly Interval Anything = new(double.NegativeInfinity, double.PositiveInfinity);

    public Flux(RoadSection section)
    {
        try
        {
            if (section.Diagram is FormulaDiagram diagram)
            {
                Formula general = FormulaParser.Parse(diagram.Formula, ["rho", "l"], section.Constants);
                var atFullSpeed = new Dictionary<string, Rational>(section.Constants) { ["l"] = 1 };
                WithRatio = general.Uses(1) ? general : null;
                Typed = FormulaParser.Parse(diagram.Formula, ["rho"], atFullSpeed);
                Branches = FluxBranches.Of(Typed, section);
            }
            else
            {
                Branches = FluxBranches.Of((TableDiagram)section.Diagram, section);
            }
        }
        catch (FormatException error)
        {
            throw new ScenarioException(section.Field("flux"), $"{error.Message}");
        }

        Limited = WithRatio is null ? null : new LimitedFlux(WithRatio);
        Domain = new Interval(Branches[0].From.Hi, Branches[^1].To.Lo);
        SlopeChanges = [.. Enumerable.Range(0, Branches.Length).Select(SlopeChange)];
        Cost = Branches.Max(branch => branch.Formula.Cost);
        Mismatch = TotalMismatch();
    }

    /// <summary>f as it was typed, with its conditions. Null for a table.</summary>
    public Formula? Typed { get; }

    /// <summary>F(ρ, l) as it was typed, with its conditions. Null when the formula has no l, and F = l·f.</summary>
    public Formula? WithRatio { get; }

    /// <summary>F(ρ, l), as a function of l. Null when the formula has no l.</summary>
    public LimitedFlux? Limited { get; }

    /// <summary>The branches in order of density. Each starts where the last ends.</summary>
    public ImmutableArray<FluxBranch> Branches { get; }

    /// <summary>By how much f′ rises at the start of each branch. It is negative at a concave corner.</summary>
    public ImmutableArray<Interval> SlopeChanges { get; }

    /// <summary>The densities on which the branches are known to be f. Beyond them, enclosures of f are undefined.</summary>
    public Interval Domain { get; }

    /// <summary>
    /// At least the sum of all jumps of f. It is 0 unless two branches agree only to within rounding, as at an irrational corner
    /// that is written as a condition.
    /// </summary>
    public double Mismatch { get; }

    /// <summary>The work of one evaluation with both derivatives.</summary>
    public long Cost { get; }

    /// <summary>Whether f is one formula without conditions, used just as it was typed.</summary>
    public bool IsOneFormula => Domain == Anything;

    /// <summary>f with its derivatives in ρ, for a flux that has only one branch.</summary>
    public Differentiable Unlimited => Branches.Length == 1
        ? Branches[0].Formula
        : throw new InvalidOperationException("This flux has several branches.");

    /// <summary>
    /// The first and last branch that may hold one of these densities. The two outer ones take whatever is beyond.
    /// </summary>
    public (int First, int Last) BranchesOn(Interval densities)
    {
        int first = 0;
        for (int above = Branches.Length - 1; first < above;)
        {
            int middle = (first + above) / 2;
            if (Branches[middle].To.Hi < densities.Lo)
                first = middle + 1;
            else
                above = middle;
        }

        int last = first;
        while (last < Branches.Length - 1 && Branches[last + 1].From.Lo <= densities.Hi)
            last++;
        return (first, last);
    }

    /// <summary>The one branch that holds all these densities, or null if there is none.</summary>
    public FluxBranch? BranchHolding(Interval densities)
    {
        (int first, int last) = BranchesOn(densities);
        return first == last && IsInDomain(densities) ? Branches[first] : null;
    }

    /// <summary>Contains f(ρ) of (9) at all these densities.</summary>
    public Interval At(Interval densities) =>
        BranchHolding(densities)?.Formula.Tape(0).Evaluate(densities) ?? At(densities, derivatives: 0).Value;

    /// <summary>f(ρ), with no error bound.</summary>
    public Plain At(Plain density) => BranchNear(density).Formula.Tape(0).Evaluate(density);

    /// <summary>
    /// f(ρ) with this many derivatives, with no error bound. At a corner they are those of the branch below it.
    /// </summary>
    public Jet<Plain> At(Plain density, int derivatives) => BranchNear(density).Formula.At(derivatives, density);

    /// <summary>
    /// f with this many derivatives, at all these densities. Across corners the slope contains every difference quotient of f,
    /// and the curvature every difference quotient of f′, so the mean value theorem holds with both.
    /// </summary>
    public Jet<Interval> At(Interval densities, int derivatives)
    {
        if (!IsInDomain(densities))
            return new(Interval.Undefined, Interval.Undefined, Interval.Undefined);
        (int first, int last) = BranchesOn(densities);
        Jet<Interval> all = OnBranch(first, densities, derivatives);
        for (int next = first + 1; next <= last; next++)
            all = Across(next, Jet.Hull(all, OnBranch(next, densities, derivatives)));
        return all;
    }

    /// <summary>
    /// A derivative of f (0 or 1 times) between two densities, as a function on [0, 1] for <see cref="Extremum"/>.
    /// </summary>
    public PiecewiseFunction Between(Interval from, Interval to, int derivative = 0) => (_, part) =>
    {
        Interval densities = (from + ((to - from) * part)).Within(Interval.Hull(from, to));
        Jet<Interval> f = At(densities, derivative + 1);
        return derivative == 0 ? (f.Value, f.Slope * (to - from)) : (f.Slope, f.Curvature * (to - from));
    };

    /// <summary>Contains f, or f′, at all these densities, and is sharp to about the relative tolerance.</summary>
    public Interval RangeOn(Interval densities, double tolerance, int derivative = 0)
    {
        PiecewiseFunction function = Between(densities.Lo, densities.Hi, derivative);
        Interval least = Extremum.Minimum(function, tolerance: tolerance, cost: Cost).Value;
        Interval greatest = Extremum.Maximum(function, tolerance: tolerance, cost: Cost).Value;
        return Interval.Hull(least, greatest);
    }

    /// <summary>False for undefined densities, since comparisons with NaN are false.</summary>
    private bool IsInDomain(Interval densities) => Domain.Lo <= densities.Lo && densities.Hi <= Domain.Hi;

    private FluxBranch BranchNear(Plain density) =>
        Branches[Branches.Length == 1 ? 0 : BranchesOn(new Interval(density.Value, density.Value)).First];

    private Jet<Interval> OnBranch(int branch, Interval densities, int derivatives) =>
        Branches[branch].Formula.At(derivatives, densities.Within(Branches[branch].Densities));

    /// <summary>At a corner f″ is infinite, with the sign of the change in f′. Where f may jump, so is f′.</summary>
    private Jet<Interval> Across(int branch, Jet<Interval> bothSides)
    {
        Join join = Branches[branch].Join;
        if (join == Join.Smooth)
            return bothSides;
        if (join != Join.Corner)
            return bothSides with { Slope = Anything, Curvature = Anything };
        Interval impulse = SlopeChanges[branch] * Interval.NonNegative;
        return bothSides with { Curvature = bothSides.Curvature + impulse };
    }

    private Interval SlopeChange(int branch) =>
        Branches[branch].Join == Join.Smooth ? 0 : SideOf(branch, branch).Slope - SideOf(branch, branch - 1).Slope;

    private double TotalMismatch()
    {
        Interval total = 0;
        for (int branch = 1; branch < Branches.Length; branch++)
        {
            if (Branches[branch].Join == Join.Close)
                total += (SideOf(branch, branch).Value - SideOf(branch, branch - 1).Value).Abs();
        }

        return total.Hi;
    }

    /// <summary>One of the two neighbouring branches, at the corner where a branch starts.</summary>
    private Jet<Interval> SideOf(int corner, int side) => Branches[side].Formula.At(1, Branches[corner].From);
}
