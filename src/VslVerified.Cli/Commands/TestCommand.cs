using System.CommandLine;
using System.Globalization;
using VslVerified.Conformance;
using VslVerified.Formats;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Model;
using VslVerified.Testing;
using static VslVerified.Cli.Commands.Judging;

namespace VslVerified.Cli.Commands;

internal sealed partial class TestCommand : VslCommand
{
    private const int MaxCases = 5000;
    private const int MaxPoints = 100_000;

    private readonly Argument<string[]> command = new("COMMAND")
    {
        Description = "After --, the program and its arguments. It reads a case and prints rows t x rho u; see spec/testing.md.",
        Arity = ArgumentArity.ZeroOrMore,
    };

    private readonly Option<string> seed = Flag("--seed", "S", "The seed of the generated scenarios. Default 0.");
    private readonly Option<string> cases = Flag("--cases", "N", "How many scenarios to generate. Default 30.");
    private readonly Option<string> tolerance = Flag("--tol", "E", "The largest error of rho/rho_max and of u. Default 1e-4.");
    private readonly Option<string> law = Choice("--law", "Test this law alone.", "free-inlet", "fixed-inlet");
    private readonly Option<string> roads =
        Choice("--roads", "Add roads up to this kind. Default smooth.", "smooth", "corners", "jumps", "all");
    private readonly Option<bool> jumps = JudgeJumps();
    private readonly Option<bool> averages =
        new("--cell-averages") { Description = "The program prints means over its own cells." };
    private readonly Option<string> timeout = Flag("--timeout", "SECONDS", "The time limit for each case. Default 20.");
    private readonly Option<string> jobs = Flag("--jobs", "N", "How many cases run at once. Default: one for each core.");
    private readonly Option<string> shard = Flag("--shard", "i/n", "Run part i of n, counted from 1.");
    private readonly Option<string> junit = Flag("--junit", "FILE", "Also write JUnit XML.");
    private readonly Option<string> save = Flag("--save", "FOLDER", "Where to save a failure. Default: the current folder.");
    private readonly Option<string> scenario = Flag("--scenario", "SCENARIO", "Run this scenario alone, as in a replay.");
    private readonly Option<string> times = ListOption("--t", "The times for --scenario.");
    private readonly Option<string> positions = ListOption("--x", "The positions for --scenario.");

    public TestCommand()
        : base(
            "test",
            "Run another solver on test vectors and generated scenarios, and shrink a failure.",
            "vsl test -- python3 solver.py",
            "vsl test --law free-inlet --cell-averages --tol 1e-2 -- ./solver",
            "vsl test --seed 7 --cases 400 --shard 1/4 --junit results.xml -- ./solver")
    {
        Add(command);
        Option[] options =
        [
            only, seed, cases, tolerance, law, roads, jumps, averages, timeout, jobs, shard, junit, save,
            scenario, times, positions,
        ];
        foreach (Option option in options)
            Add(option);
    }

    protected override Option<string>[] OutputFiles => [OutputPath, junit];

    protected override bool TakesCommand => true;

    protected override bool MayPrint(Option<string> output) => output == junit;

    public override ExitCode Run(ParseResult arguments, Terminal terminal)
    {
        string[] words = Words(arguments);
        var referee = new Referee(Positive(arguments, tolerance) ?? 1e-4m, arguments.GetValue(averages))
        {
            JudgesJumps = arguments.GetValue(jumps) || RoadsOf(arguments) >= Roads.Jumps,
        };
        Rational seconds = Positive(arguments, timeout) ?? 20;
        if (seconds > 1_000_000)
            throw new UsageException("--timeout: the limit is 1000000 seconds; give less");
        int parallel = (int)Whole(arguments, jobs, 1, 256, (ulong)Math.Min(Environment.ProcessorCount, 256));
        RequireFolders(arguments);
        if (arguments.GetValue(only) is not null)
        {
            Func<HalfTrial>[] half = Shard(arguments, HalfCases(arguments, terminal, referee.Tolerance));
            using var child = new ChildProgram(words);
            return RunHalf(arguments, terminal, half, new ProgramTrial(child, referee, seconds), parallel);
        }

        Func<SolverCase>[] suite = Shard(arguments, Cases(arguments, terminal));
        using var program = new ChildProgram(words);
        var trial = new ProgramTrial(program, referee, seconds);
        int done = 0;
        terminal.Doing(() => $"{done} of {suite.Length} cases");
        CaseResult[] results = trial.RunAll(suite, parallel, () => Interlocked.Increment(ref done));
        CaseResult? failure = results.Where(each => each.Outcome == Outcome.Fail).MinBy(each => each.Case.Source is null);
        int maxRuns = failure?.Ending == Ending.TimedOut ? 8 : 150;
        SavedFailure? saved = failure is null || arguments.GetValue(scenario) is not null
            ? null
            : Save(arguments, terminal, referee, Suite.Shrink(failure, trial.Run, maxRuns));
        Hint[] hints = Suite.Hints(results);
        bool answersWrongly = results.Any(each => each is { Outcome: Outcome.Fail, Ending: Ending.Answered });
        return Report(arguments, terminal, new TestRun(results, answersWrongly ? [.. hints, TryHalves] : hints, saved));
    }

    private ExitCode Report(ParseResult arguments, Terminal terminal, TestRun run)
    {
        if (arguments.GetValue(junit) is { } path)
            Outputs.Write(path, terminal, output => TestRunOutput.WriteJUnit(output, run), junit.Name);
        Action<TextWriter, TestRun> write = arguments.GetValue(Json) ? TestRunOutput.WriteJson : TestRunOutput.WriteText;
        Outputs.Write(arguments.GetValue(OutputPath), terminal, output => write(output, run));
        return CodeOf(run.Outcome);
    }

    private Laws LawsOf(ParseResult arguments) => arguments.GetValue(law) switch
    {
        "free-inlet" => Laws.FreeInlet,
        "fixed-inlet" => Laws.FixedInlet,
        _ => Laws.Both,
    };

    private Roads RoadsOf(ParseResult arguments) => arguments.GetValue(roads) switch
    {
        "corners" => Roads.Corners,
        "jumps" => Roads.Jumps,
        "all" => Roads.All,
        _ => Roads.Smooth,
    };

    private string[] Words(ParseResult arguments) => arguments.GetValue(command) switch
    {
        null or [] => throw new UsageException("name the program after --, as in: vsl test -- python3 solver.py"),
        [['-', ..] flag, ..] => throw UnknownFlag(flag, this),
        string[] words => words,
    };

    /// <summary>A long run must not be lost to a slip in a path.</summary>
    private void RequireFolders(ParseResult arguments)
    {
        foreach (Option<string> option in OutputFiles)
        {
            if (arguments.GetValue(option) is { } path && (path.Length == 0 || Directory.Exists(path)
                || Path.GetDirectoryName(path) is { Length: > 0 } folder && !Directory.Exists(folder)))
            {
                throw new UsageException(
                    $"{option.Name}: '{Spelling.Printable(path, 200)}' is not a file in a folder that exists");
            }
        }
    }

    private void RequireFitToScenario(ParseResult arguments)
    {
        bool hasOne = arguments.GetValue(scenario) is not null;
        Option<string>[] misplaced = hasOne ? [seed, cases, law, roads, shard, save] : [times, positions];
        if (misplaced.FirstOrDefault(option => arguments.GetValue(option) is not null) is { } stray)
            throw new UsageException($"{stray.Name} {(hasOne ? "does not go with" : "needs")} --scenario; leave it out");
    }

    private Func<SolverCase>[] Cases(ParseResult arguments, Terminal terminal)
    {
        string? source = arguments.GetValue(scenario);
        RequireFitToScenario(arguments);
        if (source is not null)
            return [Single(arguments, source, Inputs.Scenario(source, terminal).Scenario)];
        Laws laws = LawsOf(arguments);
        ulong start = Whole(arguments, seed, 0, ulong.MaxValue, 0);
        int count = (int)Whole(arguments, cases, 0, MaxCases, 30);
        Roads widest = RoadsOf(arguments);
        return
        [
            .. Suite.Vectors(laws, widest).Select(vector => (Func<SolverCase>)(() => vector)),
            .. from kind in new[] { Roads.Smooth, widest }.Distinct()
               from number in Enumerable.Range(1, count)
               select (Func<SolverCase>)(() => Suite.Generated(laws, start, number, kind)),
        ];
    }

    private Func<SolverCase> Single(ParseResult arguments, string source, Scenario road)
    {
        IEnumerable<Rational>? when = Values(times, road.Horizon, limit: null);
        IEnumerable<Rational>? where = Values(positions, road.Length, limit: road.Length);
        var asked = new SolverCase(Spelling.Printable(source, 200), road, when, where);
        if (asked.Jumps.Length >= Protocol.MaxStretches)
        {
            throw new UsageException(
                $"--scenario: a case may have {Protocol.MaxStretches} stretches; use 'vsl compare' for more");
        }

        return (long)asked.Times.Length * asked.Positions.Length <= MaxPoints ? () => asked : throw TooMany();

        IEnumerable<Rational>? Values(Option<string> option, Rational end, Rational? limit)
        {
            if (arguments.GetValue(option) is null)
                return null;
            NumberRange[] ranges = List(arguments, option, new(0, end, 2), limit);
            return ranges.Sum(range => range.Count) <= MaxPoints ? ranges.SelectMany(range => range.Values()) : throw TooMany();
        }

        static UsageException TooMany() => new($"--t and --x make more than {MaxPoints} points; shorten a list");
    }

    private T[] Shard<T>(ParseResult arguments, T[] all)
    {
        if (arguments.GetValue(shard) is not { } text)
            return all;
        int[] numbers = [.. text.Split('/').Select(
            part => int.TryParse(part, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0)];
        if (numbers is not [>= 1 and int index, int count] || index > count || count > all.Length)
            throw new UsageException($"--shard: write i/n with 1 <= i <= n <= {all.Length}, the number of cases, as in 1/4");
        return [.. all.Where((_, i) => i % count == index - 1)];
    }

    private SavedFailure? Save(ParseResult arguments, Terminal terminal, Referee referee, (CaseResult Smallest, int Steps) shrunk)
    {
        SolverCase asked = shrunk.Smallest.Case;
        string[] grid = asked.HasOwnGrid
            ? ["--t", string.Join(',', asked.ExactTimes), "--x", string.Join(',', asked.ExactPositions)]
            : [];
        IEnumerable<string> flags = grid.Concat(Given(arguments, tolerance, timeout))
            .Concat(referee.CellAverages ? [averages.Name] : [])
            .Concat(referee.JudgesJumps && !asked.Jumps.IsEmpty ? [jumps.Name] : []);
        return Save(arguments, terminal, shrunk, Protocol.Question(asked, referee.Tolerance), [.. flags]);
    }

    /// <summary>Those of these flags that were given, with their values.</summary>
    private static IEnumerable<string> Given(ParseResult arguments, params Option<string>[] options) =>
        options.SelectMany(option => arguments.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>());

    /// <summary>Null, with a warning, if the files cannot be written. The verdict stands either way.</summary>
    private SavedFailure? Save(
        ParseResult arguments, Terminal terminal, (TrialResult Smallest, int Steps) shrunk, string input, string[] flags)
    {
        string folder = arguments.GetValue(save) ?? "";
        string stem = Path.Combine(folder, "vsl-failure-" + shrunk.Smallest.Id);
        try
        {
            Directory.CreateDirectory(folder.Length > 0 ? folder : ".");
            Outputs.Write(stem + ".json", terminal, output => output.Write(shrunk.Smallest.ScenarioJson()), save.Name);
            Outputs.Write(stem + ".txt", terminal, output => output.Write(input), save.Name);
        }
        catch (Exception error) when (error is UsageException or IOException or UnauthorizedAccessException)
        {
            terminal.Warn($"the failure was not saved; choose another folder with --save. {error.Message}");
            return null;
        }

        string replay = ShellWords.Join(
            ["vsl", "test", .. Given(arguments, only), "--scenario", stem + ".json", .. flags, "--", .. Words(arguments)]);
        return new SavedFailure(shrunk.Smallest, shrunk.Steps, stem + ".json", stem + ".txt", replay);
    }
}
