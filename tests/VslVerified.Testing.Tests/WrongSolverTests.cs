using FsCheck;
using FsCheck.Fluent;
using Outcome = VslVerified.Conformance.Outcome;

namespace VslVerified.Testing.Tests;

public class WrongSolverTests
{
    private const decimal Tolerance = 0.01m;

    private static readonly Referee Referee = new(Tolerance, CellAverages: true);
    private static readonly SolverCase[] Vectors = [.. Suite.Vectors(Laws.Both)];

    [Fact]
    public void A_finite_volume_solver_without_a_bug_passes_every_vector() =>
        Assert.All(Vectors.Select(vector => Run(Bug.None, vector, cells: 800)), result =>
            Assert.True(result.Outcome == Outcome.Pass, $"{result.Case.Id}: {result.Reason}"));

    [Theory]
    [InlineData(Bug.NoGamma, false, "no-gamma")]
    [InlineData(Bug.NoHalf, false, "no-half")]
    [InlineData(Bug.GammaSign, false, "gamma-sign")]
    [InlineData(Bug.SignedNorm, false, "signed-norm")]
    [InlineData(Bug.FrozenNorm, false, "frozen-norm")]
    [InlineData(Bug.ClippedControl, false, "clipped")]
    [InlineData(Bug.NotConservative, false, "not-conservative")]
    [InlineData(Bug.MaxForMin, true, "max-for-min")]
    [InlineData(Bug.OutletBottleneck, true, "outlet-bottleneck")]
    [InlineData(Bug.InletBottleneck, true, "inlet-bottleneck")]
    [InlineData(Bug.LocalMinimum, true, "local-minimum")]
    [InlineData(Bug.WeightSign, true, "weight-sign")]
    [InlineData(Bug.FrozenBottleneck, true, "frozen-bottleneck")]
    [InlineData(Bug.HalfCellShift, true, "shift")]
    public void The_vectors_catch_a_bug_and_the_hint_names_it(Bug bug, bool isFree, string hint)
    {
        CaseResult[] failures = [.. Vectors.Where(vector => vector.Scenario.Law is FreeInletLaw == isFree)
            .Select(vector => Run(bug, vector, cells: bug == Bug.NotConservative ? 100 : 400))
            .Where(result => result.Outcome == Outcome.Fail).Take(6)];
        Assert.NotEmpty(failures);
        Assert.Equal([hint], Suite.Hints(failures).Select(each => each.Id));
    }

    [Fact]
    public void A_failure_is_shrunk_to_a_plain_scenario_that_still_fails()
    {
        CaseResult failure = Enumerable.Range(1, 50).Select(number => Suite.Generated(Laws.FreeInlet, 0, number))
            .Where(each => each.Scenario.Length != 1).Select(each => Run(Bug.MaxForMin, each))
            .First(each => each.Outcome == Outcome.Fail);
        (CaseResult smallest, int steps) = Suite.Shrink(failure, each => Run(Bug.MaxForMin, each), 150);
        Assert.True(steps > 2 && smallest.Case.Scenario is { Initial: FormulaProfile { Formula.Length: < 45 } }
            && smallest.Case.Length == 1);
        Assert.Equal(
            (Outcome.Fail, Outcome.Pass), (Run(Bug.MaxForMin, smallest.Case).Outcome, Run(Bug.None, smallest.Case).Outcome));
        Assert.Equal(0, Suite.Shrink(failure, _ => throw new InvalidOperationException("No runs are left."), 0).Steps);
    }

    [Fact]
    public void The_property_holds_for_a_right_solver_and_explains_a_wrong_one()
    {
        Check(GridSolver.With(Bug.None));
        string message = Assert.ThrowsAny<Exception>(() => Check(GridSolver.With(Bug.SignedNorm))).Message;
        Assert.Contains("without its absolute value", message, StringComparison.Ordinal);
        Assert.Contains("\"rho_star\"", message, StringComparison.Ordinal);
        Assert.Contains("out of fuel", Assert.ThrowsAny<Exception>(() =>
            Check(_ => throw new IOException("out of fuel"))).Message, StringComparison.Ordinal);

        static void Check(Func<SolverCase, IEnumerable<SolverRow>> solver) =>
            Solvers.MatchReference(solver, Tolerance, Laws.FixedInlet, cellAverages: true)
                .Check(Config.QuickThrowOnFailure.WithReplay(2019, 3).WithMaxTest(10).WithQuietOnSuccess(true));
    }

    [Fact]
    public void A_case_describes_its_stretches()
    {
        Section[] sections = [new(0.5m), new(1) { MaxDensity = 2, SetPoint = 0.5m }];
        var profile = new FormulaProfile("if(x < 0.25, 0.2, 0.3)");
        var road = new Road(new FormulaDiagram("min(rho, rho_max - rho)"), 1, 1, 0.1m, profile, null, sections);
        var asked = new SolverCase("two", new Scenario(road, new FreeInletLaw(1), 10));
        Assert.Equal<double>([0.25, 0.5], asked.Jumps);
        double[] found =
        [
            asked.Initial(0.2), asked.Initial(0.25), asked.SetPointAt(0.4), asked.SetPointAt(0.5),
            asked.FluxAt(0, 0.75), asked.FluxAt(1, 0.75),
        ];
        Assert.Equal([0.2, 0.3, 0.1, 0.5, 0.25, 0.75], found.Select(value => Math.Round(value, 12)));
    }

    /// <summary>The solver gives no answer on a road with sections, and the tolerance lets all else pass.</summary>
    [Fact]
    public void Other_roads_are_tried_only_on_request()
    {
        Assert.All(Vectors, vector => Assert.Equal(Roads.Smooth, vector.Kind));
        Assert.Equal(
            [Roads.Smooth, Roads.Corners], Suite.Vectors(Laws.Both, Roads.Corners).Select(each => each.Kind).Distinct().Order());
        Property property = Solvers.MatchReferenceOn(
            Roads.All, asked => asked.Kind == Roads.All ? [] : Unchanged(asked), tolerance: 100, Laws.FreeInlet);
        Config config = Config.QuickThrowOnFailure.WithReplay(2019, 3).WithMaxTest(1);
        Assert.Contains("no rows", Assert.ThrowsAny<Exception>(() => property.Check(config)).Message, StringComparison.Ordinal);

        static IEnumerable<SolverRow> Unchanged(SolverCase asked) =>
            asked.Times.SelectMany(t => asked.Positions.Select(x => new SolverRow(t, x, asked.Initial(x))));
    }

    [Fact]
    public void An_answer_must_have_every_row()
    {
        SolverCase rest = Vectors.First(vector => vector.Id == "free-at-rest");
        SolverRow[] rows = [.. rest.Times.SelectMany(t => rest.Positions.Select(x => new SolverRow(t, x * (1 + 1e-6), 0.7, 1)))];
        var points = new Referee(1e-9m, CellAverages: false);
        Assert.Equal(Outcome.Pass, points.Judge(rest, Solvers.Samples(_ => rows, rest)).Outcome);
        Assert.Contains("no row for t = 20, x = 1", points.Judge(rest, Solvers.Samples(_ => rows[..^1], rest)).Reason,
            StringComparison.Ordinal);
        Assert.Equal(Ending.BadOutput, points.Judge(rest, []).Ending);
        Assert.Equal(
            Ending.BadOutput, Referee.Judge(rest, Solvers.Samples(road => GridSolver.With(Bug.None)(road).Skip(1), rest)).Ending);
    }

    [Theory]
    [InlineData(1, 0.0)]
    [InlineData(7, 0.0)]
    [InlineData(100, 0.9)]
    public void Means_over_wide_cells_do_not_pass(int cells, double firstWidth)
    {
        SolverCase rest = Vectors.First(vector => vector.Id == "free-at-rest");
        IEnumerable<double> centres = Enumerable.Range(0, cells).Select(i => firstWidth + ((1 - firstWidth) * (i + 0.5) / cells));
        double[] all = firstWidth > 0 ? [firstWidth / 2, .. centres] : [.. centres];
        SolverRow[] rows = [.. rest.Times.SelectMany(t => all.Select(x => new SolverRow(t, x, 0.7, 1)))];
        CaseResult result = Referee.Judge(rest, Solvers.Samples(_ => rows, rest));
        Assert.Equal(Outcome.Fail, result.Outcome);
        Assert.Contains("no wider than 1/8 of the road", result.Reason, StringComparison.Ordinal);
    }

    private static CaseResult Run(Bug bug, SolverCase asked, int cells = 400) =>
        Referee.Judge(asked, Solvers.Samples(GridSolver.With(bug, cells), asked));
}
