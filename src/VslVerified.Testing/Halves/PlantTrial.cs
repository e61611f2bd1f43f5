using System.Text;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Riemann;
using static VslVerified.Intervals.DecimalText;

namespace VslVerified.Testing;

/// <summary>One Riemann problem for a traffic model, whose cells are judged against the exact means.</summary>
internal sealed class PlantTrial : HalfTrial
{
    /// <summary>A first-order scheme smears a contact by about half of this on 400 cells.</summary>
    public const decimal DefaultTolerance = 0.04m;

    /// <summary>A cell at a border is judged alone if the exact solution is constant over this many cells on its side.</summary>
    private const int Plateau = 20;

    private readonly RiemannSolution solution;
    private readonly Rational tolerance;
    private readonly PlantRecipe? recipe;
    private readonly Interval[] exact;

    /// <summary>What rounding may do to a density, with six printed digits.</summary>
    private readonly double noise;

    /// <summary>The error of ρ that is allowed.</summary>
    private readonly double slack;

    /// <param name="id">The name of the case.</param>
    /// <param name="file">A Riemann problem with a horizon.</param>
    /// <param name="tolerance">The error that passes, as a share of the range of the exact densities.</param>
    /// <param name="recipe">What the file was made from, if it can be shrunk.</param>
    /// <exception cref="ScenarioException">The file is no such problem.</exception>
    public PlantTrial(string id, RoadFile file, Rational tolerance, PlantRecipe? recipe = null)
        : base(id)
    {
        this.tolerance = tolerance;
        this.recipe = recipe;
        Rational time = file.Horizon ?? throw JsonFields.Missing("horizon");
        NumberChecks.RequirePositive("horizon", time);
        solution = new RiemannSolution(file.Road);
        Asked = new PlantCase(solution, time);
        int cells = Asked.Initial.Length;
        Rational width = file.Road.Length / cells;
        exact = [.. Enumerable.Range(0, cells).Select(i => solution.CellAverage(time, width * i, width * (i + 1)))];
        Positions = [.. Enumerable.Range(0, cells).Select(i => Asked.Length * ((2 * i) + 1) / (2 * cells))];
        noise = 1e-5 * file.Road.LargestMaxDensity.Approximate();
        slack = Math.Max(tolerance.Approximate() * solution.Range.Width, noise);
    }

    public PlantCase Asked { get; }

    protected override IReadOnlyList<double> Positions { get; }

    protected override string Columns => "x rho, one for each cell";

    protected override int MostColumns => 2;

    public static PlantTrial Of(string id, PlantRecipe recipe, Rational tolerance) =>
        new(id, ScenarioReader.Read(recipe.ToString(), null, needsLaw: false), tolerance, recipe);

    /// <summary>The rows of an answer that gives only the densities.</summary>
    public IEnumerable<double[]> RowsOf(IEnumerable<double> densities) =>
        densities.Select((density, i) => new[] { Positions.ElementAtOrDefault(i), density });

    public override string ScenarioJson() => recipe?.ToString() ?? "";

    public override IEnumerable<HalfTrial> Simpler() => (recipe?.Simpler() ?? []).Select(each => Of(Id, each, tolerance));

    public override string Question()
    {
        var text = new StringBuilder("protocol 3\ntask plant\n");
        Line("length ", Asked.Length);
        Line("time ", Asked.Time);
        Line("max_speed ", Asked.MaxSpeed);
        Line("initial ", Asked.Initial.Length);
        Line("", [.. Asked.Initial]);
        Line("sections ", Asked.Sections.Length);
        foreach (PlantSection section in Asked.Sections)
        {
            Line("cells ", section.Cells);
            Line("limit ", section.Limit);
            Line("rho_max ", section.MaxDensity);
            Line("rho_crit ", section.CriticalDensity);
            Line("flux ", section.Table.Length);
            foreach (HermiteNode node in section.Table)
                Line("", node.At, node.Value, node.Slope);
        }

        return text.ToString();

        void Line(string name, params double[] values) => text.Append(name).AppendJoin(' ', values.Select(Nearest)).Append('\n');
    }

    protected override HalfResult JudgeRows(double[][] rows)
    {
        int broken = Array.FindIndex(rows, row => !double.IsFinite(row[1]));
        if (broken >= 0)
            return Answered(Outcome.Fail, Symptom.Overshoot, $"rho is not a finite number at x = {Rough(Positions[broken])}");
        Interval[] given = [.. rows.Select(row => Reading.Around(row[1]))];
        Interval[] errors = [.. given.Zip(exact, (value, mean) => value - mean)];
        HalfResult[] checks = [.. Checks(given, errors)];
        Outcome outcome = checks.Max(check => check.Outcome);
        HalfResult first = checks.First(check => outcome == Outcome.Pass ? check == checks[^1] : check.Outcome == outcome);
        return first with { DensityError = errors.Select(error => error.Abs()).Aggregate(Interval.Max) };
    }

    private static Interval Mean(Interval[] values) => values.Aggregate((sum, value) => sum + value) / values.Length;

    /// <summary>From the check that says most about the cause to the one that says least.</summary>
    private IEnumerable<HalfResult> Checks(Interval[] given, Interval[] errors)
    {
        Interval range = solution.Range;
        Interval beyond = given.Select(value => Interval.Max(range.Lo - value, value - range.Hi)).Aggregate(Interval.Max);
        yield return Check(Symptom.Overshoot, "the overshoot beyond the exact range of rho", beyond, slack);
        if (EndsAreCalm())
            yield return Check(Symptom.Imbalance, "the mean density that was gained or lost", Mean(errors).Abs(), noise);
        foreach (int cell in CellsAtBorder())
        {
            string name = $"the error of rho beside the border, at x = {Rough(Positions[cell])},";
            yield return Check(Symptom.ErrorAtBorder, name, errors[cell].Abs(), slack);
        }

        yield return Check(Symptom.MeanError, "the L1 error of rho", Mean([.. errors.Select(error => error.Abs())]), slack);
    }

    private HalfResult Check(Symptom symptom, string name, Interval amount, double limit) => Answered(
        Outcomes.AtMost(amount, limit), symptom, $"{name} is in {ShortBounds.Of(amount, 3)}, and {Rough(limit, 3)} is allowed");

    /// <summary>Then no smeared wave has left the road, and any scheme has the exact flows at both ends.</summary>
    private bool EndsAreCalm() => Enumerable.Range(0, exact.Length * 18 / 100)
        .All(i => IsSame(exact[i], Asked.Initial[0]) && IsSame(exact[^(i + 1)], Asked.Initial[^1]));

    private IEnumerable<int> CellsAtBorder()
    {
        if (Asked.Sections is not [{ Cells: int border } and { Cells: >= Plateau }, { Cells: >= Plateau }])
            yield break;
        if (IsSame(exact[border - 1], exact[border - Plateau]))
            yield return border - 1;
        if (IsSame(exact[border], exact[border + Plateau - 1]))
            yield return border;
    }

    private bool IsSame(Interval first, Interval second) => (first - second).Magnitude <= 1e-4 * noise;
}
