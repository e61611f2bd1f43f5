using System.Collections.Immutable;
using VslVerified.Intervals;
using VslVerified.Model;

namespace VslVerified.Certificates;

/// <summary>Cuts the road into panels on which the profile's model is as accurate as asked, or as rounding allows.</summary>
internal sealed class PanelLayout
{
    public const int MaxPanels = 2000;

    private const int Order = 15;
    private const int MaxDepth = 45;

    private readonly List<Panel> panels = [];
    private readonly PolynomialArithmetic<IntervalArithmetic, PaddedInterval> models;
    private readonly double accuracy;

    /// <summary>Under (20), Φ is proportional to the deviation, so errors are measured against that too.</summary>
    private readonly double largestScale;

    private PanelLayout(Scenario scenario, double accuracy, WorkBudget budget)
    {
        this.accuracy = accuracy;
        models = Polynomial.Arithmetic(PaddedInterval.Unit, budget);
        largestScale = scenario.Law is FixedInletLaw ? 0.2 * scenario.InitialProfile.SupNorm.Hi : double.MaxValue;
    }

    /// <param name="scenario">The closed loop.</param>
    /// <param name="road">Its road, as the claim states it.</param>
    /// <param name="accuracy">The error to allow, relative to the density.</param>
    /// <param name="budget">Counts the work.</param>
    /// <exception cref="NotCertifiedException">The profile needs too many panels.</exception>
    public static ImmutableArray<Panel> Of(Scenario scenario, StatedRoad road, double accuracy, WorkBudget budget)
    {
        var layout = new PanelLayout(scenario, accuracy, budget);
        Rational[] corners = [.. Corners(scenario.InitialProfile.Pieces)];
        foreach (StatedSection section in road.Sections)
        {
            var law = new LawTerms(scenario.Law, section, road.Sections[0]);
            foreach (Segment segment in road.Initial.Segments(section.Source.From, section.Source.To))
            {
                Rational[] ends = [segment.From, .. corners.Where(x => segment.From < x && x < segment.To), segment.To];
                foreach ((Rational from, Rational to) in ends.Zip(ends.Skip(1)))
                    layout.Lay(new Segment(from, to, segment.Term), law, depth: 0);
            }
        }

        return [.. layout.panels];
    }

    /// <summary>The places where a formula changes its branch, or fractions close to them.</summary>
    private static IEnumerable<Rational> Corners(Pieces pieces) => Enumerable.Range(1, pieces.Count - 1)
        .Where(i => pieces[i].Cubic is null)
        .Select(i => pieces[i].From.Exact ?? Rational.Rounded(pieces[i].From.Bounds.Midpoint, 16))
        .Distinct()
        .Order();

    private static double Error(PaddedInterval[] model) => model.Sum(term => term.Width);

    private void Lay(Segment segment, LawTerms law, int depth)
    {
        if (panels.Count == MaxPanels || models.Budget.IsSpent)
        {
            throw new NotCertifiedException(
                $"the profile needs more than {panels.Count} panels; give a smoother formula or a shorter table");
        }

        var evaluator = new TaylorEvaluator<PolynomialArithmetic<IntervalArithmetic, PaddedInterval>, PaddedInterval[]>(
            models, Order);
        PaddedInterval[] positions = Panel.PositionsOn(segment.From, segment.To);
        PaddedInterval[] profile = evaluator.Evaluate(segment.Term, [positions]);
        PaddedInterval atMiddle = models.Range(evaluator.Evaluate(segment.Term, [[positions[0]]]));
        double wanted = accuracy * Math.Min(largestScale, Math.Abs(atMiddle.Middle));
        double allowed = Math.Max(wanted, 6 * atMiddle.Width);
        bool isAccurate = Error(profile) <= allowed;
        if (!isAccurate && depth < MaxDepth)
        {
            Rational middle = (segment.From + segment.To) / 2;
            Lay(segment with { To = middle }, law, depth + 1);
            Lay(segment with { From = middle }, law, depth + 1);
            return;
        }

        int degree = Enumerable.Range(0, Order).FirstOrDefault(each => Error(models.Cut(each, profile)) <= allowed, Order);
        var hint = new PanelHint(segment.To, Order, degree);
        panels.Add(new Panel(segment.From, hint, profile, law, panels.LastOrDefault(), models.Budget));
    }
}
