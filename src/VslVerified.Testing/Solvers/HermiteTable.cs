using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Testing;

/// <summary>A function's value and slope at a point. Between two such, the function is the cubic that matches both.</summary>
internal readonly record struct HermiteNode(double At, double Value, double Slope);

/// <summary>
/// The flux and the profile as tables, so that a solver needs no formula parser. The error is checked at samples. A corner is two
/// nodes very close together, so the points of a table always rise.
/// </summary>
internal static class HermiteTable
{
    private const int MaxNodes = 200_000;

    /// <summary>From half the lowest density of the solution to ρmax, or as far above as (17) lets it rise.</summary>
    public static List<HermiteNode> OfFlux(Scenario scenario, RoadSection section, double tolerance)
    {
        double from = scenario.InitialProfile.DensitiesThatOccur(section).Lo / 2;
        return OfFlux(section, from, HighestDensity(scenario, section), tolerance);
    }

    /// <summary>Between two densities.</summary>
    public static List<HermiteNode> OfFlux(RoadSection section, double from, double to, double tolerance)
    {
        List<HermiteNode> nodes = [];
        foreach ((int i, FluxBranch branch) in section.Flux.Branches.Index())
        {
            double start = i == 0 ? from : Math.Max(from, branch.From.Midpoint);
            double end = i == section.Flux.Branches.Length - 1 ? to : Math.Min(to, branch.To.Midpoint);
            if (end - start > 1e-12 * to)
                Append(nodes, Refined(share => Node(branch, start, end, share), _ => 0.25, tolerance), branch.Join, tolerance);
        }

        return nodes;

        static HermiteNode Node(FluxBranch branch, double start, double end, double share)
        {
            double density = Between(start, end, share);
            Jet<Plain> flow = branch.Formula.At(1, (Plain)density);
            return new(density, flow.Value.Value, flow.Slope.Value);
        }
    }

    /// <summary>A table profile is such a cubic already. A formula's panels tell where it has narrow features.</summary>
    public static List<HermiteNode> OfProfile(EnclosedProfile profile, Stretch stretch, double tolerance)
    {
        List<HermiteNode> nodes = [];
        for (int index = stretch.FirstPiece; index <= stretch.LastPiece; index++)
            Append(nodes, OfPiece(profile, index, tolerance), profile.Pieces[index].Join, tolerance);
        return nodes;
    }

    private static double Between(double start, double end, double share) => share == 1 ? end : start + (share * (end - start));

    private static double HighestDensity(Scenario scenario, RoadSection section)
    {
        EnclosedProfile profile = scenario.InitialProfile;
        double jam = SolverCase.Nearest(section.MaxDensity);
        double reach = scenario.Law is FixedInletLaw ? (section.SetPointBounds + profile.SupNorm).Hi : 0;
        if (reach > jam && section.Flux.At((Interval)reach, derivatives: 1).Slope.IsFinite)
            return reach;

        // No cubic has the infinite slope that a flux may have at jam density.
        return double.IsFinite(section.Flux.At((Plain)jam, derivatives: 1).Slope.Value)
            ? jam
            : (jam + profile.DensitiesThatOccur(section).Hi) / 2;
    }

    private static List<HermiteNode> OfPiece(EnclosedProfile profile, int index, double tolerance)
    {
        Piece piece = profile.Pieces[index];
        double start = SolverCase.Nearest(piece.From);
        double end = SolverCase.Nearest(piece.To);
        return piece.Cubic is null
            ? Refined(Node, share => profile.Excess.Scale(index, share), tolerance)
            : [Exact(Node(0), piece.From), Exact(Node(1), piece.To)];

        HermiteNode Node(double share)
        {
            Jet<Plain> density = piece.Density((Plain)share, 1);
            return new(Between(start, end, share), density.Value.Value, density.Slope.Value);
        }

        HermiteNode Exact(HermiteNode node, Knot knot) =>
            knot.Exact is { } x && piece.ExactDensity(x) is { } density
                ? node with { Value = SolverCase.Nearest(density) }
                : node;
    }

    /// <summary>At a smooth join one node serves both parts. At a corner the second part starts a little later.</summary>
    private static void Append(List<HermiteNode> nodes, List<HermiteNode> part, Join join, double tolerance)
    {
        HermiteNode first = part[0];
        if (nodes.Count > 0 && join == Join.Smooth)
        {
            nodes.RemoveAt(nodes.Count - 1);
        }
        else if (nodes.Count > 0)
        {
            double room = part[1].At - first.At;
            double gap = Math.Min(Math.Max(tolerance * room, 1e-14 * first.At), room / 2);
            part[0] = new HermiteNode(first.At + gap, first.Value + (first.Slope * gap), first.Slope);
        }

        foreach (HermiteNode node in part)
        {
            if (nodes.Count == 0 || node.At > nodes[^1].At)
                nodes.Add(node);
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
            double middle = (from + to) / 2;
            double width = to - from;
            HermiteNode left = nodes[^1];
            HermiteNode centre = node(middle);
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
            double width = right.At - left.At;
            double s = (inside.At - left.At) / width;
            double rise = right.Value - left.Value;
            double bend = ((1 - s) * ((width * left.Slope) - rise)) - (s * ((width * right.Slope) - rise));
            return Math.Abs(left.Value + (s * (rise + ((1 - s) * bend))) - inside.Value) <= tolerance * Math.Abs(inside.Value);
        }
    }
}
