using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Riemann;

/// <summary>A stretch with one flux and one initial density.</summary>
/// <param name="Section">The section in which it starts.</param>
/// <param name="From">Where it starts.</param>
/// <param name="Density">Contains its density.</param>
/// <param name="Exact">That density, where it is known to be a fraction.</param>
internal sealed record ConstantState(RoadSection Section, Knot From, Interval Density, Rational? Exact)
{
    private const string Need = "the exact solution without control needs two constant states";
    private const string Remedy = "write them as in \"if(x < 0.5, 0.2, 0.8)\", or use 'vsl simulate --no-control'";

    /// <summary>The one or two states of a road, from the inlet on.</summary>
    /// <exception cref="ScenarioException">The road is no Riemann problem.</exception>
    public static List<ConstantState> AllOf(Road road)
    {
        List<ConstantState> states = [];
        for (int i = 0; i < road.InitialProfile.Pieces.Count; i++)
        {
            ConstantState state = Of(road.InitialProfile.Pieces[i]);
            if (states.Count > 0 && states[^1].Continues(state))
                continue;
            if (states.Count == 2)
            {
                string where = DecimalText.Rough(state.From.Bounds.Midpoint);
                throw new ScenarioException("initial", $"{Need}, but a third state or flux starts at x = {where}; {Remedy}");
            }

            states.Add(state);
        }

        return states;
    }

    /// <summary>Whether the two fluxes are the same formula or table, with the same constants.</summary>
    public bool HasFluxOf(ConstantState other)
    {
        IReadOnlyDictionary<string, Rational> constants = other.Section.Constants;
        bool sameConstants = Section.Constants.Count == constants.Count && !Section.Constants.Except(constants).Any();
        return sameConstants && Section.Diagram == other.Section.Diagram;
    }

    private static ConstantState Of(Piece piece)
    {
        bool isConstant = piece.Cubic is { } cubic
            ? cubic is { B.Sign: 0, C.Sign: 0, D.Sign: 0 }
            : !piece.Shape.Formula.Uses(0);
        if (!isConstant)
        {
            string where = DecimalText.Rough(piece.From.Bounds.Midpoint);
            throw new ScenarioException(piece.Section.Field("initial"), $"{Need}, but it varies from x = {where} on; {Remedy}");
        }

        Rational? exact = piece.ExactDensity(piece.From.Exact ?? 0);
        return new ConstantState(piece.Section, piece.From, exact?.Enclose() ?? piece.Density((Interval)0, 0).Value, exact);
    }

    private bool Continues(ConstantState next) => Exact is not null && Exact == next.Exact && HasFluxOf(next);
}
