using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Certificates;

/// <summary>
/// For each section, a range of densities from which Coq can show that the closed loop has exactly one solution. The range holds
/// the profile and the set point, and the flux is continuous and positive on it.
/// </summary>
/// <param name="Kind">The kind of solution for which Coq's conditions are met.</param>
/// <param name="Sections">The range of each section.</param>
/// <param name="DeviationBound">The bound on ‖ρ0 − ρ*‖∞ that follows from the ranges.</param>
internal sealed record DensityRanges(SolutionKind Kind, ImmutableArray<FractionRange> Sections, Rational DeviationBound)
{
    /// <summary>Room round the profile, as shares of its range. More is quicker for Coq, but there may be less.</summary>
    private static readonly ImmutableArray<double> Shares = [0.05, 1e-3, 1e-7];

    /// <summary>Prefers a classical solution, whose existence says more.</summary>
    /// <exception cref="NotCertifiedException">No such ranges were found.</exception>
    public static DensityRanges Of(Scenario scenario, StatedRoad road, WorkBudget budget)
    {
        bool isSmooth = scenario.IsClassical && road.IsFreeOfConditions;
        SolutionKind[] kinds = isSmooth ? [SolutionKind.Classical, SolutionKind.Integral] : [SolutionKind.Integral];
        return FirstOf(kinds, scenario, road, budget);
    }

    /// <summary>The ranges for a claim that is written as for a corridor, even if the road is smooth.</summary>
    /// <exception cref="NotCertifiedException">No such ranges were found.</exception>
    public static DensityRanges OfCorridor(Scenario scenario, StatedRoad road, WorkBudget budget) =>
        FirstOf([SolutionKind.Integral], scenario, road, budget);

    private static DensityRanges FirstOf(SolutionKind[] kinds, Scenario scenario, StatedRoad road, WorkBudget budget)
    {
        RequireExactJumps(scenario.InitialProfile.Pieces);
        string? obstacle = null;
        foreach (SolutionKind kind in kinds)
        {
            foreach (double share in Shares)
            {
                DensityRanges ranges = Around(scenario, road, kind, share, budget);
                obstacle = ranges.Obstacle(scenario, road, budget);
                if (obstacle is null)
                    return ranges;
                if (budget.IsSpent)
                    throw new NotCertifiedException("the formulas take too much work to bound by intervals; simplify them");
            }
        }

        throw new NotCertifiedException(obstacle!);
    }

    /// <summary>The highest density at which Coq knows the section's flux to be positive.</summary>
    public Rational Top(RoadSection section) => Kind == SolutionKind.Classical ? section.MaxDensity : Sections[section.Index].Hi;

    /// <summary>Whether the gains alone keep every density at or below its top.</summary>
    public bool LeaveHeadroom(Scenario scenario) =>
        scenario.Layout.All(section => Ceiling(scenario, section, DeviationBound) <= Top(section));

    private static void RequireExactJumps(Pieces pieces)
    {
        for (int i = 1; i < pieces.Count; i++)
        {
            if (pieces[i] is { From.Exact: null, Join: Join.Jump or Join.Close } piece)
                throw new NotCertifiedException(InexactCondition(piece.From.Bounds.Midpoint));
        }
    }

    private static string InexactCondition(double place) =>
        $"the profile has a condition near x = {Rough(place)} that Coq cannot place exactly. Compare x itself with a number, "
        + "write a corner with min, max or abs, or give a table";

    private static DensityRanges Around(Scenario scenario, StatedRoad road, SolutionKind kind, double share, WorkBudget budget)
    {
        FractionRange[] ranges = [.. scenario.Layout.Select(section => Around(scenario, kind, section, share))];
        Rational deviation = scenario.Layout.Max(section => Larger(
            ranges[section.Index].Hi - section.SetPoint, section.SetPoint - ranges[section.Index].Lo));
        if (kind == SolutionKind.Classical)
            return new(kind, [.. ranges], deviation);

        // Raising a range this far does not raise the deviation, since γL ≤ σ.
        IEnumerable<FractionRange> raised = road.Sections.Zip(
            ranges, (section, range) => Raised(range, section, Ceiling(scenario, section.Source, deviation), budget));
        return new(kind, [.. raised], deviation);
    }

    private static FractionRange Around(Scenario scenario, SolutionKind kind, RoadSection section, double share)
    {
        // Coq decides the range of a cubic table exactly when the solution is classical.
        if (kind == SolutionKind.Classical && scenario.Initial is TableProfile table)
            return new(table.Densities.Append(section.SetPoint).Min(), table.Densities.Append(section.SetPoint).Max());

        Interval densities = scenario.InitialProfile.DensitiesThatOccur(section);
        double room = (share * densities.Width) + (1e-13 * densities.Hi);
        int digits = room > 1e-4 * densities.Hi ? 7 : 16;
        Rational lowest = Rational.Rounded(Math.Max(densities.Lo - room, densities.Lo / 2), digits);
        Rational highest = Rational.Rounded(densities.Hi + room, digits);
        return new(lowest, highest < section.MaxDensity ? highest : section.MaxDensity);
    }

    /// <summary>Raises a range to the ceiling, or as far towards it as ρmax and a positive flux allow.</summary>
    private static FractionRange Raised(FractionRange range, StatedSection section, Rational ceiling, WorkBudget budget)
    {
        Rational top = ceiling < section.Source.MaxDensity ? ceiling : section.Source.MaxDensity;
        if (top <= range.Hi)
            return range;
        var flowing = new Bisection(part => section.Flux.Term.Enclose(budget, part).Lo > 0, budget);
        if (flowing.FirstFailure(range.Hi, top) is { } standstill)
            top = Rational.Rounded((1 - 1e-7) * standstill.Middle, 10);
        return range with { Hi = Larger(range.Hi, top) };
    }

    /// <summary>No density rises above both this and its initial value. Under (20) it is ρ* + γL‖ρ0 − ρ*‖/σ.</summary>
    private static Rational Ceiling(Scenario scenario, RoadSection section, Rational deviation) =>
        scenario.Law is FixedInletLaw law
            ? section.SetPoint + (law.Gamma * scenario.Length * deviation / law.Sigma)
            : section.SetPoint;

    private static Rational Larger(Rational a, Rational b) => a > b ? a : b;

    private static string? ProfileObstacle(Segment segment, FractionRange range, WorkBudget budget)
    {
        var continuity = new Bisection(part => Continuity.IsShown(segment.Term, part, budget), budget);
        if (continuity.FirstFailure(segment.From, segment.To) is { } broken)
        {
            return segment.Term.Enclose(budget, broken).IsDefined
                ? InexactCondition(broken.Middle)
                : $"intervals do not show that the profile is continuous near x = {Rough(broken.Middle)}; simplify its formula";
        }

        return Levels.FirstFailure(segment, range, budget) is { } place
            ? $"Coq cannot show that the profile is between {range.Lo} and {range.Hi} near x = "
                + $"{Rough(place.Enclose().Midpoint)}; simplify its formula or, if it reaches rho_max, raise rho_max a little"
            : null;
    }

    private static string? FluxObstacle(Term flux, FractionRange range, WorkBudget budget)
    {
        var bisection = new Bisection(part => IsPositive(part) && Continuity.IsShown(flux, part, budget), budget);
        if (bisection.FirstFailure(range.Lo, range.Hi) is not { } failure)
            return null;
        return IsPositive(failure)
            ? $"Coq cannot show that the two cases of the flux meet exactly near ρ = {Rough(failure.Middle)}; write the flux "
                + "as the min or max of its branches"
            : $"intervals do not show that the flux is continuous and positive near ρ = {Rough(failure.Middle)}, which Coq "
                + "cannot rule out; simplify its formula or, under the fixed-inlet law, lower gamma";

        bool IsPositive(PaddedInterval densities) => flux.Enclose(budget, densities).Lo > 0;
    }

    /// <summary>Why Coq would not accept these ranges, or null if it would.</summary>
    private string? Obstacle(Scenario scenario, StatedRoad road, WorkBudget budget)
    {
        foreach ((StatedSection section, FractionRange range) in road.Sections.Zip(Sections))
        {
            if (Obstacle(scenario, road.Initial, section, range, budget) is { } obstacle)
                return road.Sections.Length == 1 ? obstacle : $"in sections[{section.Source.Index}], {obstacle}";
        }

        return null;
    }

    private string? Obstacle(
        Scenario scenario, StatedFunction initial, StatedSection section, FractionRange range, WorkBudget budget)
    {
        RoadSection source = section.Source;
        bool isClassical = Kind == SolutionKind.Classical;
        bool isRangeExact = isClassical && scenario.Initial is TableProfile;
        foreach (Segment segment in isRangeExact ? [] : initial.Segments(source.From, source.To))
        {
            if (ProfileObstacle(segment, range, budget) is { } obstacle)
                return obstacle;
        }

        return FluxObstacle(section.Flux.Term, isClassical ? new(range.Lo / 2, source.MaxDensity) : range, budget);
    }
}
