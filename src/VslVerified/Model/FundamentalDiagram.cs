using System.Collections.Immutable;
using VslVerified.Intervals;

namespace VslVerified.Model;

/// <summary>The flow as a function of the density: a <see cref="FormulaDiagram"/> or a <see cref="TableDiagram"/>.</summary>
public abstract class FundamentalDiagram
{
    private protected FundamentalDiagram()
    {
    }
}

/// <summary>F(ρ, l) of (2) as a formula in <c>rho</c> and <c>l</c>. Without <c>l</c> it is f, and F = l·f.</summary>
/// <param name="formula">For example <c>min(100*rho, 20*(rho_max - rho))</c>.</param>
public sealed class FormulaDiagram(string formula) : FundamentalDiagram
{
    /// <summary>The formula as it was given.</summary>
    public string Formula { get; } = formula ?? throw new ArgumentNullException(nameof(formula));
}

/// <summary>f(ρ) as a table, with F = l·f. The table starts at the density 0 and reaches at least ρmax.</summary>
public sealed class TableDiagram : FundamentalDiagram
{
    internal const int MaxPoints = 1000;

    private readonly Lazy<ImmutableArray<FluxBranch>> branches;

    /// <summary>Takes 2 to 1000 points with increasing densities, and a cubic or linear shape.</summary>
    /// <exception cref="ScenarioException">The lists differ in length, or the densities do not increase from 0.</exception>
    public TableDiagram(IEnumerable<Rational> densities, IEnumerable<Rational> flows, TableShape shape)
    {
        Densities = [.. densities.Take(MaxPoints + 1)];
        Flows = [.. flows.Take(MaxPoints + 1)];
        Shape = shape;
        branches = new(() => FluxBranches.Of(this));
        if (shape is not (TableShape.Cubic or TableShape.Linear))
            throw new ScenarioException("flux.shape", $"a flux must not jump, so it cannot have steps; use \"linear\"");
        if (Densities.Length > MaxPoints)
            throw new ScenarioException("flux", $"the table has more than {MaxPoints} points; thin it out");
        if (Densities.Length != Flows.Length)
        {
            throw new ScenarioException(
                "flux", $"rho has {Densities.Length} values but flow has {Flows.Length}; give one flow for each density");
        }

        if (Densities.Length < 2)
            throw new ScenarioException("flux", $"the table needs at least two points, from rho = 0 up to rho_max");
        Interpolation.RequireIncreasing("flux", "rho", Densities);
        if (Densities[0].Sign != 0)
            throw new ScenarioException("flux", $"the table starts at rho = {Densities[0]}; start it with rho = 0 and flow = 0");
    }

    /// <summary>The densities, in increasing order.</summary>
    public ImmutableArray<Rational> Densities { get; }

    /// <summary>The flow at each density.</summary>
    public ImmutableArray<Rational> Flows { get; }

    /// <summary>What the flow does between the densities.</summary>
    public TableShape Shape { get; }

    /// <summary>They are made once, however many sections share the table.</summary>
    internal ImmutableArray<FluxBranch> Branches => branches.Value;

    /// <summary>The flow between each density and the next.</summary>
    internal Cubic[] Cubics() => Interpolation.Cubics(Densities, Flows, Shape);
}
