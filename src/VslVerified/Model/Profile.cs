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

/// <summary>A density given by a table.</summary>
public sealed class TableProfile : Profile
{
    internal const int MaxPoints = 100_000;

    /// <summary>The shape-preserving cubic through 2 to 100,000 points with increasing positions.</summary>
    /// <exception cref="ScenarioException">The lists differ in length, or the positions do not increase.</exception>
    public TableProfile(IEnumerable<Rational> positions, IEnumerable<Rational> densities)
        : this(positions, densities, TableShape.Cubic)
    {
    }

    /// <summary>Takes 2 to 100,000 increasing positions. For steps they are the edges, so there is one density fewer.</summary>
    /// <exception cref="ScenarioException">The lengths of the lists do not fit, or the positions do not increase.</exception>
    public TableProfile(IEnumerable<Rational> positions, IEnumerable<Rational> densities, TableShape shape)
    {
        Positions = [.. positions.Take(MaxPoints + 1)];
        Densities = [.. densities.Take(MaxPoints + 1)];
        Shape = Enum.IsDefined(shape) ? shape : throw new ArgumentOutOfRangeException(nameof(shape));
        if (Positions.Length > MaxPoints)
            throw new ScenarioException("initial", $"the table has more than {MaxPoints} points; thin it out");
        RequireMatchingLengths();
        if (Positions.Length < 2)
            throw new ScenarioException("initial", $"the table needs at least two points, one at each end of the road");
        Interpolation.RequireIncreasing("initial", "x", Positions);
    }

    /// <summary>The positions, from the inlet to the outlet.</summary>
    public ImmutableArray<Rational> Positions { get; }

    /// <summary>The density at each position or, for steps, between each position and the next.</summary>
    public ImmutableArray<Rational> Densities { get; }

    /// <summary>What the density does between the positions.</summary>
    public TableShape Shape { get; }

    /// <summary>The density between each position and the next.</summary>
    internal Cubic[] Cubics() => Interpolation.Cubics(Positions, Densities, Shape);

    private void RequireMatchingLengths()
    {
        bool steps = Shape == TableShape.Steps;
        if (Positions.Length == Densities.Length + (steps ? 1 : 0))
            return;
        string remedy = "give one density for each position";
        if (steps)
            remedy = "steps need the edges in x, which is one value more than in rho";
        else if (Positions.Length == Densities.Length + 1)
            remedy += ", or add \"shape\": \"steps\" if x holds the edges of cells";
        throw new ScenarioException("initial", $"x has {Positions.Length} values but rho has {Densities.Length}; {remedy}");
    }
}
