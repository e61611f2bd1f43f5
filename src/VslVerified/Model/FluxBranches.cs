using System.Collections.Immutable;
using VslVerified.Formulas;
using VslVerified.Intervals;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Model;

/// <summary>Turns a formula or a table into smooth branches, once, and refuses a flux that jumps.</summary>
internal static class FluxBranches
{
    /// <summary>A profile may touch ρmax, and its enclosure then reaches a little beyond it.</summary>
    private static readonly Rational Overhang = Rational.Parse("1.000000001");

    public static ImmutableArray<FluxBranch> Of(TableDiagram table, RoadSection section)
    {
        if (table.Densities[^1] < section.MaxDensity)
        {
            FormattableString finding = $"the table ends at rho = {table.Densities[^1]}, short of rho_max = {section.MaxDensity}";
            throw new ScenarioException(section.Field("flux"), $"{finding}; add a point there, or lower rho_max");
        }

        return table.Branches;
    }

    /// <summary>The last cubic also holds on the overhang beyond the table.</summary>
    public static ImmutableArray<FluxBranch> Of(TableDiagram table)
    {
        Cubic[] cubics = table.Cubics();
        var branches = new FluxBranch[cubics.Length];
        for (int i = 0; i < cubics.Length; i++)
        {
            Rational from = table.Densities[i];
            Rational to = table.Densities[i + 1] * (i == cubics.Length - 1 ? Overhang : 1);
            Join join = i == 0 ? Join.Smooth : Interpolation.JoinOf(cubics[i - 1], cubics[i], table.Shape);
            branches[i] = new FluxBranch(from.Enclose(), to.Enclose(), new Differentiable(cubics[i].ToFormula(from)), join);
        }

        return [.. branches];
    }

    /// <exception cref="FormatException">The formula cannot be split.</exception>
    public static ImmutableArray<FluxBranch> Of(Formula formula, RoadSection section)
    {
        ImmutableArray<SmoothPart> parts = Split(formula, section.MaxDensity);
        if (IsUnchanged(parts, formula))
        {
            var lowest = new Interval(double.NegativeInfinity, double.NegativeInfinity);
            return [new FluxBranch(lowest, -lowest, new Differentiable(formula), Join.Smooth)];
        }

        ImmutableArray<FluxBranch> branches =
            [.. parts.Select(part => new FluxBranch(part.From.Bounds, part.To.Bounds, new(part.Formula), part.Join))];
        for (int i = 1; i < branches.Length; i++)
        {
            if (branches[i].Join == Join.Jump)
                throw Jump(branches[i - 1], branches[i], section);
        }

        return branches;
    }

    /// <summary>
    /// Splits on the widest range that works. Under (20) the density may pass ρmax, though never 2ρmax on a uniform road.
    /// A formula need have no meaning there, nor at 0 itself.
    /// </summary>
    private static ImmutableArray<SmoothPart> Split(Formula formula, Rational maxDensity)
    {
        ImmutableArray<SmoothPart> parts;
        Rational start = 0;
        try
        {
            parts = SmoothParts.Of(formula, start, maxDensity);
        }
        catch (FormatException)
        {
            start = maxDensity / 1_000_000_000_000;
            parts = SmoothParts.Of(formula, start, maxDensity);
        }

        if (IsUnchanged(parts, formula))
            return parts;
        return OnWiderRange(formula, start, 2 * maxDensity) ?? OnWiderRange(formula, start, Overhang * maxDensity) ?? parts;
    }

    /// <summary>Null if the formula cannot be split there, or jumps, or loses the rewriting that it needs up to ρmax.</summary>
    private static ImmutableArray<SmoothPart>? OnWiderRange(Formula formula, Rational start, Rational end)
    {
        try
        {
            ImmutableArray<SmoothPart> parts = SmoothParts.Of(formula, start, end);
            return IsUnchanged(parts, formula) || parts.Any(part => part.Join == Join.Jump) ? null : parts;
        }
        catch (FormatException)
        {
            return null;
        }
    }

    private static bool IsUnchanged(ImmutableArray<SmoothPart> parts, Formula formula) =>
        parts is [var only] && ReferenceEquals(only.Formula, formula);

    private static ScenarioException Jump(FluxBranch before, FluxBranch after, RoadSection section)
    {
        double below = before.Formula.At(0, after.From).Value.Midpoint;
        double above = after.Formula.At(0, after.From).Value.Midpoint;
        string finding = $"f jumps by {Rough(above - below)} at ρ = {Rough(after.From.Midpoint)}, from {Rough(below)}";
        const string Remedy = "write it as min(…, …) of the two branches, which then meet exactly, or join them by a steep line";
        return new ScenarioException(section.Field("flux"), $"a flux must have no jump, but {finding}; {Remedy}");
    }
}
