using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>A function's value and slope at a point. Between two such, the function is the cubic that matches both.</summary>
internal readonly record struct HermiteNode(double At, double Value, double Slope);

/// <summary>
/// The flux and the profile as tables, so that a solver needs no formula parser. The error is checked at samples.
/// </summary>
internal static class HermiteTable
{
    private const int MaxNodes = 200_000;

    /// <summary>From half the lowest density of the solution to ρmax, or as far above as (17) lets it rise.</summary>
    public static List<HermiteNode> OfFlux(Scenario scenario, double tolerance)
    {
        Curve curve = scenario.InitialCurve;
        double from = Math.Min(curve.Lowest.Lo, curve.SetPoint.Lo) / 2, to = SolverCase.Nearest(scenario.MaxDensity);
        double reach = (curve.SetPoint + curve.SupNorm).Hi;
        if (scenario.Law is FixedInletLaw && reach > to && scenario.FluxModel.Unlimited.At(1, (Interval)reach).Slope.IsFinite)
            to = reach;
        return Refined(At, _ => 0.25, tolerance);

        HermiteNode At(double share)
        {
            double density = share == 1 ? to : from + (share * (to - from));
            Jet<Plain> f = scenario.FluxModel.Unlimited.At(1, (Plain)density);
            return new(density, f.Value.Value, f.Slope.Value);
        }
    }

    /// <summary>A table profile is such a cubic already. A formula's panels tell where it has narrow features.</summary>
    public static List<HermiteNode> OfProfile(Scenario scenario, double tolerance)
    {
        Curve curve = scenario.InitialCurve;
        double length = SolverCase.Nearest(scenario.Length);
        return scenario.Initial is TableProfile table
            ? [.. table.Positions.Select((x, i) => new HermiteNode(
                SolverCase.Nearest(x),
                SolverCase.Nearest(table.Densities[i]),
                Node(Math.Min(i, curve.Pieces.Count - 1), i < curve.Pieces.Count ? 0 : 1).Slope))]
            : Refined(share => Node(0, share), share => curve.Excess.Scale(0, share), tolerance);

        HermiteNode Node(int piece, double share)
        {
            Jet<Plain> density = curve.Pieces.Density(piece, (Plain)share, 1);
            return new(share * length, density.Value.Value, density.Slope.Value);
        }
    }

    /// <summary>Halves [0, 1] until each part is within the scale on which the function is smooth, and its cubic fits.</summary>
    private static List<HermiteNode> Refined(Func<double, HermiteNode> node, Func<double, double> scale, double tolerance)
    {
        List<HermiteNode> nodes = [node(0)];
        Add(0, 1, node(1));
        return nodes;

        void Add(double from, double to, HermiteNode right)
        {
            double middle = (from + to) / 2, width = to - from;
            HermiteNode left = nodes[^1], centre = node(middle);
            bool fits = width <= scale(middle) && Fits(left, right, centre) && Fits(left, right, node(from + (width / 4)));
            if (fits || width < 1e-12 || nodes.Count > MaxNodes)
            {
                nodes.Add(right);
                return;
            }

            Add(from, middle, centre);
            Add(middle, to, right);
        }

        bool Fits(HermiteNode left, HermiteNode right, HermiteNode inside)
        {
            double width = right.At - left.At, s = (inside.At - left.At) / width, rise = right.Value - left.Value;
            double bend = ((1 - s) * ((width * left.Slope) - rise)) - (s * ((width * right.Slope) - rise));
            return Math.Abs(left.Value + (s * (rise + ((1 - s) * bend))) - inside.Value) <= tolerance * Math.Abs(inside.Value);
        }
    }
}
