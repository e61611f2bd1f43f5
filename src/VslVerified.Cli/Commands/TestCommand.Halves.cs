using System.CommandLine;
using VslVerified.Conformance;
using VslVerified.Formulas;
using VslVerified.Intervals;
using VslVerified.Testing;
using static VslVerified.Cli.Commands.Judging;

namespace VslVerified.Cli.Commands;

/// <summary>The part of <c>vsl test</c> that judges a traffic model or a controller alone.</summary>
internal sealed partial class TestCommand
{
    private readonly Option<string> only = Choice("--only", "Judge one half alone; see spec/halves.md.", "plant", "controller");

    private static Hint TryHalves =>
        new("halves", "To learn which half is wrong, run 'vsl test --only plant' and 'vsl test --only controller'.");

    private ExitCode RunHalf(ParseResult arguments, Terminal terminal, Func<HalfTrial>[] suite, ProgramTrial trial, int parallel)
    {
        int done = 0;
        terminal.Doing(() => $"{done} of {suite.Length} cases");
        HalfResult[] results = trial.RunAll(suite, parallel, () => Interlocked.Increment(ref done));
        HalfResult? failure = results.Where(each => each.Outcome == Outcome.Fail)
            .MinBy(each => each.Trial is ControllerTrial { Asked.Source: null });
        SavedFailure? saved = null;
        if (failure is not null && arguments.GetValue(scenario) is null)
        {
            (HalfResult smallest, int steps) = HalfTrial.Shrink(failure, trial.Run, failure.Ending == Ending.TimedOut ? 8 : 150);
            string[] grid = smallest.Trial is ControllerTrial { Asked: { HasOwnGrid: true } asked }
                ? [positions.Name, string.Join(',', asked.ExactPositions)]
                : [];
            string[] flags = [.. grid, .. Given(arguments, tolerance, timeout)];
            saved = Save(arguments, terminal, (smallest, steps), smallest.Trial.Question(), flags);
        }

        Hint[] hints = arguments.GetValue(only) == "plant" ? PlantSuite.Hints(results) : ControllerSuite.Hints(results);
        return Report(arguments, terminal, new TestRun(results, hints, saved));
    }

    private Func<HalfTrial>[] HalfCases(ParseResult arguments, Terminal terminal, Rational controlTolerance)
    {
        if (arguments.GetValue(only) == "plant")
            return PlantCases(arguments, terminal);
        RefuseWith("--only controller", arguments, averages, jumps, times);
        IEnumerable<SolverCase> own = arguments.GetValue(scenario) is null ? ControllerSuite.Profiles(LawsOf(arguments)) : [];
        return
        [
            .. from profile in own select (Func<HalfTrial>)(() => new ControllerTrial(profile, controlTolerance)),
            .. from make in Cases(arguments, terminal)
               select (Func<HalfTrial>)(() => new ControllerTrial(make(), controlTolerance)),
        ];
    }

    private Func<HalfTrial>[] PlantCases(ParseResult arguments, Terminal terminal)
    {
        RefuseWith("--only plant", arguments, law, roads, jumps, times, positions);
        RequireFitToScenario(arguments);
        Rational share = Positive(arguments, tolerance) ?? PlantTrial.DefaultTolerance;
        if (arguments.GetValue(scenario) is { } source)
        {
            string id = Spelling.Printable(source, 200);
            PlantTrial single = Inputs.Road(source, terminal, file => new PlantTrial(id, file, share));
            return [() => single];
        }

        ulong start = Whole(arguments, seed, 0, ulong.MaxValue, 0);
        return
        [
            .. from each in PlantSuite.Named select (Func<HalfTrial>)(() => PlantTrial.Of(each.Id, each.Recipe, share)),
            .. from number in Enumerable.Range(1, (int)Whole(arguments, cases, 0, MaxCases, 30))
               select (Func<HalfTrial>)(() => PlantSuite.Generated(start, number, share)),
        ];
    }
}
