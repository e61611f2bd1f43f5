using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>A density along the road: a <see cref="FormulaProfile"/> or a <see cref="TableProfile"/>.</summary>
public abstract class Profile
{
    private protected Profile()
    {
    }
}

/// <summary>A density given by a formula in <c>x</c>. The scenario supplies its other names and checks it.</summary>
/// <param name="formula">For example <c>rho_star + 4*x^2*(1.2-x)^2</c>.</param>
public sealed class FormulaProfile(string formula) : Profile
{
    /// <summary>The formula as it was given.</summary>
    public string Formula { get; } = formula ?? throw new ArgumentNullException(nameof(formula));
}

/// <summary>The C¹ shape-preserving cubic (PCHIP) through a table of densities.</summary>
public sealed class TableProfile : Profile
{
    internal const int MaxPoints = 100_000;

    /// <summary>Takes 2 to 100,000 points with increasing positions.</summary>
    /// <exception cref="ScenarioException">The lists differ in length, or the positions do not increase.</exception>
    public TableProfile(IEnumerable<Rational> positions, IEnumerable<Rational> densities)
    {
        (Positions, Densities) = ([.. positions.Take(MaxPoints + 1)], [.. densities.Take(MaxPoints + 1)]);
        if (Positions.Length > MaxPoints)
            throw new ScenarioException("initial", $"the table has more than {MaxPoints} points; thin it out");
        if (Positions.Length != Densities.Length)
            throw new ScenarioException(
                "initial", $"x has {Positions.Length} values but rho has {Densities.Length}; give one density for each position");
        if (Positions.Length < 2)
            throw new ScenarioException("initial", $"the table needs at least two points, one at each end of the road");
        for (int i = 1; i < Positions.Length; i++)
        {
            if (Positions[i] <= Positions[i - 1])
                throw new ScenarioException("initial", $"x must increase, but point {i + 1} has x = {Positions[i]} after {Positions[i - 1]}; sort the table and drop repeats");
        }
    }

    /// <summary>The positions, from the inlet to the outlet.</summary>
    public ImmutableArray<Rational> Positions { get; }

    /// <summary>The density at each position.</summary>
    public ImmutableArray<Rational> Densities { get; }
}
