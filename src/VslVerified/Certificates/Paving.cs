using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>Cuts the road into panels on which the profile's model is as accurate as asked, or as rounding allows.</summary>
internal static class Paving
{
    public const int MaxPanels = 2000;

    private const int Order = 15;

    /// <param name="scenario">The road and its profile.</param>
    /// <param name="accuracy">Relative to the density, and under (20) also to the deviation.</param>
    public static ImmutableArray<Panel> Of(Scenario scenario, double accuracy)
    {
        Pieces pieces = scenario.InitialCurve.Pieces;
        Cubic[]? cubics = scenario.Initial is TableProfile table ? table.Cubics() : null;
        double scale = scenario.Law is FixedInletLaw ? 0.2 * scenario.InitialCurve.SupNorm.Hi : double.MaxValue;
        Polynomials<Boxes, Box> curves = Curves.On(Box.Unit);
        var evaluator = new Evaluator<Polynomials<Boxes, Box>, Box[]>(curves, Order);
        var formula = new Expression(pieces.Shape.Formula);
        List<Panel> panels = [];
        for (int piece = 0; piece < pieces.Count; piece++)
            Lay(piece, pieces.Knots[piece], pieces.Knots[piece + 1], 0);
        return [.. panels];

        void Lay(int piece, Rational start, Rational end, int depth)
        {
            if (panels.Count == MaxPanels)
                throw new NotCertifiedException(
                    $"the profile needs more than {MaxPanels} panels; give a smoother formula or a shorter table");
            Box[] positions = Panel.PositionsOn(start, end), model = Model(piece, positions);
            Box centre = curves.Range(Model(piece, [positions[0]]));
            double allowed = Math.Max(accuracy * Math.Min(scale, Math.Abs(centre.Middle)), 6 * centre.Width);
            if (!(Error(model) <= allowed) && cubics is null && depth < 45)
            {
                Lay(piece, start, (start + end) / 2, depth + 1);
                Lay(piece, (start + end) / 2, end, depth + 1);
                return;
            }

            int degree = Enumerable.Range(0, Order).FirstOrDefault(each => Error(curves.Cut(each, model)) <= allowed, Order);
            Box before = panels.Count == 0 ? 0 : Curves.Span(1, panels[^1].Excesses);
            panels.Add(Panel.Of(start, new Tile(end, Order, degree), model, Box.Of(scenario.SetPoint), before));
        }

        // Coq forms a cubic's coefficients from the rounded table, which costs a few more roundings of the densities.
        Box[] Model(int piece, Box[] positions)
        {
            if (cubics is null)
                return evaluator.Evaluate(formula, [positions]);
            (Cubic cubic, Rational start, Rational end) = (cubics[piece], pieces.Knots[piece], pieces.Knots[piece + 1]);
            Box spread = (Box.Of(end) - Box.Of(start)) / Box.Of(end - start);
            Box noise = 2e-14 * Box.Of(cubic.A.Abs() + cubic.B.Abs() * (end - start)).Size * Box.Unit;
            Box[] distance = curves.Scale(spread * spread, curves.Add(positions, [-Box.Of(start)]));
            return curves.Add(
                [noise], evaluator.Horner(distance, Array.ConvertAll([cubic.A, cubic.B, cubic.C, cubic.D], Box.Of)));
        }

        static double Error(Box[] model) => model.Sum(term => term.Width);
    }
}
