using System.CommandLine;
using VslVerified.ClosedForm;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formats.Report;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Riemann;
using static VslVerified.Cli.Commands.Judging;

namespace VslVerified.Cli.Commands;

internal sealed class CompareCommand : VslCommand
{
    private readonly Argument<string> source = ScenarioArgument();
    private readonly Argument<string[]> paths = new("FILE")
    {
        Description = "Text, .mat, .npy, .npz, .xlsx, a Clawpack folder, or - for standard input. Several make a study.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string> atol = Flag("--atol", "A", "The largest error of rho that passes. Default 1e-6*rho_max.");
    private readonly Option<string> utol = Flag("--utol", "A", "The largest error of u that passes. Default: u is not judged.");
    private readonly Option<bool> averages = new("--cell-averages") { Description = "rho is a cell's mean, and x its centre." };
    private readonly Option<bool> jumps = JudgeJumps();
    private readonly Option<bool> noControl = NoControl();
    private readonly ReadingFlags reading = new();
    private readonly Option<string> order = Flag("--order", "P", "The order that a study must show, less 0.2.");
    private readonly Option<string> norm = Choice("--norm", "The norm of that order. Default l1.", "l1", "l2", "max");
    private readonly Option<string> steps = ListOption("--steps", "The step of each file of a study. Default: its spacing in x.");
    private readonly Option<string> report = Flag("--report", "FILE", "Also write an HTML page that plots where the error lies.");

    public CompareCommand()
        : base(
            "compare",
            "Judge another solver's output.",
            "vsl compare paper-free-inlet mine.csv --atol 1e-4",
            "vsl compare mine.json n100.csv n200.csv n400.csv --cell-averages --order 2",
            "vsl compare mine.json final.dat --columns x,rho --time 40",
            "vsl compare mine.json run.mat --names rho=R",
            "vsl compare mine.json rho.npy --t 0:40:41 --x 0:1:101")
    {
        Add(source);
        Add(paths);
        Option[] options = [atol, utol, averages, jumps, noControl, .. reading.All, order, norm, steps, report];
        foreach (Option option in options)
            Add(option);
    }

    protected override Option<string>[] OutputFiles => [OutputPath, report];

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string[] names = arguments.GetRequiredValue(paths);
        RequireSense(arguments, names);
        if (arguments.GetValue(noControl))
            return RunWithoutControl(arguments, terminal, names);
        ScenarioFile road = Inputs.Scenario(arguments.GetRequiredValue(source), terminal);
        Scenario scenario = road.Scenario;
        TableOptions options = ReadingOptions(arguments, scenario.Horizon, scenario.Length);
        Rational tolerance = Positive(arguments, atol) ?? (1e-6m * scenario.Road.LargestMaxDensity);
        var criteria = new Criteria(tolerance, Positive(arguments, utol), arguments.GetValue(averages))
        {
            JudgesJumps = arguments.GetValue(jumps),
        };

        // The orders of a study may rest on errors far below the tolerance.
        var solution =
            new Lazy<Solution>(() => Solution.Of(scenario, criteria.OracleTolerance(scenario, names.Length > 1 ? 1e-12 : 1e-10)));
        double length = scenario.Length.Approximate();
        Judgement judgement = JudgeAll(arguments, names, name => new(name, options, length, terminal), solution, criteria);
        bool needsCause = judgement.Study is null || judgement.Outcome != Outcome.Pass;
        if (needsCause && judgement.Finest.Comparison is not { IsOffAtJumps: true, DensityOutcome: Outcome.Fail })
            judgement = judgement.WithHints(Diagnosis.Of(judgement.Finest.Comparison));
        Action<TextWriter, Judgement> write = arguments.GetValue(Json) ? JudgementJson.Write : JudgementText.Write;
        Outputs.Write(arguments.GetValue(OutputPath), terminal, output => write(output, judgement));
        if (arguments.GetValue(report) is { } page)
        {
            string label = Inputs.Label(arguments.GetRequiredValue(source));
            string command = ShellWords.Join(["vsl", .. arguments.Tokens.Select(token => token.Value)]);
            Outputs.Write(
                page, terminal, output => output.Write(ComparisonPage.Html(judgement, road, label, command)), report.Name);
        }

        return CodeOf(judgement.Outcome);
    }

    private ExitCode RunWithoutControl(ParseResult arguments, Terminal terminal, string[] names)
    {
        RefuseWith(noControl.Name, arguments, utol, jumps, steps, report);
        if (arguments.GetValue(norm) is not (null or "l1"))
            throw new UsageException("--no-control judges the L1 error, which suits shocks; leave out --norm");
        (RoadFile road, RiemannSolution solution) = RiemannSolve.Read(arguments.GetRequiredValue(source), terminal);
        TableOptions options = ReadingOptions(arguments, road.Horizon ?? 0, road.Road.Length);
        Rational? tolerance = Positive(arguments, atol);
        double length = road.Road.Length.Approximate();
        RiemannFile[] files = RiemannCompare.InOrder(names.Select(name => InFile(
            name, () => RiemannCompare.Judge(solution, new(name, options, length, terminal), arguments.GetValue(averages)))));
        var judgement = new RiemannJudgement(
            files, tolerance ?? RiemannCompare.DefaultTolerance(solution), Positive(arguments, order), tolerance is not null);
        Action<TextWriter> write = arguments.GetValue(Json) ? judgement.WriteJson : judgement.WriteText;
        Outputs.Write(arguments.GetValue(OutputPath), terminal, write);
        return CodeOf(judgement.Outcome);
    }

    private TableOptions ReadingOptions(ParseResult arguments, Rational horizon, Rational length) =>
        reading.Read(arguments, horizon, length, (flag, end, limit) => List(arguments, flag, new(0, end, 2), limit));

    private static JudgedFile Judge(SolutionSource source, Solution solution, Criteria criteria)
    {
        criteria = criteria with { CellAverages = criteria.CellAverages || source.HasCellAverages };
        Comparison comparison = Comparison.Of(solution, source.Samples, criteria);
        if (criteria.ControlTolerance is not null && comparison is { Control: null, Faults.IsEmpty: true })
            throw new DataException("there is no column u to judge, or it lies on jumps alone; add it, or leave out --utol");
        return new JudgedFile(source.Name, comparison, source.Log, []);
    }

    /// <summary>Blames bad data on the file that is being read.</summary>
    private static T InFile<T>(string name, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (DataException error)
        {
            throw new UsageException($"{(name == "-" ? "standard input" : Spelling.Printable(name, 200))}: {error.Message}");
        }
    }

    /// <summary>Compares a file again if it has times that another file lacks.</summary>
    private static Level AtCommonTimes(Level level, SolutionSource source, HashSet<double> times)
    {
        Comparison whole = level.Comparison;
        if (times.Count == whole.TimeValues!.Length)
            return level;
        IEnumerable<Sample> rows = source.Samples.Where(row => times.Contains(row.Time.Value));
        return level with { AtCommonTimes = InFile(source.Name, () => Comparison.Of(whole.Solution, rows, whole.Criteria)) };
    }

    private Judgement JudgeAll(
        ParseResult arguments, string[] names, Func<string, SolutionSource> open, Lazy<Solution> solution, Criteria criteria)
    {
        List<SolutionSource> sources = [];
        try
        {
            foreach (string name in names)
                sources.Add(InFile(name, () => open(name)));
            JudgedFile[] files = [.. sources.Select(each => InFile(each.Name, () => Judge(each, solution.Value, criteria)))];
            return new Judgement(files, files.Length > 1 ? StudyOf(arguments, files, sources) : null);
        }
        catch (DataException error)
        {
            throw new UsageException(error.Message);
        }
        finally
        {
            sources.ForEach(each => each.Dispose());
        }
    }

    private void RequireSense(ParseResult arguments, string[] names)
    {
        if (names.Append(arguments.GetRequiredValue(source)).Count(name => name == "-") > 1)
            throw new UsageException("standard input can be read only once; put the others in files");
        Option<string>? ofStudy = new[] { order, norm, steps }.FirstOrDefault(option => arguments.GetValue(option) is not null);
        if (names.Length == 1 && ofStudy is not null)
            throw new UsageException($"{ofStudy.Name} is for a refinement study; give two files or more");
        if (Positive(arguments, order) <= Study.Allowance)
            throw new UsageException($"--order must be above {Study.Allowance}, the shortfall that is allowed");
    }

    private Study StudyOf(ParseResult arguments, JudgedFile[] files, List<SolutionSource> sources)
    {
        Comparison[] runs = [.. files.Select(file => file.Comparison)];
        Rational[] given =
            arguments.GetValue(steps) is null ? [] : [.. List(arguments, steps, default).SelectMany(range => range.Values())];
        if (given.Length > 0 && (given.Length != files.Length || given.Contains(0) || given.Distinct().Count() < given.Length))
            throw new UsageException($"--steps needs {files.Length} different steps above 0, one for each file");
        Level[] levels = [.. runs
            .Select((run, i) => new Level(i, given.Length > 0 ? given[i] : run.Step, run))
            .OrderByDescending(level => level.Step)];
        if (runs.All(run => run.Faults.IsEmpty))
        {
            bool alike = levels[^1].Step == 0 || levels.Zip(levels.Skip(1)).Any(two => two.First.Step < 1.001m * two.Second.Step);
            if (given.Length == 0 && alike)
            {
                throw new UsageException("several files are a refinement study, but their spacings in x do not all differ; "
                    + "give the step of each with --steps, as in --steps 0.1,0.05, or compare them one at a time");
            }

            if (CommonTimes.Of(runs) is { } shared)
                levels = [.. levels.Select(level => AtCommonTimes(level, sources[level.Index], shared[level.Index]))];
        }

        Norm judged = arguments.GetValue(norm) switch { "l2" => Norm.L2, "max" => Norm.Max, _ => Norm.L1 };
        return new Study([.. levels], judged, Positive(arguments, order), arguments.GetValue(atol) is not null);
    }
}
