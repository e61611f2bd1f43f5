using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using VslVerified.Conformance;
using VslVerified.Intervals;
using VslVerified.Testing;

namespace VslVerified.Cli;

/// <summary>Puts cases to a user's program.</summary>
internal sealed class ProgramTrial(ChildProgram program, Referee referee, Rational seconds)
{
    /// <summary>If this many cases at the start all run out of time, so would the rest.</summary>
    private const int Opening = 4;

    private const string Skipped = "not run, since the first cases all ran out of time";

    /// <summary>The results, in the order of the cases.</summary>
    public CaseResult[] RunAll(Func<SolverCase>[] cases, int jobs, Action onDone) =>
        RunAll<SolverCase, CaseResult>(cases, Run, each => new(each, Outcome.Undecided, Ending.Skipped, Skipped), jobs, onDone);

    /// <summary>The same, for one half of an implementation.</summary>
    public HalfResult[] RunAll(Func<HalfTrial>[] cases, int jobs, Action onDone) =>
        RunAll<HalfTrial, HalfResult>(cases, Run, each => new(each, Outcome.Undecided, Ending.Skipped, Skipped), jobs, onDone);

    private static TResult[] RunAll<TCase, TResult>(
        Func<TCase>[] cases, Func<TCase, TResult> attempt, Func<TCase, TResult> skip, int jobs, Action onDone)
        where TResult : TrialResult
    {
        TResult[] first = Map(cases.Take(Opening), attempt);
        bool hangs = first.All(result => result.Ending == Ending.TimedOut);
        return [.. first, .. Map(cases.Skip(Opening), hangs ? skip : attempt)];

        TResult[] Map(IEnumerable<Func<TCase>> part, Func<TCase, TResult> run)
        {
            try
            {
                return [.. Partitioner.Create(part, EnumerablePartitionerOptions.NoBuffering).AsParallel().AsOrdered()
                    .WithDegreeOfParallelism(jobs).WithExecutionMode(ParallelExecutionMode.ForceParallelism).Select(make =>
                    {
                        TResult result = run(make());
                        onDone();
                        return result;
                    })];
            }
            catch (AggregateException error)
            {
                ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
                throw;
            }
        }
    }

    public CaseResult Run(SolverCase asked) => Ask(
        Protocol.Question(asked, referee.Tolerance),
        output => referee.Judge(asked, Protocol.Answer(output)),
        (ending, reason) => new CaseResult(asked, Outcome.Fail, ending, reason));

    public HalfResult Run(HalfTrial asked) => Ask(
        asked.Question(),
        output => asked.Judge(output),
        (ending, reason) => new HalfResult(asked, Outcome.Fail, ending, reason));

    private TResult Ask<TResult>(string question, Func<Stream, TResult> judge, Func<Ending, string, TResult> failure)
        where TResult : TrialResult
    {
        ChildRun run = program.Run(question, TimeSpan.FromSeconds(seconds.Approximate()));
        using var output = new MemoryStream(run.Output);
        TrialResult result = run switch
        {
            { Flooded: true } => failure(Ending.BadOutput, $"it printed more than {ChildProgram.MaxOutputBytes >> 20} MiB"),
            { ExitCode: null } => failure(Ending.TimedOut, $"it did not end within {seconds} s; --timeout allows more"),
            { ExitCode: not 0 and int code } => failure(Ending.Crashed, $"it ended with exit code {code}{Meaning(code)}"),
            _ => judge(output),
        };
        return (TResult)(result with { Log = run.Log, Seconds = run.Seconds });
    }

    private static string Meaning(int code) =>
        code switch
        {
            134 => " (aborted)",
            136 => " (arithmetic fault)",
            137 => " (killed)",
            139 => " (segmentation fault)",
            _ => "",
        };
}
